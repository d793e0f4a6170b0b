head_pred(aunt, 2).
body_pred(sister, 2).
body_pred(parent, 2).

% Chain, and inverse.
metarule([P,Q,R], [P,A,B], [[Q,A,C],[R,C,B]]).
metarule([P,Q], [P,A,B], [[Q,B,A]]).
