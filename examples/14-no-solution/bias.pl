head_pred(far, 2).
body_pred(flight, 2).

max_body(2).
max_clauses(2).
