/* Short texts for the things in a step. Each is one line, and costs little however large the thing. */
#pragma once

#include "tools/trace/step.h"

const char *value_text(Value value);
/* Separated by spaces. */
const char *values_text(Values values);

/* The expression in the syntax of 7.2.1. */
const char *core_text(const Exp *exp);
/* As the user wrote it, if the user did. */
const char *source_text(const Exp *exp);

const char *location_text(Scene *scene, Location alpha);
const char *point_text(const Point *omega);
const char *journey_text(const Point *from, const Point *to);
/* Empty if the step changed nothing in the store. */
const char *changes_text(const Step *step);

/* The name of a continuation within its equation, such as "branch". */
const char *continuation_name(const ExprCont *kappa);
/* Returns false if it holds no environment. */
bool continuation_environment(const ExprCont *kappa, const Env **rho);
/* The call whose operands κ is collecting, or NULL. */
const Exp *call_awaiting_operands(const ExprCont *kappa);

/* One entry of the continuation, seen as a stack. The λs that one call has pending make one frame,
 * and so do those of the prelude unless it is shown. */
typedef struct Frame {
    const char *name;
    const char *text; /* with □ where the value goes */
    const Exp *exp;   /* may be NULL */
    const ExprCont *next;
} Frame;

Frame top_frame(const Scene *scene, const ExprCont *kappa);

typedef struct ShownBinding {
    const char *name;
    const char *location;
    const char *value;
} ShownBinding;

typedef ARRAY(ShownBinding) ShownBindings;

/* The innermost local variables. Sets `is_cut` if there are more. */
ShownBindings innermost_bindings(Scene *scene, const Env *rho, size_t most, bool *is_cut);
