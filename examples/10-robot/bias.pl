head_pred(climb, 2).  direction(climb, (in, out)).
body_pred(right, 2).  direction(right, (in, out)).
body_pred(up, 2).     direction(up, (in, out)).

enable_pi.
max_vars(5).
max_body(4).
max_clauses(3).
