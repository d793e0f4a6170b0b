% Lists. Answers come in the order that SWI-Prolog gives them.

member(X, [Head|Tail]) :- '$member'(Tail, X, Head).
'$member'(_, X, X).
'$member'([Head|Tail], X, _) :- '$member'(Tail, X, Head).

memberchk(_, List) :- nonvar(List), List \== [], List \= [_|_], !, type_error(list, List).
memberchk(X, [Head|Tail]) :- ( X = Head -> true ; '$memberchk'(Tail, X) ).
'$memberchk'([Head|Tail], X) :- ( X = Head -> true ; '$memberchk'(Tail, X) ).

append([], List, List).
append([X|Front], Back, [X|List]) :- append(Front, Back, List).
append(Lists, List) :- must_be(list, Lists), '$concatenate'(Lists, List).
'$concatenate'([], []).
'$concatenate'([First|Lists], List) :- append(First, Rest, List), '$concatenate'(Lists, Rest).

prefix(Prefix, List) :- append(Prefix, _, List).

select(X, [X|Rest], Rest).
select(X, [Head|Tail], [Head|Rest]) :- select(X, Tail, Rest).
select(X, [X|Tail], Y, [Y|Tail]).
select(X, [Head|Xs], Y, [Head|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, List, Rest) :- select(X, List, Left), !, Rest = Left.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Tail]) :- nextto(X, Y, Tail).

delete([], _, []).
delete([Head|Tail], X, Kept) :- ( Head \= X -> Kept = [Head|Rest] ; Kept = Rest ), delete(Tail, X, Rest).

nth0(N, List, X) :- '$nth'(N, 0, List, X).
nth0(N, List, X, Rest) :- ( var(N) -> '$each_nth'(List, 0, N, X, Rest) ; must_be(nonneg, N), '$skip'(N, List, X, Rest) ).
nth1(N, List, X) :- '$nth'(N, 1, List, X).
nth1(N, List, X, Rest) :- ( var(N) -> '$each_nth'(List, 1, N, X, Rest) ; must_be(positive_integer, N), Skip is N - 1, '$skip'(Skip, List, X, Rest) ).
'$nth'(N, Base, List, X) :-
    (   integer(N) -> Skip is N - Base, Skip >= 0, '$drop'(Skip, List, Left, Rest), '$skip'(Left, Rest, X, _)
    ;   var(N) -> '$each_nth'(List, Base, N, X, _)
    ;   type_error(integer, N)
    ).
'$skip'(0, List, X, Rest) :- !, List = [X|Rest].
'$skip'(N, [Head|Tail], X, [Head|Rest]) :- Left is N - 1, '$skip'(Left, Tail, X, Rest).
'$each_nth'([X|Rest], N, N, X, Rest).
'$each_nth'([Head|Tail], Here, N, X, [Head|Rest]) :- Next is Here + 1, '$each_nth'(Tail, Next, N, X, Rest).

last([Head|Tail], Last) :- '$last'(Tail, Head, Last).
'$last'([], Last, Last).
'$last'([Head|Tail], _, Last) :- '$last'(Tail, Head, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
proper_length(List, Length) :- is_list(List), length(List, Found), Length = Found.

% The second argument shrinks with the first, so that either list bounds the search.
reverse(List, Reversed) :- '$reverse'(List, Reversed, [], Reversed).
'$reverse'([], [], Reversed, Reversed).
'$reverse'([X|Xs], [_|Bound], Seen, Reversed) :- '$reverse'(Xs, Bound, [X|Seen], Reversed).

permutation(Xs, Ys) :-
    must_be(list_or_partial_list, Xs), must_be(list_or_partial_list, Ys),
    ( is_list(Ys) -> same_length(Ys, Xs) ; same_length(Xs, Ys) ),
    '$permutation'(Xs, Ys).
'$permutation'([], []).
'$permutation'([X|Xs], [Y|Ys]) :- select(Y, [X|Xs], Rest), '$permutation'(Rest, Ys).

flatten(Nested, Flat) :- '$flatten'(Nested, Items, []), Flat = Items.
'$flatten'(X, [X|Tail], Tail) :- var(X), !.
'$flatten'([], Tail, Tail) :- !.
'$flatten'([X|Xs], Items, Tail) :- !, '$flatten'(X, Items, Middle), '$flatten'(Xs, Middle, Tail).
'$flatten'(X, [X|Tail], Tail).

clumped([], []).
clumped([X|Xs], [X-Count|Counts]) :- '$run_length'(Xs, X, 1, Count, Rest), clumped(Rest, Counts).
'$run_length'([Y|Ys], X, Seen, Count, Rest) :- X == Y, !, More is Seen + 1, '$run_length'(Ys, X, More, Count, Rest).
'$run_length'(Rest, _, Count, Count, Rest).

% In SWI-Prolog, these and some set operations match their list against rules, and so never build one.
'$proper'(List, Name) :- ( is_list(List) -> true ; Goal =.. [Name, List], existence_error(matching_rule, Goal) ).

sum_list(List, Sum) :- '$proper'(List, sum_list), '$sum'(List, 0, Sum).
sumlist(List, Sum) :- sum_list(List, Sum).
'$sum'([], Sum, Sum).
'$sum'([X|Xs], Before, Sum) :- After is Before + X, '$sum'(Xs, After, Sum).

max_list(List, Max) :- '$proper'(List, max_list), List = [X|Xs], '$max'(Xs, X, Max).
'$max'([], Max, Max).
'$max'([X|Xs], Before, Max) :- After is max(Before, X), '$max'(Xs, After, Max).
min_list(List, Min) :- '$proper'(List, min_list), List = [X|Xs], '$min'(Xs, X, Min).
'$min'([], Min, Min).
'$min'([X|Xs], Before, Min) :- After is min(Before, X), '$min'(Xs, After, Min).

max_member(Max, List) :- max_member(@=<, Max, List).
max_member(AtMost, Max, List) :- '$proper'(List, max_member), List = [X|Xs], foldl('$greater'(AtMost), Xs, X, Max).
'$greater'(AtMost, X, Best, Max) :- ( call(AtMost, X, Best) -> Max = Best ; Max = X ).
min_member(Min, List) :- min_member(@=<, Min, List).
min_member(AtMost, Min, List) :- '$proper'(List, min_member), List = [X|Xs], foldl('$lesser'(AtMost), Xs, X, Min).
'$lesser'(AtMost, X, Best, Min) :- ( call(AtMost, Best, X) -> Min = Best ; Min = X ).

numlist(Low, High, List) :- must_be(integer, Low), must_be(integer, High), Low =< High, '$count_up'(Low, High, List).
'$count_up'(High, High, List) :- !, List = [High].
'$count_up'(Low, High, [Low|List]) :- Next is Low + 1, '$count_up'(Next, High, List).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).
list_to_set(List, Set) :-
    must_be(list, List),
    foldl('$number_item', List, Numbered, 0, _),
    sort(1, @<, Numbered, Firsts), sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).
'$number_item'(X, X-N, N, Next) :- Next is N + 1.

intersection(Xs, Ys, Both) :- '$proper'(Xs, intersection), '$shared'(Xs, Ys, Both).
'$shared'([], _, []).
'$shared'([X|Xs], Ys, Both) :- ( memberchk(X, Ys) -> Both = [X|Rest] ; Both = Rest ), '$shared'(Xs, Ys, Rest).
union(Xs, Ys, All) :- '$proper'(Xs, union), '$unshared'(Xs, Ys, All, Ys).
subtract(Xs, Ys, Left) :- '$proper'(Xs, subtract), '$unshared'(Xs, Ys, Left, []).
'$unshared'([], _, Tail, Tail).
'$unshared'([X|Xs], Ys, Left, Tail) :- ( memberchk(X, Ys) -> Left = Rest ; Left = [X|Rest] ), '$unshared'(Xs, Ys, Rest, Tail).
subset(Xs, Ys) :- '$proper'(Xs, subset), '$unshared'(Xs, Ys, [], []).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :- pairs_keys_values(Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values), pairs_keys_values(Flipped, Values, Keys), keysort(Flipped, Transposed).
map_list_to_pairs(Function, List, Pairs) :- maplist(Function, List, Keys), pairs_keys_values(Pairs, Keys, List).
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'([Other-Value|Pairs], Key, [Value|Values], Rest) :- Other == Key, !, '$same_key'(Pairs, Key, Values, Rest).
'$same_key'(Rest, _, [], Rest).
