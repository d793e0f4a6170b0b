pos(grandparent(ada, dev)).
pos(grandparent(ada, eli)).
pos(grandparent(ben, fay)).
neg(grandparent(ada, ben)).
neg(grandparent(ada, fay)).
neg(grandparent(ben, eli)).
