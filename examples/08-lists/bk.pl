head([X|_], X).
tail([_|Xs], Xs).
empty([]).
