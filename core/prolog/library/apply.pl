% Calling a goal on the items of lists.

maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, Goal).
'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), '$map'(As, Bs, Cs, Ds, Goal).

foldl(Goal, As, Start, End) :- '$fold'(As, Goal, Start, End).
foldl(Goal, As, Bs, Start, End) :- '$fold'(As, Bs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Start, End) :- '$fold'(As, Bs, Cs, Goal, Start, End).
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- '$fold'(As, Bs, Cs, Ds, Goal, Start, End).
'$fold'([], _, End, End).
'$fold'([A|As], Goal, Start, End) :- call(Goal, A, Start, Next), '$fold'(As, Goal, Next, End).
'$fold'([], [], _, End, End).
'$fold'([A|As], [B|Bs], Goal, Start, End) :- call(Goal, A, B, Start, Next), '$fold'(As, Bs, Goal, Next, End).
'$fold'([], [], [], _, End, End).
'$fold'([A|As], [B|Bs], [C|Cs], Goal, Start, End) :- call(Goal, A, B, C, Start, Next), '$fold'(As, Bs, Cs, Goal, Next, End).
'$fold'([], [], [], [], _, End, End).
'$fold'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Start, End) :- call(Goal, A, B, C, D, Start, Next), '$fold'(As, Bs, Cs, Ds, Goal, Next, End).

scanl(Goal, List, Start, [Start|Values]) :- '$scan'(List, Goal, Start, Values).
scanl(Goal, As, Bs, Start, [Start|Values]) :- '$scan'(As, Bs, Goal, Start, Values).
'$scan'([], [], _, _, []).
'$scan'([A|As], [B|Bs], Goal, Start, [Next|Values]) :- call(Goal, A, B, Start, Next), '$scan'(As, Bs, Goal, Next, Values).
'$scan'([], _, _, []).
'$scan'([X|Xs], Goal, Start, [Next|Values]) :- call(Goal, X, Start, Next), '$scan'(Xs, Goal, Next, Values).

checklist(Goal, List) :- maplist(Goal, List).
sublist(Test, List, Included) :- include(Test, List, Included).
include(Test, List, Included) :- '$partition'(List, Test, Included, _).
exclude(Test, List, Excluded) :- '$partition'(List, Test, _, Excluded).
partition(Test, List, Included, Excluded) :- '$partition'(List, Test, Included, Excluded).
partition(Compare, List, Less, Equal, Greater) :- '$partition'(List, Compare, Less, Equal, Greater).
'$partition'([], _, [], []).
'$partition'([X|Xs], Test, Included, Excluded) :-
    ( call(Test, X) -> Included = [X|In], Excluded = Out ; Included = In, Excluded = [X|Out] ),
    '$partition'(Xs, Test, In, Out).
'$partition'([], _, [], [], []).
'$partition'([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|L], Equal = E, Greater = G
    ;   Order == (=) -> Less = L, Equal = [X|E], Greater = G
    ;   must_be(oneof([<, =, >]), Order), Less = L, Equal = E, Greater = [X|G]
    ),
    '$partition'(Xs, Compare, L, E, G).

convlist(Goal, List, Converted) :- '$convert'(List, Goal, Converted).
'$convert'([], _, []).
'$convert'([X|Xs], Goal, Converted) :-
    ( call(Goal, X, Y) -> Converted = [Y|Ys] ; Converted = Ys ), '$convert'(Xs, Goal, Ys).

predsort(Compare, List, Sorted) :- length(List, Length), '$merge_sort'(Length, Compare, List, _, Result), !, Sorted = Result.
'$merge_sort'(0, _, Rest, Rest, []) :- !.
'$merge_sort'(1, _, [X|Rest], Rest, [X]) :- !.
'$merge_sort'(Length, Compare, List, Rest, Sorted) :-
    Half is Length // 2, Others is Length - Half,
    '$merge_sort'(Half, Compare, List, Middle, Xs),
    '$merge_sort'(Others, Compare, Middle, Rest, Ys),
    '$merge'(Xs, Ys, Compare, Sorted).
'$merge'([], Ys, _, Ys) :- !.
'$merge'(Xs, [], _, Xs) :- !.
'$merge'([X|Xs], [Y|Ys], Compare, Merged) :-
    call(Compare, Order, X, Y),
    (   Order = (<) -> Merged = [X|Rest], '$merge'(Xs, [Y|Ys], Compare, Rest)
    ;   Order = (>) -> Merged = [Y|Rest], '$merge'([X|Xs], Ys, Compare, Rest)
    ;   Order = (=), '$merge'([X|Xs], Ys, Compare, Merged)
    ).
