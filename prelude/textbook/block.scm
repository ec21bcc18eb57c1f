;;; The semantic algebras of the block language (Schmidt, Figures 7.1 and 7.4, and section 7.3).
;;;
;;;   Storable and expressible values   a number, true or false (symbols), or a heterogeneous array
;;;   Denotable values                  a number, a procedure, a variable (type . location), or #f
;;;   Types                             nat, bool, heterogeneous, #(array size lower upper type),
;;;                                     #(record size fields), or #(component reversed-indexes)
;;;
;;; An array or a record is known by its first location, so declaring one takes no time or memory.
;;; A `name` is the text of a variable, for messages.

;;; The stack-based store, (map . top). Figure 7.4 checks that a location lies below the top. Here it
;;; always does, since no value that outlives a block can hold one.

(define (%block-access store location)
  (or (%radix-ref (car store) location) 0))

(define (%block-update store location value)
  (set-car! store (%radix-with! (car store) location value)))

;; allocate-locn, for each location of the type
(define (%block-allocate store type)
  (let ((top (cdr store)))
    (set-cdr! store (+ top (%block-size type)))
    (cons type top)))

;; mark-locn, the block, then deallocate-locns
(define (%block-enter store block)
  (let ((mark (cdr store)))
    (block store)
    (set-cdr! store mark)))

;;; Post-stores. Once one is an error, `check` skips all that is left, so it is the answer at once.

(define (%block-run block)
  (let ((store (cons (%radix-empty) 0)))
    (%block-enter store block)
    (%block-print "ok" store)
    (values)))

(define (%block-signalerr store . words)
  (let ((fault (%textbook-fault (apply string-append words))))
    (%block-print "err" store)
    (%textbook-raise fault)))

(define (%block-print status store)
  (display status)
  (%radix-for-each (lambda (location value)
                     (display " l")
                     (display location)
                     (display "=")
                     (%block-display value))
                   (car store))
  (newline))

(define (%block-display value)
  (if (vector? value)
      (let ((separator "["))
        (%radix-for-each (lambda (index element)
                           (display separator)
                           (set! separator ",")
                           (display index)
                           (display ":")
                           (%block-display element))
                         (%hetero-map value))
        (display "]"))
      (display value)))

(define (%block-describe value)
  (cond ((number? value) (number->string value))
        ((symbol? value) (symbol->string value))
        (else "an array")))

;; Signals that the name has the wrong kind of denotable value.
(define (%block-misused store denoted name wanted)
  (if denoted
      (%block-signalerr store name " is " (%block-kind denoted) ", not " wanted)
      (%block-signalerr store "undeclared identifier: " name)))

(define (%block-kind denoted)
  (cond ((number? denoted) "a constant")
        ((procedure? denoted) "a procedure")
        (else (case (%block-type-name (car denoted))
                ((nat) "a nat variable")
                ((bool) "a bool variable")
                ((record) "a record")
                ((component) "part of a heterogeneous array")
                (else "an array")))))

;;; Types

(define (%block-type-name type)
  (if (vector? type) (vector-ref type 0) type))

(define (%block-size type)
  (if (vector? type) (vector-ref type 1) 1))

(define (%block-array-type store lower upper element)
  (if (> lower upper)
      (%block-signalerr store "the lower bound " (number->string lower)
                        " exceeds the upper bound " (number->string upper))
      (vector 'array (* (+ (- upper lower) 1) (%block-size element)) lower upper element)))

;; The arguments are a name and a type for each field. A field is kept as (name type . offset), and
;; hides an earlier one of its name.
(define (%block-record-type . arguments)
  (do ((rest arguments (cddr rest))
       (offset 0 (+ offset (%block-size (cadr rest))))
       (fields '() (cons (cons (car rest) (cons (cadr rest) offset)) fields)))
      ((null? rest) (vector 'record offset fields))))

;;; Variables

(define (%block-variable-type denoted)
  (and (pair? denoted) (%block-type-name (car denoted))))

(define (%block-field store denoted field name)
  (cond ((not (eq? (%block-variable-type denoted) 'record))
         (%block-misused store denoted name "a record"))
        ((assoc field (vector-ref (car denoted) 2))
         => (lambda (entry) (cons (cadr entry) (+ (cdr denoted) (cddr entry)))))
        (else (%block-signalerr store name " has no field " field))))

(define (%block-index store denoted index name)
  (case (%block-variable-type denoted)
    ((array) (%block-access-array store denoted (%block-subscript store index) name))
    ((heterogeneous component)
     (cons (vector 'component (cons (%block-subscript store index) (%block-path denoted)))
           (cdr denoted)))
    (else (%block-misused store denoted name "an array"))))

(define (%block-subscript store value)
  (%block-number store value "non-numeric subscript: "))

(define (%block-access-array store array index name)
  (let ((lower (vector-ref (car array) 2))
        (upper (vector-ref (car array) 3))
        (element (vector-ref (car array) 4)))
    (if (or (< index lower) (> index upper))
        (%block-signalerr store "subscript " (number->string index) " is outside the bounds "
                          (number->string lower) ".." (number->string upper) " of " name)
        (cons element (+ (cdr array) (* (- index lower) (%block-size element)))))))

(define (%block-path variable)
  (if (vector? (car variable)) (vector-ref (car variable) 1) '()))

;; What a heterogeneous variable holds. Until an array is stored there, that is Errvalue.
(define (%block-access-heterogeneous store variable)
  (let ((value (%block-access store (cdr variable))))
    (if (vector? value) value 'err)))

;; A location is reused uncleared, so it may hold a value of another type. Zero is also false.
(define (%block-dereference store denoted name)
  (if (number? denoted)
      denoted
      (case (%block-variable-type denoted)
        ((nat)
         (let ((value (%block-access store (cdr denoted))))
           (if (number? value) value (%block-stale store value name))))
        ((bool)
         (let ((value (%block-access store (cdr denoted))))
           (cond ((symbol? value) value)
                 ((eq? value 0) 'false)
                 (else (%block-stale store value name)))))
        ((heterogeneous component)
         (let ((value (%hetero-access-value (reverse (%block-path denoted))
                                            (%block-access-heterogeneous store denoted))))
           (if (eq? value 'err) (%block-signalerr store name " has no value") value)))
        (else (%block-misused store denoted name "a value")))))

(define (%block-stale store value name)
  (%block-signalerr store name " holds " (%block-describe value)
                    ", which a variable of another type left in its location"))

(define (%block-assign store denoted value name)
  (let ((type (%block-variable-type denoted)))
    (cond ((case type
             ((nat) (number? value))
             ((bool) (symbol? value))
             ((heterogeneous) (vector? value))
             ((component) #f)
             (else (%block-misused store denoted name "a location to assign")))
           (%block-update store (cdr denoted) value))
          ((eq? type 'component)
           (%block-update store (cdr denoted)
                          (%hetero-update-value (reverse (%block-path denoted)) value
                                                (%block-access-heterogeneous store denoted))))
          (else (%block-signalerr store name " is " (%block-kind denoted) ", and cannot hold "
                                  (%block-describe value))))))

(define (%block-procedure store denoted name)
  (if (procedure? denoted) denoted (%block-misused store denoted name "a procedure")))

;;; Expressions

(define (%block-number store value complaint)
  (if (number? value) value (%block-signalerr store complaint (%block-describe value))))

(define (%block-non-numeric store operator left right)
  (%block-number store (if (number? left) right left)
                 (string-append "non-numeric argument to " operator ": ")))

(define (%block-plus store left right)
  (if (and (number? left) (number? right))
      (+ left right)
      (%block-non-numeric store "+" left right)))

(define (%block-less store left right)
  (if (and (number? left) (number? right))
      (if (< left right) 'true 'false)
      (%block-non-numeric store "<" left right)))

(define (%block-equal store left right)
  (if (or (and (number? left) (number? right)) (and (symbol? left) (symbol? right)))
      (if (eqv? left right) 'true 'false)
      (%block-signalerr store "cannot compare " (%block-describe left)
                        " with " (%block-describe right))))

(define (%block-true? store value)
  (if (symbol? value)
      (eq? value 'true)
      (%block-signalerr store "non-boolean test: " (%block-describe value))))

(define (%block-not store value)
  (if (%block-true? store value) 'false 'true))
