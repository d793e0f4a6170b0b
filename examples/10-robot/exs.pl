% Climb four stairs, each one wide and one high.
pos(climb(at(0, 0), at(4, 4))).
pos(climb(at(2, 5), at(6, 9))).
pos(climb(at(7, 1), at(11, 5))).

neg(climb(at(0, 0), at(3, 3))).
neg(climb(at(0, 0), at(4, 5))).
