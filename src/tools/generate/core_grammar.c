#include "tools/generate/grammar.h"

const Production determined_core[] = {
    {'N', 1, "0|1|2|2|3|3|4"},
    {'Z', 12, "0|1|2|3|4|5|7|10|42|-1|-2|-9"},
    {'Y', 1, "'a|'b|'foo|'lambda"},
    {'D', 1, "'()|'(1 . 2)|'(a (b) #t)|'((1 2) (3 . x) . y)|'(())"},

    {'=', 40, "&="},
    {'*', 8, "(if ^b ^= ^=)"},
    {'*', 1, "(if ^a ^= ^=)"},
    {'*', 8, "((lambda (%1) {1?}^=){} ^?)"},
    {'*', 8, "((lambda (%1) {1?}^s ^=){} $?)"},
    {'*', 5, "((lambda (%1 %2) {1i}{2?}^s ^s ^=){} $i $?)"},
    {'*', 1, "((lambda (%1 %2 %3) {1?}{2i}{3l}^=){} $? $i $l)"},
    {'*', 3, "((lambda () ^s ^=))"},
    {'*', 3, "((lambda %1 {1l}^=){})|((lambda %1 {1p}^=){} $i $i)"},
    {'*', 2, "((lambda (%1 . %2) {1?}{2l}^=){} $?)|((lambda (%1 . %2) {1?}{2p}^s ^=){} $? $i)"},
    {'*', 1, "((lambda (%1 %2 . %3) {1i}{2?}{3p}^=){} $i $? $i $i)"},
    {'*', 1, "(apply (lambda %1 {1l}^=){} $l)|(apply (lambda (%1 . %2) {1i}{2l}^=){} $p)"},
    {'*', 4, "((lambda (%1) {1q}^s ^=){} (cons $i $l))"},
    {'*', 2, "((lambda (%1) {1e}^s ^=){} (lambda () ^s ^i))"},
    {'*', 3, "(call-with-values (lambda () ^m) (lambda (%1 %2) {1i}{2i}^=))"},
    {'*', 1, "(call-with-values (lambda () ^m) (lambda (%1 . %2) {1i}{2p}^=))"},
    {'*', 1, "(call-with-values values (lambda () ^=))"},
    {'*', 6, "(~k ^i)"},
    {'*', 6, "(~j $i $i)"},
    {'=', 1, "(call-with-current-continuation (lambda (%1) ^s (%1 ^=)))"},
    {'=', 1, "(car (cons $= $?))|(cdr (cons $? $=))|(values ^=)|(apply values (list ^=))"},
    /* A loop, by self-application. */
    {'=', 2,
     "((lambda (%1) (%1 %1 $N $=)) (lambda (%1 %2 %3) {2I}{3=}"
     "(if (< %2 1) %3 ((lambda (%4) (%1 %1 (- %2 1) %4)) ^=))))"},
    /* A continuation that is entered again after it has returned. */
    {'*', 2,
     "((lambda (%1 %2) {1I}((lambda (%3) {3i}^s (set! %1 (+ %1 1)) (if (< %1 $N) (%2 ^i) ^=)){}"
     " (call-with-current-continuation (lambda (%4) (set! %2 %4) ^i)))) 0 #f)"},

    {'i', 14, "$Z"},
    {'i', 24, "(+ $i $i)|(- $i $i)"},
    /* One factor is a literal: repeated squaring would fill the memory long before fuel ran out. */
    {'i', 5, "(* ^i $Z)|(* $Z ^i)"},
    {'i', 6, "(car ^p)"},
    {'i', 14, "($f $i)|($g $i $i)|(^t)"},
    {'i', 14, "(&f ^i)"},
    {'i', 14, "(~e)"},
    {'i', 3, "(apply $g (list $i $i))|(call-with-values (lambda () $m) $g)"},
    {'i', 8, "(call-with-current-continuation (lambda (%1) {1k}^s ^i))"},
    /* Recursion that is not a tail call. */
    {'i', 2,
     "((lambda (%1) (set! %1 (lambda (%2) {2I}(if (< %2 1) $i (+ $i (%1 (- %2 1))))))"
     " (%1 $N)) #f)"},

    {'b', 8, "#t|#f"},
    {'b', 40, "(< $i $i)"},
    {'b', 16, "(eqv? $i $i)|(eqv? $b $b)|(eqv? $Y $Y)|(eqv? $l '())|(eqv? $i $a)"},

    {'l', 10, "'()|(list)|'(1 2 3)"},
    {'l', 24, "^p"},
    {'l', 6, "(cdr ^p)"},
    {'l', 3, "(apply list ^l)|(call-with-values (lambda () ^m) list)"},

    {'p', 8, "(list $Z)|(cons $Z '(5 6))"},
    {'p', 30, "&q"},
    {'p', 36, "(cons $i $l)|(list $i $i)|(list $i $i $i)"},
    /* An operand list that is entered again, with the first result kept. */
    {'p', 2,
     "((lambda (%1 %2) ((lambda (%3) (if %2 (cons (car (cdr %2)) %3)"
     " ((lambda () (set! %2 %3) (%1 $i)))))"
     " (list $i (call-with-current-continuation (lambda (%4) (set! %1 %4) $Z)) $i))) #f #f)"},

    {'a', 10, "$Y|$D|$Z"},
    {'a', 50, "^i|^i|^b|^l|^p"},
    {'a', 20, "(cons $a $a)|(list $a $a)"},

    {'f', 6, "(lambda (%1) %1)|(lambda (%1) (+ %1 $Z))|values"},
    {'f', 60, "(lambda (%1) {1i}$i)|(lambda (%1) {1i}$s $i)"},
    {'f', 12, "(lambda (%1 . %2) {1i}{2l}$i)|(lambda %1 {1p}$i)"},
    {'g', 10, "+|-"},
    {'g', 50, "(lambda (%1 %2) {1i}{2i}$i)"},
    {'g', 16, "(lambda (%1 . %2) {1i}{2p}$i)|(lambda (%1 %2 . %3) {1i}{2i}{3l}$i)"},
    {'t', 4, "(lambda () $Z)"},
    {'t', 60, "(lambda () $i)|(lambda () $s $i)|(lambda %1 {1l}$i)"},

    {'m', 4, "(values $Z $Z)"},
    {'m', 50, "(values $i $i)"},
    {'m', 6, "(apply values (list $i $i))"},
    {'m', 14, "(call-with-current-continuation (lambda (%1) {1j}^s ^m))"},

    {'s', 1, "$Z"},
    {'s', 12, "(set! ~i (+ ~i $Z))"},
    {'s', 70, "(set! ~i ^i)"},
    {'s', 20, "(set! ~b ^b)"},
    {'s', 30, "(set! ~l ^l)"},
    {'s', 30, "(set! ~p ^p)"},
    {'s', 12, "(set-car! ~q $Z)"},
    {'s', 70, "(set-car! ~q ^i)"},
    {'s', 20, "(~e)"},
    {'s', 16, "(if ^b ^s)"},
    {'s', 20, "(if ^b (~k ^i))"},
    {'s', 4, "^a"},
    {0},
};

const Production undetermined_core[] = {
    /* The edges of machine words and of tagged words. */
    {'Z', 1,
     "1073741824|4294967296|1152921504606846975|-1152921504606846976|2305843009213693951"
     "|4611686018427387903|-4611686018427387904|9223372036854775807|-9223372036854775808"
     "|100000000000000000000000"},
    {'P', 1, "list|cons|<|+|-|car|cdr|set-car!|eqv?|apply|values|call-with-values"},

    {'a', 4, "$P|(if #f #f)|call-with-current-continuation"},
    {'a', 8, "$f|$g|$t|(if $b $a)"},
    {'a', 6, "(set! ~i $i)"},
    {'a', 2, "(call-with-current-continuation values)|(call-with-current-continuation list)"},
    {'b', 12, "(eqv? $a $a)|(eqv? $? $?)|(eqv? $P $P)|(eqv? (if #f #f) $a)"},
    {'b', 6, "((lambda (%1) {1?}(eqv? %1 $?)){} $?)|((lambda (%1) (eqv? %1 %1)) $a)"},
    {'b', 1, "((lambda (%1) (eqv? (%1) (%1))) (lambda () $a))"},
    {'s', 10, "(set! ~a $a)"},
    {'s', 10, "(set! ~f $f)"},
    {'s', 6, "(set-car! $p $i)"},
    {'s', 4, "(values)|(values $Z $Z)"},
    {'s', 1, "(set! + -)|(set! list (lambda %1 %1))|((lambda (%1) (set! car %1)) car)"},
    {'*', 1, "((lambda (+ -) $=) - +)"},

    {'x', 8, "(car $Z)|(cdr '())|($Z)|(+ $Z $Y)|(- #t $Z)|(* $Y $Z)|(< $Z '())|(values)"},
    {'x', 8, "(car $a)|(cdr $a)|(+ $a $i)|(- $i $a)|(* $a $Z)|(< $a $a)"},
    {'x', 6,
     "(set-car! $a $a)|(set-car! $D $a)|(apply $a $l)|(apply $f $a)|(apply $g (cons $i $a))"},
    {'x', 4,
     "(call-with-current-continuation $a)|(call-with-values $a $a)|(call-with-values $t $a)"},
    {'x', 6, "($P)|($P $a)|($P $a $a)|($P $a $a $a)|(apply $P $l)"},
    {'x', 6, "($a $a)|($f)|($f $i $i)|($g $i)|($t $a)|((lambda (%1 %2 . %3) $a) $a)"},
    {'x', 3, "$m|(values $a $a $a)|(call-with-current-continuation (lambda (%1) $s (%1)))"},
    {'x', 1, "((lambda (%1) (%1 %1)) (lambda (%1) $s (%1 %1)))"},
    {0},
};

const Production other_constants[] = {
    {'O', 1, "#\\a|#\\A|#\\(|#\\space|\"text\"|\"a \\\"b\\\\\"|'#(1 (2) x)|'(#\\b \"c\" . #(#t))"},
    {'a', 4, "$O"},
    {'b', 3, "(eqv? $O $O)|(eqv? #\\a $O)|((lambda (%1) (eqv? %1 %1)) $O)"},
    /* What letrec and definitions expand to. */
    {'*', 1, "((lambda (%1) (set! %1 $?) {1?}$=) #!undefined)"},
    {'a', 1, "((lambda () (set! fresh $Z) fresh))"},
    {'x', 3, "unbound|((lambda (%1) %1) #!undefined)"},
    {'x', 1, "(set-car! ~q ~q)"},
    {0},
};
