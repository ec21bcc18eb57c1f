/* A grammar, indexed so that a template of a given type can be drawn quickly. */
#pragma once

#include "base/array.h"
#include "base/random.h"
#include "tools/generate/grammar.h"

#include <limits.h>

/* One alternative of a production. */
typedef struct Rule {
    const char *start;
    const char *end;
    size_t holes;         /* for expressions; tokens do not count */
    const char *variable; /* the first & or ~, or NULL */
    size_t weight_so_far; /* of this rule and those before it */
} Rule;

typedef ARRAY(Rule) RuleList;

typedef struct Rules {
    RuleList all[SCHAR_MAX];    /* by type */
    RuleList leaves[SCHAR_MAX]; /* those with no holes */
} Rules;

/* `tables` ends with NULL. */
const Rules *index_rules(const Production *const *tables);

/* The list must not be empty. */
const Rule *draw_rule(const RuleList *list, Random *random);
