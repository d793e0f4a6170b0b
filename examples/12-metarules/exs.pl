pos(aunt(ada, eli)).   pos(aunt(cleo, fay)).
pos(aunt(hana, gus)).

neg(aunt(ada, fay)).   neg(aunt(ben, eli)).
neg(aunt(cleo, gus)).  neg(aunt(ivo, eli)).
