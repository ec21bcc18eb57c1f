;;; Petite's side. It evaluates the forms of each program one by one, and marks a program that it
;;; refuses. Meanwhile it notes which procedures are called and which keywords' forms are evaluated.

(import (prefix (scheme) own:))

;; Petite's own lacks `case`, `=` and some others.
(define report-environment (copy-environment (scheme-environment)))
(define (scheme-report-environment version) report-environment)
(define-top-level-value 'scheme-report-environment scheme-report-environment report-environment)

(define reached (make-eq-hashtable))

(define (watch-procedure! name)
  (own:let ((procedure (own:top-level-value name)))
    (own:define-top-level-value name
      (own:lambda arguments
        (own:hashtable-set! reached name #t)
        (own:apply procedure arguments)))))

(define-syntax watch-keyword!
  (syntax-rules ()
    ((_ keyword original)
     (define-syntax keyword
       (syntax-rules ()
         ((_ . operands) (begin (own:hashtable-set! reached 'keyword #t) (original . operands))))))))

(define (run-program index forms)
  (start-program index)
  (guard (condition (#t (display " refused: ") (display-condition condition)))
    (own:for-each own:eval forms)))

(define (list-reached)
  (start-program "reached")
  (vector-for-each (lambda (name) (display " ") (display name)) (hashtable-keys reached)))
