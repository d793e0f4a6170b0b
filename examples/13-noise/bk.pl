even(N)   :- N mod 2 =:= 0.
triple(N) :- N mod 3 =:= 0.
small(N)  :- N < 10.
