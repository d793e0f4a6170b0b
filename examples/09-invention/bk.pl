mother(ada, cleo).   father(ben, cleo).
mother(dee, eli).    father(finn, eli).
mother(cleo, gus).   father(eli, gus).
mother(cleo, hana).  father(gus, ivo).
