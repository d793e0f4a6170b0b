head_pred(lucky, 1).   direction(lucky, (in,)).
body_pred(even, 1).    direction(even, (in,)).
body_pred(triple, 1).  direction(triple, (in,)).
body_pred(small, 1).   direction(small, (in,)).
