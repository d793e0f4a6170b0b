% library(clpfd), which a program must import. Its six comparisons are in clpfd.go.

in(X, Written) :- [X] ins Written.
ins(Xs, Written) :- must_be(list, Xs), '$fd_read'(Written, Domain), maplist('$fd_confine'(Domain), Xs).
'$fd_confine'(Domain, X) :- '$fd_restrict'(X, Domain).

#\(P) :- '$fd_reify'(P, 0).
#\(P, Q) :- '$fd_reify'(P #\ Q, 1).
#/\(P, Q) :- '$fd_reify'(P, 1), '$fd_reify'(Q, 1).
#\/(P, Q) :- '$fd_reify'(P #\/ Q, 1).
#<==>(P, Q) :- '$fd_reify'(P, Truth), '$fd_reify'(Q, Truth).
#==>(P, Q) :- '$fd_reify'(P #==> Q, 1).
#<==(P, Q) :- '$fd_reify'(Q #==> P, 1).

all_different(Xs) :- must_be(list, Xs), '$fd_differ'(Xs).
'$fd_differ'([]).
'$fd_differ'([X|Xs]) :- '$fd_domain'(X, _), maplist(#\=(X), Xs), '$fd_differ'(Xs).
all_distinct(Xs) :- all_different(Xs).

sum(Xs, Relation, Value) :- must_be(list, Xs), same_length(Xs, Ones), maplist(=(1), Ones), scalar_product(Ones, Xs, Relation, Value).
scalar_product(Coefficients, Xs, Relation, Value) :-
    must_be(list(integer), Coefficients), must_be(list, Xs), '$fd_relation'(scalar_product_relation, Relation),
    foldl('$fd_add_product', Coefficients, Xs, 0, Sum), call(system:Relation, Sum, Value).
'$fd_add_product'(Coefficient, X, Sum, Sum + Coefficient * X).
'$fd_relation'(Kind, Relation) :-
    must_be(nonvar, Relation), ( memberchk(Relation, [#=, #\=, #<, #>, #=<, #>=]) -> true ; domain_error(Kind, Relation) ).

chain(Xs, Relation) :- must_be(list, Xs), '$fd_relation'(chain_relation, Relation), ( Xs = [X|Rest] -> foldl('$fd_link'(Relation), Rest, X, _) ; true ).
'$fd_link'(Relation, Next, Previous, Next) :- call(system:Relation, Previous, Next).

tuples_in(Tuples, Rows) :- must_be(list(list), Tuples), must_be(list(list(integer)), Rows), maplist('$fd_row_of'(Rows), Tuples).
'$fd_row_of'(Rows, Tuple) :-
    include('$fd_fits'(Tuple), Rows, Fitting), Fitting \== [], '$suspend'(Tuple, '$fd_row_of'(Fitting, Tuple)), '$fd_columns'(Tuple, Fitting).
'$fd_fits'(Tuple, Row) :- copy_term_nat(Tuple, Row), maplist('$fd_allows', Tuple, Row).
'$fd_allows'(X, Value) :- '$fd_domain'(X, Domain), '$fd_holds'(Domain, Value).

element(N, Xs, X) :- must_be(list, Xs), length(Xs, Length), N in 1..Length, '$fd_element'(N, Xs, X).
'$fd_element'(N, Xs, X) :- integer(N), !, nth1(N, Xs, Chosen), X #= Chosen.
'$fd_element'(N, Xs, X) :-
    '$suspend'([N, X|Xs], '$fd_element'(N, Xs, X)), '$fd_domain'(X, Allowed),
    findall((I-I)-Part, ( '$fd_value'(N, I), nth1(I, Xs, Item), '$fd_domain'(Item, Own), '$fd_meet'(Own, Allowed, Parts), member(Part, Parts) ), Pairs),
    pairs_keys_values(Pairs, Places, Values), '$fd_tidy'(Places, Ns), '$fd_tidy'(Values, Domain), '$fd_restrict'(N, Ns), '$fd_restrict'(X, Domain).

zcompare(Order, A, B) :-
    (   nonvar(Order) -> must_be(oneof([<, =, >]), Order), memberchk(Order-Relation, [(<)-(#<), (=)-(#=), (>)-(#>)]), call(system:Relation, A, B)
    ;   '$fd_bounds'(A, ALow, AHigh), '$fd_bounds'(B, BLow, BHigh),
        ( A == B -> Order = (=) ; AHigh < BLow -> Order = (<) ; ALow > BHigh -> Order = (>) ; '$suspend'([Order, A, B], zcompare(Order, A, B)) )
    ).

fd_var(X) :- var(X), '$domain'(X, _).
fd_inf(X, Inf) :- '$fd_bounds'(X, Low, _), '$fd_end'(End, Low), Inf = End.
fd_sup(X, Sup) :- '$fd_bounds'(X, _, High), '$fd_end'(End, High), Sup = End.
fd_size(X, Size) :- '$fd_size'(X, Count), '$fd_end'(End, Count), Size = End.
fd_dom(X, Written) :- '$fd_domain'(X, Domain), '$fd_written'(Domain, Found), Written = Found.

indomain(X) :- label([X]).
label(Xs) :- labeling([], Xs).
labeling(Options, Xs) :-
    must_be(list, Options), must_be(list, Xs), maplist('$fd_finite', Xs), maplist('$fd_option', Options),
    ( member(Choice, Options), memberchk(Choice, [ff, ffc, min, max]) -> true ; Choice = leftmost ),
    ( memberchk(down, Options) -> Order = down ; Order = up ),
    convlist('$fd_objective', Options, Objectives),
    (   Objectives == [] -> '$fd_label'(Xs, Choice, Order)
    ;   findall(Costs-Xs, ( '$fd_label'(Xs, Choice, Order), maplist(is, Costs, Objectives) ), Found), keysort(Found, Sorted), member(_-Xs, Sorted)
    ).
'$fd_finite'(X) :- '$fd_size'(X, Size), ( integer(Size) -> true ; instantiation_error(X) ).
'$fd_option'(Option) :-
    must_be(nonvar, Option),
    ( memberchk(Option, [leftmost, ff, ffc, min, max, up, down, step, enum, bisect, min(_), max(_)]) -> true ; domain_error(labeling_option, Option) ).
'$fd_objective'(min(Cost), Cost).
'$fd_objective'(max(Gain), -Gain).

'$fd_label'(All, Choice, Order) :-
    include(var, All, Xs),
    (   Xs == [] -> true
    ;   '$fd_choose'(Choice, Xs, X), '$fd_bounds'(X, Low, High), ( Order == up -> Value = Low ; Value = High ),
        ( X = Value ; '$fd_exclude'(Value, X) ), '$fd_label'(Xs, Choice, Order)
    ).
'$fd_choose'(leftmost, [X|_], X) :- !.
'$fd_choose'(Choice, Xs, X) :- map_list_to_pairs('$fd_rank'(Choice), Xs, Ranked), keysort(Ranked, [_-X|_]).
'$fd_rank'(min, X, Low) :- !, '$fd_bounds'(X, Low, _).
'$fd_rank'(max, X, Rank) :- !, '$fd_bounds'(X, _, High), Rank is -High.
'$fd_rank'(_, X, Size) :- '$fd_size'(X, Size).

transpose(Rows, Columns) :-
    must_be(list(list), Rows), ( Rows = [First|Others] -> maplist(same_length(First), Others), foldl('$column', First, Columns, Rows, _) ; Columns = [] ).
'$column'(_, Column, Rows, Rests) :- maplist('$cons', Column, Rests, Rows).
'$cons'(Head, Tail, [Head|Tail]).
