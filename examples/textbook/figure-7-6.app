-- Schmidt's Figure 7.6, and under --scope=dynamic his Figure 7.7.
LET F = a0 IN
  LET F = LAMBDA (Z) F CONS Z IN
    LET Z = a1 IN
      F(Z CONS NIL)
