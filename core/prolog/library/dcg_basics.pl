% library(dcg/basics), which a program must import. The last two arguments are the codes before and after.

eos([], []).
remainder(Rest, Rest, []).
eol(S0, S) :- ( S0 = [0'\n|S1] -> S = S1 ; S0 = [0'\r, 0'\n|S1] -> S = S1 ; eos(S0, S) ).

string([], S, S).
string([Code|Codes], [Code|S1], S) :- string(Codes, S1, S).
string_without(Ends, Codes, S0, S) :- ( string(Ends) -> string_codes(Ends, Stops) ; Stops = Ends ), '$longest'('$not_among'(Stops), Codes, S0, S).
'$not_among'(Stops, Code) :- \+ memberchk(Code, Stops).
'$longest'(Test, Codes, S0, S) :- ( S0 = [Code|S1], call(Test, Code) -> Codes = [Code|More], '$longest'(Test, More, S1, S) ; Codes = [], S = S0 ).
'$of_type'(Type, Code) :- nonvar(Code), code_type(Code, Type).

blank([Code|S], S) :- '$of_type'(space, Code).
blanks(S0, S) :- '$longest'('$of_type'(space), _, S0, S).
white([Code|S], S) :- '$of_type'(white, Code).
whites(S0, S) :- '$longest'('$of_type'(white), _, S0, S).
blanks_to_nl(S0, S) :- ( S0 = [0'\n|S1] -> S = S1 ; blank(S0, S1) -> blanks_to_nl(S1, S) ; eos(S0, S) ).
nonblank(Code, [Code|S], S) :- code_type(Code, graph).
nonblanks(Codes, S0, S) :- '$longest'('$of_type'(graph), Codes, S0, S).
alpha_to_lower(Lower, [Code|S], S) :- ( var(Code) -> Code = Lower ; code_type(Code, alpha), code_type(Code, to_upper(Other)), Lower = Other ).

digit(Code, [Code|S], S) :- code_type(Code, digit).
digits(Codes, S0, S) :- ( Codes = [Code|More], digit(Code, S0, S1) -> digits(More, S1, S) ; Codes = [], S = S0 ).
xdigit(Weight, [Code|S], S) :- code_type(Code, xdigit(Weight)).
xdigits(Weights, S0, S) :- ( Weights = [Weight|More], xdigit(Weight, S0, S1) -> xdigits(More, S1, S) ; Weights = [], S = S0 ).
xinteger(N, S0, S) :-
    ( integer(N) -> format(codes(S0, S), '~16r', [N]) ; xdigits([First|Weights], S0, S), foldl('$hexadecimal', Weights, First, N) ).
'$hexadecimal'(Weight, Before, After) :- After is Before * 16 + Weight.

atom(Atom, S0, S) :- nonvar(Atom), format(codes(S0, S), '~w', [Atom]).
integer(N, S0, S) :- ( integer(N) -> atom(N, S0, S) ; '$signed_digits'(Codes, S0, S), number_codes(N, Codes) ).
float(X, S0, S) :- ( float(X) -> atom(X, S0, S) ; number(N, S0, S), X is float(N) ).
number(N, S0, S) :- nonvar(N), !, atom(N, S0, S).
number(N, S0, S) :-
    '$signed_digits'(Whole, S0, S1),
    ( S1 = [0'.|Point], digits([D|Ds], Point, S2) -> Fraction = [0'., D|Ds] ; Fraction = [], S2 = S1 ),
    ( S2 = [E|Mark], memberchk(E, `eE`) -> '$signed_digits'(Power, Mark, S), Exponent = [0'e|Power] ; Exponent = [], S = S2 ),
    append([Whole, Fraction, Exponent], Codes), number_codes(N, Codes).
'$signed_digits'(Codes, S0, S) :-
    ( S0 = [Sign|S1], memberchk(Sign, `+-`) -> Codes = [Sign, D|Ds] ; S1 = S0, Codes = [D|Ds] ), digits([D|Ds], S1, S).
