pos(ripe(t1)).  pos(ripe(t2)).
neg(ripe(t3)).  neg(ripe(t4)).  neg(ripe(t5)).
