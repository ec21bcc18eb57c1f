;;; The values of the strict language: numbers, booleans, () for null, a vector for a tuple, and
;;; (arity . procedure) for a function. A program that is stuck ends at once with the answer `error`.

(define (%strict-answer value)
  (%strict-display value)
  (newline)
  (values))

(define (%strict-display value)
  (cond ((vector? value)
         (display "(")
         (do ((index 0 (+ index 1)))
             ((= index (vector-length value)))
           (if (> index 0) (display ", "))
           (%strict-display (vector-ref value index)))
         (display (if (= (vector-length value) 1) ",)" ")")))
        ((or (pair? value) (procedure? value)) (display "function"))
        (else (display (%strict-describe value)))))

(define (%strict-describe value)
  (cond ((number? value) (number->string value))
        ((boolean? value) (if value "true" "false"))
        ((null? value) "null")
        ((vector? value) (string-append "a tuple of " (number->string (vector-length value))))
        (else "a function")))

(define (%strict-raise fault)
  (display "error")
  (newline)
  (%textbook-raise fault))

(define (%strict-stuck . words)
  (%strict-raise (%textbook-fault (apply string-append words))))

(define (%strict-function arity procedure)
  (cons arity procedure))

;; The procedure to call in order to apply the value to that many arguments.
(define (%strict-callee value count)
  (cond ((not (pair? value))
         (%strict-stuck "cannot apply a non-function: " (%strict-describe value)))
        ((eq? (car value) count) (cdr value))
        (else (%strict-stuck "wrong number of arguments: the function takes "
                             (number->string (car value)) ", and the call gives "
                             (number->string count)))))

(define (%strict-true? value)
  (if (boolean? value) value (%strict-stuck "non-boolean test: " (%strict-describe value))))

(define (%strict-select position value)
  (if (and (vector? value) (<= 1 position (vector-length value)))
      (vector-ref value (- position 1))
      (%strict-stuck "no component #" (number->string position) " in " (%strict-describe value))))

(define (%strict-non-numeric operator left right)
  (%strict-stuck "non-numeric argument to " operator ": "
                 (%strict-describe (if (number? left) right left))))

(define (%strict+ left right)
  (if (and (number? left) (number? right)) (+ left right) (%strict-non-numeric "+" left right)))

(define (%strict- left right)
  (if (and (number? left) (number? right))
      (if (< left right) 0 (- left right))
      (%strict-non-numeric "-" left right)))

(define (%strict* left right)
  (if (and (number? left) (number? right)) (* left right) (%strict-non-numeric "*" left right)))

(define (%strict= left right)
  (if (and (number? left) (number? right)) (= left right) (%strict-non-numeric "=" left right)))

(define (%strict< left right)
  (if (and (number? left) (number? right)) (< left right) (%strict-non-numeric "<" left right)))

;;; Decoding what an instrumented program leaves, in the encodings of church.sfl. No number may
;;; exceed `largest`, since it is read by counting.

(define (%strict-untag tagged largest)
  (define (head cell) (cell (lambda (first) (lambda (rest) first))))
  (define (tail cell) (cell (lambda (first) (lambda (rest) rest))))
  (define (successor count)
    (if (< count largest)
        (+ count 1)
        (%strict-stuck "the answer is too large to decode from a Church numeral")))
  (define (number numeral) ((numeral successor) 0))
  (let untag ((tagged tagged))
    (let ((contents (head (tail tagged))))
      (case (number (head tagged))
        ((0) (%strict-raise contents))
        ((1) '())
        ((2) ((contents (lambda (id) #t)) (lambda (id) #f)))
        ((3) (number contents))
        ((4) (let ((tuple (make-vector (number contents))))
               (do ((index 0 (+ index 1))
                    (rest (head (tail (tail tagged))) (tail rest)))
                   ((= index (vector-length tuple)) tuple)
                 (vector-set! tuple index (untag (head rest))))))
        (else (head (tail (tail tagged))))))))
