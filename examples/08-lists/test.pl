pos(final([h, a, w, t, h, o, r, n], n)).
neg(final([h, a, w, t, h, o, r, n], t)).
