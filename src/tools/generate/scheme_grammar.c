#include "tools/generate/grammar.h"

const Production determined_scheme[] = {
    {'I', 1, "0|1|2"},
    {'M', 1, "2|3|7|-4"},

    /* 4.2 and 5.2.2: binding */
    {'*', 8, "(let ((%1 ^?)) {1?}^s ^=)"},
    {'*', 5, "(let ((%1 $i) (%2 $?)) {1i}{2?}^s ^=)"},
    {'*', 4, "(let* ((%1 ^i) {1i}(%2 ^?)) {2?}^s ^=)"},
    {'*', 3, "(let ((%1 (vector $i $i $i))) {1u}^s ^=)|(let ((%1 (make-vector 3 ^i))) {1u}^s ^=)"},
    {'*', 2, "(let () (define %1 $?) (define (%2 %3) {3i}$i){} {1?}{2F}^s ^=)"},
    {'*', 1, "(let () (define (%1) (%2 $Z)) (define (%2 %3 . %4) {3i}{4l}$i){} {1T}{2F}^=)"},
    {'*', 2,
     "(letrec ((%1 (lambda (%3) {3I}(if (< %3 1) $i (%2 (- %3 1))))){}"
     " (%2 (lambda (%3) {3I}(if (< %3 1) $i (+ $i (%1 (- %3 1))))))){}"
     " (let ((%4 (%1 $N))) {4i}^=))"},
    {'*', 3, "(begin ^s ^=)|(begin ^s ^s ^=)"},

    /* 4.2: conditionals and iteration */
    {'*', 3, "(cond (^b ^=) (^b ^s ^=) (else ^=))"},
    {'*', 1, "(cond ((memv $i $l) => (lambda (%1) {1p}^=)){} (else ^=))"},
    {'*', 2, "(case ^i ((0 1) ^=) ((2 3 -1) ^=) (else ^=))|(case ^y ((a) ^=) (else ^=))"},
    {'=', 4, "(let %1 ((%2 0) (%3 $=)) {2I}{3=}(if (< %2 $N) (begin ^s (%1 (+ %2 1) $=)) %3))"},
    {'*', 3, "(do ((%1 0 (+ %1 1)) (%2 $? {1I}{2?}$?)) ((>= %1 $N) ^=) ^s)"},
    /* Each turn of a loop binds fresh locations, which closures tell apart. */
    {'l', 3,
     "(do ((%1 0 (+ %1 1)) (%2 '() (cons {1I}(lambda () $i) %2)))"
     " ((= %1 $N) (map (lambda (%3) (%3)) %2)))"},
    {'l', 3, "(let %1 ((%2 ^l)) (if (null? %2) '() (cons {2P}$i (%1 (cdr %2)))))"},

    /* 4.3 and 6.4: macros and control */
    {'*', 2,
     "(let-syntax ((%1 (syntax-rules () ((_ %2 ...) (let ((&i $Z)) %2 ...))))) (%1 ^s ^=))"},
    {'=', 1, "(force (delay ^=))|(let ((%1 (delay $=))) (force %1) ^s (force %1))"},
    {'*', 5,
     "(dynamic-wind (lambda () (set! ~i (modulo (+ (* ~i 3) 1) 1009))) (lambda () ^=)"
     " (lambda () (set! ~i (modulo (+ (* ~i 5) 2) 1009))))"},
    {'p', 2,
     "(let ((%1 (list 0)) (%2 #f) (%3 0)) (dynamic-wind (lambda () (set! %1 (cons 1 %1)))"
     " (lambda () (call-with-current-continuation (lambda (%4) (set! %2 %4))) ^s)"
     " (lambda () (set! %1 (cons 2 %1)))) (set! %3 (+ %3 1)) (if (< %3 $N) (%2 #f) %1))"},

    {'i', 12, "(+ $i $i $i)|(- ^i)|(abs ^i)|(min $i $i)|(max $i $i)|(gcd $i $i)|(apply + $i $l)"},
    {'i', 8, "(quotient ^i $M)|(remainder ^i $M)|(modulo ^i $M)|(modulo (* $i $i) 1009)"},
    {'i', 8,
     "(length ^l)|(vector-ref ^v $I)|(string-length ^w)|(list-ref ^p 0)|(vector-length ^v)"},
    {'i', 2, "(or (and ^b ^i) ^i)"},

    {'b', 20, "(= $i $i)|(> $i $i)|(<= $i $i $i)|(>= $i $i)|(zero? ^i)|(odd? ^i)|(negative? ^i)"},
    {'b', 16, "(not ^b)|(and ^b ^b)|(or ^b ^b)|(and ^b ^b ^b)|(not ^a)"},
    {'b', 12, "(null? ^l)|(pair? ^a)|(symbol? ^a)|(vector? ^a)|(list? ^a)|(procedure? ^?)"},
    {'b', 8, "(equal? $a $a)|(equal? $l $l)|(eq? $y $y)|(char=? $c $c)|(string=? $w $w)"},

    {'l', 12, "(map $f $l)|(reverse ^l)|(append ^l '(8))|(append '(9) ^l)|(list-tail ^p 1)"},
    {'l', 2, "(let ((%1 ^l)) (map $g %1 %1))"},
    {'p', 6, "(vector->list ^v)|`(,$i ,@$l 0)"},
    {'a', 16, "^y|^c|^w|^v|(assv $i '((1 . a) (2 . b)))|(vector $a $a)|`(x ,$a . y)"},
    {'f', 3, "abs|-|+"},
    {'g', 3, "max|min"},

    {'y', 30, "$Y"},
    {'y', 10, "(car (memq ^y '(a b foo lambda)))"},
    {'c', 30, "#\\a|#\\b|#\\Z|#\\7"},
    {'c', 20, "(char-upcase ^c)|(string-ref (string-append ^w \"x\") 0)"},
    {'w', 30, "\"\"|\"abc\"|\"Hello\""},
    {'w', 40,
     "(number->string ^i)|(string $c $c)|(string-append ^w \"s\")|(make-string $N ^c)"
     "|(list->string (reverse (string->list ^w)))"},
    {'v', 10, "'#(1 2 3)|(make-vector 3 $Z)"},
    {'v', 40, "&u"},
    {'v', 40, "(vector $i $i $i)|(list->vector (list $i $i $i))|`#(,$i 0 ,$i)"},

    {'s', 70, "(vector-set! ~u $I ^i)"},
    {'s', 10, "(vector-fill! ~u $Z)"},
    {'s', 20, "(set-cdr! ~q (list $i))"},
    {'s', 10,
     "(for-each (lambda (%1) {1i}^s){} (list $i $i))|(do ((%1 $N (- %1 1))) ((= %1 0)) {1I}^s)"},
    {0},
};

const Production undetermined_scheme[] = {
    {'F', 1, "0.5|1.0|-2.25|0.0|3.0e10|1.0e-3|1.0e300"},

    {'r', 1, "$Z"},
    {'r', 4, "$a|$a|$m"},
    {'r', 12, "(define %1 $?) {1?}$r"},
    {'r', 6, "(define (%1 %2) {2i}$s $i){} {1f}$r|(define (%1 %2 . %3) {2i}{3p}$i){} {1g}$r"},
    {'r', 4, "(define (%1 %2) {2I}(if (< 0 %2 6) (+ $i (%1 (- %2 1))) $i)){} {1F}$r"},
    {'r', 2, "(define %1 (vector $i $i $i)) {1u}$r|(define (%1) $s $i) {1e}$r"},
    {'r', 2, "(define (%1) (%2 $i)) $s (define (%2 %3) {3i}$i){} {1t}{2f}$r"},
    {'r', 6, "$s $r|(write $a) $r"},
    {'r', 2,
     "(define %1 #f) (define %2 0)"
     " (define %3 (+ $i (call-with-current-continuation (lambda (%4) (set! %1 %4) $i)))) {3i}"
     "$s (set! %2 (+ %2 1)) (if (< %2 $N) (%1 $i)) $r"},
    {'r', 1, "(define (abs %1) {1i}$i){} $r|(define (cdr %1) '()) $r|(define max +) $r"},

    /* Built-in procedures that change while calls of them are pending. */
    {'s', 2,
     "(set! - +)|(set! * +)|(set! = eqv?)|(set! zero? odd?)|(set! not null?)|(set! cdr list)"
     "|(set! vector-ref (lambda (%1 %2) %2))|(set! cons (lambda (%1 %2) (list %1)))"},
    {'s', 1, "(let ((%1 car)) (set! car (lambda (%2) (+ 1 (%1 %2)))) $s (set! car %1))"},
    {'*', 1, "(let ((car length) (< >)) $=)"},
    {'*', 2, "(dynamic-wind (lambda () $s) (lambda () $=) (lambda () $s))"},
    {'*', 1, "(dynamic-wind list (lambda () $=) values)|(dynamic-wind $t (lambda () $=) $t)"},
    {'w', 4, "(with-output-to-string (lambda () $s (display $i) $s))"},
    {'s', 20, "(display $i)|(write $a)|(display $d)"},
    {'s', 10, "(set! ~d $d)"},

    {'d', 30, "$F"},
    {'d', 80,
     "(+ $d $d)|(- $d $i)|(+ $i $d)|(* $d $F)|(/ $d $F)|(- $d)|(exact->inexact $i)|(sqrt (abs $d))"
     "|(floor $d)|(max $d $i)"},
    {'b', 10, "(< $d $d)|(= $d $i)|(>= $i $d)|(eqv? $d $d)|(zero? $d)|(eq? $l $l)"},
    {'a', 10, "$d|(/ $i $M)|(vector $d $f)"},

    {'x', 4, "unbound|(set! unbound 1)|(letrec ((%1 %2) (%2 1)) %1)|(vector-set! '#(1) 0 0)"},
    {'x', 10,
     "(vector-ref $v $i)|(quotient $i 0)|(length $a)|(error \"failed:\" $a)|(zero? $a)"
     "|(vector-set! $a 0 $a)|(string-length $a)|(map $a $l)|(let ((%1 $m)) %1)"},
    {'x', 3,
     "(dynamic-wind $a $t $a)|(dynamic-wind $t $t car)|(dynamic-wind $t values $t)|(exit $N)"
     "|(call/cc (lambda (%1) (dynamic-wind $t (lambda () (%1 $i $i)) $t)))"
     "|(call/cc (lambda (%1) (dynamic-wind $t %1 $f)))"},
    {0},
};
