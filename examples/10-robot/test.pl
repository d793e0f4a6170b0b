pos(climb(at(3, 3), at(7, 7))).
neg(climb(at(3, 3), at(8, 8))).
