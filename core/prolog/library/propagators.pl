% How CLP(FD) constraints narrow domains. A constraint becomes a sum of Variable-Coefficient terms compared with a constant;
% whatever is not linear in it is given a variable of its own.

'$fd_post'(Comparison, Left, Right) :-
    '$fd_form'(Comparison, Relation, Sign, Start), Opposite is -Sign,
    '$fd_terms'(Left, Sign, Terms, Others, Start, Middle), '$fd_terms'(Right, Opposite, Others, [], Middle, Constant),
    '$fd_linear'(Relation, Terms, Constant).
'$fd_form'(=:=, =:=, 1, 0).
'$fd_form'(=\=, =\=, 1, 0).
'$fd_form'(=<, =<, 1, 0).
'$fd_form'(<, =<, 1, -1).
'$fd_form'(>=, =<, -1, 0).
'$fd_form'(>, =<, -1, -1).

% '$fd_terms'(+Expression, +Scale, -Terms, ?Tail, +Constant0, -Constant)
'$fd_terms'(X, Scale, [X-Scale|Ts], Ts, C, C) :- var(X), !, ( '$domain'(X, _) -> true ; '$set_domain'(X, domain([-1.0Inf-1.0Inf], 0)) ).
'$fd_terms'(N, Scale, Ts, Ts, C0, C) :- integer(N), !, C is C0 - Scale * N.
'$fd_terms'(X, Scale, Ts0, Ts, C0, C) :- ( X = #(V) ; X = ?(V) ), !, '$fd_domain'(V, _), '$fd_terms'(V, Scale, Ts0, Ts, C0, C).
'$fd_terms'(A + B, Scale, Ts0, Ts, C0, C) :- !, '$fd_terms'(A, Scale, Ts0, Ts1, C0, C1), '$fd_terms'(B, Scale, Ts1, Ts, C1, C).
'$fd_terms'(A - B, Scale, Ts0, Ts, C0, C) :- !, '$fd_terms'(A + -(B), Scale, Ts0, Ts, C0, C).
'$fd_terms'(-(A), Scale, Ts0, Ts, C0, C) :- !, Opposite is -Scale, '$fd_terms'(A, Opposite, Ts0, Ts, C0, C).
'$fd_terms'(A * B, Scale, Ts0, Ts, C0, C) :- ( integer(A) -> N = A, X = B ; integer(B), N = B, X = A ), !,
    Scaled is Scale * N, '$fd_terms'(X, Scaled, Ts0, Ts, C0, C).
'$fd_terms'(Expression, Scale, [Z-Scale|Ts], Ts, C, C) :-
    compound(Expression), Expression =.. [Name|Arguments],
    ( Arguments = [_] -> memberchk(Name, [abs, \]) ; Arguments = [_, _], memberchk(Name, [*, //, div, mod, rem, min, max, ^, /\, \/, xor, <<, >>]) ), !,
    maplist('$fd_variable', Arguments, Variables), Function =.. [Name|Variables], '$fd_function'(Function, Z).
'$fd_terms'(Expression, _, _, _, _, _) :- domain_error(clpfd_expression, Expression).

'$fd_variable'(Expression, X) :- '$fd_post'(=:=, X, Expression).

'$fd_linear'(Relation, Terms0, Constant0) :-
    keysort(Terms0, Sorted), '$fd_collect'(Sorted, Terms, Constant0, Constant), '$fd_solve'(Terms, Relation, Constant).

'$fd_collect'([], [], C, C).
'$fd_collect'([X-A|Others], Terms, C0, C) :-
    (   nonvar(X) -> must_be(integer, X), C1 is C0 - A * X, '$fd_collect'(Others, Terms, C1, C)
    ;   Others = [Y-B|Rest], X == Y -> Sum is A + B, '$fd_collect'([X-Sum|Rest], Terms, C0, C)
    ;   A =:= 0 -> '$fd_collect'(Others, Terms, C0, C)
    ;   Terms = [X-A|Rest], '$fd_collect'(Others, Rest, C0, C)
    ).

'$fd_solve'([], Relation, C) :- !, call(Relation, 0, C).
'$fd_solve'([X-A], =:=, C) :- !, C mod A =:= 0, X is C // A.
'$fd_solve'([X-A], =\=, C) :- !, ( C mod A =:= 0 -> Value is C // A, '$fd_exclude'(Value, X) ; true ).
'$fd_solve'([X-A], =<, C) :- !, '$fd_cap'(X, A, C).
'$fd_solve'([X-A, Y-B], =:=, 0) :- A =:= -B, !, X = Y.
'$fd_solve'(Terms, Relation, C) :- '$suspend'(Terms, '$fd_linear'(Relation, Terms, C)), '$fd_narrow'(Relation, Terms, C).

'$fd_narrow'(=\=, _, _).
'$fd_narrow'(=<, Terms, C) :- '$fd_at_most'(Terms, 1, C, _).
'$fd_narrow'(=:=, [X-A, Y-B], C) :- abs(A * B) =:= 1, !,
    Sign is -A * B, ToX is A * C, ToY is B * C,
    '$fd_image'(Y, Sign, ToX, Xs), '$fd_restrict'(X, Xs), '$fd_image'(X, Sign, ToY, Ys), '$fd_restrict'(Y, Ys).
'$fd_narrow'(=:=, Terms, C) :-
    foldl('$fd_divisor', Terms, 0, Divisor), C mod Divisor =:= 0,
    '$fd_at_most'(Terms, 1, C, _), Opposite is -C, '$fd_at_most'(Terms, -1, Opposite, _).
'$fd_divisor'(_-A, Before, After) :- After is gcd(Before, A).

% Each term may be at most what is left when all the others are at their least.
'$fd_at_most'([], _, Room, 0) :- Room >= 0.
'$fd_at_most'([X-Coefficient|Terms], Sign, Room, Least) :-
    A is Sign * Coefficient, '$fd_bounds'(X, Low, High), ( A > 0 -> Own is A * Low ; Own is A * High ),
    Left is Room - Own, '$fd_at_most'(Terms, Sign, Left, Later),
    Cap is Room - Later, ( integer(Cap) -> '$fd_cap'(X, A, Cap) ; true ), Least is Own + Later.

% A * X =< Cap
'$fd_cap'(X, A, Cap) :- ( A > 0 -> High is Cap div A, Low = -1.0Inf ; Low is -(Cap div -A), High = 1.0Inf ), '$fd_restrict'(X, [Low-High]).

% Z is a function of variables and integers.
'$fd_function'(Function, Z) :- ground(Function), !, '$fd_apply'(Function, Value), '$fd_restrict'(Z, [Value-Value]).
'$fd_function'(X * Y, Z) :- ( integer(X) ; integer(Y) ), !, '$fd_post'(=:=, X * Y, Z).
'$fd_function'(X * Y, Z) :- X == Y, !, '$fd_function'(X ^ 2, Z).
'$fd_function'(Function, Z) :-
    '$suspend'(Function-Z, '$fd_function'(Function, Z)),
    term_variables(Function, Variables), foldl('$fd_combinations', Variables, 1, Count),
    ( Count =< 256 -> '$fd_supports'(Function, Variables, Z) ; '$fd_estimate'(Function, Z) ).
'$fd_combinations'(X, Before, After) :- '$fd_size'(X, Size), After is Before * Size.

'$fd_apply'(Function, Value) :- catch(Value is Function, error(evaluation_error(_), _), fail), integer(Value).

% With few combinations, keep just the values that occur in one that fits.
'$fd_supports'(Function, Variables, Z) :-
    copy_term_nat(Variables-Function, Values-Instance), '$fd_domain'(Z, Results),
    findall([Result|Values], ( maplist('$fd_value', Variables, Values), '$fd_apply'(Instance, Result), '$fd_holds'(Results, Result) ), Rows),
    '$fd_columns'([Z|Variables], Rows).
'$fd_columns'([], _).
'$fd_columns'([X|Xs], Rows) :-
    maplist('$fd_first', Rows, Points, Rests), '$fd_tidy'(Points, Domain), '$fd_restrict'(X, Domain), '$fd_columns'(Xs, Rests).
'$fd_first'([Value|Rest], Value-Value, Rest).

'$fd_estimate'(abs(X), Z) :- !,
    '$fd_restrict'(Z, [0-1.0Inf]), '$fd_either_sign'(X, Zs), '$fd_restrict'(Z, Zs), '$fd_either_sign'(Z, Xs), '$fd_restrict'(X, Xs).
'$fd_estimate'(X ^ N, Z) :- integer(N), N > 0, !,
    ( N mod 2 =:= 0 -> '$fd_restrict'(Z, [0-1.0Inf]) ; true ), '$fd_magnitude'(Z, Most),
    ( integer(Most) -> Root is ceiling(Most ** (1.0 / N)), Low is -Root, '$fd_restrict'(X, [Low-Root]) ; true ),
    ( integer(Z) -> Near is round(abs(Z) ** (1.0 / N)), Far is -Near, '$fd_tidy'([Far-Far, Near-Near], Roots), '$fd_restrict'(X, Roots) ; true ).
'$fd_estimate'(Base ^ N, Z) :- integer(Base), Base > 1, !,
    '$fd_restrict'(Z, [1-1.0Inf]), '$fd_magnitude'(Z, Most), ( integer(Most) -> High is msb(Most) ; High = Most ), '$fd_restrict'(N, [0-High]).
'$fd_estimate'(X * Y, Z) :- !,
    '$fd_bounds'(X, XL, XH), '$fd_bounds'(Y, YL, YH),
    findall(P, ( member(A, [XL, XH]), member(B, [YL, YH]), ( ( A == 0 ; B == 0 ) -> P = 0 ; P is A * B ) ), Corners),
    min_list(Corners, Low), max_list(Corners, High), '$fd_restrict'(Z, [Low-High]),
    '$fd_domain'(Z, Zs),
    ( '$fd_holds'(Zs, 0) -> true ; '$fd_magnitude'(Z, Most), Least is -Most, [X, Y] ins inf.. -1 \/ 1..sup, '$fd_restrict'(X, [Least-Most]), '$fd_restrict'(Y, [Least-Most]) ).
'$fd_estimate'(_ mod N, Z) :- integer(N), !, N =\= 0, ( N > 0 -> Low = 0, High is N - 1 ; Low is N + 1, High = 0 ), '$fd_restrict'(Z, [Low-High]).
'$fd_estimate'(_ rem N, Z) :- integer(N), !, High is abs(N) - 1, Low is -High, '$fd_restrict'(Z, [Low-High]).
'$fd_estimate'(Quotient, Z) :- ( Quotient = X // N ; Quotient = X div N ), integer(N), !,
    N =\= 0, High is abs(N) - 1, Low is -High, '$fd_restrict'(Remainder, [Low-High]), '$fd_narrow'(=:=, [X-(-1), Z-N, Remainder-1], 0).
'$fd_estimate'(min(X, Y), Z) :- !, '$fd_extreme'(X, Y, 1, Z).
'$fd_estimate'(max(X, Y), Z) :- !, '$fd_extreme'(X, Y, -1, Z).
'$fd_estimate'(_, _).

'$fd_either_sign'(X, Domain) :- '$fd_domain'(X, Own), '$fd_image'(X, -1, 0, Mirrored), append(Own, Mirrored, Both), '$fd_tidy'(Both, Domain).
'$fd_magnitude'(X, Most) :- '$fd_bounds'(X, Low, High), Most is max(-Low, High).

'$fd_extreme'(X, Y, Sign, Z) :-
    '$fd_at_most'([Z-1, X-(-1)], Sign, 0, _), '$fd_at_most'([Z-1, Y-(-1)], Sign, 0, _),
    '$fd_domain'(X, Xs), '$fd_domain'(Y, Ys), append(Xs, Ys, Both), '$fd_tidy'(Both, Either), '$fd_restrict'(Z, Either),
    '$fd_domain'(Z, Zs), ( '$fd_meet'(Xs, Zs, []) -> Z = Y ; '$fd_meet'(Ys, Zs, []) -> Z = X ; true ).

% Truth is 1 if the constraint holds and 0 if not. Each kind of constraint says that some expression lies in some domain.
'$fd_reify'(Given, Truth) :- ( var(Given) ; integer(Given) ), !, Truth = Given, '$fd_restrict'(Truth, [0-1]).
'$fd_reify'(Constraint, Truth) :-
    ( '$fd_meaning'(Constraint, Parts, Expression, Written) -> true ; domain_error(clpfd_reifiable_expression, Constraint) ),
    pairs_keys_values(Parts, Constraints, Truths), maplist('$fd_reify', Constraints, Truths),
    '$fd_variable'(Expression, X), '$fd_read'(Written, Domain), '$fd_restrict'(Truth, [0-1]), '$fd_inside'(X, Domain, Truth).

'$fd_meaning'(X in Domain, [], X, Domain).
'$fd_meaning'(A #= B, [], A - B, 0).
'$fd_meaning'(A #\= B, [], A - B, inf.. -1 \/ 1..sup).
'$fd_meaning'(A #< B, [], B - A, 1..sup).
'$fd_meaning'(A #> B, [], A - B, 1..sup).
'$fd_meaning'(A #=< B, [], B - A, 0..sup).
'$fd_meaning'(A #>= B, [], A - B, 0..sup).
'$fd_meaning'(#\ P, [P-A], A, 0).
'$fd_meaning'(P #/\ Q, [P-A, Q-B], A + B, 2).
'$fd_meaning'(P #\/ Q, [P-A, Q-B], A + B, 1..2).
'$fd_meaning'(P #\ Q, [P-A, Q-B], A + B, 1).
'$fd_meaning'(P #<==> Q, [P-A, Q-B], A - B, 0).
'$fd_meaning'(P #==> Q, [P-A, Q-B], B - A, 0..1).
'$fd_meaning'(P #<== Q, [P-A, Q-B], A - B, 0..1).

'$fd_inside'(X, Domain, Truth) :-
    (   Truth == 1 -> '$fd_restrict'(X, Domain)
    ;   Truth == 0 -> '$fd_complement'(Domain, Outside), '$fd_restrict'(X, Outside)
    ;   '$fd_domain'(X, Own), '$fd_meet'(Own, Domain, Shared),
        ( Shared == [] -> Truth = 0 ; Shared == Own -> Truth = 1 ; '$suspend'(X-Truth, '$fd_inside'(X, Domain, Truth)) )
    ).
