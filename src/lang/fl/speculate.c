#include "lang/fl/speculate.h"

#include "semantics/number.h"

enum {
    MOST_NODES = 24
};

typedef struct Speculator {
    Emitter site;
    size_t node_count;
    bool has_given_up;
    ExpList tests; /* each is safe to run if those before it are true */
} Speculator;

static Emitted give_up(Speculator *speculator)
{
    speculator->has_given_up = true;
    return (Emitted){make_constant(speculator->site.span, FALSE_VALUE), true};
}

static Emitted speculate(Speculator *speculator, const Node *node);

/* The node's value, with tests that it is there and among those that are accepted. */
static const Exp *speculate_value(Speculator *speculator, const Node *node, Outcomes accepted)
{
    Emitter site = speculator->site;
    Emitted code = speculate(speculator, node);
    Outcomes type = accepted == OUTCOME_NONZERO ? OUTCOME_INTEGER : accepted;
    if ((code.outcomes & accepted) == 0) {
        return give_up(speculator).exp;
    }
    if (type == OUTCOME_VALUE && !code.is_evaluated) {
        ARRAY_PUSH(&speculator->tests,
                   emit_call(site, "not", emit_thunk_test(site, code.exp), NULL));
    } else if (!code.is_evaluated || !values_are_within(code.outcomes, type)) {
        ARRAY_PUSH(&speculator->tests, emit_type_test(site, type, code.exp));
    }
    if (accepted == OUTCOME_NONZERO && (code.outcomes & OUTCOME_ZERO) != 0) {
        ARRAY_PUSH(&speculator->tests, emit_nonzero_test(site, code.exp));
    }
    return code.exp;
}

/* Products that nobody wants could fill the heap in a few dozen steps, unless the factors are small. */
static void require_small(Speculator *speculator, const Exp *factor)
{
    Emitter site = speculator->site;
    if (factor->kind != EXP_CONSTANT) {
        const Exp *least = make_constant(site.span, fixnum_value(FIXNUM_MIN));
        const Exp *most = make_constant(site.span, fixnum_value(FIXNUM_MAX));
        ARRAY_PUSH(&speculator->tests, emit_call(site, ">", factor, least));
        ARRAY_PUSH(&speculator->tests, emit_call(site, "<", factor, most));
    }
}

static Emitted speculate_primop(Speculator *speculator, const Node *node)
{
    const Primop *primop = node->primop;
    if (node->parts.count != primop->arity) {
        return give_up(speculator);
    }
    const Exp *operands[MOST_PRIMOP_OPERANDS] = {0};
    for (size_t index = 0; index < primop->arity; index++) {
        operands[index] =
            speculate_value(speculator, node->parts.items[index], primop_accepts(primop, index));
        if (primop->operation == OPERATION_MULTIPLY) {
            require_small(speculator, operands[index]);
        }
    }
    return (Emitted){emit_primop(speculator->site, primop, operands[0], operands[1]),
                     !primop_selects(primop), primop->gives};
}

static Emitted speculate_if(Speculator *speculator, const Node *node)
{
    const Exp *test = speculate_value(speculator, node->parts.items[0], OUTCOME_BOOLEAN);
    Emitted consequent = speculate(speculator, node->parts.items[1]);
    Emitted alternate = speculate(speculator, node->parts.items[2]);
    return (Emitted){make_if(speculator->site.span, test, consequent.exp, alternate.exp),
                     consequent.is_evaluated && alternate.is_evaluated,
                     consequent.outcomes | alternate.outcomes};
}

static Emitted speculate(Speculator *speculator, const Node *node)
{
    if (speculator->has_given_up || ++speculator->node_count > MOST_NODES) {
        return give_up(speculator);
    }
    switch (node->kind) {
    case NODE_LITERAL:
        return (Emitted){emit_literal(speculator->site, node->literal), true, node->outcomes};
    case NODE_VARIABLE: {
        Facts known = knowledge_of(node);
        return (Emitted){make_reference(node->span, known.variable), known.is_evaluated,
                         known.outcomes};
    }
    case NODE_PRIMOP:
        return speculate_primop(speculator, node);
    case NODE_IF:
        return speculate_if(speculator, node);
    default:
        return give_up(speculator);
    }
}

Speculation fl_speculate(Emitter site, const Node *node)
{
    Speculator speculator = {site};
    Speculation speculation = {speculate(&speculator, node)};
    if (speculator.has_given_up) {
        return (Speculation){0};
    }
    while (speculator.tests.count > 0) {
        const Exp *test = ARRAY_POP(&speculator.tests);
        speculation.guard = speculation.guard == NULL
                                ? test
                                : make_if(site.span, test, speculation.guard,
                                          make_constant(site.span, FALSE_VALUE));
    }
    return speculation;
}
