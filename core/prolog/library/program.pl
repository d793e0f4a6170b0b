% Directives, the database, flags and grammar rules.

dynamic(Predicates) :- '$declare_all'(Predicates, user, dynamic).
discontiguous(Predicates) :- '$declare_all'(Predicates, user, discontiguous).
multifile(Predicates) :- '$declare_all'(Predicates, user, multifile).
thread_local(Predicates) :- dynamic(Predicates).
table(Predicates) :- '$declare_all'(Predicates, user, table).

'$declare_all'(Unknown, _, _) :- var(Unknown), !, instantiation_error(Unknown).
'$declare_all'([], _, _) :- !.
'$declare_all'([A|B], M, Property) :- !, '$declare_all'(A, M, Property), '$declare_all'(B, M, Property).
'$declare_all'((A, B), M, Property) :- !, '$declare_all'(A, M, Property), '$declare_all'(B, M, Property).
'$declare_all'(M:Predicates, _, Property) :- !, '$declare_all'(Predicates, M, Property).
'$declare_all'(Predicates as Options, M, Property) :- !,
    '$declare_all'(Predicates, M, Property),
    (   Property == (table), member(Option, [incremental, monotonic, max_answers(_)]), contains_term(Option, Options)
    ->  '$unsupported'(table(Predicates as Options))
    ;   true
    ).
'$declare_all'(Name/Arity, M, Property) :- !, '$declare'(Property, M:Name, Arity).
'$declare_all'(Name//Arity, M, Property) :- !, Full is Arity + 2, '$declare'(Property, M:Name, Full).
'$declare_all'(Head, M, table) :- compound(Head), !, '$declare_modes'(Head, M).
'$declare_all'(Other, _, _) :- type_error(predicate_indicator, Other).

'$declare_modes'(Head, M) :-
    findall(N-Mode, ( arg(N, Head, Mode), nonvar(Mode), Mode \== index, Mode \== (+) ), Modes),
    (   Modes == [] -> true
    ;   Modes = [Argument-Kept], memberchk(Kept-Direction, [min-(-1), max-1]) -> '$table_mode'(M:Head, Argument, Direction)
    ;   '$unsupported'(table(Head))
    ),
    functor(Head, Name, Arity), '$declare'(table, M:Name, Arity).

% Some directives are not predicates.
'$directive'(Goal, _) :- var(Goal), !, instantiation_error(Goal).
'$directive'(include(File), _) :- !, '$load'(File, include).
'$directive'(module(_, Exports), _) :- !, forall(member(op(Priority, Kind, Name), Exports), op(Priority, Kind, Name)).
'$directive'(encoding(_), _) :- !.
'$directive'(Goal, M) :- '$call'(M, Goal).

use_module(Files) :- consult(Files).
use_module(File, _) :- consult(File).
autoload(Files) :- consult(Files).
autoload(File, _) :- consult(File).
reexport(Files) :- consult(Files).
ensure_loaded(Files) :- consult(Files).
load_files(Files) :- consult(Files).
load_files(Files, _) :- consult(Files).
consult(Files) :- ( is_list(Files) -> maplist(consult, Files) ; '$load'(Files, consult) ).
'[|]'(File, Files) :- consult([File|Files]).
initialization(Goal) :- '$initialization'(Goal).
initialization(Goal, When) :- ( When == now -> Goal ; When == main -> true ; '$initialization'(Goal) ).

% These only tune SWI-Prolog's checks, memory and debugger.
style_check(_).
meta_predicate(_).
module_transparent(_).
public(_).
det(_).
volatile(_).
no_style_check(_).
garbage_collect.
set_prolog_stack(_, _).
set_random(_).
debugging(_) :- fail.
debug(_, _, _).
debug(_).
nodebug.
nodebug(_).
notrace.
print_message(_, _).

retractall(Head) :- '$make_dynamic'(Head), '$strip'(Head, M, Plain), ( retract(M:(Plain :- _)), fail ; true ).
abolish(Indicator) :- '$strip'(Indicator, M, Name/Arity), functor(Head, Name, Arity), retractall(M:Head).

current_predicate(Indicator) :-
    '$strip'(Indicator, M, Name/Arity), '$program_predicates'(M, All), member(Name/Arity, All).
current_predicate(Name, Qualified) :-
    '$strip'(Qualified, M, Head),
    ( nonvar(Head) -> functor(Head, Name, Arity) ; true ),
    current_predicate(M:Name/Arity), functor(Head, Name, Arity).
predicate_property(Qualified, Property) :-
    '$strip'(Qualified, M, Head),
    ( var(Head) -> current_predicate(_, M:Head) ; true ),
    '$properties'(M:Head, Properties), member(Property, Properties).
current_op(Priority, Kind, Name) :- '$operators'(All), member(op(Priority, Kind, Name), All).

create_prolog_flag(Flag, Value, _) :- set_prolog_flag(Flag, Value).
current_prolog_flag(Flag, Value) :-
    Defaults = [bounded-false, max_integer-9223372036854775807, min_integer- -9223372036854775808,
                double_quotes-string, unknown-error, occurs_check-false, dialect-swi, version-90004],
    (   '$flag'(Flag, Set) -> Value = Set
    ;   nonvar(Flag), memberchk(Flag-Default, Defaults) -> Value = Default
    ;   '$unsupported'(current_prolog_flag(Flag, Value))
    ).

nb_getval(Key, Value) :- must_be(atom, Key), ( '$global'(Key, Set) -> Value = Set ; existence_error(variable, Key) ).
nb_current(Key, Value) :- '$global'(Key, Value).
b_getval(Key, Value) :- nb_getval(Key, Value).
flag(Key, Old, New) :-
    format(atom(Name), '$flag ~q', [Key]),
    ( '$global'(Name, Set) -> Old = Set ; Old = 0 ),
    ( atom(New) -> Value = New ; Value is New ),
    nb_setval(Name, Value).
gensym(Base, Atom) :- flag(gensym(Base), Last, Last + 1), N is Last + 1, atom_concat(Base, N, Atom).

% No result may depend on the clock, so time stands still.
get_time(0.0).
statistics(Key, Value) :- ( Key == inferences -> '$inferences'(Value) ; Key == cputime -> Value = 0.0 ; Value = [0, 0] ).

% '$expand'(+Term, -Clauses) is what loading does to a term that is not a plain clause.
'$expand'(Term, Clauses) :-
    ( current_predicate(user:term_expansion/2), user:term_expansion(Term, Expanded) -> true ; Expanded = Term ),
    ( is_list(Expanded) -> Terms = Expanded ; Terms = [Expanded] ),
    maplist(expand_term, Terms, Clauses).

expand_term(Term, Term) :- var(Term), !.
expand_term((Head --> Body), Clause) :- !, dcg_translate_rule((Head --> Body), Clause).
expand_term((Left => Body), (General :- subsumes_term(Head, General), Head = General, Guard, !, Body)) :- !,
    ( Left = (Head, Guard) -> true ; Left = Head, Guard = true ),
    functor(Head, Name, Arity), functor(General, Name, Arity).
expand_term(Term, Term).

dcg_translate_rule((Left --> Body), (Head :- Goal)) :-
    (   nonvar(Left), Left = (Name, Pushback)
    ->  '$nonterminal'(Name, S0, S, Head), '$grammar'(Body, S0, S1, First), '$grammar'(Pushback, S, S1, Second),
        Goal = (First, Second)
    ;   '$nonterminal'(Left, S0, S, Head), '$grammar'(Body, S0, S, Goal)
    ).

'$grammar'(Body, S0, S, phrase(Body, S0, S)) :- var(Body), !.
'$grammar'(M:Body, S0, S, M:Goal) :- !, '$grammar'(Body, S0, S, Goal).
'$grammar'((A, B), S0, S, (GoalA, GoalB)) :- !, '$grammar'(A, S0, S1, GoalA), '$grammar'(B, S1, S, GoalB).
'$grammar'((A ; B), S0, S, (GoalA ; GoalB)) :- !, '$grammar'(A, S0, S, GoalA), '$grammar'(B, S0, S, GoalB).
'$grammar'((A | B), S0, S, Goal) :- !, '$grammar'((A ; B), S0, S, Goal).
'$grammar'((A -> B), S0, S, (GoalA -> GoalB)) :- !, '$grammar'(A, S0, S1, GoalA), '$grammar'(B, S1, S, GoalB).
'$grammar'((A *-> B), S0, S, (GoalA *-> GoalB)) :- !, '$grammar'(A, S0, S1, GoalA), '$grammar'(B, S1, S, GoalB).
'$grammar'(\+ A, S0, S, (\+ Goal, S = S0)) :- !, '$grammar'(A, S0, _, Goal).
'$grammar'({Goal}, S0, S, (Goal, S = S0)) :- !.
'$grammar'(!, S0, S, (!, S = S0)) :- !.
'$grammar'([], S0, S, S0 = S) :- !.
'$grammar'([X|Xs], S0, S, S0 = List) :- !, must_be(list, [X|Xs]), append([X|Xs], S, List).
'$grammar'(Text, S0, S, Goal) :- string(Text), !, string_codes(Text, Codes), '$grammar'(Codes, S0, S, Goal).
'$grammar'(Name, S0, S, Goal) :- '$nonterminal'(Name, S0, S, Goal).

'$nonterminal'(Name, S0, S, Goal) :- must_be(callable, Name), Name =.. Parts, append(Parts, [S0, S], All), Goal =.. All.

call_dcg(Body, Start, End) :- '$grammar'(Body, S0, S, Goal), S0 = Start, S = End, Goal.
phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :-
    '$strip'(Body, _, Plain), must_be(nonvar, Plain), '$phrase_input'(List), '$phrase_input'(Rest),
    '$grammar'(Body, S0, S, Goal), S0 = List, S = Rest, Goal.
'$phrase_input'(List) :- ( ( var(List) ; List == [] ; List = [_|_] ) -> true ; type_error(list, List) ).
