% Asks the installed SWI-Prolog for the names and arities of its predicates. From core/prolog:
%
%   swipl -q -g 'list(swi)' -t halt testdata/list_names.pl > library/swi.txt
%   swipl -q -g 'list(protected)' -t halt testdata/list_names.pl > library/protected.txt

:- use_module(library(clpfd), []).

list(Kind) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    format('% Facts about SWI-Prolog ~w.~w.~w, and none of its text: names and arities, as listed by testdata/list_names.pl.~n', [Major, Minor, Patch]),
    setof(Line, line(Kind, Line), Lines),
    forall(member(Line, Lines), writeln(Line)).

line(Kind, Line) :-
    call(Kind, Name/Arity), \+ sub_atom(Name, 0, _, _, $), \+ sub_atom(Name, _, _, _, ' '),
    format(string(Line), '~w/~w', [Name, Arity]).

% What a program can call with no import, or after importing one of the libraries that the engine has in part.
swi(Name/Arity) :- current_predicate(system:Name/Arity).
swi(Name/Arity) :- '$in_library'(Name, Arity, _).
swi(prolog_var_name/3).
swi(Name/Arity) :- module_property(clpfd, exports(Exports)), member(Name/Arity, Exports), \+ everyday(Name).

% A program that calls one of these with no import more likely means a predicate of its own.
everyday(Name) :- memberchk(Name, [chain, element, in, label, sum, transpose]).

% What a program cannot define.
protected(Name/Arity) :- current_predicate(system:Name/Arity), functor(Head, Name, Arity), predicate_property(system:Head, iso).
protected(Name/2) :- member(Name, [*->, '|', :]).
