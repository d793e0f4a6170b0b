sister(ada, ben).   sister(cleo, dev).  sister(hana, cleo).
sister(hana, dev).  sister(cleo, hana).
parent(ben, eli).   parent(dev, fay).   parent(cleo, gus).
parent(ivo, ada).   parent(ivo, ben).
