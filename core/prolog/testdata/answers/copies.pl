% What becomes of constraints when a term is copied.
:- use_module(library(clpfd)).
:- dynamic kept/1.
:- table any/1, constrained/1.

any(_).
constrained(X) :- dif(X, a).

%? findall(X, dif(X, a), [Y]), member(Y, [a, b])
%= X = A, Y = b ; no
%? findall(X-Y, dif(X, Y), [P-Q]), P = 1, member(Q, [1, 2])
%= X = A, Y = B, P = 1, Q = 2 ; no
%? findall(X, ( X in 1..2 ; X = 7 ; X in 4..5 ), [P, Q, R]), label([P, R])
%= X = A, P = 1, Q = 7, R = 4 ; X = A, P = 1, Q = 7, R = 5 ; X = A, P = 2, Q = 7, R = 4 ; X = A, P = 2, Q = 7, R = 5 ; no
%? bagof(X, dif(X, a), [a])
%= no
%? X #= Y + 1, Y #= Z * 2, copy_term(X-Z, P-Q), Q = 3
%= X = A, Y = B, Z = C, P = 7, Q = 3 ; no
%? X #< Y, Y #< 3, copy_term(X, P), member(P, [1, 2])
%= X = A, Y = B, P = 1 ; no
%? freeze(X, write(woken)), copy_term(X, Y), Y = 1, X = 2
%= wokenwokenX = 2, Y = 1 ; no
%? when(( nonvar(X) ; nonvar(Y) ), write(once)), copy_term(X-Y, 1-2)
%= onceX = A, Y = B ; no
%? dif(X, a), duplicate_term(X, a)
%= no
%? dif(X, a), copy_term_nat(X, a)
%= X = A ; no
%? dif(X, a), assertz(kept(X)), kept(a)
%= X = A ; no
%? dif(X, a), call([Y]>>(X = Y), a)
%= X = A, Y = B ; no
%? \+ \+ ( dif(X, a), nb_setval(key, X) ), nb_getval(key, Y), member(Y, [a, b])
%= X = A, Y = b ; no
%? catch(( dif(X, a), throw(ball(X)) ), ball(Y), member(Y, [a, b]))
%= X = A, Y = b ; no
%? freeze(X, write(once)), foreach(member(Y, [1, 2]), Y \== X), X = 1
%= onceX = 1, Y = A ; no
%? foreach(dif(X, a), X = a)
%= no
%? dif(X, a), numbervars(X, 0, _)
%= throws instantiation_error
%? dif(X, a), f(X) =@= f(X), f(X) \=@= g(X)
%= X = A ; no
%? catch(( dif(X, a), any(X) ), error(type_error(Type, _), _), true)
%= X = A, Type = free_of_attvar ; no
%? catch(constrained(_), error(type_error(Type, _), _), true)
%= Type = free_of_attvar ; no
