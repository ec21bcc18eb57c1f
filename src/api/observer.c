/* Shows the steps of the literal machine to a host's dn_observer. */
#include "api/machine.h"
#include "semantics/expressions.h"

typedef struct HostObserver {
    Observer observer;
    const Machine *machine;
    dn_observer *call;
    void *context;
    Table positions; /* from an Exp, since finding one reads the source from its start */
} HostObserver;

static const Position *position_of(HostObserver *host, const Exp *exp)
{
    Position *position = table_get(&host->positions, exp);
    if (position == NULL) {
        position = allocate_atomic(sizeof(Position));
        *position = span_position(exp->span);
        table_put(&host->positions, exp, position);
    }
    return position;
}

static void show_step(Observer *self, CommandCont *theta)
{
    HostObserver *host = (HostObserver *)self;
    const Exp *exp = is_eval_step(theta) ? theta->eval.exp : host->machine->current;
    dn_step step = {equation_name(step_equation(theta))};
    if (exp != NULL && exp->is_users) {
        const Position *position = position_of(host, exp);
        Span span = exp->span;
        step = (dn_step){step.equation,
                         span.source->name,
                         position->line,
                         position->column,
                         span.source->text + span.start,
                         span.end - span.start};
    }
    if (!host->call(&step, host->context)) {
        fail(STATUS_INTERRUPTED, NO_SPAN, "interrupted");
    }
}

Observer *observer_calling(Machine *machine, dn_observer *observer, void *context)
{
    return &NEW(HostObserver, {.step = show_step}, machine, observer, context)->observer;
}
