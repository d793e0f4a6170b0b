pos(father(gus, ben)).
pos(father(ben, dev)).

% Without these two, any parent would pass for a father.
neg(father(ada, ben)).
neg(father(cleo, eli)).

neg(father(gus, dev)).
