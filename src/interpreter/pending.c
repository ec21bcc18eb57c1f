#include "interpreter/pending.h"

typedef struct Walk {
    Diagnostic *diagnostic;
    Span previous;
    const Exp *previous_exp; /* NULL until the walk has left the place of the error */
} Walk;

/* As in (map (lambda ...) items). */
static bool passes_procedure_around(const Exp *awaited, Span inner)
{
    Exps parts = awaited->kind == EXP_CALL ? ((const CallExp *)awaited)->parts : (Exps){0};
    for (size_t index = 1; index < parts.count; index++) {
        const Exp *operand = parts.items[index];
        if (operand->kind == EXP_LAMBDA && span_encloses(operand->span, inner) &&
            !span_equals(operand->span, awaited->span)) {
            return true;
        }
    }
    return false;
}

/* An expression around the previous one belongs to the same activation, and adds nothing. */
static bool only_encloses_previous(const Walk *walk, const Exp *awaited)
{
    return awaited != walk->previous_exp && span_encloses(awaited->span, walk->previous) &&
           !passes_procedure_around(awaited, walk->previous);
}

static void note_awaited(const Exp *awaited, void *context)
{
    Walk *walk = context;
    Diagnostic *diagnostic = walk->diagnostic;
    if (!awaited->is_users) {
        return;
    }
    if (only_encloses_previous(walk, awaited)) {
        walk->previous_exp = walk->previous_exp == NULL ? awaited : walk->previous_exp;
        return;
    }
    bool recurs = diagnostic->pending_count > 0 && awaited == walk->previous_exp;
    if (recurs && diagnostic->pending_omitted == 0) {
        diagnostic->pending[diagnostic->pending_count - 1].times++;
    } else if (diagnostic->pending_count < PENDING_CALLS_SHOWN) {
        diagnostic->pending[diagnostic->pending_count++] = (PendingCall){awaited->span, 1};
    } else {
        diagnostic->pending_omitted++;
    }
    walk->previous = awaited->span;
    walk->previous_exp = awaited;
}

void note_pending_calls(Diagnostic *diagnostic, const ExprCont *kappa)
{
    Walk walk = {diagnostic, diagnostic->span, NULL};
    for (; kappa != NULL; kappa = kappa->next) {
        if (kappa->kind->each_awaited != NULL) {
            kappa->kind->each_awaited(kappa, note_awaited, &walk);
        }
    }
}
