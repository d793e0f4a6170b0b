head_pred(grandparent, 2).
body_pred(mother, 2).
body_pred(father, 2).

enable_pi.   % predicate invention
max_vars(3).
max_body(2).
