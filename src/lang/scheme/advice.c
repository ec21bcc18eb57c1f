#include "lang/scheme/advice.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>

enum {
    LONGEST_COMPARED = 64
};

typedef struct Habit {
    const char *names;   /* each between spaces */
    const char *dialect; /* NULL for a name that R5RS has, but not as a variable */
    const char *remedy;
} Habit;

#define R7RS "R7RS"
#define RACKET "Racket"
#define LISP "Common Lisp"
#define OTHERS "other Schemes"

static const Habit keywords[] = {
    {" import ", R7RS, "every standard procedure is bound already, so remove it"},
    {" define-library export ", R7RS, "put the definitions in a file, and load it"},
    {" library ", "R6RS", "put the definitions in a file, and load it"},
    {" module provide ", RACKET, "put the definitions in a file, and load it"},
    {" require ", "Racket and SLIB", "use load for a file, or --slib for SLIB's packages"},
    {" use-modules define-module ", "Guile", "use load for a file"},
    {" include ", R7RS, "use load"},
    {" when ", R7RS, "write (if test (begin expression ...))"},
    {" unless ", R7RS, "write (if (not test) (begin expression ...))"},
    {" define-record-type ", R7RS, "keep the fields in a vector, with a tag to name its type"},
    {" struct define-struct ", RACKET, "keep the fields in a vector, with a tag to name its type"},
    {" let-values let*-values define-values ", R7RS, "use call-with-values"},
    {" receive ", "SRFI 8", "use call-with-values"},
    {" letrec* ", R7RS, "use letrec, or internal definitions with --defines=sequential"},
    {" case-lambda ", R7RS, "take the arguments as a list: (lambda arguments ...)"},
    {" parameterize ", R7RS, "assign a variable inside dynamic-wind"},
    {" fluid-let ", OTHERS, "assign the variable inside dynamic-wind"},
    {" guard ", R7RS, "escape with call-with-current-continuation"},
    {" with-handlers let/cc let/ec ", RACKET, "escape with call-with-current-continuation"},
    {" delay-force ", R7RS, "use delay and force"},
    {" cons-stream ", OTHERS, "define it as a macro for (cons head (delay tail))"},
    {" syntax-error ", R7RS, "leave out the rule, and a use that needs it is an error"},
    {" syntax-case ", "R6RS", "use syntax-rules"},
    {" define-syntax-rule ", RACKET, "use define-syntax with syntax-rules"},
    {" define-macro defmacro ", OTHERS, "use define-syntax, or --slib for SLIB's defmacro"},
    {" match ", RACKET, "use cond or case"},
    {" for for/list for* ", RACKET, "use do, for-each or map"},
    {" local ", RACKET, "use (let () definition ... expression)"},
    {" check-expect ", RACKET, "compare with equal?"},
    {" λ ", RACKET, "write lambda"},
    {" defun defvar ", LISP, "use define"},
    {" setq setf ", LISP, "use set!"},
    {" progn ", LISP, "use begin"},
    {0},
};

static const Habit variables[] = {
    {" else => ", NULL, "has a meaning only in a clause of cond or case; check the parentheses"},
    {" ... ", NULL, "has a meaning only in syntax-rules"},
    {" true false ", RACKET, "write #t and #f"},
    {" null empty ", RACKET, "write '()"},
    {" nil ", LISP, "write '() for the empty list, and #f for false"},
    {" first second third rest ", RACKET, "use car, cadr, caddr and cdr"},
    {" empty? cons? ", RACKET, "use null? and pair?"},
    {" add1 sub1 ", RACKET, "write (+ n 1) and (- n 1)"},
    {" 1+ 1- -1+ ", OTHERS, "write (+ n 1) and (- n 1)"},
    {" printf displayln println print ", RACKET, "use display and newline"},
    {" format ", OTHERS, "use display, or --slib and (require 'format)"},
    {" void ", RACKET, "write (if #f #f)"},
    {" foldl foldr andmap ormap build-list ", RACKET, "define it with a named let"},
    {" filter reduce fold fold-right iota last last-pair append! append-map delete ", "SRFI 1",
     "define it, or use --slib and (require 'srfi-1)"},
    {" sort ", OTHERS, "define it, or use --slib and (require 'sort)"},
    {" make-hash hash-ref hash-set! ", RACKET, "use an association list and assoc"},
    {" make-hash-table hash-table-ref hash-table-set! ", "SRFI 69",
     "use an association list and assoc"},
    {" gensym ", OTHERS, "syntax-rules renames the variables that a macro binds"},
    {" assert ", "R6RS", "write (if (not test) (error \"message\"))"},
    {" exact inexact ", R7RS, "use inexact->exact and exact->inexact"},
    {" raise raise-continuable with-exception-handler ", R7RS,
     "stop with error, or escape with call-with-current-continuation"},
    {" write-string write-u8 ", R7RS, "use display or write-char"},
    {" read-line read-string ", R7RS, "use read-char"},
    {" flush-output-port ", R7RS, "use flush-output"},
    {" vector-map vector-for-each vector-append vector-copy string-map string-for-each ", R7RS,
     "convert to a list and back"},
    {" square list-copy make-list list-set! string-upcase string-downcase exact-integer? "
     "make-parameter bytevector make-bytevector boolean=? symbol=? ",
     R7RS, "the program must define it"},
    {" user-initial-environment system-global-environment ", "MIT Scheme",
     "use (interaction-environment)"},
    {0},
};

static const Habit *find_habit(const Habit *habits, const Symbol *name)
{
    char word[LONGEST_COMPARED + sizeof "  "] = " ";
    if (name->length > LONGEST_COMPARED || strcspn(name->name, " ") != name->length) {
        return NULL;
    }
    memcpy(word + 1, name->name, name->length);
    word[name->length + 1] = ' ';
    for (; habits->names != NULL; habits++) {
        if (strstr(habits->names, word) != NULL) {
            return habits;
        }
    }
    return NULL;
}

const char *advice_on_habit(const Symbol *name)
{
    const Habit *habit = find_habit(keywords, name);
    habit = habit != NULL ? habit : find_habit(variables, name);
    if (habit == NULL) {
        return NULL;
    }
    return habit->dialect == NULL ? format_text("%s %s", name->name, habit->remedy)
                                  : format_text("%s is not R5RS: it comes from %s; %s", name->name,
                                                habit->dialect, habit->remedy);
}

bool is_foreign_keyword(const Symbol *name)
{
    return find_habit(keywords, name) != NULL;
}

static size_t least_of(size_t left, size_t right)
{
    return left < right ? left : right;
}

static bool same_letter(char left, char right)
{
    return tolower((unsigned char)left) == tolower((unsigned char)right) ||
           (left == '_' && right == '-');
}

/* The fewest insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static size_t edit_distance(const Symbol *from, const Symbol *to)
{
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t row = 0; row <= from->length; row++) {
        for (size_t column = 0; column <= to->length; column++) {
            if (row == 0 || column == 0) {
                cost[row][column] = row + column;
                continue;
            }
            const char *left = &from->name[row - 1];
            const char *right = &to->name[column - 1];
            size_t best = least_of(least_of(cost[row - 1][column], cost[row][column - 1]) + 1,
                                   cost[row - 1][column - 1] + !same_letter(*left, *right));
            if (row > 1 && column > 1 && same_letter(left[0], right[-1]) &&
                same_letter(left[-1], right[0])) {
                best = least_of(best, cost[row - 2][column - 2] + 1);
            }
            cost[row][column] = best;
        }
    }
    return cost[from->length][to->length];
}

void consider_name(NameSearch *search, const Symbol *candidate, size_t rank)
{
    const Symbol *name = search->name;
    if (candidate == name || name->length > LONGEST_COMPARED ||
        candidate->length > LONGEST_COMPARED) {
        return;
    }
    size_t distance = edit_distance(name, candidate);
    if (distance > least_of(name->length / 3, 3)) {
        return;
    }
    bool is_better = search->nearest == NULL        ? true
                     : distance != search->distance ? distance < search->distance
                     : rank != search->rank         ? rank < search->rank
                                            : strcmp(candidate->name, search->nearest->name) < 0;
    if (is_better) {
        *search = (NameSearch){name, candidate, distance, rank};
    }
}
