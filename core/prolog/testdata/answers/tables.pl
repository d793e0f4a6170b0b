% Tables that keep the least or the greatest answer.
:- table distance(_, _, min), top(index, max), plain(_).

edge(a, b, 7).
edge(a, c, 1).
edge(c, b, 2).
edge(b, a, 1).
distance(X, Y, D) :- distance(X, Z, D1), distance(Z, Y, D2), D is D1 + D2.
distance(X, Y, D) :- edge(X, Y, D).

top(number, 1.0).
top(number, 1).
top(term, 1 + 5).
top(term, 9).

plain(X) :- plain(X).
plain(1).

%? distance(a, b, D)
%= D = 3 ; no
%? setof(Y-D, distance(b, Y, D), All)
%= Y = A, D = B, All = [a-1,b-4,c-2] ; no
%? distance(a, b, 7)
%= throws uninstantiation_error(7)
%? setof(K-V, top(K, V), All)
%= K = A, V = B, All = [number-1,term-(1+5)] ; no
%? plain(X)
%= X = 1 ; no
