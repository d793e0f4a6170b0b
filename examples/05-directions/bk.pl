% These throw an error if X is not yet a number.
increment(X, Y) :- Y is X + 1.
double(X, Y) :- Y is X * 2.
square(X, Y) :- Y is X * X.
