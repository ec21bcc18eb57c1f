;;; r5rs-cases 1

;; The effect of opening an existing file for output is unspecified, so no name is used twice.
(define files-made 0)
(define (new-file)
  (set! files-made (+ files-made 1))
  (string-append "case-" (number->string files-made) ".tmp"))

(define (file-of text)
  (let ((name (new-file)))
    (call-with-output-file name (lambda (port) (display text port)))
    name))

;; Calls each procedure in turn on one port, and lists the results.
(define (reading text . procedures)
  (call-with-input-file (file-of text)
    (lambda (port)
      (let next ((rest procedures) (seen '()))
        (if (null? rest)
            (reverse seen)
            (let ((result ((car rest) port)))
              (next (cdr rest) (cons (if (eof-object? result) 'eof result) seen))))))))

(claim "6.6.2/read" "read parses each kind of datum, and evaluates nothing" 'files)
(check (reading "12 -3 #x10" read read read) '(12 -3 16))
(check (reading "#t #f" read read) '(#t #f))
(check (reading "abc + ..." read read read) '(abc + ...))
(check (reading "\"a \\\" \\\\ ;\"" read) '("a \" \\ ;"))
(check (reading "#\\a #\\space #\\( #\\A" read read read read) '(#\a #\space #\( #\A))
(check (reading "() (+ 1 (2)) (a . b) (a . (b))" read read read read) '(() (+ 1 (2)) (a . b) (a b)))
(check (reading "#() #(1 #(2) (3))" read read) '(#() #(1 #(2) (3))))
(check (reading "'a `(,b ,@c)" read read) '((quote a) (quasiquote ((unquote b) (unquote-splicing c)))))

(claim "6.6.2/read-case" "read puts a symbol in the standard case" 'files)
(check (reading "Hello HELLO" read read) '(hello hello))

(claim "6.6.2/read-mutable" "what read returns is mutable" 'files)
(check (let ((datum (car (reading "(1 \"a\" #(2))" read))))
         (set-car! datum 0)
         (string-set! (cadr datum) 0 #\b)
         (vector-set! (caddr datum) 0 3)
         datum)
       '(0 "b" #(3)))

(claim "6.6.2/read-position" "read leaves the port at the first character past the datum" 'files)
(check (reading "abc def" read read-char) '(abc #\space))
(check (reading "12(" read read-char) '(12 #\())
(check (reading "(a) b" read read-char) '((a) #\space))
(check (reading "\"a\"b" read read-char) '("a" #\b))
(check (reading "a;b" read read-char) '(a #\;))
(check (reading "#\\a)" read read-char) '(#\a #\)))
(check (reading "abc" peek-char read) '(#\a abc))
(check (reading "abc" read-char read) '(#\a bc))

(claim "6.6.2/read-end" "read returns an end of file object when no datum is left" 'files)
(check (reading "" read) '(eof))
(check (reading "a" read read read) '(a eof eof))
(check (reading "  ; only a comment" read) '(eof))
(check (reading (string #\; #\a #\newline #\b #\newline) read read) '(b eof))

(claim "6.6.2/read-incomplete" "an error is signalled if the file ends inside a datum" 'files)
(check-signals (reading "(a b" read))
(check-signals (reading "(a . " read))
(check-signals (reading "#(1" read))
(check-signals (reading "\"abc" read))
(check-signals (reading "'" read))

(claim "6.6.2/read-char" "read-char returns each character, then end of file objects" 'files)
(check (reading "a B" read-char read-char read-char) '(#\a #\space #\B))
(check (reading "a" read-char read-char read-char) '(#\a eof eof))
(check (reading (string #\newline #\;) read-char read-char) '(#\newline #\;))

(claim "6.6.2/peek-char" "peek-char does not advance the port" 'files)
(check (reading "ab" peek-char peek-char read-char peek-char) '(#\a #\a #\a #\b))
(check (reading " a" peek-char) '(#\space))
(check (reading "" peek-char read-char peek-char) '(eof eof eof))

(claim "6.6.2/char-ready" "char-ready? is true at end of file, and consumes nothing" 'files)
(check (reading "" char-ready?) '(#t))
(check (reading "a" read-char read-char char-ready?) '(#\a eof #t))
(check (reading "ab" peek-char char-ready? read-char) '(#\a #t #\a))

(claim "6.6.2/eof-object" "nothing that read can parse is an end of file object")
(check (map eof-object? (list #f '() -1 0 'eof "" #\space (vector))) '(#f #f #f #f #f #f #f #f))
