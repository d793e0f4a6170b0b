bird(robin).  bird(swift).  bird(ostrich).  bird(emu).
bat(noctule).  bat(flying_fox).
small(robin).  small(swift).  small(noctule).  small(mouse).
furry(noctule).  furry(flying_fox).  furry(mouse).  furry(bear).
