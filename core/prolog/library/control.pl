% Control, all-solutions predicates, tabling and lambdas.

% '$control'(+Goal, +Module) runs a control construct that was built at run time.
'$control'(Goal, M) :- '$choices'(Barrier), '$run'(Goal, M, Barrier).

'$run'(Goal, _, _) :- var(Goal), !, call(Goal).
'$run'((A, B), M, Barrier) :- !, '$run'(A, M, Barrier), '$run'(B, M, Barrier).
'$run'((A ; B), M, Barrier) :- !, '$branch'(A, B, M, Barrier).
'$run'((A | B), M, Barrier) :- !, '$branch'(A, B, M, Barrier).
'$run'((If -> Then), M, Barrier) :- '$call'(M, If), !, '$run'(Then, M, Barrier).
'$run'((_ -> _), _, _) :- !, fail.
'$run'((If *-> Then), M, Barrier) :- !, '$call'(M, If), '$run'(Then, M, Barrier).
'$run'(\+ Goal, M, _) :- !, \+ '$call'(M, Goal).
'$run'(!, _, Barrier) :- !, '$cut'(Barrier).
'$run'(Goal, M, _) :- '$call'(M, Goal).

'$branch'(A, B, M, Barrier) :- var(A), !, ( call(A) ; '$run'(B, M, Barrier) ).
'$branch'((If -> Then), Else, M, Barrier) :- !,
    ( '$call'(M, If) -> '$run'(Then, M, Barrier) ; '$run'(Else, M, Barrier) ).
'$branch'((If *-> Then), Else, M, Barrier) :- !,
    ( '$call'(M, If) *-> '$run'(Then, M, Barrier) ; '$run'(Else, M, Barrier) ).
'$branch'(A, B, M, Barrier) :- ( '$run'(A, M, Barrier) ; '$run'(B, M, Barrier) ).

not(Goal) :- \+ Goal.
tnot(Goal) :- \+ Goal.
once(Goal) :- Goal, !.
ignore(Goal) :- ( Goal -> true ; true ).
forall(Condition, Action) :- \+ ( Condition, \+ Action ).
time(Goal) :- Goal.
call_with_time_limit(_, Goal) :- Goal, !.
apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], Call.
otherwise.
repeat.
repeat :- repeat.
halt :- throw(error(halted, _)).
halt(_) :- halt.
assertion(Goal) :- ( \+ \+ catch(Goal, _, fail) -> true ; throw(error(assertion_failed(user:Goal), _)) ).

catch(Goal, Pattern, Recovery) :- '$catch'(Pattern, Recovery, Exited), Goal, '$exit_catch'(Exited).
catch_with_backtrace(Goal, Pattern, Recovery) :- catch(Goal, Pattern, Recovery).
'$recover'(Recovery) :- Recovery.

% A cut runs no goals here, so a cleanup that would have to wait for one is refused.
setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).
call_cleanup(Goal, Cleanup) :-
    (   catch('$only_answer'(Goal), Ball, true)
    ->  ignore(Cleanup),
        ( nonvar(Ball) -> throw(Ball) ; true )
    ;   ignore(Cleanup), fail
    ).
'$only_answer'(Goal) :-
    '$choices'(Before), Goal, '$choices'(After),
    ( Before == After -> true ; '$unsupported'('call_cleanup/2 for a goal that leaves a choice point') ).

'$unsupported'(What) :- throw(error(unsupported(What), _)).

call_with_inference_limit(Goal, Limit, Result) :-
    catch('$limited'(Goal, Limit, Outcome), inference_limit_exceeded, Outcome = inference_limit_exceeded),
    Result = Outcome.

'$limited'(Goal, Limit, Outcome) :-
    ( '$enter_limit'(Limit) ; '$exit_limit', fail ),
    '$choices'(Before), Goal, '$choices'(After),
    ( '$exit_limit' ; '$enter_limit'(Limit), fail ),
    ( Before == After -> !, Outcome = ! ; Outcome = true ).

findall(Template, Goal, List) :- '$begin_solutions', ( Goal, '$add_solution'(Template) ; '$end_solutions'(List, []) ).
findall(Template, Goal, List, Tail) :- '$begin_solutions', ( Goal, '$add_solution'(Template) ; '$end_solutions'(List, Tail) ).

setof(Template, Goal, Set) :- bagof(Template, Goal, Bag), sort(Bag, Set).

bagof(Template, Quantified, Bag) :-
    '$quantifiers'(Quantified, Goal, Template, Bound),
    term_variables(Bound, BoundVariables),
    term_variables(BoundVariables-Goal, Variables),
    append(BoundVariables, Free, Variables),
    (   Free == []
    ->  findall(Template, Goal, Found), Found \== [], Bag = Found
    ;   findall(Free-Template, Goal, Pairs),
        '$share_witness_variables'(Pairs, _),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Free-Bag, Groups)
    ).

'$quantifiers'(Goal, Goal, Bound, Bound) :- var(Goal), !.
'$quantifiers'(V^Inner, Goal, Bound0, Bound) :- !, '$quantifiers'(Inner, Goal, V-Bound0, Bound).
'$quantifiers'(M:Inner, M:Goal, Bound0, Bound) :- !, '$quantifiers'(Inner, Goal, Bound0, Bound).
'$quantifiers'(Goal, Goal, Bound, Bound).

% Witnesses that are variants become identical, and so fall into one group.
'$share_witness_variables'([], _).
'$share_witness_variables'([Witness-_|Pairs], Shared) :-
    term_variables(Witness, Variables),
    append(Variables, _, Shared),
    '$share_witness_variables'(Pairs, Shared).

'$tabled'(Goal, Pred) :-
    '$table_enter'(Goal, Pred, Table, MustEvaluate),
    ( MustEvaluate == true -> '$table_fill'(Goal, Pred, Table) ; true ),
    '$table_answer'(Table, 0, Goal).

'$table_fill'(Goal, Pred, Table) :- '$table_clauses'(Goal, Pred), '$table_add'(Table, Goal), fail.
'$table_fill'(Goal, Pred, Table) :- ( '$table_again'(Table) -> '$table_fill'(Goal, Pred, Table) ; true ).

>>(Parameters, Body) :- '$lambda'(Parameters, Body, []).
>>(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
>>(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
>>(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
>>(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).
>>(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).
>>(Parameters, Body, A, B, C, D, E, F) :- '$lambda'(Parameters, Body, [A, B, C, D, E, F]).
/(Free, Body) :- '$lambda'(Free/[], Body, []).
/(Free, Body, A) :- '$lambda'(Free/[], Body, [A]).
/(Free, Body, A, B) :- '$lambda'(Free/[], Body, [A, B]).
/(Free, Body, A, B, C) :- '$lambda'(Free/[], Body, [A, B, C]).

'$lambda'(Parameters0, Body0, Arguments) :-
    copy_term_nat(Parameters0-Body0, Parameters1-Body),
    ( nonvar(Parameters0), Parameters0 = Free/_ -> Parameters1 = Free/Parameters ; Parameters = Parameters1 ),
    must_be(list, Parameters),
    (   same_length(Parameters, Taken), append(Taken, Extra, Arguments)
    ->  Parameters = Taken, apply(Body, Extra)
    ;   domain_error(lambda_parameters, Parameters0>>Body0)
    ).

'$each_arg'(N, Term, Argument) :- functor(Term, _, Arity), between(1, Arity, N), arg(N, Term, Argument).

'$each_length'([], N, N).
'$each_length'([_|Tail], Before, N) :- After is Before + 1, '$each_length'(Tail, After, N).
