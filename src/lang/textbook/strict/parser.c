#include "base/failure.h"
#include "base/stack.h"
#include "lang/textbook/strict/notation.h"
#include "lang/textbook/tokens.h"

static const char *const keywords[] = {
    "let", "letrec", "and", "in", "if", "then", "else", "true", "false", "null", NULL,
};

static const Sfl *parse_expression(Tokens *tokens);
static const Sfl *parse_required_operand(Tokens *tokens);

SflLevel sfl_operator_level(const Symbol *sign)
{
    switch (sign->name[0]) {
    case '=':
    case '<':
        return SFL_LEVEL_COMPARISON;
    case '+':
    case '-':
        return SFL_LEVEL_SUM;
    case '*':
        return SFL_LEVEL_PRODUCT;
    default:
        return SFL_LEVEL_OPEN;
    }
}

/* The draft's span is where the term starts, and its parts are complete. */
static const Sfl *finish(const Tokens *tokens, Sfl draft)
{
    draft.span = span_since(tokens, draft.span);
    return sfl_like(draft, draft.parts.count, draft.parts.items);
}

static void parse_binder(Tokens *tokens, Sfl *draft, Table *seen)
{
    Span span = peek_token(tokens)->span;
    const Symbol *name = expect_name(tokens);
    if (table_get(seen, name) != NULL) {
        fail(STATUS_SYNTAX, span, "%s is bound twice", name->name);
    }
    table_put(seen, name, name);
    ARRAY_PUSH(&draft->binders, name);
}

/* λx1 ... xn. e, where commas may part the variables */
static const Sfl *parse_lambda(Tokens *tokens)
{
    Sfl lambda = {SFL_LAMBDA, .span = take_token(tokens).span};
    Table seen = {0};
    do {
        parse_binder(tokens, &lambda, &seen);
    } while (accept_token(tokens, ",") || peek_token(tokens)->kind == LEXEME_NAME);
    expect_token(tokens, ".");
    ARRAY_PUSH(&lambda.parts, parse_expression(tokens));
    return finish(tokens, lambda);
}

/* if e0 then e1 else e2 */
static const Sfl *parse_if(Tokens *tokens)
{
    Sfl conditional = {SFL_IF, .span = take_token(tokens).span};
    ARRAY_PUSH(&conditional.parts, parse_expression(tokens));
    expect_token(tokens, "then");
    ARRAY_PUSH(&conditional.parts, parse_expression(tokens));
    expect_token(tokens, "else");
    ARRAY_PUSH(&conditional.parts, parse_expression(tokens));
    return finish(tokens, conditional);
}

static bool next_is_definition(const Tokens *tokens)
{
    return next_is(tokens, "let") || next_is(tokens, "letrec");
}

/* let x = e | letrec f1 = λ... and ... and fn = λ... */
static Sfl parse_definition(Tokens *tokens)
{
    bool is_recursive = next_is(tokens, "letrec");
    Sfl let = {is_recursive ? SFL_LETREC : SFL_LET, .span = take_token(tokens).span};
    Table seen = {0};
    do {
        parse_binder(tokens, &let, &seen);
        expect_token(tokens, "=");
        const Sfl *value = parse_expression(tokens);
        if (is_recursive && value->kind != SFL_LAMBDA) {
            fail(STATUS_SYNTAX, value->span, "letrec binds only λ-expressions");
        }
        ARRAY_PUSH(&let.parts, value);
    } while (is_recursive && accept_token(tokens, "and"));
    return let;
}

/* in e */
static const Sfl *parse_scope_of(Tokens *tokens, Sfl let)
{
    expect_token(tokens, "in");
    ARRAY_PUSH(&let.parts, parse_expression(tokens));
    return finish(tokens, let);
}

/* (e) | () | (e,) | (e1, ..., en) */
static const Sfl *parse_parenthesised(Tokens *tokens)
{
    Sfl tuple = {SFL_TUPLE, .span = take_token(tokens).span};
    bool is_open = true;
    while (is_open && !next_is(tokens, ")")) {
        ARRAY_PUSH(&tuple.parts, parse_expression(tokens));
        is_open = accept_token(tokens, ",");
    }
    expect_token(tokens, ")");
    return tuple.parts.count == 1 && !is_open ? tuple.parts.items[0] : finish(tokens, tuple);
}

/* #n operand */
static const Sfl *parse_selection(Tokens *tokens)
{
    Sfl selection = {SFL_SELECT, .span = take_token(tokens).span};
    selection.number = expect_numeral(tokens);
    ARRAY_PUSH(&selection.parts, parse_required_operand(tokens));
    return finish(tokens, selection);
}

/* operand ::= x | n | true | false | null | (...) | #n operand | λ... | if ...
 * NULL if none starts here. */
static const Sfl *parse_operand(Tokens *tokens)
{
    const Lexeme *token = peek_token(tokens);
    check_stack(token->span);
    if (token->kind == LEXEME_NAME) {
        return sfl_variable(token->span, expect_name(tokens));
    }
    if (token->kind == LEXEME_NUMERAL) {
        Sfl *numeral = sfl_numeral(token->span, 0);
        numeral->number = expect_numeral(tokens);
        return numeral;
    }
    if (accept_token(tokens, "true")) {
        return sfl_make(SFL_TRUE, token->span, 0, NULL);
    }
    if (accept_token(tokens, "false")) {
        return sfl_make(SFL_FALSE, token->span, 0, NULL);
    }
    if (accept_token(tokens, "null")) {
        return sfl_make(SFL_NULL, token->span, 0, NULL);
    }
    if (next_is(tokens, "(")) {
        return parse_parenthesised(tokens);
    }
    if (next_is(tokens, "#")) {
        return parse_selection(tokens);
    }
    if (next_is(tokens, "\\")) {
        return parse_lambda(tokens);
    }
    return next_is(tokens, "if") ? parse_if(tokens) : NULL;
}

/* A let may stand only where an operand must, so that one definition can follow another. */
static const Sfl *parse_required_operand(Tokens *tokens)
{
    check_stack(peek_token(tokens)->span);
    const Sfl *operand = next_is_definition(tokens)
                             ? parse_scope_of(tokens, parse_definition(tokens))
                             : parse_operand(tokens);
    if (operand == NULL) {
        fail_expecting(tokens, "an expression");
    }
    return operand;
}

/* e0 e1 ... en, which is one call with n arguments */
static const Sfl *parse_call(Tokens *tokens)
{
    Sfl call = {SFL_CALL, .span = peek_token(tokens)->span};
    for (const Sfl *part = parse_required_operand(tokens); part != NULL;
         part = parse_operand(tokens)) {
        ARRAY_PUSH(&call.parts, part);
    }
    return call.parts.count == 1 ? call.parts.items[0] : finish(tokens, call);
}

/* e1 ⊕ e2, for the operators that bind at least as tightly as `level` */
static const Sfl *parse_operations(Tokens *tokens, SflLevel level)
{
    Span start = peek_token(tokens)->span;
    const Sfl *left = parse_call(tokens);
    while (peek_token(tokens)->kind == LEXEME_FIXED &&
           sfl_operator_level(peek_token(tokens)->text) >= level) {
        const Symbol *sign = take_token(tokens).text;
        const Sfl *right = parse_operations(tokens, sfl_operator_level(sign) + 1);
        Sfl *operation = sfl_make(SFL_OPERATION, span_since(tokens, start), SFLS(left, right));
        operation->name = sign;
        left = operation;
    }
    return left;
}

/* e1 ∧ e2 is short for if e1 then e2 else false. */
static const Sfl *parse_expression(Tokens *tokens)
{
    Span start = peek_token(tokens)->span;
    const Sfl *left = parse_operations(tokens, SFL_LEVEL_COMPARISON);
    if (!accept_token(tokens, "&&")) {
        return left;
    }
    const Sfl *right = parse_expression(tokens);
    Span span = span_since(tokens, start);
    return sfl_make(SFL_IF, span, SFLS(left, right, sfl_make(SFL_FALSE, span, 0, NULL)));
}

static const Sfl *parse_input(Tokens *tokens, OpenLets *definitions)
{
    while (next_is_definition(tokens)) {
        Sfl let = parse_definition(tokens);
        if (next_is(tokens, "in")) {
            return parse_scope_of(tokens, let);
        }
        ARRAY_PUSH(definitions, finish(tokens, let));
    }
    return peek_token(tokens)->kind == LEXEME_END ? NULL : parse_expression(tokens);
}

const void *sfl_parse(const Source *source, OpenLets *definitions)
{
    Tokens tokens = tokenize(source, keywords);
    const Sfl *expression =
        definitions == NULL ? parse_expression(&tokens) : parse_input(&tokens, definitions);
    expect_end(&tokens);
    return expression;
}
