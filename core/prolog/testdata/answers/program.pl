% Directives, grammars, tables, and a program's own versions of library predicates.
:- dynamic seen/1, counter/1.
:- discontiguous part/1.
:- op(700, xfx, likes).
:- use_module(library(dcg/basics)).
:- use_module(library(lists), [append/3]).
:- table reach/2, fib/2.
:- initialization(assertz(seen(start))).

part(1).
ann likes bob.
part(2).
same(X, X).
flagged() :- part(1).

succ(a, b).
append(mine).
select(_, _, mine).
last(_, mine).

reach(X, Y) :- reach(X, Z), link(Z, Y).
reach(X, Y) :- link(X, Y).
link(1, 2). link(2, 3). link(3, 1).
fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

greeting(Name) --> [hello], ( [Name] ; { Name = nobody } ).
pair(Key-Value) --> string_without("=", Codes), "=", blanks, number(Value), { atom_codes(Key, Codes) }.

%? part(X)
%= X = 1 ; X = 2 ; no
%? Who likes bob, same(Who, Same)
%= Who = ann, Same = ann ; no
%? flagged
%= yes ; no
%? seen(X), \+ counter(_)
%= X = start ; no
%? succ(X, Y)
%= X = a, Y = b ; no
%? permutation([1, 2], P), lists:last([1, 2], L), last([1, 2], M)
%= P = [1,2], L = 2, M = mine ; P = [2,1], L = 2, M = mine ; no
%? assertz(part(3))
%= throws permission_error(modify,static_procedure,part/1)
%? assertz((double(_X, _Y) :- _Y is 2 * _X)), double(4, D), clause(double(a, b), Body)
%= D = 8, Body = b is 2*a ; no
%? assertz(counter(0)), forall(retract(counter(_N)), ( _M is _N + 1, assertz(counter(_M)) )), counter(C)
%= C = 1 ; no
%? current_predicate(link/N), current_op(P, T, likes)
%= N = 2, P = 700, T = xfx ; no
%? setof(_Y, reach(1, _Y), Ys)
%= Ys = [1,2,3] ; no
%? fib(200, F)
%= F = 280571172992510140037611932413038677189525 ; no
%? phrase(greeting(Name), [hello, ann], Rest)
%= Name = ann, Rest = [] ; Name = nobody, Rest = [ann] ; no
%? phrase(pair(P), `size= -1.5e2`)
%= P = size- -150.0 ; no
%? phrase((whites, integer(N), remainder(_R)), ` 42 a`), atom_codes(Rest, _R)
%= N = 42, Rest = ' a' ; no
%? phrase((digits(D), nonblanks(W), blanks_to_nl, xinteger(X), eos), `12ab \nfF`)
%= D = [49,50], W = [97,98], X = 255 ; no
%? phrase((string(S), "b", alpha_to_lower(L)), `abC`), phrase(integer(7), Written)
%= S = [97], L = 99, Written = [55] ; no

:- if(current_prolog_flag(dialect, sicstus)).
chosen(first) but not in this syntax.
:- elif(current_prolog_flag(dialect, swi)).
chosen(second).
:- else.
chosen(third).
:- endif.

%? chosen(X)
%= X = second ; no
