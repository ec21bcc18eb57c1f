/* What the search has to say about places in the user's program, in the program's own terms. */
#pragma once

#include "tools/explore/branch.h"

typedef struct Cause {
    Span place;
    const char *description;
} Cause;

typedef ARRAY(Cause) Causes;

/* The alternative being tried, which must not be the default. */
Cause explain_branch(const Branch *branch);

typedef enum RemarkKind {
    REMARK_GAP,   /* there are more possibilities here than any search could try */
    REMARK_INPUT, /* what is read here is the same in every run, though not in every plain one */
    REMARK_KIND_COUNT,
} RemarkKind;

/* A zeroed Remarks is empty. */
typedef struct Remarks {
    Causes by_kind[REMARK_KIND_COUNT];
    Table known;
} Remarks;

/* Keeps the first of each kind at each place, which may be NULL. */
void add_remark(Remarks *remarks, RemarkKind kind, const Exp *place, const char *description);
