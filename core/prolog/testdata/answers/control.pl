% Cuts, exceptions, all-solutions predicates and delayed goals.
colour(red). colour(green). colour(blue).
first(X) :- colour(X), !.
age(ann, 7). age(bob, 9). age(cy, 7).
until_green(X) :- colour(X), ( X == green -> throw(stop) ; true ).
count_up(N) :- State = count(0), ( colour(_), arg(1, State, C), D is C + 1, nb_setarg(1, State, D), fail ; arg(1, State, N) ).
size([], N) => N = 0.
size([_|T], N), is_list(T) => size(T, M), N is M + 1.
forever :- forever.

%? first(X)
%= X = red ; no
%? colour(X), call((colour(Y), !))
%= X = red, Y = red ; X = green, Y = red ; X = blue, Y = red ; no
%? ( colour(X) *-> true ; X = none )
%= X = red ; X = green ; X = blue ; no
%? G = (colour(X), !), G
%= G = colour(red),!, X = red ; no
%? call((fail, 1))
%= throws type_error(callable,(fail,1))
%? catch(call(1), error(E, _), true)
%= E = type_error(callable,1) ; no
%? missing(1)
%= throws existence_error(procedure,missing/1)
%? findall(X, catch(until_green(X), stop, X = caught), Xs)
%= X = A, Xs = [red,caught] ; no
%? catch(findall(X, until_green(X), _), stop, true), findall(Y, colour(Y), Ys)
%= X = A, Y = B, Ys = [red,green,blue] ; no
%? catch(catch(throw(a), b, W = inner), a, W = outer)
%= W = outer ; no
%? bagof(_N, age(_N, Age), Names)
%= Age = 7, Names = [ann,cy] ; Age = 9, Names = [bob] ; no
%? setof(_A, _N^age(_N, _A), Ages)
%= Ages = [7,9] ; no
%? aggregate_all(max(_A, _N), age(_N, _A), Oldest)
%= Oldest = max(9,bob) ; no
%? aggregate_all(bag(_A), _N^age(_N, _A), Ages)
%= Ages = [7,9,7] ; no
%? aggregate(count, _N^age(_N, Age), Count)
%= Age = 7, Count = 2 ; Age = 9, Count = 1 ; no
%? group_by(Age, _N, age(_N, Age), Names)
%= Age = 7, Names = [ann,cy] ; Age = 9, Names = [bob] ; no
%? findall(_X, _Y^age(_X, _Y), Xs)
%= throws existence_error(procedure,(^)/2)
%? call_with_inference_limit(forever, 1000, Result)
%= Result = inference_limit_exceeded ; no
%? call_with_inference_limit(colour(X), 1000, Result)
%= X = red, Result = true ; X = green, Result = true ; X = blue, Result = ! ; no
%? setup_call_cleanup(write(in), first(X), write(out))
%= inoutX = red ; no
%? count_up(A), count_up(B)
%= A = 3, B = 3 ; no
%? size([a, b], N)
%= N = 2 ; no
%? size(_, N)
%= throws existence_error(matching_rule,size(A,B))
%? N = 10, maplist([X, Y]>>(Y is X + N), [1, 2], Ys)
%= N = 10, X = A, Y = B, Ys = [11,12] ; no
%? maplist({Z}/[X]>>(X = Z), [A, B])
%= Z = A, X = B, A = A, B = A ; no
%? freeze(X, first(Y)), when(nonvar(X), age(ann, Z)), X = go
%= X = go, Y = red, Z = 7 ; no
%? mapsubterms(age, f(g(bob)), T)
%= T = f(g(9)) ; no
%? dif(f(X, Y), f(a, b)), X = a, member(Y, [b, c])
%= X = a, Y = c ; no
%? dif(X, Y), X = Y
%= no
%? dif(X, a), X \= a
%= X = A ; no
%? freeze(X, write(1)), freeze(X, write(2)), X = Y, write(0), Y = go
%= 012X = go, Y = go ; no
%? when((nonvar(X) ; ground(Y)), write(ran)), Y = f(Z), write(before), Z = 1
%= beforeranX = A, Y = f(1), Z = 1 ; no
%? when(?=(X, Y), write(decided)), X = a, write(not_yet), Y = b
%= not_yetdecidedX = a, Y = b ; no
%? b_setval(v, 1), ( once(b_setval(v, 2)), fail ; b_getval(v, V) )
%= V = 1 ; no
%? nb_setval(n, 1), ( nb_setval(n, 2), fail ; nb_getval(n, V) )
%= V = 2 ; no
%? flag(f, _, 4), flag(f, Old, Old + 1), gensym(g, A), gensym(g, B)
%= Old = 4, A = g1, B = g2 ; no
%? call_cleanup(( X = 1, fail ; X = 2 ), write(out))
%= outX = 2 ; no
%? call_cleanup(fail, write(out))
%= outno
%? call_cleanup(throw(ball), write(out))
%= outthrows ball
