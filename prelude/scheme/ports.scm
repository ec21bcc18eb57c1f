;;; The procedures on ports (R5RS 6.6.1) and on the process that call back into the program.

;; The port stays open if the thunk escapes, since a continuation may come back into it.
(define (%call-then-close thunk close port)
  (call-with-values thunk
    (lambda results
      (close port)
      (apply values results))))

(define (call-with-input-file filename procedure)
  (%check-port-call 'call-with-input-file procedure 1 filename)
  (let ((port (open-input-file filename)))
    (%call-then-close (lambda () (procedure port)) close-input-port port)))

(define (call-with-output-file filename procedure)
  (%check-port-call 'call-with-output-file procedure 1 filename)
  (let ((port (open-output-file filename)))
    (%call-then-close (lambda () (procedure port)) close-output-port port)))

(define (with-input-from-file filename thunk)
  (%check-port-call 'with-input-from-file thunk 0 filename)
  (call-with-input-file filename (lambda (port) (%with-current-port port thunk))))

(define (with-output-to-file filename thunk)
  (%check-port-call 'with-output-to-file thunk 0 filename)
  (call-with-output-file filename (lambda (port) (%with-current-port port thunk))))

(define (call-with-output-string procedure)
  (%check-port-call 'call-with-output-string procedure 1)
  (let ((port (open-output-string)))
    (procedure port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (%check-port-call 'with-output-to-string thunk 0)
  (call-with-output-string (lambda (port) (%with-current-port port thunk))))

;; Leaving the program leaves every dynamic-wind that control is inside.
(define (exit . status)
  (let ((code (apply (%exit-checker) status)))
    (%travel-to-root)
    (%exit code)))
