% Aggregates, and sequences of solutions.

aggregate_all(Template, _, _) :- var(Template), !, instantiation_error(Template).
aggregate_all(count, Goal, Count) :- !, findall(1, Goal, Ones), length(Ones, Length), Count = Length.
aggregate_all(max(X), Goal, Max) :- !, findall(X, Goal, Values), '$extreme_value'(max, Values, Max).
aggregate_all(min(X), Goal, Min) :- !, findall(X, Goal, Values), '$extreme_value'(min, Values, Min).
aggregate_all(Template, Quantified, Result) :-
    '$aggregated'(Template, Item), '$quantifiers'(Quantified, Goal, _, _), findall(Item, Goal, Items), '$aggregate'(Template, Items, Result).
aggregate_all(Template, Discriminator, Quantified, Result) :-
    '$aggregated'(Template, Item), '$quantifiers'(Quantified, Goal, _, _),
    findall(Discriminator-Item, Goal, Pairs), sort(Pairs, Distinct), pairs_values(Distinct, Items), '$aggregate'(Template, Items, Result).
aggregate(Template, Goal, Result) :- '$aggregated'(Template, Item), bagof(Item, Goal, Items), '$aggregate'(Template, Items, Result).
aggregate(Template, Discriminator, Goal, Result) :-
    '$aggregated'(Template, Item), setof(Discriminator-Item, Goal, Pairs), pairs_values(Pairs, Items), '$aggregate'(Template, Items, Result).

% What to collect from each solution.
'$aggregated'(Template, _) :- var(Template), !, instantiation_error(Template).
'$aggregated'(Template, Item) :- '$operation'(Template, Found), !, Item = Found.
'$aggregated'(Template, Items) :-
    ( compound(Template) -> Template =.. [_|Parts], maplist('$aggregated', Parts, Items) ; type_error(aggregate_template, Template) ).
'$operation'(count, 1).
'$operation'(sum(X), X).
'$operation'(bag(X), X).
'$operation'(set(X), X).
'$operation'(max(X), X).
'$operation'(min(X), X).
'$operation'(max(X, Witness), X-Witness).
'$operation'(min(X, Witness), X-Witness).

'$aggregate'(count, Items, Count) :- !, length(Items, Count).
'$aggregate'(sum(_), Items, Sum) :- !, sum_list(Items, Sum).
'$aggregate'(bag(_), Items, Bag) :- !, Bag = Items.
'$aggregate'(set(_), Items, Set) :- !, sort(Items, Set).
'$aggregate'(max(_), Items, Max) :- !, '$extreme_value'(max, Items, Max).
'$aggregate'(min(_), Items, Min) :- !, '$extreme_value'(min, Items, Min).
'$aggregate'(max(_, _), Items, Result) :- !, '$extreme_pair'(>, Items, X-Witness), Result = max(X, Witness).
'$aggregate'(min(_, _), Items, Result) :- !, '$extreme_pair'(<, Items, X-Witness), Result = min(X, Witness).
'$aggregate'(Template, Rows, Result) :-
    Template =.. [Name|Parts], foldl('$aggregate_column', Parts, Results, Rows, _), Result =.. [Name|Results].
'$aggregate_column'(Template, Result, Rows, Rests) :- maplist('$cons', Items, Rests, Rows), '$aggregate'(Template, Items, Result).

'$extreme_value'(max, [X|Xs], Max) :- First is X, max_list([First|Xs], Max).
'$extreme_value'(min, [X|Xs], Min) :- First is X, min_list([First|Xs], Min).
'$extreme_pair'(Better, [First|Pairs], Best) :- foldl('$better_pair'(Better), [First|Pairs], First, Best).
'$better_pair'(Better, X-Witness, Y-Other, Best) :- must_be(number, X), ( call(Better, X, Y) -> Best = X-Witness ; Best = Y-Other ).

% The variables that Goal does not share with Generator are the same in every call.
foreach(Generator, Goal) :-
    term_variables(Generator, Own), term_variables(Own-Goal, All), append(Own, Shared, All),
    findall(Own, Generator, Rows), maplist('$call_instance'(Own-Shared-Goal, Shared), Rows).
'$call_instance'(Template, Shared, Row) :- copy_term_nat(Template, Row-Shared-Goal), Goal.

% A cell whose content survives backtracking.
'$cell'(Content, Cell) :- functor(Cell, cell, 1), nb_setarg(1, Cell, Content).
'$counted'(Goal, N) :- '$cell'(0, Cell), Goal, Cell = cell(Before), After is Before + 1, nb_setarg(1, Cell, After), N = After.

limit(Count, Goal) :- ( Count == infinite -> Goal ; Count > 0, '$counted'(Goal, N), ( N =:= Count -> ! ; true ) ).
offset(Count, Goal) :- ( Count < 0 -> domain_error(not_less_than_zero, Count) ; '$counted'(Goal, N), N > Count ).
call_nth(Goal, N) :- ( var(N) -> '$counted'(Goal, N) ; must_be(nonneg, N), N > 0, '$counted'(Goal, N), ! ).

distinct(Goal) :- distinct(Goal, Goal).
distinct(Witness, Goal) :-
    '$cell'(t, Cell), Goal, '$variant_key'(Witness, Key), Cell = cell(Seen),
    \+ get_assoc(Key, Seen, _), put_assoc(Key, Seen, true, More), nb_setarg(1, Cell, More).

order_by(Orders, Goal) :-
    must_be(list, Orders), term_variables(Goal, Variables), findall(Variables, Goal, Rows),
    reverse(Orders, LastFirst), foldl('$order_rows'(Variables), LastFirst, Rows, Sorted), member(Variables, Sorted).
'$order_rows'(Variables, Order, Rows, Sorted) :-
    ( Order = asc(Key) -> Direction = (@=<) ; Order = desc(Key) -> Direction = (@>=) ; domain_error(order_specifier, Order) ),
    findall(Key-Variables, member(Variables, Rows), Pairs), sort(1, Direction, Pairs, InOrder), pairs_values(InOrder, Sorted).

group_by(By, Template, Goal, Bag) :-
    term_variables(By-Template, Kept), term_variables(Kept-Goal, All), append(Kept, Others, All), bagof(Template, Others^(user:Goal), Bag).
