pos(lucky(6)).   pos(lucky(12)).  pos(lucky(18)).
pos(lucky(24)).  pos(lucky(30)).
pos(lucky(25)).  % a slip of the pen

neg(lucky(2)).   neg(lucky(3)).   neg(lucky(4)).
neg(lucky(9)).   neg(lucky(14)).  neg(lucky(15)).
neg(lucky(20)).  neg(lucky(21)).  neg(lucky(23)).
