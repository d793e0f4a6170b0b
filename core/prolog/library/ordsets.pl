% Sets as sorted lists.

list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(List) :- is_list(List), sort(List, Set), Set == List.
ord_empty([]).
ord_seteq(A, B) :- A == B.

ord_memberchk(X, [Head|Tail]) :- compare(Order, X, Head), ( Order == (>) -> ord_memberchk(X, Tail) ; Order == (=) ).
ord_add_element(Set, X, Larger) :- '$ord_merge'(Set, [X], keep(yes, yes, yes), Larger).
ord_del_element(Set, X, Smaller) :- '$ord_merge'(Set, [X], keep(yes, no, no), Smaller).
ord_selectchk(X, Set, Rest) :- is_list(Set), !, ord_memberchk(X, Set), ord_del_element(Set, X, Rest).
ord_selectchk(X, Set, Rest) :- \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).
ord_union(A, B, Union) :- '$proper'(A, ord_union), ( A == [] -> true ; '$proper'(B, ord_union) ), '$ord_merge'(A, B, keep(yes, yes, yes), Union).
ord_union(A, B, Union, New) :- ord_union(A, B, Union), ord_subtract(B, A, New).
ord_intersection([], []).
ord_intersection([First|Sets], Common) :- foldl(ord_intersection, Sets, First, Common).
ord_intersection(A, B, Common) :- '$ord_merge'(A, B, keep(no, yes, no), Common).
ord_intersection(A, B, Common, OnlyB) :- ord_intersection(A, B, Common), ord_subtract(B, A, OnlyB).
ord_intersect(A, B) :- ord_intersection(A, B, [_|_]).
ord_intersect(A, B, Common) :- ord_intersection(A, B, Common).
ord_subtract(A, B, OnlyA) :- ( B == [] -> OnlyA = A ; '$proper'(A, ord_subtract), '$ord_merge'(A, B, keep(yes, no, no), OnlyA) ).
ord_symdiff(A, B, Either) :- '$ord_merge'(A, B, keep(yes, no, yes), Either).
ord_disjoint(A, B) :- \+ ord_intersect(A, B).
ord_subset(A, B) :- '$ord_merge'(A, B, keep(yes, no, no), []).
merge_set(A, B, Union) :- ord_union(A, B, Union).

% keep(OnlyInFirst, InBoth, OnlyInSecond) says which items are in the result.
'$ord_merge'([], Ys, keep(_, _, Second), Result) :- ( Second == yes -> Result = Ys ; Result = [] ).
'$ord_merge'([X|Xs], Ys, Keep, Result) :- '$ord_against'(Ys, X, Xs, Keep, Result).
'$ord_against'([], X, Xs, keep(First, _, _), Result) :- ( First == yes -> Result = [X|Xs] ; Result = [] ).
'$ord_against'([Y|Ys], X, Xs, Keep, Result) :-
    compare(Order, X, Y), Keep = keep(First, Both, Second),
    (   Order == (<) -> '$ord_keep'(First, X, Result, Rest), '$ord_merge'(Xs, [Y|Ys], Keep, Rest)
    ;   Order == (=) -> '$ord_keep'(Both, X, Result, Rest), '$ord_merge'(Xs, Ys, Keep, Rest)
    ;   '$ord_keep'(Second, Y, Result, Rest), '$ord_against'(Ys, X, Xs, Keep, Rest)
    ).
'$ord_keep'(yes, X, [X|Rest], Rest).
'$ord_keep'(no, _, Rest, Rest).

merge([], Ys, Ys) :- !.
merge(Xs, [], Xs) :- !.
merge([X|Xs], [Y|Ys], [Least|Rest]) :- ( X @=< Y -> Least = X, merge(Xs, [Y|Ys], Rest) ; Least = Y, merge([X|Xs], Ys, Rest) ).
