% Thirty numbers, and some things that are true of them.
candidate(N) :- between(1, 30, N).
even(N) :- candidate(N), N mod 2 =:= 0.
triple(N) :- candidate(N), N mod 3 =:= 0.
small(N) :- candidate(N), N < 10.
