;;; r5rs-cases 1
;;; One claim for each equation of 7.2.3, and for each auxiliary function of 7.2.4.

(define call/cc call-with-current-continuation)

(claim "7.2.3/constant" "E[[K]] sends one value")
(check (call-with-values (lambda () 7) list) '(7))

(claim "7.2.3/variable" "E[[I]] holds what the location has now")
(check ((lambda (a) ((lambda (f) (set! a 2) (f)) (lambda () a))) 1) 2)

(claim "7.2.3/call" "E[[(E0 E*)]] applies the first value to the others, unpermuted")
(check ((car (cons list 0)) (+ 0 1) 2 ((lambda () 3))) '(1 2 3))

(claim "7.2.3/lambda-fixed" "E[[(lambda (I*) C* E0)]] runs the commands, then E0")
(check ((lambda (a b) (set! a (+ a b)) (set! b (+ a b)) (cons a b)) 1 2) '(3 . 5))

(claim "7.2.3/lambda-dotted" "E[[(lambda (I* . I) C* E0)]] takes at least as many as I*")
(check ((lambda (a . b) b) 1) '())
(check ((lambda (a . b) b) 1 2 3) '(2 3))

(claim "7.2.3/lambda-list" "E[[(lambda I C* E0)]] is the case where I* is empty")
(check (cons ((lambda a a)) ((lambda a a) 1)) '(() 1))

(claim "7.2.3/if" "E[[(if E0 E1 E2)]] gives its own continuation to a branch")
(check (call-with-values (lambda () (if 0 (values 1 2) 3)) cons) '(1 . 2))

(claim "7.2.3/if-short" "E[[(if E0 E1)]] sends one value, not undefined, when E0 is false")
(check (call-with-values (lambda () (if #f #f)) (lambda (a) a 'one)) 'one)

(claim "7.2.3/set" "E[[(set! I E)]] assigns, then sends one value that is not undefined")
(check ((lambda (a) (call-with-values (lambda () (set! a 2)) (lambda (b) b a))) 1) 2)

(claim "7.2.3/no-operands" "E*[[ ]] gives the empty sequence")
(check ((lambda a a)) '())

(claim "7.2.3/operands" "E*[[E0 E*]] keeps each value, not the location that it came from")
(check ((lambda (p) (cons (car p) (begin (set-car! p 2) 0))) (cons 1 0)) '(1 . 0) '(2 . 0))

(claim "7.2.3/no-commands" "C[[ ]] goes straight on")
(check ((lambda () 1)) 1)

(claim "7.2.3/commands" "C[[C0 C*]] drops the value of each command, and keeps its effect")
(check-notes ((lambda () (note #f) (note 2) 3)) '(#f 2))

(claim "7.2.4/lookup-extends" "extends binds each identifier, and lookup finds the rest unchanged")
(check ((lambda (a b) ((lambda (b c) (list a b c)) 3 4)) 1 2) '(1 3 4))

(claim "7.2.4/send-single" "single takes the one value that send or values delivers")
(check (cons (values 1) (call/cc (lambda (k) (k 2)))) '(1 . 2))

(claim "7.2.4/new" "new finds a location that is not in use")
(check ((lambda (p q) (set-car! p 3) (set-cdr! q 4) (list p q)) (cons 1 1) (cons 1 1))
       '((3 . 1) (1 . 4)))

(claim "7.2.4/hold-assign-update" "update changes one location, and hold reads it")
(check ((lambda (a b) (set! a 2) (cons a b)) 1 1) '(2 . 1))

(claim "7.2.4/tievals" "tievals gives each argument a location of its own")
(check ((lambda (x) ((lambda (a b) (set! a 2) (list x a b)) x x)) 1) '(1 2 1))

(claim "7.2.4/tievalsrest" "tievalsrest splits the arguments by takefirst and dropfirst")
(check ((lambda (a b . c) (set-car! c 0) (list a b c)) 1 2 3 4) '(1 2 (0 4)))

(claim "7.2.4/truish" "truish is false of false alone")
(check (list (if #f 1 0) (if '() 1 0) (if 0 1 0) (if car 1 0)) '(0 1 1 1))

(claim "7.2.4/permute" "permute may choose any order, and unpermute undoes it")
(check (list (note 1) (note 2) (note 3)) '(1 2 3))
(check-notes (list (note 1) (note 2) (note 3))
             '(1 2 3) '(1 3 2) '(2 1 3) '(2 3 1) '(3 1 2) '(3 2 1))

(claim "7.2.4/applicate" "applicate treats closures, built-ins and escape procedures alike")
(define (call-on-pair f) (f '(1 . 2)))
(check (list (call-on-pair car) (call-on-pair (lambda (p) 0)) (call/cc call-on-pair))
       '(1 0 (1 . 2)))

(claim "7.2.4/list" "list conses its arguments onto null")
(check (cddr (list 1 2)) '())

(claim "7.2.4/cons" "cons makes a mutable pair of two locations")
(check ((lambda (p) (set-car! p 2) p) (cons 1 1)) '(2 . 1))

(claim "7.2.4/less" "less sends true or false")
(check (list (< 1 2) (< 2 2) (< 3 2)) '(#t #f #f))

(claim "7.2.4/add" "add sends the sum")
(check (+ -2 5) 3)

(claim "7.2.4/car-cdr" "car and cdr hold the two locations")
(check ((lambda (p) (cons (cdr p) (car p))) (cons 1 2)) '(2 . 1))

(claim "7.2.4/setcar" "setcar assigns the first location, and sends one value")
(check ((lambda (p) (call-with-values (lambda () (set-car! p 3)) (lambda (a) p))) (cons 1 2))
       '(3 . 2))

(claim "7.2.4/eqv" "eqv has a branch for each domain, and is false between domains")
(define objects
  (list #t #f '() 'a 'b #\a #\b 1 2 (cons 1 2) (cons 1 2) (vector 1) (vector 1) (string #\a)
        (string #\a) (lambda () 1) (lambda () 2)))
(define (matches a) (apply + (map (lambda (b) (if (eqv? a b) 1 0)) objects)))
(check (map matches objects) '(1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1))

(claim "7.2.4/apply-valueslist" "valueslist spreads a list before apply makes the call")
(check ((lambda (p) (apply (lambda (a b) (set-car! (cdr p) 0) (cons a b)) p)) (list 1 2)) '(1 . 2))

(claim "7.2.4/cwcc" "cwcc makes a procedure that ignores its own continuation")
(check (cons 1 (call/cc (lambda (k) (cons 2 (k 3))))) '(1 . 3))
(check (call/cc (lambda (k) (eqv? k k))) #t)

(claim "7.2.4/values" "values gives all its arguments to the continuation")
(check (call-with-values (lambda () (values 1 2 3)) list) '(1 2 3))

(claim "7.2.4/cwv" "cwv calls the producer with no arguments, and the consumer last")
(check (cons 0 (call-with-values list list)) '(0 ()))
