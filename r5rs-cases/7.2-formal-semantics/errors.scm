;;; r5rs-cases 1
;;; One claim for each phrase that 7.2 passes to wrong, but "out of memory": no portable
;;; program can be sure to reach that one.

(claim "7.2.3/undefined-variable" "wrong: undefined variable")
(check-error (letrec ((a (list a))) a))

(claim "7.2.3/wrong-number-of-arguments" "wrong: wrong number of arguments")
(check-error ((lambda (a) a)))
(check-error ((lambda (a) a) 1 2))

(claim "7.2.3/too-few-arguments" "wrong: too few arguments")
(check-error ((lambda (a b . c) a) 1))

(claim "7.2.4/wrong-number-of-return-values" "wrong: wrong number of return values")
(check-error (list (values 1 2)))
(check-error (list (values)))
(check-error (if (values 1 2) 3 4))
(check-error (let ((a 0)) (set! a (values 1 2)) 0))

(claim "7.2.4/bad-procedure" "wrong: bad procedure")
(check-error (1 2))
(check-error ('car '(1)))

(claim "7.2.4/onearg-twoarg" "wrong: wrong number of arguments, in onearg and twoarg")
(check-error (car '(1) '(2)))
(check-error (cons 1))

(claim "7.2.4/non-numeric-less" "wrong: non-numeric argument to <")
(check-error (< 1 'a))

(claim "7.2.4/non-numeric-add" "wrong: non-numeric argument to +")
(check-error (+ 1 'a))

(claim "7.2.4/non-pair-car" "wrong: non-pair argument to car")
(check-error (car 1))

(claim "7.2.4/non-pair-cdr" "wrong: non-pair argument to cdr")
(check-error (cdr 1))

(claim "7.2.4/immutable-setcar" "wrong: immutable argument to set-car!")
(check-error (set-car! '(1) 2))

(claim "7.2.4/non-pair-setcar" "wrong: non-pair argument to set-car!")
(check-error (set-car! 1 2))

(claim "7.2.4/bad-procedure-apply" "wrong: bad procedure argument to apply")
(check-error (apply 1 '()))

(claim "7.2.4/non-list-valueslist" "wrong: non-list argument to values-list")
(check-error (apply + 1))
(check-error (apply + '(1 . 2)))

(claim "7.2.4/bad-procedure-cwcc" "wrong: bad procedure argument")
(check-error (call-with-current-continuation 1))
