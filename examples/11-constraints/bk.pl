wears(ana, helmet).  wears(bo, helmet).  wears(cy, helmet).
wears(ana, boots).   wears(bo, boots).   wears(di, boots).
protects_head(helmet).
protects_feet(boots).

% True of the examples, but only by accident.
left_handed(ana).  left_handed(bo).
