pos(ancestor(ada, fay)).  pos(ancestor(ada, gus)).
neg(ancestor(hal, fay)).  neg(ancestor(fay, ada)).
