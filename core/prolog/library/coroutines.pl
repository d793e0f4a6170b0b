% Goals that wait for variables. A suspension runs once, and suspends itself anew if it must wait longer.

'$wake'([]).
'$wake'([Woken|Others]) :- '$resume'(Woken), '$wake'(Others).

% The list has the latest suspension first.
'$resume'([]).
'$resume'(['$suspension'(Done, Goal)|Earlier]) :- '$resume'(Earlier), ( var(Done) -> Done = true, Goal ; true ).
'$resume'('$fd_bound'(X, domain(Intervals, _))) :- '$fd_restrict'(X, Intervals).

freeze(X, Goal) :- '$freeze'(X, Goal).
'$freeze'(X, Goal) :- ( var(X) -> '$suspend'(X, '$freeze'(X, Goal)) ; Goal ).

dif(A, B) :- ( '$unifier'(A, B, Bindings) -> Bindings \== [], '$suspend'(Bindings, dif(A, B)) ; true ).

?=(A, B) :- ( '$unifier'(A, B, Bindings) -> Bindings == [] ; true ).
unifiable(A, B, Bindings) :- '$unifier'(A, B, Oldest), reverse(Oldest, Bindings).

when(Condition, Goal) :- '$check_condition'(Condition), '$when'(Condition, Goal).
'$when'(Condition, Goal) :- ( call(system:Condition) -> Goal ; '$suspend'(Condition, '$when'(Condition, Goal)) ).

'$check_condition'(Condition) :- var(Condition), !, instantiation_error(Condition).
'$check_condition'(Condition) :- ( Condition = (A, B) ; Condition = (A ; B) ), !, '$check_condition'(A), '$check_condition'(B).
'$check_condition'(Condition) :- memberchk(Condition, [nonvar(_), ground(_), ?=(_, _)]), !.
'$check_condition'(Condition) :- domain_error(when_condition, Condition).
