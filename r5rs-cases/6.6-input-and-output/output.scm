;;; r5rs-cases 1

;; The effect of opening an existing file for output is unspecified, so no name is used twice.
(define files-made 0)
(define (new-file)
  (set! files-made (+ files-made 1))
  (string-append "case-" (number->string files-made) ".tmp"))

(define (text-of name)
  (call-with-input-file name
    (lambda (port)
      (do ((c (read-char port) (read-char port)) (seen '() (cons c seen)))
          ((eof-object? c) (list->string (reverse seen)))))))

(define (file-from print object)
  (let ((name (new-file)))
    (call-with-output-file name (lambda (port) (print object port)))
    name))
(define (written object) (text-of (file-from write object)))
(define (displayed object) (text-of (file-from display object)))

;; The report leaves open the spacing of a list and the case of a symbol, so
;; these are judged by reading them back.
(define (read-back print object) (call-with-input-file (file-from print object) read))

(claim "6.6.3/write-string" "write encloses a string in doublequotes, and escapes it" 'files)
(check (written "a b") "\"a b\"")
(check (written "") "\"\"")
(check (written "a\"b") "\"a\\\"b\"")
(check (written "a\\b") "\"a\\\\b\"")

(claim "6.6.3/write-char-notation" "write uses the #\\ notation for a character" 'files)
(check (written #\a) "#\\a")
(check (written #\A) "#\\A")
(check (read-back write '(#\space #\newline #\( #\) #\; #\" #\\ #\1))
       '(#\space #\newline #\( #\) #\; #\" #\\ #\1))

(claim "6.6.3/write-data" "what write writes, read reads back" 'files)
(check (read-back write '(#t #f () -12)) '(#t #f () -12))
(check (read-back write '(a (b (c)) . d)) '(a (b (c)) . d))
(check (read-back write '#(1 #() ("a" . #\b) #("c"))) '#(1 #() ("a" . #\b) #("c")))
(check (read-back write '(+ - ... a.b <=? !$%&*/:<=>?^_~)) '(+ - ... a.b <=? !$%&*/:<=>?^_~))
(check (read-back write '('a `(b ,c ,@d))) '('a `(b ,c ,@d)))
(check (read-back write '((quote) (quote a b) (quote . a) (a quote b)))
       '((quote) (quote a b) (quote . a) (a quote b)))
(check (read-back write (string #\a #\newline #\b)) (string #\a #\newline #\b))
(check (let ((p (list 1))) (read-back write (list p p))) '((1) (1)))

(claim "6.6.3/write-reals" "an inexact number is written so that it reads back inexact"
       'files 'reals)
(check (read-back write '(1.0 -0.5 1e21)) '(1.0 -0.5 1e21))

(claim "6.6.3/display" "display neither encloses nor escapes strings and characters" 'files)
(check (displayed "a \"b\" \\") "a \"b\" \\")
(check (displayed "") "")
(check (displayed #\a) "a")
(check (displayed #\space) " ")
(check (displayed -12) "-12")
(check (displayed 'abc) "abc" "ABC")

(claim "6.6.3/display-inside" "display treats strings and characters alike at any depth" 'files)
(check (read-back display '("a" #\b ("c d") . "e")) '(a b (c d) . e))
(check (read-back display '#("a" (#\b))) '#(a (b)))

(claim "6.6.3/write-char" "write-char writes the character, not its representation" 'files)
(check (text-of (file-from write-char #\a)) "a")
(check (text-of (file-from write-char #\\)) "\\")
(check (text-of (file-from write-char #\space)) " ")

(claim "6.6.3/newline" "newline ends a line on the given port, each time" 'files)
(check (read-back (lambda (text port) (display text port) (newline port) (write 1 port)) ";") 1)
(check (let ((one (text-of (file-from (lambda (x port) (newline port)) #f)))
             (two (text-of (file-from (lambda (x port) (newline port) (newline port)) #f))))
         (and (positive? (string-length one)) (string=? two (string-append one one))))
       #t)

(claim "6.6.3/results" "the output procedures return some object" 'files)
(check-unspecified (call-with-output-file (new-file) (lambda (port) (write 1 port))))
(check-unspecified (call-with-output-file (new-file) (lambda (port) (display 1 port))))
(check-unspecified (call-with-output-file (new-file) (lambda (port) (write-char #\a port))))
(check-unspecified (call-with-output-file (new-file) newline))
