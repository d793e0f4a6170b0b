pos(final([q], q)).
pos(final([o, w, l], l)).
pos(final([f, e, r, n], n)).
pos(final([p, o, p, l, a, r], r)).

neg(final([o, w, l], o)).
neg(final([f, e, r, n], r)).
neg(final([m, o, s, s], o)).
