% The robot is at(X, Y) on a grid of 12 by 12.
right(at(X, Y), at(X1, Y)) :- X < 11, X1 is X + 1.
up(at(X, Y), at(X, Y1)) :- Y < 11, Y1 is Y + 1.
