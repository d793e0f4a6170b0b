% Shows what a query does as text. The tests run this same file in the engine and in SWI-Prolog.

outcome(Query, Text) :- with_output_to(string(Text), catch(show_answers(Query), Ball, show_ball(Ball))).

show_answers(Query) :-
    atom_to_term(Query, Goal, Bindings),
    exclude(is_private, Bindings, Public),
    forall(limit(25, Goal), ( show_bindings(Public), write(' ; ') )),
    write(no).

is_private(Name = _) :- sub_atom(Name, 0, _, _, '_').

show_bindings([]) :- !, write(yes).
show_bindings(Bindings) :- \+ acyclic_term(Bindings), !, write(cyclic).
show_bindings(Bindings) :-
    copy_term_nat(Bindings, Copy), number_variables(Copy),
    forall(nth0(I, Copy, Name = Value), ( ( I > 0 -> write(', ') ; true ), format('~w = ~W', [Name, Value, [quoted(true), numbervars(true)]]) )).

number_variables(Term) :- term_variables(Term, Variables), foldl(name_variable, Variables, 0, _).
name_variable('$VAR'(N), N, Next) :- Next is N + 1.

show_ball(Ball) :- \+ acyclic_term(Ball), !, write(cyclic).
show_ball(error(Formal, _)) :- nonvar(Formal), Formal = syntax_error(_), !, write('throws syntax_error').
show_ball(Ball) :-
    ( Ball = error(Shown, _) -> true ; Shown = Ball ),
    copy_term_nat(Shown, Copy), number_variables(Copy), format('throws ~q', [Copy]).

% SWI-Prolog answers one query a line, and ends each outcome with a form feed.
serve :-
    set_stream(user_input, encoding(utf8)), set_stream(user_output, encoding(utf8)), prompt(_, ''),
    set_prolog_flag(last_call_optimisation, false),   % with it, version 9.0 can turn one variable into two
    repeat,
    read_line_to_string(user_input, Query),
    ( Query == end_of_file -> ! ; outcome(Query, Text), format('~w\f~n', [Text]), fail ).
