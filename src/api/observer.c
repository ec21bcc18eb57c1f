/* Shows the steps of the literal machine to a host's dn_observer. */
#include "api/machine.h"
#include "semantics/expressions.h"

typedef struct HostObserver {
    Observer observer;
    const Machine *machine;
    dn_observer *call;
    void *context;
    /* Finding a position reads the source from its start, so they are remembered. */
    Table sources;   /* from a Source to a Table, from one more than an offset to its Position */
    size_t retained; /* roughly the bytes that those sources take */
} HostObserver;

enum {
    MOST_RETAINED = 1 << 20,
    BYTES_FOR_ANY_SOURCE = 4096,
};

static Table *positions_in(HostObserver *host, const Source *source)
{
    Table *positions = table_get(&host->sources, source);
    if (positions == NULL) {
        if (host->retained > MOST_RETAINED) {
            host->sources = (Table){0};
            host->retained = 0;
        }
        positions = allocate(sizeof(Table));
        table_put(&host->sources, source, positions);
        host->retained += BYTES_FOR_ANY_SOURCE + source->length;
    }
    return positions;
}

static const Position *position_of(HostObserver *host, Span span)
{
    Table *positions = positions_in(host, span.source);
    const void *key = (const void *)((uintptr_t)span.start + 1);
    Position *position = table_get(positions, key);
    if (position == NULL) {
        position = allocate_atomic(sizeof(Position));
        *position = span_position(span);
        table_put(positions, key, position);
    }
    return position;
}

static void show_step(Observer *self, CommandCont *theta)
{
    HostObserver *host = (HostObserver *)self;
    const Exp *exp = is_eval_step(theta) ? theta->eval.exp : host->machine->current;
    dn_step step = {equation_name(step_equation(theta))};
    if (exp != NULL && exp->is_users) {
        Span span = exp->span;
        const Position *position = position_of(host, span);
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
