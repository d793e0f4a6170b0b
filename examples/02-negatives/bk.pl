parent(ada, ben).    parent(gus, ben).
parent(ben, dev).    parent(cleo, eli).

male(gus).    male(ben).     male(dev).
female(ada).  female(cleo).  female(eli).
