head_pred(lucky, 1).
body_pred(even, 1).
body_pred(triple, 1).
body_pred(small, 1).
