head_pred(may_enter, 1).
body_pred(wears, 2).
body_pred(protects_head, 1).
body_pred(protects_feet, 1).
body_pred(left_handed, 1).

% No clause may ask about the person's hands.
:- body_literal(_, left_handed, _, _).
