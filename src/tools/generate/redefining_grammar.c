#include "tools/generate/grammar.h"

/* `eval` brings each assignment, so code that is running or captured has assumed that there is none.
 * A procedure that is spied on captures its continuation, assigns `hook`, and collects. */
#define TOOLS                                                                                      \
    "(define (hook x) x) (define spare -) (define again #f) (define turns '(1 2))"                 \
    " (define (spied f) (lambda xs (call/cc (lambda (k) (set! again k)))"                          \
    " (let ((h hook)) (set! hook spare) (set! spare h)) (collect) (apply f xs)))"                  \
    " (define (negated f) (lambda xs (if (apply f xs) #f #t)))"                                    \
    " (define (wrap how name) (eval `(set! ,name (,how ,name)) (interaction-environment)))"        \
    " (define next-turn (let ((more? pair?) (rest cdr)) (lambda ()"                                \
    " (if (and again (more? turns)) (begin (set! turns (rest turns)) (again))))))"

const Production redefining_scheme[] = {
    {'B', 1, "#t|#f|0|'()"},
    {'Q', 1, "not|not|not|not|null?|pair?|eq?|eqv?|zero?|memv|set-car!|vector-set!"},
    {'V', 3, "+|+|-|*|<|=|car|car|cdr|cons|list|not|eqv?|length|abs|vector-ref|set-car!|apply"},
    {'V', 1, "call-with-current-continuation|call-with-values|dynamic-wind"},

    {'x', 1, "(car $Z)|($Z)"},

    {'W', 3, "(wrap 'negated '$Q)"},
    {'W', 2, "(wrap 'spied '$V)"},

    /* A procedure that is run again, one that has been captured, and a closure that outlives both. */
    {'r', 3,
     TOOLS " (define (%1 %2 %3) {2i}{3?}$s $i){} (write (%1 $i $?)) $W (write (%1 $Z $?)) $W"
           " (write (%1 $Z $?)) (next-turn)"},
    {'r', 2,
     TOOLS " (define (%1 %2 %3) {2i}{3p}(call/cc (lambda (%4) (set! again %4))) $s $a){}"
           " (write (%1 $Z $p)) $W (next-turn)"},
    {'r', 2,
     TOOLS " (define %1 (let ((%2 $i) (%3 $l)) {2i}{3l}(lambda () (collect) $a))){} (write (%1))"
           " $W (write (%1)) $W (write (%1)) (next-turn)"},
    /* A procedure that is running. */
    {'r', 2, TOOLS " (let ((%1 $i) (%2 $p)) {1i}{2q}$s $W $s (write $a) (next-turn))"},

    {'s', 60, "$W"},
    {'s', 60, "(collect)|(call/cc (lambda (%1) (set! again %1)))"},
    {'*', 10, "(begin (collect) ^=)|(begin (call/cc list) ^=)"},

    /* Tests that go only one way until their procedure changes. */
    {'b', 60, "$h"},
    {'h', 8, "(not $B)"},
    {'h', 4, "(not $h)|(not (begin ^s $B))|(not (if ^b $B $B))|(not (or $B ^b))"},
    {'h', 4, "(and $h ^b)|(or $h ^b)|(if ^b $h $B)"},
    {'h', 2, "(null? $B)|(eq? $B $B)|(memv $Z '())|(memv $Z '(1 2))|(zero? $Z)"},
    {'h', 2, "(set-car! (list 0) $Z)|(vector-set! (vector 0) 0 $Z)"},
    {'*', 30, "(if $h ^= ^=)"},
    {'=', 20, "(if $h &= ^=)|(if $h ^= &=)"},

    /* An operator that could be read last, and a loop that starts where the call around it does. */
    {'i', 20, "(hook (car &p))|(hook (+ &i $Z))|(hook (- (* $Z &i)))|(hook $i)"},
    {'i', 6, "(let ((%1 0)) {1I}(+ (let %2 () (set! %1 (+ %1 1)) ^s (if (< %1 $N) (%2) ^i)) $i))"},
    {0},
};
