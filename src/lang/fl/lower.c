#include "lang/fl/lower.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "lang/fl/runtime.h"
#include "lang/fl/speculate.h"
#include "lang/fl/steps.h"

/* The node's value. Its expression must run after the steps that are now open. */
static Emitted lower_value(Lowerer *lowerer, const Node *node);

static Emitter site_of(const Lowerer *lowerer, const Node *node)
{
    return (Emitter){lowerer->interpreter, node->span};
}

static const Exp *lower_block(Lowerer *lowerer, const Node *node)
{
    OpenBlock block = fl_open_block(lowerer);
    return fl_close_block(lowerer, block, lower_value(lowerer, node).exp);
}

/* Goes on only if the code's value is among those accepted. `node` is what the code was made from. */
static void require(Lowerer *lowerer, const Node *node, Outcomes accepted, const Exp *test,
                    const Exp *otherwise)
{
    fl_guard(lowerer, test, otherwise);
    if (node->kind == NODE_VARIABLE) {
        Facts known = node->local->known;
        known.outcomes &= accepted;
        fl_learn(lowerer, node->local, known);
    }
}

static Outcomes known_outcomes(const Node *node, Emitted code)
{
    return node->kind == NODE_VARIABLE ? knowledge_of(node).outcomes : code.outcomes;
}

/* `code` is the value of `node`, which is a part of `whole`. */
static Emitted require_type(Lowerer *lowerer, const Node *whole, const Node *node, Emitted code,
                            Outcomes type, const char *fault)
{
    if (!values_are_within(known_outcomes(node, code), type)) {
        Emitter site = site_of(lowerer, whole);
        code = fl_sequence(lowerer, code);
        require(lowerer, node, type, emit_type_test(site, type, code.exp),
                emit_error(site, fault, code.exp));
    }
    return code;
}

/* The first part, which must be of the type. */
static const Exp *lower_first_part(Lowerer *lowerer, const Node *node, Outcomes type,
                                   const char *fault)
{
    const Node *part = node->parts.items[0];
    return require_type(lowerer, node, part, lower_value(lowerer, part), type, fault).exp;
}

static const Exp *lower_thunk(Lowerer *lowerer, const Node *node)
{
    return emit_thunk(site_of(lowerer, node), lower_block(lowerer, node));
}

/* Evaluates the node now, and keeps its error for later. */
static const Exp *lower_attempt(Lowerer *lowerer, const Node *node)
{
    Emitter site = site_of(lowerer, node);
    return emit_call(site, NAME_FL_TRY,
                     lower_lambda(site.span, 0, NULL, lower_block(lowerer, node)), NULL);
}

typedef const Exp *Postponement(Lowerer *lowerer, const Node *node);

/* The node's value or a thunk for it. The code takes no step, and may run at any time. */
static Emitted lower_postponed(Lowerer *lowerer, const Node *node, Postponement *unless_cheap)
{
    if (node->kind == NODE_PAIR || node->kind == NODE_PROCEDURE) {
        return lower_value(lowerer, node);
    }
    Speculation speculation = fl_speculate(site_of(lowerer, node), node);
    if (speculation.code.exp != NULL && speculation.guard == NULL) {
        return speculation.code;
    }
    const Exp *exp = unless_cheap(lowerer, node);
    if (speculation.guard != NULL) {
        exp = make_if(node->span, speculation.guard, speculation.code.exp, exp);
    }
    return (Emitted){exp, false, node->outcomes};
}

static Emitted lower_delayed(Lowerer *lowerer, const Node *node)
{
    return lower_postponed(lowerer, node, lower_thunk);
}

/* E[[I]] */
static Emitted lower_variable(Lowerer *lowerer, const Node *node)
{
    Local *local = node->local;
    if (!local->known.is_evaluated) {
        const Exp *forced =
            emit_force(site_of(lowerer, node), make_reference(node->span, local->known.variable));
        fl_learn(lowerer, local,
                 (Facts){fl_bind(lowerer, local->name, forced), true, local->known.outcomes});
    }
    return (Emitted){make_reference(node->span, local->known.variable), true,
                     knowledge_of(node).outcomes};
}

static void check_operands(Lowerer *lowerer, const Node *node, Emitted *operands)
{
    const Primop *primop = node->primop;
    for (size_t index = 0; index < primop->arity; index++) {
        require_type(lowerer, node, node->parts.items[index], operands[index], primop->takes,
                     fl_type(primop->takes)->fault);
    }
    if (primop_divides(primop) &&
        (known_outcomes(node->parts.items[1], operands[1]) & OUTCOME_ZERO) != 0) {
        Emitter site = site_of(lowerer, node);
        require(lowerer, node->parts.items[1], OUTCOME_NONZERO,
                emit_nonzero_test(site, operands[1].exp), emit_error(site, "divide-by-zero", NULL));
    }
}

/* E[[(primop O E*)]]: the operands from the left, then their number, then their types. The order
 * shows only if something can go wrong. */
static const Exp *lower_primop(Lowerer *lowerer, const Node *node)
{
    const Primop *primop = node->primop;
    Emitter site = site_of(lowerer, node);
    bool is_ordered = may_go_wrong(node) || primop->operation == OPERATION_AND ||
                      primop->operation == OPERATION_OR;
    Emitted *operands = NEW_ARRAY(Emitted, node->parts.count + MOST_PRIMOP_OPERANDS);
    for (size_t index = 0; index < node->parts.count; index++) {
        Emitted operand = lower_value(lowerer, node->parts.items[index]);
        operands[index] = is_ordered ? fl_sequence(lowerer, operand) : operand;
    }
    if (node->parts.count != primop->arity) {
        return emit_error(
            site, primop_count_fault(primop, node->parts.count),
            lower_string(site.span, format_text("%s takes %u, and was given %zu", primop->name,
                                                primop->arity, node->parts.count)));
    }
    check_operands(lowerer, node, operands);
    const Exp *result = emit_primop(site, primop, operands[0].exp, operands[1].exp);
    return primop_selects(primop) ? emit_force(site, fl_sequence(lowerer, (Emitted){result}).exp)
                                  : result;
}

static bool is_literal(const Node *node, Value literal)
{
    return node->kind == NODE_LITERAL && node->literal == literal;
}

/* E[[(if E1 E2 E3)]]. The last operand of scand or scor is (if E #t #f), which is a tail position
 * if E needs no check. */
static const Exp *lower_if(Lowerer *lowerer, const Node *node)
{
    const Exp *test = lower_first_part(lowerer, node, OUTCOME_BOOLEAN, "non-bool-in-if-test");
    if (is_literal(node->parts.items[1], TRUE_VALUE) &&
        is_literal(node->parts.items[2], FALSE_VALUE)) {
        return test;
    }
    const Exp *consequent = lower_block(lowerer, node->parts.items[1]);
    return make_if(node->span, test, consequent, lower_block(lowerer, node->parts.items[2]));
}

/* E[[(pair E1 E2)]] */
static const Exp *lower_pair(Lowerer *lowerer, const Node *node)
{
    const Exp *first = lower_delayed(lowerer, node->parts.items[0]).exp;
    const Exp *second = lower_delayed(lowerer, node->parts.items[1]).exp;
    return emit_call(site_of(lowerer, node), "cons", first, second);
}

static VariableList declare_parameters(const FlFunction *function)
{
    VariableList variables = {0};
    for (size_t index = 0; index < function->parameters.count; index++) {
        Local *local = function->parameters.items[index];
        local->known = (Facts){emit_variable(local->name), local->is_by_value, local->outcomes};
        ARRAY_PUSH(&variables, local->known.variable);
    }
    return variables;
}

/* E[[(proc I E)]] */
static const Exp *lower_procedure(Lowerer *lowerer, const FlFunction *function)
{
    VariableList variables = declare_parameters(function);
    const Exp *exp = lower_block(lowerer, function->body);
    while (variables.count > 0) {
        exp = lower_lambda(function->span, 1, &ARRAY_POP(&variables), exp);
    }
    return exp;
}

/* E[[(call E1 E2)]] */
static const Exp *lower_apply(Lowerer *lowerer, const Node *node)
{
    const Exp *rator = lower_first_part(lowerer, node, OUTCOME_PROCEDURE, "non-procedural-rator");
    const Exp *rand = lower_delayed(lowerer, node->parts.items[1]).exp;
    return make_call(node->span, rator, 1, &rand);
}

/* Whether the order of the operands that are passed by value could show. */
static bool has_ordered_operands(const Node *node)
{
    Locals by_value = callee_of(node)->by_value;
    for (size_t index = 0; by_value.count > 1 && index < by_value.count; index++) {
        if (may_go_wrong(node->parts.items[by_value.items[index]->position])) {
            return true;
        }
    }
    return false;
}

static const Exp *lower_call(Lowerer *lowerer, const Node *node)
{
    const FlFunction *function = callee_of(node);
    const Exp **operands = NEW_ARRAY(const Exp *, node->parts.count);
    bool is_ordered = has_ordered_operands(node);
    for (size_t index = 0; index < function->by_value.count; index++) {
        size_t position = function->by_value.items[index]->position;
        Emitted operand = lower_value(lowerer, node->parts.items[position]);
        bool is_last = index + 1 == function->by_value.count;
        operands[position] = (is_ordered && !is_last ? fl_sequence(lowerer, operand) : operand).exp;
    }
    for (size_t index = 0; index < node->parts.count; index++) {
        if (operands[index] == NULL) {
            /* An attempt costs more than a thunk, but a loop would make a chain of thunks. */
            bool is_tried =
                function->is_being_lowered && function->parameters.items[index]->is_needed;
            operands[index] = lower_postponed(lowerer, node->parts.items[index],
                                              is_tried ? lower_attempt : lower_thunk)
                                  .exp;
        }
    }
    return make_call(node->span, make_reference(node->span, node->local->known.variable),
                     node->parts.count, operands);
}

static void bind_local(Lowerer *lowerer, Local *local, Emitted code)
{
    local->known =
        (Facts){fl_bind(lowerer, local->name, code.exp), code.is_evaluated, code.outcomes};
}

static const Exp *lower_let(Lowerer *lowerer, const Node *node)
{
    const FlFunction *function = node->function;
    for (size_t index = 0; index < function->by_value.count; index++) {
        Local *local = function->by_value.items[index];
        bind_local(lowerer, local, lower_value(lowerer, node->parts.items[local->position]));
    }
    for (size_t index = 0; index < node->parts.count; index++) {
        Local *local = function->parameters.items[index];
        if (!local->is_by_value) {
            bind_local(lowerer, local, lower_delayed(lowerer, node->parts.items[index]));
        }
    }
    return lower_value(lowerer, function->body).exp;
}

/* It must not read a variable of the letrec, none of which has its value yet. */
static const Exp *lower_definition(Lowerer *lowerer, const Local *local)
{
    FlFunction *function = local->function;
    if (function == NULL) {
        return local->known.is_evaluated ? lower_value(lowerer, local->value).exp
                                         : lower_thunk(lowerer, local->value);
    }
    VariableList variables = declare_parameters(function);
    function->is_being_lowered = true;
    const Exp *body = lower_block(lowerer, function->body);
    function->is_being_lowered = false;
    LambdaExp *lambda =
        make_lambda(function->span, variables.count, variables.items, false, 1, &body);
    lambda->name = local->name;
    return &lambda->exp;
}

typedef struct Group {
    VariableList variables;
    ExpList values;
} Group;

/* The variables of a letrec that the program can reach. */
static Group lower_group(Lowerer *lowerer, Locals locals)
{
    Group group = {0};
    Locals reached = {0};
    for (size_t index = 0; index < locals.count; index++) {
        Local *local = locals.items[index];
        if (local->last_pass != 0) {
            bool is_evaluated = local->function != NULL || local->value->kind == NODE_LITERAL;
            local->known = (Facts){emit_variable(local->name), is_evaluated, local->outcomes};
            ARRAY_PUSH(&reached, local);
            ARRAY_PUSH(&group.variables, local->known.variable);
        }
    }
    for (size_t index = 0; index < reached.count; index++) {
        ARRAY_PUSH(&group.values, lower_definition(lowerer, reached.items[index]));
    }
    return group;
}

/* E[[(rec I E)]], and FL's letrec, which ties the same knot */
static const Exp *lower_recursion(Lowerer *lowerer, const Node *node)
{
    Group group = lower_group(lowerer, node->locals);
    const Exp *body = lower_block(lowerer, node->parts.items[0]);
    return group.variables.count == 0
               ? body
               : lower_letrec(node->span, group.variables.count, group.variables.items,
                              group.values.items, body);
}

static const Exp *lower_other(Lowerer *lowerer, const Node *node)
{
    Emitter site = site_of(lowerer, node);
    switch (node->kind) {
    case NODE_LITERAL:
        return emit_literal(site, node->literal);
    case NODE_PRIMOP:
        return lower_primop(lowerer, node);
    case NODE_IF:
        return lower_if(lowerer, node);
    case NODE_PAIR:
        return lower_pair(lowerer, node);
    case NODE_PROCEDURE:
        return lower_procedure(lowerer, node->function);
    case NODE_APPLY:
        return lower_apply(lowerer, node);
    case NODE_CALL:
        return lower_call(lowerer, node);
    case NODE_LET:
        return lower_let(lowerer, node);
    case NODE_LETREC:
        return lower_recursion(lowerer, node);
    case NODE_ERROR:
        return emit_error(site, node->fault,
                          node->detail == NULL ? NULL : lower_string(site.span, node->detail));
    case NODE_VARIABLE:
        break;
    }
    UNREACHABLE();
}

static Emitted lower_value(Lowerer *lowerer, const Node *node)
{
    check_stack(node->span);
    return node->kind == NODE_VARIABLE
               ? lower_variable(lowerer, node)
               : (Emitted){lower_other(lowerer, node), true, node->outcomes};
}

Lowered fl_lower(Interpreter *interpreter, const Term *term, bool has_library)
{
    Node *node = fl_resolve(term, has_library);
    fl_analyse_strictness(fl_infer_outcomes(node));
    Lowerer lowerer = {interpreter};
    Lowered lowered = {0};
    for (; node->kind == NODE_LETREC; node = node->parts.items[0]) {
        Group group = lower_group(&lowerer, node->locals);
        for (size_t index = 0; index < group.variables.count; index++) {
            const Exp *value = group.values.items[index];
            ARRAY_PUSH(&lowered.definitions,
                       make_definition(value->span, group.variables.items[index], value));
        }
    }
    lowered.answer = lower_block(&lowerer, node);
    return lowered;
}
