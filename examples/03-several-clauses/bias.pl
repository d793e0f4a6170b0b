head_pred(flies, 1).
body_pred(bird, 1).
body_pred(bat, 1).
body_pred(small, 1).
body_pred(furry, 1).
