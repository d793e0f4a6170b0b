head_pred(ancestor, 2).  direction(ancestor, (in, out)).
body_pred(parent, 2).    direction(parent, (in, out)).

enable_recursion.
