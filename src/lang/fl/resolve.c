/* From terms to trees. Operands travel inwards to the procedure that they are given to, so that a
 * curried call of a known procedure becomes one call, and that of a standard operator a primitive. */
#include "base/assertion.h"
#include "base/stack.h"
#include "lang/fl/finding.h"
#include "lang/fl/fl_program.h"
#include "lang/fl/tree.h"

typedef struct Operand {
    Node *node;
    Span call;
    const struct Operand *next;
} Operand;

typedef struct Shadowed {
    const Symbol *name;
    Local *local;
} Shadowed;

typedef struct Resolver {
    Table scope; /* from an identifier to its Local */
    ARRAY(Shadowed) shadowed;
    Table library;        /* from a standard identifier to its definition */
    Table shared;         /* from a recursive one to its Local */
    Locals shared_locals; /* which go around the whole program */
} Resolver;

static Node *resolve(Resolver *resolver, const Term *term, const Operand *operands);

static void declare(Resolver *resolver, const Symbol *name, Local *local)
{
    ARRAY_PUSH(&resolver->shadowed, (Shadowed){name, table_get(&resolver->scope, name)});
    table_put(&resolver->scope, name, local);
}

static void leave_scope(Resolver *resolver, size_t shadowed_count)
{
    while (resolver->shadowed.count > shadowed_count) {
        Shadowed outer = ARRAY_POP(&resolver->shadowed);
        table_put(&resolver->scope, outer.name, outer.local);
    }
}

static Local *add_parameter(FlFunction *function, const Symbol *name)
{
    Local *local = NEW(Local, name, .owner = function, .position = function->parameters.count);
    ARRAY_PUSH(&function->parameters, local);
    return local;
}

static bool is_atom(const Node *node)
{
    return node != NULL && node->kind == NODE_LITERAL && !is_pair(node->literal);
}

static Node *mention(Span span, Local *local)
{
    local->mention_count++;
    return is_atom(local->value)
               ? NEW(Node, NODE_LITERAL, 0, span, .literal = local->value->literal)
               : NEW(Node, NODE_VARIABLE, 0, span, .local = local, .ruled_out = local->ruled_out);
}

static Node *letrec_around(Span span, Locals locals, Node *body)
{
    if (locals.count == 0) {
        return body;
    }
    Node *node = NEW(Node, NODE_LETREC, 0, span, .locals = locals);
    ARRAY_PUSH(&node->parts, body);
    return node;
}

static Node *apply_unknown(Node *rator, const Operand *operands)
{
    for (; operands != NULL; operands = operands->next) {
        Node *call = NEW(Node, NODE_APPLY, 0, operands->call);
        ARRAY_PUSH(&call->parts, rator);
        ARRAY_PUSH(&call->parts, operands->node);
        rator = call;
    }
    return rator;
}

/* (f a) is (let ((x a)) (proc y (f x y))) if f takes two. */
static Node *apply_partly(Node *call)
{
    Span span = call->span;
    FlFunction *rest = NEW(FlFunction, span, .body = call);
    Node *procedure = NEW(Node, NODE_PROCEDURE, 0, span, .function = rest);
    FlFunction *given = NEW(FlFunction, span, .body = procedure);
    Node *let = NEW(Node, NODE_LET, 0, span, .function = given, .parts = call->parts);
    Locals parameters = callee_of(call)->parameters;
    memset(&call->parts, 0, sizeof call->parts);
    for (size_t index = 0; index < parameters.count; index++) {
        FlFunction *owner = index < let->parts.count ? given : rest;
        ARRAY_PUSH(&call->parts,
                   mention(span, add_parameter(owner, parameters.items[index]->name)));
    }
    return let->parts.count == 0 ? procedure : let;
}

static Node *apply_local(Span span, Local *local, const Operand *operands)
{
    if (local->function == NULL) {
        return apply_unknown(mention(span, local), operands);
    }
    size_t arity = local->function->parameters.count;
    Node *call = NEW(Node, NODE_CALL, 0, span, .local = local);
    for (; operands != NULL && call->parts.count < arity; operands = operands->next) {
        call->span = operands->call;
        ARRAY_PUSH(&call->parts, operands->node);
    }
    return call->parts.count < arity ? apply_partly(call) : apply_unknown(call, operands);
}

/* The function that nested procs make, as yet without its body. */
static FlFunction *function_head(const Term *term)
{
    FlFunction *function = NEW(FlFunction, term->span);
    for (; term->kind == TERM_PROC; term = term->parts[0]) {
        add_parameter(function, term->name);
    }
    return function;
}

static void resolve_function_body(Resolver *resolver, FlFunction *function, const Term *term)
{
    size_t outer = resolver->shadowed.count;
    for (size_t index = 0; index < function->parameters.count; index++, term = term->parts[0]) {
        declare(resolver, term->name, function->parameters.items[index]);
    }
    function->body = resolve(resolver, term, NULL);
    leave_scope(resolver, outer);
}

/* What can be told of a recursive variable before its definition is resolved. */
static Local *declare_recursive(Resolver *resolver, const Symbol *name, const Term *value)
{
    Local *local = NEW(Local, name);
    if (value->kind == TERM_PROC) {
        local->function = function_head(value);
    } else if (value->kind == TERM_LITERAL) {
        local->value = resolve(resolver, value, NULL);
    }
    declare(resolver, name, local);
    return local;
}

static void define_recursive(Resolver *resolver, Local *local, const Term *value)
{
    if (local->function != NULL) {
        resolve_function_body(resolver, local->function, value);
    } else {
        local->value = resolve(resolver, value, NULL);
    }
}

static Local *resolve_rec(Resolver *resolver, const Term *term)
{
    size_t outer = resolver->shadowed.count;
    Local *local = declare_recursive(resolver, term->name, term->parts[0]);
    define_recursive(resolver, local, term->parts[0]);
    leave_scope(resolver, outer);
    return local;
}

static Node *apply_rec(Resolver *resolver, const Term *term, const Operand *operands)
{
    Locals locals = {0};
    ARRAY_PUSH(&locals, resolve_rec(resolver, term));
    return letrec_around(term->span, locals, apply_local(term->span, locals.items[0], operands));
}

static Node *apply_letrec(Resolver *resolver, const Term *term, const Operand *operands)
{
    size_t outer = resolver->shadowed.count;
    Locals locals = {0};
    for (size_t index = 0; index + 1 < term->count; index += 2) {
        ARRAY_PUSH(&locals,
                   declare_recursive(resolver, term->parts[index]->name, term->parts[index + 1]));
    }
    for (size_t index = 0; index < locals.count; index++) {
        define_recursive(resolver, locals.items[index], term->parts[2 * index + 1]);
    }
    Node *body = resolve(resolver, term->parts[term->count - 1], operands);
    leave_scope(resolver, outer);
    return letrec_around(term->span, locals, body);
}

/* Each mention has its own copy of the definition, placed in the user's text. A recursive one cannot
 * be inlined, and is shared. */
static Node *apply_standard(Resolver *resolver, const Term *term, const Operand *operands)
{
    const Sexp *definition = table_get(&resolver->library, term->name);
    if (definition == NULL) {
        return apply_unknown(NEW(Node, NODE_ERROR, 0, term->span, .fault = "unbound-variable",
                                 .detail = term->name->name),
                             operands);
    }
    Local *local = table_get(&resolver->shared, term->name);
    if (local == NULL) {
        Desugarer desugarer = {true, .place = operands == NULL ? term->span : operands->call};
        const Term *value = definition_value(&desugarer, definition);
        if (value->kind != TERM_REC) {
            return resolve(resolver, value, operands);
        }
        local = resolve_rec(resolver, value);
        table_put(&resolver->shared, term->name, local);
        ARRAY_PUSH(&resolver->shared_locals, local);
    }
    return apply_local(term->span, local, operands);
}

static bool is_sole_mention(const Node *node, const FlFunction *function)
{
    return node->kind == NODE_VARIABLE && node->local->owner == function &&
           node->local->mention_count == 1;
}

/* (let ((x A) (y B)) (primop O x y)) is (primop O A B), and likewise for pair. */
static Node *simplify_let(Node *let)
{
    const FlFunction *function = let->function;
    Node *body = function->body;
    bool is_simple = body->kind == NODE_PRIMOP || body->kind == NODE_PAIR;
    size_t mentioned = 0;
    for (size_t index = 0; is_simple && index < body->parts.count; index++) {
        mentioned += is_sole_mention(body->parts.items[index], function);
    }
    if (mentioned != function->parameters.count) {
        return let;
    }
    for (size_t index = 0; is_simple && index < body->parts.count; index++) {
        Node **part = &body->parts.items[index];
        if (is_sole_mention(*part, function)) {
            *part = let->parts.items[(*part)->local->position];
        }
    }
    return body;
}

/* An operand that is an atom or a variable needs no new variable, and a procedure becomes known. */
static Node *apply_proc(Resolver *resolver, const Term *term, const Operand *operands)
{
    size_t outer = resolver->shadowed.count;
    FlFunction *function = NEW(FlFunction, operands->call);
    Node *let = NEW(Node, NODE_LET, 0, operands->call, .function = function);
    Locals known = {0};
    for (; term->kind == TERM_PROC && operands != NULL; operands = operands->next) {
        Node *operand = operands->node;
        if (operand->kind == NODE_VARIABLE) {
            declare(resolver, term->name, operand->local);
        } else if (is_atom(operand)) {
            declare(resolver, term->name, NEW(Local, term->name, .value = operand));
        } else if (operand->kind == NODE_PROCEDURE) {
            ARRAY_PUSH(&known, NEW(Local, term->name, .function = operand->function));
            declare(resolver, term->name, ARRAY_LAST(&known));
        } else {
            declare(resolver, term->name, add_parameter(function, term->name));
            ARRAY_PUSH(&let->parts, operand);
        }
        term = term->parts[0];
    }
    function->body = resolve(resolver, term, operands);
    leave_scope(resolver, outer);
    return letrec_around(let->span, known, simplify_let(let));
}

static Node *resolve_procedure(Resolver *resolver, const Term *term)
{
    FlFunction *function = function_head(term);
    resolve_function_body(resolver, function, term);
    return NEW(Node, NODE_PROCEDURE, 0, term->span, .function = function);
}

bool fl_is_plain_symbol(const Symbol *symbol)
{
    const char *name = symbol->name;
    if (strcmp(name, "+") == 0 || strcmp(name, "-") == 0) {
        return true;
    }
    return strchr("0123456789+-.@", name[0]) == NULL &&
           name[strspn(name, "abcdefghijklmnopqrstuvwxyz!$%&*/:<=>?^_~0123456789+-.@")] == '\0';
}

static bool can_be_quoted(const Node *node)
{
    return node->kind == NODE_LITERAL &&
           (!is_symbol(node->literal) || fl_is_plain_symbol(as_symbol(node->literal)));
}

static Node *resolve_primop(Resolver *resolver, const Term *term)
{
    Node *node = NEW(Node, NODE_PRIMOP, 0, term->span, .primop = term->primop);
    for (size_t index = 0; index < term->count; index++) {
        ARRAY_PUSH(&node->parts, resolve(resolver, term->parts[index], NULL));
    }
    return node;
}

/* A branch is reached only if the variable that the test examines, if any, passed it that way. */
static Node *resolve_branch(Resolver *resolver, const Term *term, const Node *test, bool truth)
{
    TestFinding finding = fl_finding_of_test(test, truth);
    if (finding.local == NULL) {
        return resolve(resolver, term, NULL);
    }
    Outcomes outer = finding.local->ruled_out;
    finding.local->ruled_out |= ~finding.outcomes;
    Node *branch = resolve(resolver, term, NULL);
    finding.local->ruled_out = outer;
    return branch;
}

static Node *resolve_if(Resolver *resolver, const Term *term)
{
    Node *node = NEW(Node, NODE_IF, 0, term->span);
    Node *test = resolve(resolver, term->parts[0], NULL);
    ARRAY_PUSH(&node->parts, test);
    ARRAY_PUSH(&node->parts, resolve_branch(resolver, term->parts[1], test, true));
    ARRAY_PUSH(&node->parts, resolve_branch(resolver, term->parts[2], test, false));
    return node;
}

static Node *resolve_pair(Resolver *resolver, const Term *term)
{
    Node *first = resolve(resolver, term->parts[0], NULL);
    Node *second = resolve(resolver, term->parts[1], NULL);
    if (can_be_quoted(first) && can_be_quoted(second)) {
        return NEW(Node, NODE_LITERAL, 0, term->span,
                   .literal = freeze(make_pair(first->literal, second->literal)));
    }
    Node *node = NEW(Node, NODE_PAIR, 0, term->span);
    ARRAY_PUSH(&node->parts, first);
    ARRAY_PUSH(&node->parts, second);
    return node;
}

/* The term, applied to the operands. */
static Node *resolve(Resolver *resolver, const Term *term, const Operand *operands)
{
    check_stack(term->span);
    for (; term->kind == TERM_CALL; term = term->parts[0]) {
        Node *operand = resolve(resolver, term->parts[1], NULL);
        operands = NEW(Operand, operand, term->span, operands);
    }
    switch (term->kind) {
    case TERM_VARIABLE: {
        Local *local = table_get(&resolver->scope, term->name);
        return local != NULL ? apply_local(term->span, local, operands)
                             : apply_standard(resolver, term, operands);
    }
    case TERM_PROC:
        return operands != NULL ? apply_proc(resolver, term, operands)
                                : resolve_procedure(resolver, term);
    case TERM_REC:
        return apply_rec(resolver, term, operands);
    case TERM_LETREC:
        return apply_letrec(resolver, term, operands);
    case TERM_LITERAL:
        return apply_unknown(NEW(Node, NODE_LITERAL, 0, term->span, .literal = term->literal),
                             operands);
    case TERM_ERROR:
        return apply_unknown(NEW(Node, NODE_ERROR, 0, term->span, .fault = term->name->name),
                             operands);
    case TERM_PAIR:
        return apply_unknown(resolve_pair(resolver, term), operands);
    case TERM_IF:
        return apply_unknown(resolve_if(resolver, term), operands);
    case TERM_PRIMOP:
        return apply_unknown(resolve_primop(resolver, term), operands);
    case TERM_CALL:
        break;
    }
    UNREACHABLE();
}

Node *fl_resolve(const Term *term, bool has_library)
{
    Resolver resolver = {0};
    Sexps library = has_library ? fl_library() : (Sexps){0};
    for (size_t index = 0; index < library.count; index++) {
        table_put(&resolver.library, definition_name(library.items[index]), library.items[index]);
    }
    Node *root = resolve(&resolver, term, NULL);
    return letrec_around(term->span, resolver.shared_locals, root);
}
