% Raising errors, and checking types.

type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, In) :- throw(error(existence_error(Kind, Culprit, In), _)).
syntax_error(Problem) :- throw(error(syntax_error(Problem), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

must_be(Type, X) :- ( is_of_type(Type, X) -> true ; '$not_of_type'(Type, X) ).

'$not_of_type'(var, X) :- !, uninstantiation_error(X).
'$not_of_type'(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
'$not_of_type'(list, X) :- '$partial_list'(X), !, instantiation_error(X).
'$not_of_type'(list_or_partial_list, X) :- !, type_error(list, X).
'$not_of_type'(list(Type), X) :- !, must_be(list, X), maplist(must_be(Type), X).
'$not_of_type'(oneof(Values), X) :- !, domain_error(oneof(Values), X).
'$not_of_type'(between(Low, High), X) :- number(X), !, domain_error(between(Low, High), X).
'$not_of_type'(Type, X) :- type_error(Type, X).

'$partial_list'(X) :- ( var(X) -> true ; X = [_|Tail], '$partial_list'(Tail) ).

is_of_type(Type, X) :- '$type_test'(Type, X, Test), !, call(system:Test).
is_of_type(list_or_partial_list, X) :- !, ( is_list(X) -> true ; '$partial_list'(X) ).
is_of_type(Type, _) :- existence_error(type, Type).

'$type_test'(any, _, true).
'$type_test'(atom, X, atom(X)).
'$type_test'(atomic, X, atomic(X)).
'$type_test'(callable, X, callable(X)).
'$type_test'(compound, X, compound(X)).
'$type_test'(float, X, float(X)).
'$type_test'(ground, X, ground(X)).
'$type_test'(integer, X, integer(X)).
'$type_test'(list, X, is_list(X)).
'$type_test'(proper_list, X, is_list(X)).
'$type_test'(nonvar, X, nonvar(X)).
'$type_test'(number, X, number(X)).
'$type_test'(string, X, string(X)).
'$type_test'(var, X, var(X)).
'$type_test'(boolean, X, (X == true ; X == false)).
'$type_test'(nonneg, X, (integer(X), X >= 0)).
'$type_test'(positive_integer, X, (integer(X), X > 0)).
'$type_test'(negative_integer, X, (integer(X), X < 0)).
'$type_test'(pair, X, (nonvar(X), X = _-_)).
'$type_test'(oneof(Values), X, (nonvar(X), memberchk(X, Values))).
'$type_test'(between(Low, High), X, (number(X), X >= Low, X =< High)).
'$type_test'(list(Type), X, (is_list(X), maplist(is_of_type(Type), X))).
