% Our baseline: a meta-interpretive learner in the manner of Metagol. It proves the positives, adding an instance of a
% metarule wherever it needs one, and deepens on the number of clauses. It reads body_pred/2 and metarule/4.
%
% An atom is [Symbol|Arguments]. The target is symbol 0 and inventions are 1, 2, ...; a clause calls only primitives,
% later symbols and, if its metarule says so, itself. A hypothesis is h(Rules, Room for more, Last symbol).

% Reuse is reuse or no_reuse: whether a second place may call an invention. It prints the program.
learn(Reuse, Positives, Negatives) :-
    maplist(as_atom, Positives, Wanted),
    maplist(as_atom, Negatives, Unwanted),
    between(1, 30, Room),
    foldl(cover(Reuse, Unwanted), Wanted, h([],Room,0), h(Rules,_,_)),
    !,
    forall(member(Rule, Rules), print_rule(Rule)).

as_atom(Goal, [0|Arguments]) :- Goal =.. [_|Arguments].

cover(_, _, Atom, H, H) :- entails(H, Atom), !.
cover(Reuse, Unwanted, Atom, H0, H) :-
    prove(Reuse, [], 0, Atom, H0, H),
    \+ (member(Negative, Unwanted), entails(H, Negative)).

entails(h(Rules,_,Last), Atom) :- prove(no_reuse, [], 0, Atom, h(Rules,0,Last), _).

prove(_, _, _, [Symbol|Arguments], H, H) :-
    \+ integer(Symbol),
    length(Arguments, Arity),
    body_pred(Symbol, Arity),
    Goal =.. [Symbol|Arguments],
    call(Goal).
prove(Reuse, Ancestors, Caller, [Symbol|Arguments], H0, H) :-
    length(Arguments, Arity),
    symbol(Reuse, Caller, Symbol/Arity, H0, H1),
    \+ memberchk([Symbol|Arguments], Ancestors),
    rule(Symbol/Arity, Arguments, Body, Known, H1, H2),
    prove_body(Body, Known, Reuse, [[Symbol|Arguments]|Ancestors], Symbol, H2, H).

% A new rule is dropped as soon as the symbols chosen for it make it a copy of an old one.
prove_body([], _, _, _, _, H, H).
prove_body([Atom|Atoms], Known, Reuse, Ancestors, Caller, H0, H) :-
    prove(Reuse, Ancestors, Caller, Atom, H0, H1),
    \+ is_repeated(Known),
    prove_body(Atoms, Known, Reuse, Ancestors, Caller, H1, H).

% A symbol is given, or an earlier invention, or a new one.
symbol(_, _, Symbol/_, H, H) :- nonvar(Symbol), !, integer(Symbol).
symbol(reuse, Caller, Symbol/Arity, h(Rules,Room,Last), h(Rules,Room,Last)) :-
    First is Caller+1,
    between(First, Last, Symbol),
    memberchk(rule(Symbol/Arity,_,_), Rules).
symbol(_, _, Symbol/_, h(Rules,Room,Last), h(Rules,Room,Symbol)) :- Room > 0, Symbol is Last+1.

% A rule is one of the hypothesis, or a new instance of a metarule, whose symbols its proof will choose.
rule(Symbol/Arity, Arguments, Body, old, H, H) :-
    H = h(Rules,_,_),
    member(rule(Symbol/Arity,Name,Symbols), Rules),
    metarule(Name, Symbols, [Symbol|Arguments], Body).
rule(Symbol/Arity, Arguments, Body, new(Rule,Rules), h(Rules,Room,Last), h([Rule|Rules],Left,Last)) :-
    Room > 0,
    Left is Room-1,
    Rule = rule(Symbol/Arity,Name,Symbols),
    metarule(Name, Symbols, [Symbol|Arguments], Body).

is_repeated(new(Rule,Rules)) :- member(Other, Rules), Other == Rule.

print_rule(rule(_,Name,Symbols)) :-
    metarule(Name, Symbols, Head, Body),
    maplist(as_goal, [Head|Body], [HeadGoal|Goals]),
    conjunction(Goals, Conjunction),
    numbervars(HeadGoal-Goals, 0, _),
    format("~q.~n", [(HeadGoal :- Conjunction)]).

as_goal([Symbol|Arguments], Goal) :-
    (   Symbol == 0 -> Name = f
    ;   integer(Symbol) -> atom_concat(inv, Symbol, Name)
    ;   Name = Symbol
    ),
    Goal =.. [Name|Arguments].

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal,Rest)) :- conjunction(Goals, Rest).
