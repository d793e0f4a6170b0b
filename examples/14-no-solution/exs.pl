% Three flights apart.
pos(far(oslo, doha)).
pos(far(rome, perth)).

neg(far(oslo, rome)).
neg(far(oslo, cairo)).
neg(far(oslo, perth)).
neg(far(rome, doha)).
