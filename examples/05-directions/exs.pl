pos(f(2, 9)).
pos(f(3, 19)).
pos(f(5, 51)).

neg(f(2, 8)).
neg(f(4, 17)).
