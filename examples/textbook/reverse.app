-- Reverses a list, with recursion made from self-application.
LET ONTO = LAMBDA (SELF) LAMBDA (L) LAMBDA (DONE)
  IFNULL L THEN DONE ELSE SELF SELF (TAIL L) (HEAD L CONS DONE)
IN ONTO ONTO ('one CONS 'two CONS 'three CONS NIL) NIL
