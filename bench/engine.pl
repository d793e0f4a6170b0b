% Workloads for the engine. run(Name, Times) repeats one.

run(Name, Times) :- between(1, Times, _), \+ \+ once(workload(Name)), fail.
run(_, _).

workload(reverse) :- count_down(30, List), slow_reverse(List, _).
workload(queens) :- count_down(6, Rows), \+ (queens(Rows, [], _), fail).
workload(join) :- \+ (edge(A,B), edge(B,C), edge(C,D), edge(D,A), fail).
workload(arithmetic) :- fibonacci(14, _).

count_down(0, []) :- !.
count_down(N, [N|Rest]) :- M is N-1, count_down(M, Rest).

slow_reverse([], []).
slow_reverse([X|Xs], Reversed) :- slow_reverse(Xs, Front), glue(Front, [X], Reversed).

glue([], Ys, Ys).
glue([X|Xs], Ys, [X|Zs]) :- glue(Xs, Ys, Zs).

queens([], Placed, Placed).
queens(Rows, Placed, All) :- take(Row, Rows, Rest), safe(Placed, Row, 1), queens(Rest, [Row|Placed], All).

take(X, [X|Xs], Xs).
take(X, [Y|Ys], [Y|Zs]) :- take(X, Ys, Zs).

safe([], _, _).
safe([Other|Placed], Row, Gap) :- abs(Other-Row) =\= Gap, Next is Gap+1, safe(Placed, Row, Next).

fibonacci(N, N) :- N < 2, !.
fibonacci(N, F) :- A is N-1, B is N-2, fibonacci(A, FA), fibonacci(B, FB), F is FA+FB.
