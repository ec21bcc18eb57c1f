;;; r5rs-cases 1

(claim "4.2.3/begin" "begin returns the value of its last expression" 'example)
(define x 0)
(check (begin (set! x 5) (+ x 1)) 6)

(claim "4.2.3/output" "begin sequences output" 'example 'with-files 'files)
(check (begin
         (with-output-to-file "begin.tmp"
           (lambda () (begin (display "4 plus 1 equals ") (display (+ 4 1)))))
         (call-with-input-file "begin.tmp"
           (lambda (port)
             (do ((c (read-char port) (read-char port)) (seen '() (cons c seen)))
                 ((eof-object? c) (list->string (reverse seen)))))))
       "4 plus 1 equals 5")

(claim "4.2.3/order" "begin evaluates every expression, from the left")
(check-notes (begin (note 1) (note 2) (note 3)) '(1 2 3))
(check-notes (begin (begin (note 1) (note #f)) (begin (note 3))) '(1 #f 3))
(check (begin 1) 1)
(check (call-with-values (lambda () (begin 0 (values 1 2))) list) '(1 2))
