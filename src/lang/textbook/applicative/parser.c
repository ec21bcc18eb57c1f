#include "base/failure.h"
#include "base/stack.h"
#include "lang/textbook/applicative/syntax.h"
#include "lang/textbook/tokens.h"

static const char *const keywords[] = {
    "let", "letrec", "in", "lambda", "cons", "head", "tail", "nil", "ifnull", "then", "else", NULL,
};

static const AppNode *parse_expression(Tokens *tokens);

/* The atom that a name such as a0 or a_0 spells, or NULL if it is an identifier. */
static const Symbol *numbered_atom(const Symbol *word)
{
    if (word->name[0] != 'a') {
        return NULL;
    }
    const char *digits = word->name + (word->name[1] == '_' ? 2 : 1);
    bool is_atom = *digits != '\0' && digits[strspn(digits, "0123456789")] == '\0';
    return is_atom ? intern(format_text("a%s", digits)) : NULL;
}

static const Symbol *parse_identifier(Tokens *tokens)
{
    Span span = peek_token(tokens)->span;
    const Symbol *name = expect_name(tokens);
    if (numbered_atom(name) != NULL) {
        fail(STATUS_SYNTAX, span, "%s is an atom, so it cannot be bound", name->name);
    }
    return name;
}

/* Takes the keyword that starts the node. */
static AppNode *open_node(Tokens *tokens, AppKind kind)
{
    return NEW(AppNode, .kind = kind, .span = take_token(tokens).span);
}

static const AppNode *close_node(const Tokens *tokens, AppNode *node)
{
    node->span = span_since(tokens, node->span);
    return node;
}

static bool next_is_definition(const Tokens *tokens)
{
    return next_is(tokens, "let") || next_is(tokens, "letrec");
}

/* LET I = E | LETREC I = E */
static AppNode *parse_definition(Tokens *tokens)
{
    AppNode *let = open_node(tokens, next_is(tokens, "let") ? APP_LET : APP_LETREC);
    let->name = parse_identifier(tokens);
    expect_token(tokens, "=");
    let->parts[0] = parse_expression(tokens);
    return let;
}

/* IN E */
static const AppNode *parse_scope_of(Tokens *tokens, AppNode *let)
{
    expect_token(tokens, "in");
    let->parts[1] = parse_expression(tokens);
    return close_node(tokens, let);
}

/* LAMBDA (I) E */
static const AppNode *parse_lambda(Tokens *tokens)
{
    AppNode *lambda = open_node(tokens, APP_LAMBDA);
    expect_token(tokens, "(");
    lambda->name = parse_identifier(tokens);
    expect_token(tokens, ")");
    lambda->parts[0] = parse_expression(tokens);
    return close_node(tokens, lambda);
}

/* IFNULL E THEN E ELSE E */
static const AppNode *parse_ifnull(Tokens *tokens)
{
    AppNode *ifnull = open_node(tokens, APP_IFNULL);
    ifnull->parts[0] = parse_expression(tokens);
    expect_token(tokens, "then");
    ifnull->parts[1] = parse_expression(tokens);
    expect_token(tokens, "else");
    ifnull->parts[2] = parse_expression(tokens);
    return close_node(tokens, ifnull);
}

/* I | A */
static const AppNode *parse_word(Tokens *tokens)
{
    Lexeme token = take_token(tokens);
    const Symbol *atom = token.kind == LEXEME_QUOTED ? token.text : numbered_atom(token.text);
    return atom == NULL ? NEW(AppNode, APP_IDENTIFIER, token.span, token.text)
                        : NEW(AppNode, APP_ATOM, token.span, atom);
}

static const AppNode *parse_required_operand(Tokens *tokens);

/* operand ::= I | A | NIL | (E) | HEAD operand | TAIL operand | LAMBDA ... | IFNULL ...
 * NULL if none starts here. */
static const AppNode *parse_operand(Tokens *tokens)
{
    const Lexeme *token = peek_token(tokens);
    check_stack(token->span);
    if (token->kind == LEXEME_NAME || token->kind == LEXEME_QUOTED) {
        return parse_word(tokens);
    }
    if (next_is(tokens, "nil")) {
        return open_node(tokens, APP_NIL);
    }
    if (next_is(tokens, "head") || next_is(tokens, "tail")) {
        AppNode *selection = open_node(tokens, next_is(tokens, "head") ? APP_HEAD : APP_TAIL);
        selection->parts[0] = parse_required_operand(tokens);
        return close_node(tokens, selection);
    }
    if (next_is(tokens, "lambda") || next_is(tokens, "\\")) {
        return parse_lambda(tokens);
    }
    if (next_is(tokens, "ifnull")) {
        return parse_ifnull(tokens);
    }
    if (!accept_token(tokens, "(")) {
        return NULL;
    }
    const AppNode *inner = parse_expression(tokens);
    expect_token(tokens, ")");
    return inner;
}

/* A LET may stand only where an operand must, so that one definition can follow another. */
static const AppNode *parse_required_operand(Tokens *tokens)
{
    check_stack(peek_token(tokens)->span);
    const AppNode *operand = next_is_definition(tokens)
                                 ? parse_scope_of(tokens, parse_definition(tokens))
                                 : parse_operand(tokens);
    if (operand == NULL) {
        fail_expecting(tokens, "an expression");
    }
    return operand;
}

/* E ::= operand ... operand | operand ... operand CONS E */
static const AppNode *parse_expression(Tokens *tokens)
{
    Span start = peek_token(tokens)->span;
    const AppNode *left = parse_required_operand(tokens);
    for (const AppNode *operand; (operand = parse_operand(tokens)) != NULL;) {
        left = NEW(AppNode, APP_APPLY, span_since(tokens, start), .parts = {left, operand});
    }
    if (!accept_token(tokens, "cons")) {
        return left;
    }
    const AppNode *tail = parse_expression(tokens);
    return NEW(AppNode, APP_CONS, span_since(tokens, start), .parts = {left, tail});
}

static const AppNode *parse_input(Tokens *tokens, OpenLets *definitions)
{
    while (next_is_definition(tokens)) {
        AppNode *let = parse_definition(tokens);
        if (next_is(tokens, "in")) {
            return parse_scope_of(tokens, let);
        }
        ARRAY_PUSH(definitions, close_node(tokens, let));
    }
    return peek_token(tokens)->kind == LEXEME_END ? NULL : parse_expression(tokens);
}

const void *applicative_parse(const Source *source, OpenLets *definitions)
{
    Tokens tokens = tokenize(source, keywords);
    const AppNode *expression =
        definitions == NULL ? parse_expression(&tokens) : parse_input(&tokens, definitions);
    expect_end(&tokens);
    return expression;
}
