;;; How a program gives its answers, to both Schemes. R5RS leaves much of `write` open, so it is used
;;; only on atoms. An inexact number follows a ~, and is compared by its value.

(define (note! datum)
  (display " ")
  (cond ((pair? datum) (display "(") (note! (car datum)) (note! (cdr datum)) (display " )"))
        ((vector? datum) (display "#") (note! (vector->list datum)))
        ((symbol? datum) (display "'") (write (symbol->string datum)))
        ((not (number? datum)) (write datum))
        ((exact? datum) (write (real-part datum)) (display ",") (write (imag-part datum)))
        (else (display "~") (write (real-part datum)) (display " ~") (write (imag-part datum)))))

(define (report . data)
  (for-each note! data))

(define (start-program index)
  (newline)
  (display index))
