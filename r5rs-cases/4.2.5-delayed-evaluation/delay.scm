;;; r5rs-cases 1

(claim "4.2.5/lazy" "delay evaluates nothing until it is forced")
(check-notes (delay (note 1)) '())
(check-notes (let ((p (delay (note 2)))) (note 1) (force p) (note 3)) '(1 2 3))
(check (let ((p (delay (car '())))) 'unforced) 'unforced)

(claim "4.2.5/environment" "a promise is evaluated in the environment of its delay")
(check (let ((p (let ((a 1)) (delay a)))) (let ((a 2)) (force p))) 1)
(check (let* ((a 1) (p (delay a))) (set! a 2) (force p)) 2)

(claim "4.2.5/distinct" "each evaluation of delay makes another promise")
(check-notes (let ((make (lambda () (delay (note 1))))) (force (make)) (force (make))) '(1 1))
