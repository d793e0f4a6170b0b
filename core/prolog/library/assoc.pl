% Maps as AVL trees: t, or t(Key, Value, Height, Left, Right).

empty_assoc(t).
is_assoc(Tree) :- nonvar(Tree), ( Tree == t -> true ; Tree = t(_, _, _, Left, Right), is_assoc(Left), is_assoc(Right) ).
'$need_assoc'(Tree) :- must_be(nonvar, Tree), ( ( Tree == t ; Tree = t(_, _, _, _, _) ) -> true ; type_error(assoc, Tree) ).

get_assoc(Key, Tree, Value) :- '$need_assoc'(Tree), '$avl_get'(Tree, Key, Value).
get_assoc(Key, Tree, Old, Changed, New) :- get_assoc(Key, Tree, Old), put_assoc(Key, Tree, New, Changed).
'$avl_get'(t(K, V, _, Left, Right), Key, Value) :-
    compare(Order, Key, K), ( Order == (=) -> Value = V ; Order == (<) -> '$avl_get'(Left, Key, Value) ; '$avl_get'(Right, Key, Value) ).

put_assoc(Key, Tree, Value, Changed) :- '$need_assoc'(Tree), '$avl_put'(Tree, Key, Value, Changed).
'$avl_put'(t, Key, Value, t(Key, Value, 1, t, t)).
'$avl_put'(t(K, V, Height, Left, Right), Key, Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (=) -> Tree = t(K, Value, Height, Left, Right)
    ;   Order == (<) -> '$avl_put'(Left, Key, Value, New), '$avl_balance'(K, V, New, Right, Tree)
    ;   '$avl_put'(Right, Key, Value, New), '$avl_balance'(K, V, Left, New, Tree)
    ).

del_assoc(Key, t(K, V, _, Left, Right), Value, Tree) :-
    compare(Order, Key, K),
    (   Order == (<) -> del_assoc(Key, Left, Value, New), '$avl_balance'(K, V, New, Right, Tree)
    ;   Order == (>) -> del_assoc(Key, Right, Value, New), '$avl_balance'(K, V, Left, New, Tree)
    ;   Value = V, ( del_min_assoc(Right, Next, Its, New) -> '$avl_balance'(Next, Its, Left, New, Tree) ; Tree = Left )
    ).
del_min_assoc(t(K, V, _, Left, Right), Key, Value, Tree) :-
    ( Left == t -> Key-Value-Tree = K-V-Right ; del_min_assoc(Left, Key, Value, New), '$avl_balance'(K, V, New, Right, Tree) ).
del_max_assoc(t(K, V, _, Left, Right), Key, Value, Tree) :-
    ( Right == t -> Key-Value-Tree = K-V-Left ; del_max_assoc(Right, Key, Value, New), '$avl_balance'(K, V, Left, New, Tree) ).
min_assoc(t(K, V, _, Left, _), Key, Value) :- ( Left == t -> Key-Value = K-V ; min_assoc(Left, Key, Value) ).
max_assoc(t(K, V, _, _, Right), Key, Value) :- ( Right == t -> Key-Value = K-V ; max_assoc(Right, Key, Value) ).

'$avl_height'(t, 0).
'$avl_height'(t(_, _, Height, _, _), Height).
'$avl_node'(K, V, Left, Right, t(K, V, Height, Left, Right)) :- '$avl_height'(Left, L), '$avl_height'(Right, R), Height is max(L, R) + 1.
'$avl_lean'(Left, Right, Lean) :- '$avl_height'(Left, L), '$avl_height'(Right, R), Lean is R - L.
'$avl_balance'(K, V, Left, Right, Tree) :-
    '$avl_lean'(Left, Right, Lean),
    (   Lean < -1
    ->  Left = t(LK, LV, _, A, B), '$avl_lean'(A, B, Inner), ( Inner > 0 -> '$avl_left'(LK, LV, A, B, New) ; New = Left ), '$avl_right'(K, V, New, Right, Tree)
    ;   Lean > 1
    ->  Right = t(RK, RV, _, A, B), '$avl_lean'(A, B, Inner), ( Inner < 0 -> '$avl_right'(RK, RV, A, B, New) ; New = Right ), '$avl_left'(K, V, Left, New, Tree)
    ;   '$avl_node'(K, V, Left, Right, Tree)
    ).
'$avl_left'(K, V, A, t(RK, RV, _, B, C), Tree) :- '$avl_node'(K, V, A, B, Lower), '$avl_node'(RK, RV, Lower, C, Tree).
'$avl_right'(K, V, t(LK, LV, _, A, B), C, Tree) :- '$avl_node'(K, V, B, C, Lower), '$avl_node'(LK, LV, A, Lower, Tree).

list_to_assoc(Pairs, Tree) :-
    must_be(list, Pairs), keysort(Pairs, Sorted), sort(1, @<, Sorted, Distinct),
    ( same_length(Sorted, Distinct) -> foldl('$avl_add', Sorted, t, Tree) ; domain_error(unique_key_pairs, Pairs) ).
ord_list_to_assoc(Pairs, Tree) :- ( sort(1, @<, Pairs, Pairs) -> foldl('$avl_add', Pairs, t, Tree) ; domain_error(key_ordered_pairs, Pairs) ).
'$avl_add'(Key-Value, Tree, Larger) :- '$avl_put'(Tree, Key, Value, Larger).

assoc_to_list(Tree, Pairs) :- '$need_assoc'(Tree), '$avl_pairs'(Tree, Pairs, []).
'$avl_pairs'(t, Pairs, Pairs).
'$avl_pairs'(t(K, V, _, Left, Right), Pairs, Tail) :- '$avl_pairs'(Left, Pairs, [K-V|Later]), '$avl_pairs'(Right, Later, Tail).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).
gen_assoc(Key, Tree, Value) :- assoc_to_list(Tree, Pairs), member(Key-Value, Pairs).
map_assoc(Goal, Tree) :- assoc_to_values(Tree, Values), maplist(Goal, Values).
map_assoc(_, t, t).
map_assoc(Goal, t(K, V, Height, L, R), t(K, W, Height, Left, Right)) :- map_assoc(Goal, L, Left), call(Goal, V, W), map_assoc(Goal, R, Right).
