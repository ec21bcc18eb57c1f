;;; The domain of the applicative language (Schmidt, Figure 7.5).
;;;
;;;   Function   a procedure            List    a list of values and promises
;;;   Atom       the string it prints   Error   what %textbook-fault makes
;;;
;;; A promise is #(thunk #f), and after it is forced #(#f value).

(define (%app-delay thunk)
  (vector thunk #f))

(define (%app-force delayed)
  (cond ((not (vector? delayed)) delayed)
        ((vector-ref delayed 1))
        (else (let ((value ((vector-ref delayed 0))))
                (vector-set! delayed 0 #f)
                (vector-set! delayed 1 value)
                value))))

;; inError(), for a value that an operation cannot take. An error passes on, and so keeps its place.
(define (%app-refuse value complaint)
  (let ((culprit (cond ((string? value) value)
                       ((procedure? value) "a function")
                       ((null? value) "[]")
                       ((pair? value) "a list")
                       (else #f))))
    (if culprit (%textbook-fault (string-append complaint ": " culprit)) value)))

;; The initial environment maps every identifier to an error.
(define (%app-bound denoted name)
  (or denoted (%textbook-fault (string-append "unbound identifier: " name))))

;; The procedure to call in order to apply the value.
(define (%app-function value)
  (if (procedure? value)
      value
      (let ((fault (%app-refuse value "cannot apply a non-function")))
        (lambda arguments fault))))

(define (%app-cons head tail)
  (if (or (pair? tail) (null? tail))
      (cons head tail)
      (%app-refuse tail "non-list tail for CONS")))

(define (%app-head value)
  (cond ((pair? value) (%app-force (car value)))
        ((null? value) (%textbook-fault "HEAD of the empty list"))
        (else (%app-refuse value "non-list argument to HEAD"))))

(define (%app-tail value)
  (cond ((pair? value) (cdr value))
        ((null? value) (%textbook-fault "TAIL of the empty list"))
        (else (%app-refuse value "non-list argument to TAIL"))))

;;; Answers. Nothing is printed until every element has been forced. A limit, unless it is #f, bounds
;;; the length of each list and the depth of nesting.

(define (%app-answer value limit)
  (display (call-with-output-string (lambda (port) (%app-write value 0 limit port))))
  (newline)
  (if (or (string? value) (procedure? value) (pair? value) (null? value))
      (values)
      (%textbook-raise value)))

(define (%app-write value depth limit port)
  (cond ((string? value) (display value port))
        ((procedure? value) (display "function" port))
        ((or (pair? value) (null? value))
         (display "[" port)
         (%app-write-elements value depth limit port)
         (display "]" port))
        (else (display "error" port))))

(define (%app-write-elements elements depth limit port)
  (let next ((rest elements) (count 0))
    (if (pair? rest)
        (begin
          (if (> count 0) (display ", " port))
          (if (and limit (or (>= count limit) (> depth limit)))
              (display "..." port)
              (begin
                (%app-write (%app-force (car rest)) (+ depth 1) limit port)
                (next (cdr rest) (+ count 1))))))))
