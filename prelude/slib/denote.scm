;;; What SLIB asks of an implementation (SRFI 59 and SRFI 96). --slib loads this file at top level,
;;; before SLIB's own require.scm. The names that it uses without defining come from src/lang/scheme/slib and
;;; from speed.scm. `system` may be #f.

;;; The implementation

(define (software-type) 'unix)
(define (scheme-implementation-type) 'denote)
(define (scheme-implementation-version) %version)
(define (scheme-implementation-home-page) #f)
(define (scheme-file-suffix) ".scm")

(define slib:features
  `(source vicinity srfi-59 srfi-96
    r5rs r4rs ieee-p1178 ieee-floating-point full-continuation
    eval values dynamic-wind macro delay multiarg-apply multiarg/and- char-ready? rationalize
    rev4-optional-procedures transcript with-file
    defmacro record string-port getenv program-arguments current-time srfi-0 srfi-6 srfi-22 srfi-23
    ,@(if system '(system) '())))

;; SLIB makes tables of this size, so it is that of a byte, as in other Schemes that have Unicode.
(define char-code-limit 256)
(define most-positive-fixnum (- (expt 2 60) 1))
(define slib:tab #\tab)
(define slib:form-feed #\page)

;;; Vicinities, which are names of folders that end with a slash

(define (implementation-vicinity) %implementation-folder)
(define (library-vicinity) %slib-folder)
(define (user-vicinity) "")
(define (make-vicinity folder) folder)
(define in-vicinity string-append)
(define (sub-vicinity vicinity name) (string-append vicinity name "/"))
(define (vicinity:suffix? character) (eqv? character #\/))

(define (pathname->vicinity path)
  (do ((end (string-length path) (- end 1)))
      ((or (= end 0) (vicinity:suffix? (string-ref path (- end 1))))
       (substring path 0 end))))

(define (home-vicinity)
  (let ((home (getenv "HOME")))
    (cond ((not home) #f)
          ((string=? home (pathname->vicinity home)) home)
          (else (sub-vicinity "" home)))))

(define *load-pathname* #f)

(define (with-load-pathname path thunk)
  (define (exchange)
    (let ((outer *load-pathname*))
      (set! *load-pathname* path)
      (set! path outer)))
  (dynamic-wind exchange thunk exchange))

;; Outside slib:load, the program is the file on the command line.
(define (program-vicinity)
  (pathname->vicinity (or *load-pathname* (car (command-line)))))

;;; The process

(define program-arguments command-line)
(define *argv* (command-line))
(define slib:exit exit)
(define difftime -)
(define offset-time +)

;; This is the primitive itself, so that an error is placed at its caller.
(define slib:error error)

(define (slib:warn . parts)
  (let ((port (current-error-port)))
    (display "warning:" port)
    (for-each (lambda (part) (display " " port) (display part port)) parts)
    (newline port)))

(define (browse-url url)
  (slib:warn "no browser is started; the address is" url)
  #f)

;;; Ports and files

(define force-output flush-output)
(define (output-port-width . port) 79)
(define (output-port-height . port) 24)
(define (file-position port . position) #f)
(define (port? object) (or (input-port? object) (output-port? object)))

(define (close-port port)
  (if (input-port? port) (close-input-port port) (close-output-port port)))

(define (open-file path mode)
  (if (memq mode '(r w rb wb))
      (%open-file path (memq mode '(w wb)) (memq mode '(rb wb)))
      (error "bad mode argument to open-file:" mode)))

;; The procedure may come before the ports or after them.
(define (call-with-open-ports first . rest)
  (let* ((backwards (reverse (cons first rest)))
         (procedure (if (procedure? first) first (car backwards)))
         (ports (if (procedure? first) rest (reverse (cdr backwards))))
         (result (apply procedure ports)))
    (for-each close-port ports)
    result))

(define (call-with-input-string text procedure)
  (procedure (open-input-string text)))

(define tmpnam
  (let ((serial 0))
    (lambda ()
      (set! serial (+ serial 1))
      (let ((name (string-append "slib_" (number->string serial))))
        (if (file-exists? name) (tmpnam) name)))))

;;; Small things that every package may assume

(define t #t)
(define nil #f)
(define (identity object) object)

(define (last-pair pair)
  (if (pair? (cdr pair)) (last-pair (cdr pair)) pair))

(define (make-exchanger held)
  (lambda (given)
    (let ((taken held))
      (set! held given)
      taken)))

;;; Evaluating and loading. The expander has both kinds of macro, so one way serves for all.

;; Some packages define an `eval` of their own.
(define slib:eval
  (let ((eval eval))
    (lambda (form) (eval form (interaction-environment)))))

(define (slib:load-source path)
  (let ((suffixed (string-append path (scheme-file-suffix))))
    (load (if (file-exists? suffixed) suffixed path))
    (%add-shortcuts path)))

(define slib:load slib:load-source)
(define slib:load-compiled slib:load-source)
(define base:eval slib:eval)
(define macro:eval slib:eval)
(define defmacro:eval slib:eval)
(define (macro:load path) (slib:load-source path))
(define (defmacro:load path) (slib:load-source path))

;;; defmacro

;; Each is (name . transformer), for macroexpand.
(define *defmacros* '())

(define (%note-defmacro name transformer)
  (set! *defmacros* (cons (cons name transformer) *defmacros*))
  transformer)

(define-syntax defmacro
  (syntax-rules ()
    ((_ name formals . body)
     (%defmacro %note-defmacro name formals . body))))

(define (defmacro? name)
  (and (assq name *defmacros*) #t))

(define (macroexpand-1 form)
  (if (and (pair? form) (defmacro? (car form)))
      (apply (cdr (assq (car form) *defmacros*)) (cdr form))
      form))

(define (macroexpand form)
  (if (and (pair? form) (defmacro? (car form)))
      (macroexpand (macroexpand-1 form))
      form))

;; The package replaces this definition with the real one.
(define (defmacro:expand* form)
  (slib:require 'defmacroexpand)
  (defmacro:expand* form))

(define gentemp
  (let ((serial 0))
    (lambda ()
      (set! serial (+ serial 1))
      (string->symbol (string-append "slib:g" (number->string serial))))))
