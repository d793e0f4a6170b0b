pos(may_enter(ana)).  pos(may_enter(bo)).
neg(may_enter(cy)).   neg(may_enter(di)).
