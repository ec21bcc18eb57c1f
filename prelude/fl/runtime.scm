;;; Thunks and errors, for FL programs that have been lowered to the core.
;;;
;;; Unit is (), and FL's other values are Scheme's own. A variable or a component of a pair may hold
;;; a thunk instead, which is a vector in one of three states:
;;;
;;;   #(#f code)      not yet demanded
;;;   #(attempt #f)   demanded during that attempt, and not finished
;;;   #(#t value)     finished
;;;
;;; An attempt is the evaluation of the whole answer, or of something whose error must not end the run.
;;; Everything that demands a value passes an error on, so an error ends the attempt, and is the
;;; value of each thunk that the attempt leaves unfinished. An attempt is (escape . error): the whole
;;; answer's has no escape, and the error is #f until there is one. An error is (name place culprit?).

(define %fl-attempt #f)

(define (%fl-force thunk)
  (let ((state (vector-ref thunk 0))
        (contents (vector-ref thunk 1)))
    (cond ((eq? state #t) contents)
          ((not state)
           (vector-set! thunk 0 %fl-attempt)
           (vector-set! thunk 1 #f)
           (let ((value (contents)))
             (vector-set! thunk 0 #t)
             (vector-set! thunk 1 value)
             value))
          ((cdr state) (%fl-raise (cdr state)))
          (else (%fl-infinite-loop)))))

;; The name is a string. The culprit, if there is one, is a value or a string.
(define (%fl-error name . culprit)
  (%fl-raise (cons name (cons (%fl-place) culprit))))

(define (%fl-raise fault)
  (set-cdr! %fl-attempt fault)
  (if (car %fl-attempt)
      ((car %fl-attempt) (vector %fl-attempt #f))
      (let ((name (car fault))
            (culprit (cddr fault)))
        (display (string-append "error:" name))
        (newline)
        (%fl-fail (if (null? culprit) name (string-append name ": " (%fl-brief (car culprit))))
                  (cadr fault)))))

;; The value of the code, or a thunk that has its error.
(define (%fl-try code)
  (let* ((outer %fl-attempt)
         (result (call/cc (lambda (escape)
                            (set! %fl-attempt (cons escape #f))
                            (code)))))
    (set! %fl-attempt outer)
    result))

;; The value of a component, or its error as a string.
(define (%fl-settle component)
  (let ((result (if (vector? component)
                    (%fl-try (lambda () (%fl-force component)))
                    component)))
    (if (vector? result)
        (string-append "error:" (cadr (vector-ref result 0)))
        result)))

(define (%fl-run body print-limit)
  (set! %fl-attempt (cons #f #f))
  (display (%fl-answer-text (body) print-limit))
  (newline)
  (values))

;; Applies a curried procedure to the `count` arguments of the command line.
(define (%fl-apply-to-arguments procedure count)
  (let ((arguments (%fl-arguments)))
    (if (not (= (length arguments) count))
        (%fl-error "wrong-number-of-args"))
    (do ((arguments arguments (cdr arguments))
         (result procedure (result (car arguments))))
        ((null? arguments) result))))
