% Inspecting and comparing terms.

compound_name_arity(Term, Name, Arity) :- '$compound_or_unknown'(Term), functor(Term, Name, Arity).
compound_name_arguments(Term, Name, Arguments) :- '$compound_or_unknown'(Term), Term =.. [Name|Arguments].
'$compound_or_unknown'(Term) :- ( atomic(Term) -> type_error(compound, Term) ; true ).
same_functor(A, B) :- ( nonvar(A) -> functor(A, Name, Arity), functor(B, Name, Arity) ; functor(B, Name, Arity), functor(A, Name, Arity) ).
genarg(N, Term, Argument) :- arg(N, Term, Argument).
simple(Term) :- \+ compound(Term).
proper_list(Term) :- is_list(Term).
cyclic_term(Term) :- \+ acyclic_term(Term).
duplicate_term(Term, Copy) :- copy_term(Term, Copy).

term_variables(Term, Variables, Tail) :- term_variables(Term, Front), append(Front, Tail, Variables).
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).
numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, Start, End) :- must_be(integer, Start), term_variables(Term, Variables), foldl('$number_variable', Variables, Start, End).
'$number_variable'(Variable, N, Next) :- ( attvar(Variable) -> instantiation_error(Variable) ; Variable = '$VAR'(N), Next is N + 1 ).

unify_with_occurs_check(A, B) :- A = B, acyclic_term(A).
variant(A, B) :- A =@= B.
subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before), General = Specific, term_variables(Before, After), Before == After ).
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.

sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), arg(_, Term, Argument), sub_term(Part, Argument).
sub_var(Part, Term) :- sub_term(Found, Term), Found == Part, !.
contains_var(Part, Term) :- sub_var(Part, Term).
contains_term(Part, Term) :- sub_term(Part, Term), !.
free_of_var(Part, Term) :- \+ sub_var(Part, Term).
free_of_term(Part, Term) :- \+ sub_term(Part, Term).
occurrences_of_term(Part, Term, Count) :- aggregate_all(count, sub_term(Part, Term), Count).
occurrences_of_var(Part, Term, Count) :- aggregate_all(count, ( sub_term(Found, Term), Found == Part ), Count).

mapargs(Goal, From, To) :- same_functor(From, To), From =.. [_|Xs], To =.. [_|Ys], maplist(Goal, Xs, Ys).
mapsubterms(Goal, From, To) :- '$map_subterms'(Goal, From, To).
'$map_subterms'(Goal, From, To) :-
    ( var(From) -> To = From ; call(Goal, From, To) -> true ; compound(From) -> mapargs('$map_subterms'(Goal), From, To) ; To = From ).

comma_list(Conjunction, Goals) :- '$operands'(',', Conjunction, Goals).
semicolon_list(Disjunction, Goals) :- '$operands'(;, Disjunction, Goals).
'$operands'(Name, Term, Operands) :- nonvar(Term), !, '$unnest'(Term, Name, Operands, []).
'$operands'(Name, Term, Operands) :- must_be(list, Operands), reverse(Operands, [Last|Earlier]), foldl('$nest'(Name), Earlier, Last, Term).
'$nest'(Name, Left, Right, Term) :- Term =.. [Name, Left, Right].
'$unnest'(Term, Name, Operands, Tail) :-
    (   nonvar(Term), '$nest'(Name, Left, Right, Term) -> '$unnest'(Left, Name, Operands, Middle), '$unnest'(Right, Name, Middle, Tail)
    ;   Operands = [Term|Tail]
    ).

option(Option, Options) :- select_option(Option, Options, _).
option(Option, Options, Default) :- select_option(Option, Options, _, Default).
select_option(Option, Options, Rest) :- '$find_option'(Option, Options, Found, Rest), Option = Found.
select_option(Option, Options, Rest, Default) :-
    ( '$find_option'(Option, Options, Found, Rest) -> Option = Found ; Rest = Options, arg(1, Option, Default) ).
'$find_option'(Option, Options, Found, Rest) :-
    same_functor(Option, Found), ( selectchk(Found, Options, Rest) -> true ; Found =.. [Name, Value], selectchk(Name = Value, Options, Rest) ).
