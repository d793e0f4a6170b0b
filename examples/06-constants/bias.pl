head_pred(ripe, 1).    type(ripe, (tomato,)).
body_pred(colour, 2).  type(colour, (tomato, hue)).
body_pred(feel, 2).    type(feel, (tomato, texture)).

constant(red, hue).  constant(green, hue).  constant(yellow, hue).
constant(soft, texture).  constant(hard, texture).

body_pred(C, 1) :- constant(C, _).
type(C, (T,)) :- constant(C, T).
