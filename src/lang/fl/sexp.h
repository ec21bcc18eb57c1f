/* The lexical syntax of FL and FLK: s-expressions over #u, #t, #f, integers and symbols, with
 * { } and ; comments. It is not Scheme's: 1.5, 4/3 and a lone dot are symbols. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "semantics/value.h"

typedef struct Sexp Sexp;
typedef ARRAY(const Sexp *) Sexps;

struct Sexp {
    Span span;
    Value atom; /* as the core holds it, so #u is (); NO_VALUE in a list */
    Sexps items;
};

static inline bool sexp_is_list(const Sexp *sexp)
{
    return sexp->atom == NO_VALUE;
}

/* Every s-expression of the text. Bad text fails with STATUS_SYNTAX. */
Sexps fl_read(const Source *source, bool is_case_sensitive);

/* The text must hold exactly one. */
const Sexp *fl_read_one(const Source *source, bool is_case_sensitive);

/* False if the text stops inside a list, a quotation or a comment. */
bool fl_text_is_complete(const Source *source);

bool sexp_is_word(const Sexp *sexp, const char *word);
/* Whether it is a list that starts with the word. */
bool sexp_has_tag(const Sexp *sexp, const char *word);
