% Text, formats and terms.

%? X = 'it''s', Y = "a\tb", Z = 0'a, W = 0b101, V = `ab`, U = 'ünï', T = "\x41\\u00e9"
%= X = 'it\'s', Y = "a\tb", Z = 97, W = 5, V = [97,98], U = ünï, T = "Aé" ; no
%? '[]' == []
%= no
%? msort([f(x), "s", b, 2, 1.0, 1, [], g(a, b), a], L)
%= L = [1.0,1,2,"s",[],a,b,f(x),g(a,b)] ; no
%? format("~a and ~q~n~w~30|~t~2f~10+~`-t~5+~8|~c~e", [x, 'Y z', left, 3.14159, 65, 1.5])
%= x and 'Y z'⏎left                                3.14-----A1.500000e+00yes ; no
%? format("~D ~2d ~8r ~s ~i~w ~~", [1234567, 314, 64, `hi`, skipped, last])
%= 1,234,567 3.14 100 hi last ~yes ; no
%? format(atom(_), "~w ~w", [one])
%= throws format('not enough arguments')
%? with_output_to(atom(A), ( tab(2), writeq('a b'), nl, print([1, 'B']) ))
%= A = '  \'a b\'\n[1,\'B\']' ; no
%? format(codes(C, T), "~w", [ab]), format(user_error, "", [])
%= C = [97,98|A], T = A ; no
%? write(nowhere, x)
%= throws existence_error(stream,nowhere)
%? term_to_atom(T, 'p(X, Y, X)'), atom_to_term('q(A)', Q, Bindings)
%= T = p(A,B,A), Q = q(C), Bindings = ['A'=C] ; no
%? term_to_atom(_, 'p(')
%= throws syntax_error
%? atomic_list_concat(Parts, ', ', 'a, b, c'), atomic_list_concat([1, "two", 3.0], -, Whole)
%= Parts = [a,b,c], Whole = '1-two-3.0' ; no
%? split_string(" a  b ", " ", " ", Words), split_string("a,,b", ",", "", Fields), string_lines("x\ny\n", Lines)
%= Words = ["a","b"], Fields = ["a","","b"], Lines = ["x","y"] ; no
%? normalize_space(atom(A), "  two   words "), sub_atom_icasechk('ABC', At, b), string_code(2, "abc", Code)
%= A = 'two words', At = 1, Code = 98 ; no
%? char_type(X, digit(5)), char_type(U, to_upper(a))
%= X = '5', U = 'A' ; no
%? T = f(X, g(Y), X), numbervars(T, 0, End), print(T)
%= f(A,g(B),A)T = f(A,g(B),A), X = A, Y = B, End = 2 ; no
%? compound_name_arguments(T, f, [1]), compound_name_arity(T, N, A), same_functor(T, S)
%= T = f(1), N = f, A = 1, S = f(A) ; no
%? unifiable(f(X, Y), f(1, 2), U), term_variables(g(X, Y), Vs, Tail)
%= X = A, Y = B, U = [B=2,A=1], Vs = [A,B|C], Tail = C ; no
%? X = f(X), \+ acyclic_term(X), Y = f(Y), X == Y, X = Y
%= cyclic ; no
%? T = f(A), setarg(1, T, b)
%= T = f(b), A = b ; no
%? occurrences_of_term(a, f(a, g(a)), N), mapsubterms([a, b]>>true, f(a, g(a)), T), comma_list((p, q, r), L), comma_list(C, L)
%= N = 2, T = f(b,g(b)), L = [p,q,r], C = p,q,r ; no
%? option(depth(D), [width(1), depth(2)]), option(size(S), [], 9)
%= D = 2, S = 9 ; no
%? list_to_assoc([b-2, a-1, c-3], _T), max_assoc(_T, K, V), del_min_assoc(_T, _, _, _U), map_assoc(succ, _U, _W), gen_assoc(Key, _W, Value)
%= K = c, V = 3, Key = b, Value = 3 ; K = c, V = 3, Key = c, Value = 4 ; no
%? numlist(1, 200, _L), pairs_keys_values(_P, _L, _L), list_to_assoc(_P, _T), foldl([_K, _A, _B]>>del_assoc(_K, _A, _, _B), _L, _T, Empty)
%= Empty = t ; no
%? ord_union([[b], [a, c]], U), ord_intersection([[a, b], [b, c]], I)
%= U = [a,b,c], I = [b] ; no
%? X is 7 / 2, Y is 6 / 2, Z is -7 // 2, W is -7 mod 2, V is 2 ** 100, U is 2 ** -1, T is "a" + [1]
%= X = 3.5, Y = 3, Z = -3, W = 1, V = 1267650600228229401496703205376, U = 0.5, T = 98 ; no
%? X is 1 / 0
%= throws evaluation_error(zero_divisor)
%? X is foo + 1
%= throws type_error(evaluable,foo/0)
%? X is 1.0e308 * 10
%= throws evaluation_error(float_overflow)
%? random_between(1, 3, _X), memberchk(_X, [1, 2, 3]), random_permutation([c, a, b], _P), msort(_P, S), random_member(M, [only]), randset(2, 2, R)
%= S = [a,b,c], M = only, R = [1,2] ; no
