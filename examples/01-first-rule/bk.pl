parent(ada, ben).    parent(ada, cleo).
parent(ben, dev).    parent(cleo, eli).
parent(dev, fay).
