head_pred(father, 2).
body_pred(parent, 2).
body_pred(male, 1).
body_pred(female, 1).
