/* What the tracer tells a format about each step. */
#pragma once

#include "base/diagnostic.h"
#include "tools/common/shadow.h"
#include "tools/trace/trace.h"

enum {
    TRACE_VERSION = 1
};

typedef struct StoreChange {
    const char *location; /* such as "α12", or the name of a top-level variable */
    const char *variable; /* that is bound to it, if that is known; or NULL */
    const char *before;   /* NULL in a new location */
    const char *after;
} StoreChange;

typedef struct Step {
    uint64_t number;
    const char *equation; /* or "prelude" for a stretch that is folded away */
    /* The continuation within the equation that is resumed, or the equation of the built-in
     * procedure that `applicate` goes on to. Otherwise empty. */
    const char *part;
    const Exp *exp; /* NULL before the first expression */
    const Env *rho;
    const ExprCont *kappa; /* NULL in the answer; in `wrong`, the one that is abandoned */
    Values values;         /* those that the step is given */
    Location alpha;        /* that it reads or assigns, or NULL */
    const char *detail;    /* what it does to these, in words; may be empty */

    /* The rest is known only when it has been taken. */
    ARRAY(StoreChange) changes;
    uint64_t changes_omitted;
    Value string; /* that it has made or changed, or NO_VALUE */
    Text output;
} Step;

typedef enum EndingKind {
    ENDING_ANSWER,
    ENDING_ERROR,
    ENDING_EXIT,
    ENDING_CAP,
    ENDING_RANGE,
} EndingKind;

typedef struct Ending {
    EndingKind kind;
    uint64_t steps;
    Status status;
    const char *message;
    Span span;   /* of an error */
    Text output; /* written after the last step */
} Ending;

/* What a format may ask about the run. */
typedef struct Scene {
    const TracePlan *plan;
    Port *out;
    Shadow numbers;       /* of locations, in the order that `new` gave them, from 1 */
    VariableList globals; /* that the user's code has assigned so far */
} Scene;

/* Each format's own struct starts with this. */
typedef struct Format {
    Scene *scene;
    /* The store is as the step finds it. */
    void (*begin_step)(struct Format *self, const Step *step);
    /* Before every `update` during the step. May be NULL. */
    void (*updating)(struct Format *self, Location alpha);
    void (*end_step)(struct Format *self, const Step *step);
    void (*finish)(struct Format *self, const Ending *ending);
} Format;

/* Each writes its heading at once. */
Format *text_format_create(Scene *scene);
Format *json_format_create(Scene *scene);
Format *page_format_create(Scene *scene);

const char *ending_name(EndingKind kind);
