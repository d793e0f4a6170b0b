head_pred(f, 2).          direction(f, (in, out)).
body_pred(increment, 2).  direction(increment, (in, out)).
body_pred(double, 2).     direction(double, (in, out)).
body_pred(square, 2).     direction(square, (in, out)).
