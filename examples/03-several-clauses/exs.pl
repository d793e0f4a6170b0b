pos(flies(robin)).    pos(flies(swift)).
pos(flies(noctule)).  pos(flies(flying_fox)).

neg(flies(ostrich)).  neg(flies(emu)).
neg(flies(mouse)).    neg(flies(bear)).
