#include "lang/textbook/block/lower.h"

#include "base/assertion.h"
#include "base/stack.h"
#include "lang/textbook/block/runtime.h"
#include "lang/textbook/environment.h"

enum {
    NAME_WIDTH = 40
};

typedef struct Lowering {
    Environment environment;
    Variable *store;
} Lowering;

/* (operation store operand ...). Each operation takes the store, since an error must print it. */
#define OPERATE(lowering, span, operation, ...)                                                    \
    lower_ordered_call((lowering)->environment.interpreter, span, operation,                       \
                       EXPS(make_reference(span, (lowering)->store), __VA_ARGS__))

static const Exp *lower_expression(Lowering *lowering, const BlockNode *node);
static const Exp *lower_command(Lowering *lowering, const BlockNode *node);

/* How a message names a variable. In V[2,1], the part that ends at 2 is V[2]. */
static const Exp *lower_spelling(const BlockNode *variable)
{
    const char *text = span_excerpt(variable->span, NAME_WIDTH);
    return lower_string(variable->span,
                        variable->has_later_subscripts ? format_text("%s]", text) : text);
}

/* J[[I]] and S[[S]]: the denotable value of a variable. */
static const Exp *lower_variable(Lowering *lowering, const BlockNode *node)
{
    check_stack(node->span);
    if (node->kind == BLOCK_IDENTIFIER) {
        return access_environment(&lowering->environment, node->span, node->name);
    }
    const BlockNode *whole = node->parts.items[0];
    const Exp *denoted = lower_variable(lowering, whole);
    if (node->kind == BLOCK_FIELD) {
        return OPERATE(lowering, node->span, NAME_BLOCK_FIELD, denoted,
                       lower_string(node->span, node->name->name), lower_spelling(whole));
    }
    const Exp *index = lower_expression(lowering, node->parts.items[1]);
    return OPERATE(lowering, node->span, NAME_BLOCK_INDEX, denoted, index, lower_spelling(whole));
}

static const Exp *lower_binary(Lowering *lowering, const BlockNode *node, const char *operation)
{
    const Exp *left = lower_expression(lowering, node->parts.items[0]);
    const Exp *right = lower_expression(lowering, node->parts.items[1]);
    return OPERATE(lowering, node->span, operation, left, right);
}

/* E[[E]] and B[[B]] */
static const Exp *lower_expression(Lowering *lowering, const BlockNode *node)
{
    check_stack(node->span);
    switch (node->kind) {
    case BLOCK_NUMERAL:
        return make_constant(node->span, node->value);
    case BLOCK_TRUE:
        return lower_symbol(node->span, "true");
    case BLOCK_FALSE:
        return lower_symbol(node->span, "false");
    case BLOCK_PLUS:
        return lower_binary(lowering, node, NAME_BLOCK_PLUS);
    case BLOCK_EQUAL:
        return lower_binary(lowering, node, NAME_BLOCK_EQUAL);
    case BLOCK_LESS:
        return lower_binary(lowering, node, NAME_BLOCK_LESS);
    case BLOCK_NOT:
        return OPERATE(lowering, node->span, NAME_BLOCK_NOT,
                       lower_expression(lowering, node->parts.items[0]));
    case BLOCK_IDENTIFIER:
    case BLOCK_INDEX:
    case BLOCK_FIELD:
        return OPERATE(lowering, node->span, NAME_BLOCK_DEREFERENCE, lower_variable(lowering, node),
                       lower_spelling(node));
    default:
        UNREACHABLE();
    }
}

/* The layout of a type, from which T[[T]] allocates. */
static const Exp *lower_type(Lowering *lowering, const BlockNode *node)
{
    check_stack(node->span);
    const BlockNode *const *parts = node->parts.items;
    if (node->kind == BLOCK_ARRAY) {
        return OPERATE(lowering, node->span, NAME_BLOCK_ARRAY_TYPE,
                       lower_expression(lowering, parts[0]), lower_expression(lowering, parts[1]),
                       lower_type(lowering, parts[2]));
    }
    if (node->kind == BLOCK_RECORD) {
        ExpList fields = {0};
        for (size_t index = 0; index < node->parts.count; index++) {
            ARRAY_PUSH(&fields, lower_string(parts[index]->span, parts[index]->name->name));
            ARRAY_PUSH(&fields, lower_type(lowering, parts[index]->parts.items[0]));
        }
        return lower_ordered_call(lowering->environment.interpreter, node->span,
                                  NAME_BLOCK_RECORD_TYPE, fields.count, fields.items);
    }
    return lower_symbol(node->span, node->kind == BLOCK_NAT    ? "nat"
                                    : node->kind == BLOCK_BOOL ? "bool"
                                                               : "heterogeneous");
}

/* Proc = Store → Poststore, or under dynamic scope Environment → Store → Poststore */
static const Exp *lower_procedure(Lowering *lowering, const BlockNode *declaration)
{
    size_t mark = scope_mark(&lowering->environment.variables);
    VariableList parameters = {0};
    receive_environment(&lowering->environment, &parameters);
    const Exp *body = lower_command(lowering, declaration->parts.items[0]);
    scope_leave(&lowering->environment.variables, mark);
    return lower_lambda(declaration->span, parameters.count, parameters.items, body);
}

/* D[[const I = N]] = updateenv [[I]] inNat(N[[N]])
 * D[[var I : T]] = λe.λs. let (d, p) = T[[T]]s in (updateenv [[I]] d e, p)
 * D[[proc I = C]] = λe. updateenv [[I]] inProc(C[[C]]e) e */
static Let lower_declaration(Lowering *lowering, const BlockNode *node)
{
    const BlockNode *part = node->parts.items[0];
    const Exp *denoted = NULL;
    if (node->kind == BLOCK_CONST) {
        denoted = lower_expression(lowering, part);
    } else if (node->kind == BLOCK_VAR) {
        denoted = OPERATE(lowering, node->span, NAME_BLOCK_ALLOCATE, lower_type(lowering, part));
    } else {
        denoted = lower_procedure(lowering, node);
    }
    Update update = begin_update(&lowering->environment, node->name);
    return finish_update(&lowering->environment, node->span, update, denoted);
}

/* (lambda (store) body), where `lower` makes the body of the node. */
static const Exp *lower_store_function(Lowering *lowering, const BlockNode *node,
                                       const Exp *(*lower)(Lowering *, const BlockNode *))
{
    Variable *outer = lowering->store;
    Variable *store = variable_named("store");
    lowering->store = store;
    const Exp *body = lower(lowering, node);
    lowering->store = outer;
    return lower_lambda(node->span, 1, &store, body);
}

/* K[[begin D; C end]], without the marking and freeing of storage, which %block-enter does. */
static const Exp *lower_block_body(Lowering *lowering, const BlockNode *node)
{
    size_t mark = scope_mark(&lowering->environment.variables);
    Lets lets = {0};
    for (size_t index = 0; index + 1 < node->parts.count; index++) {
        ARRAY_PUSH(&lets, lower_declaration(lowering, node->parts.items[index]));
    }
    const Exp *body = lower_command(lowering, ARRAY_LAST(&node->parts));
    scope_leave(&lowering->environment.variables, mark);
    return lower_lets(node->span, &lets, body);
}

/* C[[C1; C2]] = λe. check(C[[C2]]e) ∘ C[[C1]]e. An error never returns, so `check` is implicit. */
static const Exp *lower_commands(Lowering *lowering, const BlockNode *node)
{
    ExpList commands = {0};
    for (size_t index = 0; index < node->parts.count; index++) {
        ARRAY_PUSH(&commands, lower_command(lowering, node->parts.items[index]));
    }
    return make_sequence(node->span, commands.count, commands.items);
}

static const Exp *lower_assignment(Lowering *lowering, const BlockNode *node)
{
    const Exp *target = lower_variable(lowering, node->parts.items[0]);
    const Exp *value = lower_expression(lowering, node->parts.items[1]);
    return OPERATE(lowering, node->span, NAME_BLOCK_ASSIGN, target, value,
                   lower_spelling(node->parts.items[0]));
}

/* C[[while B do C]] = λe. fix(λf.λs. (B[[B]]e s → check f ∘ C[[C]]e [] return) s) */
static const Exp *lower_while(Lowering *lowering, const BlockNode *node)
{
    Span span = node->span;
    const BlockNode *condition = node->parts.items[0];
    Variable *loop = variable_named("loop");
    const Exp *test = OPERATE(lowering, condition->span, NAME_BLOCK_IS_TRUE,
                              lower_expression(lowering, condition));
    const Exp *round =
        make_sequence(span, EXPS(lower_command(lowering, node->parts.items[1]),
                                 make_call(span, make_reference(span, loop), 0, NULL)));
    const Exp *function = lower_lambda(span, 0, NULL, make_if(span, test, round, NULL));
    return lower_letrec(span, 1, &loop, &function,
                        make_call(span, make_reference(span, loop), 0, NULL));
}

static const Exp *lower_call(Lowering *lowering, const BlockNode *node)
{
    Span span = node->span;
    const Exp *procedure = OPERATE(lowering, span, NAME_BLOCK_PROCEDURE,
                                   access_environment(&lowering->environment, span, node->name),
                                   lower_string(span, node->name->name));
    ExpList operands = {0};
    pass_environment(&lowering->environment, span, &operands);
    return make_call(span, procedure, operands.count, operands.items);
}

static const Exp *lower_command(Lowering *lowering, const BlockNode *node)
{
    check_stack(node->span);
    switch (node->kind) {
    case BLOCK_BEGIN: {
        const Exp *body = lower_store_function(lowering, node, lower_block_body);
        return OPERATE(lowering, node->span, NAME_BLOCK_ENTER, body);
    }
    case BLOCK_SEQUENCE:
        return lower_commands(lowering, node);
    case BLOCK_ASSIGN:
        return lower_assignment(lowering, node);
    case BLOCK_WHILE:
        return lower_while(lowering, node);
    case BLOCK_CALL:
        return lower_call(lowering, node);
    default:
        UNREACHABLE();
    }
}

/* P[[K.]] = K[[K]] emptyenv */
const Exp *block_lower(Interpreter *interpreter, const BlockNode *program)
{
    Lets lets = {0};
    Lowering lowering = {empty_environment(interpreter, program->span, &lets)};
    const Exp *body = lower_store_function(&lowering, program, lower_block_body);
    return lower_lets(program->span, &lets,
                      lower_library_call(interpreter, program->span, NAME_BLOCK_RUN, 1, &body));
}
