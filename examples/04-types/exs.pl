pos(teaches(ines, pia)).  pos(teaches(ines, raj)).
pos(teaches(omar, raj)).  pos(teaches(yuki, sam)).

neg(teaches(omar, pia)).  neg(teaches(ines, sam)).
neg(teaches(yuki, raj)).
