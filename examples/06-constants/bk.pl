colour(t1, red).    colour(t2, red).    colour(t3, green).
colour(t4, red).    colour(t5, yellow).
feel(t1, soft).     feel(t2, soft).     feel(t3, soft).
feel(t4, hard).     feel(t5, hard).

% A predicate for each constant that a rule may name.
red(red).  green(green).  yellow(yellow).
soft(soft).  hard(hard).
