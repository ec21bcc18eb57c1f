;;; Faster versions of the parts of SLIB that the other packages spend most of their time in.

;;; Records. SLIB's own are vectors in disguise, for which it replaces vector-ref and its relatives
;;; with slow procedures throughout the program. Here a record type is (tag . field-names).

(define (make-record-type name fields)
  (cons (%make-record-tag (if (symbol? name) (symbol->string name) name)) fields))

(define (%field-index type field)
  (let ((rest (memq field (cdr type))))
    (if rest
        (- (length (cdr type)) (length rest))
        (error "no such field in the record type:" field))))

(define (record-predicate type)
  (let ((tag (car type)))
    (lambda (object) (%record? tag object))))

(define (record-constructor type . given)
  (let ((tag (car type))
        (size (length (cdr type)))
        (indexes (map (lambda (field) (%field-index type field))
                      (if (null? given) (cdr type) (car given)))))
    (lambda contents
      (let ((fields (make-vector size #f)))
        (let fill ((places indexes) (rest contents))
          (cond ((and (pair? places) (pair? rest))
                 (vector-set! fields (car places) (car rest))
                 (fill (cdr places) (cdr rest)))
                ((eq? places rest) (%make-record tag fields))
                (else (error "wrong number of arguments to a record constructor:" contents))))))))

(define (record-accessor type field)
  (let ((tag (car type)) (index (%field-index type field)))
    (lambda (record) (vector-ref (%record-fields tag record) index))))

(define (record-modifier type field)
  (let ((tag (car type)) (index (%field-index type field)))
    (lambda (record value) (vector-set! (%record-fields tag record) index value))))

;;; Shortcuts. SLIB does bitwise operations by table, and reaches a byte through general arrays. What
;;; a shortcut does not cover still goes to the package's own procedure.

(define (%with-shortcut shortcut general)
  (lambda integers
    (or (apply shortcut integers) (apply general integers))))

;; Called after each file that slib:load loads.
(define (%add-shortcuts path)
  (cond ((equal? path (in-vicinity (library-vicinity) "logical"))
         (set! logand (%with-shortcut %fixnum-and logand))
         (set! logior (%with-shortcut %fixnum-or logior))
         (set! logxor (%with-shortcut %fixnum-xor logxor))
         (set! bitwise-and logand)
         (set! bitwise-ior logior)
         (set! bitwise-xor logxor))
        ((equal? path (in-vicinity (library-vicinity) "byte"))
         (let ((ref byte-ref) (store! byte-set!))
           (set! byte-ref
                 (lambda (bytes index)
                   (if (vector? bytes) (vector-ref bytes index) (ref bytes index))))
           (set! byte-set!
                 (lambda (bytes index byte)
                   (if (vector? bytes)
                       (vector-set! bytes index byte)
                       (store! bytes index byte))))))))
