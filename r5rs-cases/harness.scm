;;; The harness of r5rs-cases, format 1. README.md describes its use.
;;;
;;; It must work on a Scheme that is wrong or unfinished. So it has no macros, no
;;; derived forms and no continuations, and it does not trust equal? or eqv?.

(define harness-claim "")
(define harness-number 1)
(define harness-notes '())

;; How many calls a case tagged space makes.
(define tail-calls 3000000)

(define harness-say
  (lambda (word)
    (newline)
    (display word)
    (display " ")
    (display harness-claim)
    (display "/")
    (display harness-number)))

(define harness-verdict
  (lambda (passed? value)
    (harness-say (if passed? "PASS" "FAIL"))
    (if passed? #t (display " "))
    (if passed? #t (write value))
    (newline)
    (set! harness-notes '())
    (set! harness-number (+ harness-number 1))))

;; These recur on what is wanted, which is finite, so a circular value is safe.
(define harness-same?
  (lambda (value wanted same-number?)
    (if (pair? wanted)
        (if (pair? value)
            (if (harness-same? (car value) (car wanted) same-number?)
                (harness-same? (cdr value) (cdr wanted) same-number?)
                #f)
            #f)
        (if (vector? wanted)
            (if (vector? value) (harness-same-from? 0 value wanted same-number?) #f)
            (harness-same-atom? value wanted same-number?)))))

(define harness-same-from?
  (lambda (index value wanted same-number?)
    (if (= index (vector-length wanted))
        (= index (vector-length value))
        (if (= index (vector-length value))
            #f
            (if (harness-same? (vector-ref value index) (vector-ref wanted index) same-number?)
                (harness-same-from? (+ index 1) value wanted same-number?)
                #f)))))

(define harness-same-atom?
  (lambda (value wanted same-number?)
    (if (number? wanted)
        (if (number? value) (same-number? value wanted) #f)
        (if (string? wanted)
            (if (string? value) (string=? value wanted) #f)
            (if (char? wanted)
                (if (char? value) (char=? value wanted) #f)
                (eq? value wanted))))))

(define harness-same-number?
  (lambda (value wanted)
    (if (= value wanted) (eq? (exact? value) (exact? wanted)) #f)))

(define harness-near-number?
  (lambda (value wanted)
    (< -1 (* 100000 (- value wanted)) 1)))

(define harness-judge
  (lambda (value allowed same-number?)
    (if (pair? allowed)
        (if (harness-same? value (car allowed) same-number?)
            (harness-verdict #t value)
            (harness-judge value (cdr allowed) same-number?))
        (harness-verdict #f value))))

(define harness-reverse
  (lambda (items done)
    (if (pair? items) (harness-reverse (cdr items) (cons (car items) done)) done)))

;; A runner calls this before each check, so that it may leave other checks out.
(define start-case
  (lambda (number)
    (set! harness-number number)
    (set! harness-notes '())
    (harness-say "START")
    (newline)))

(define claim
  (lambda (name description . tags)
    (set! harness-claim name)
    (set! harness-number 1)))

(define note
  (lambda (value)
    (set! harness-notes (cons value harness-notes))
    value))

(define check
  (lambda (value . allowed)
    (harness-judge value allowed harness-same-number?)))

(define check-near
  (lambda (value . allowed)
    (harness-judge value allowed harness-near-number?)))

(define check-notes
  (lambda (value . allowed)
    (harness-judge (harness-reverse harness-notes '()) allowed harness-same-number?)))

(define check-unspecified
  (lambda (value)
    (harness-verdict #t value)))

;; R5RS cannot catch an error, so these two are called only if none stopped the operand.
(define check-signals
  (lambda (value)
    (harness-verdict #f value)))

(define check-error
  (lambda (value)
    (harness-say "RETURNED")
    (newline)
    (set! harness-number (+ harness-number 1))))
