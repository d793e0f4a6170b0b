pos(grandparent(ada, gus)).   pos(grandparent(ben, hana)).
pos(grandparent(dee, gus)).   pos(grandparent(finn, gus)).
pos(grandparent(cleo, ivo)).

neg(grandparent(ada, cleo)).  neg(grandparent(ada, ivo)).
neg(grandparent(dee, hana)).  neg(grandparent(eli, gus)).
neg(grandparent(ben, eli)).   neg(grandparent(finn, hana)).
