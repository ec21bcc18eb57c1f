/* Each program binds these, which no generated name can hide:
 *
 *   trail   a mark for each thunk that has run, which is part of the program's value
 *   jumps   how many jumps have gone to a kept continuation; a bound on them lets most programs end
 *   here    a kept continuation of s          there   one of i          both   one of m */
#include "tools/generate/grammar.h"

#define PROGRAM(body) "((lambda (trail jumps here there both) " body ") '() 0 values values values)"
#define WITH_TRAIL(value) "(cons " value " trail)"

#define MARK "(set! trail (cons $Z trail))"
#define CAPTURE(body) "(call-with-current-continuation (lambda (%1) " body "))"
#define KEEP CAPTURE("(set! here %1)")
#define JUMP(call) "(if (< jumps $J) ((lambda () (set! jumps (+ jumps 1)) " call ")))"
#define WIND(body) "(dynamic-wind $n (lambda () " body ") $n)"

/* Binds %2 to a procedure of type o. */
#define WITH_WINDER(body)                                                                          \
    "((lambda (%2) {2O}" body "){} ((lambda (%3 %4) (lambda (%5) (dynamic-wind %3 %5 %4))) $n "    \
    "$n))"

const Production winding_core[] = {
    {'J', 1, "1|2|3|5"},

    {'r', 6, PROGRAM(WITH_TRAIL("^?")) "|" PROGRAM("^s ^s " WITH_TRAIL("^?"))},
    {'r', 1, PROGRAM(WITH_TRAIL("(call-with-values (lambda () ^m) list)"))},
    /* Into an extent, across two, across two within a third, and out of two. */
    {'r', 2, PROGRAM(WIND(KEEP " ^s") " ^s " JUMP("(here)") " trail")},
    {'r', 2, PROGRAM(WIND("^s " KEEP) " " WIND("^s " JUMP("(here)")) " trail")},
    {'r', 2, PROGRAM(WIND(WIND(KEEP " ^s") " " WIND(JUMP("(here)") " ^s")) " trail")},
    {'r', 2, PROGRAM(WITH_TRAIL(CAPTURE("{1k}" WIND("^s " WIND("^s (%1 ^i)")))))},
    /* Across two that have the same thunks and the same parent. */
    {'r', 2,
     PROGRAM(
         WITH_WINDER("(%2 (lambda () " KEEP " ^s)) (%2 (lambda () ^s " JUMP("(here)") ")) trail"))},

    {'*', 24, WIND("^=") "|" WIND("^s ^=")},
    {'*', 3, WITH_WINDER("^s ^=")},
    {'*', 30, "(&o (lambda () ^s ^=))"},
    {'*', 1, "(apply dynamic-wind (list $n (lambda () ^=) $n))"},
    {'*', 1, "((lambda (%1) (%1 $n (lambda () ^=) $n)) dynamic-wind)"},
    {'*', 1, "((lambda (%1) (dynamic-wind %1 (lambda () ^=) %1)) $n)"},
    {'i', 3, "(dynamic-wind $n $t $n)"},

    {'i', 14, CAPTURE("(set! there %1) ^i")},
    {'i', 8, CAPTURE("{1k}" WIND("^s ^i"))},
    {'m', 20, CAPTURE("(set! both %1) ^m") "|" CAPTURE("{1j}" WIND("^s ^m"))},
    {'s', 40, MARK},
    {'s', 50, KEEP},
    {'s', 90, JUMP("(here)") "|" JUMP("(there $Z)")},
    {'s', 40, JUMP("(there ^i)") "|" JUMP("(both $Z ^i)") "|" JUMP("(apply here $l)")},
    {'s', 30, WIND(KEEP) "|" WIND(JUMP("(here $Z $Z)"))},

    {'n', 160, "(lambda () " MARK ")"},
    {'n', 60, "(lambda () " MARK " " KEEP ")|(lambda () " MARK " " JUMP("(here)") ")"},
    {'n', 200, "(lambda () " MARK " ^s)"},
    {'n', 30, "(lambda () " MARK " " JUMP("(~k $Z)") ")"},
    {'n', 20, "values|list|(lambda %1 " MARK " (values %1 $Z))"},
    /* A continuation as a thunk. */
    {'n', 2, "here"},

    {'P', 1, "dynamic-wind|car|cdr|list|cons|values|apply|call-with-values"},
    {'x', 8, "(dynamic-wind $a $t $n)|(dynamic-wind $n $a $n)|(dynamic-wind $n $t $a)"},
    {'x', 4, "(dynamic-wind $f $t $n)|(dynamic-wind $n $f $n)|(dynamic-wind $n $t $g)"},
    {'x', 3, "(dynamic-wind)|(dynamic-wind $n $t)|(dynamic-wind $n $t $n $n)"},
    {0},
};
