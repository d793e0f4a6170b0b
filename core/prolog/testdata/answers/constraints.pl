% CLP(FD).
:- use_module(library(clpfd)).

right(X1, X2) :- X1 #< 5, X2 #= X1 + 1.
factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).
queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs), labeling([ff], Qs).
safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(Q, P, D, E) :- Q #\= P, abs(Q - P) #\= D, E is D + 1.

%? right(1, X)
%= X = 2 ; no
%? right(X, 5)
%= X = 4 ; no
%? right(X, 6)
%= no
%? right(X, Y), right(Y, Z), Z = 4
%= X = 2, Y = 3, Z = 4 ; no
%? right(1, 1 + 1)
%= yes ; no
%? right(1, a)
%= throws domain_error(clpfd_expression,a)
%? right(1.0, X)
%= throws domain_error(clpfd_expression,1.0)
%? X #> 3, X = a
%= throws type_error(integer,a)
%? 10 #= 3 * X + 1, 2 - Y #= X
%= X = 3, Y = -1 ; no
%? 10 #= 3 * X
%= no
%? X #= 2 ^ 70 + 1, X #= Y + 134217728
%= X = 1180591620717411303425, Y = 1180591620717277085697 ; no
%? X #= 1 // 0
%= no
%? X * X #= 144, X #> 0
%= X = 12 ; no
%? X * Y #= 7, X #> Y, Y #> 0
%= X = 7, Y = 1 ; no
%? abs(X) #= 3, fd_dom(X, D)
%= X = A, D = -3\/3 ; no
%? once(factorial(N, 120))
%= N = 5 ; no
%? X #> Y, Y #> X, X #> 0
%= X = A, Y = B ; no
%? X in 1..5, X #\= 3, fd_dom(X, D), fd_size(X, S), fd_inf(X, I), Y #> X, fd_sup(Y, U)
%= X = A, D = 1..2\/4..5, S = 4, I = 1, Y = B, U = sup ; no
%? X #> 0, label([X])
%= throws instantiation_error
%? queens(6, Qs)
%= Qs = [2,4,6,1,3,5] ; Qs = [3,6,2,5,1,4] ; Qs = [4,1,5,2,6,3] ; Qs = [5,3,1,6,4,2] ; no
%? _Vs = [S, E, N, D, M, O, R, Y], _Vs ins 0..9, all_distinct(_Vs), S #> 0, M #> 0, 1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y, label(_Vs)
%= S = 9, E = 5, N = 6, D = 7, M = 1, O = 0, R = 8, Y = 2 ; no
%? [X, Y] ins 0..2, X + Y #= 2, labeling([max(Y)], [X, Y])
%= X = 0, Y = 2 ; X = 1, Y = 1 ; X = 2, Y = 0 ; no
%? X #> 3 #<==> B, X = 2
%= X = 2, B = 0 ; no
%? tuples_in([[X, Y]], [[1, 2], [2, 3], [3, 3]]), Y = 3, X #\= 2
%= X = 3, Y = 3 ; no
%? chain([1, X, 3], #<), scalar_product([2, 3], [X, Y], #=, 13), zcompare(O, X, Y)
%= X = 2, Y = 3, O = < ; no
%? transpose([[1, 2, 3], [4, 5, 6]], T)
%= T = [[1,4],[2,5],[3,6]] ; no
