#include "base/failure.h"
#include "base/stack.h"
#include "lang/textbook/block/syntax.h"
#include "lang/textbook/tokens.h"

#include <strings.h>

static const char *const keywords[] = {
    "begin", "end", "const", "var",    "proc", "call", "while", "do", "nat",
    "bool",  "of",  "array", "record", "true", "not",  "false", NULL,
};

static const BlockNode *parse_expression(Tokens *tokens);
static const BlockNode *parse_type(Tokens *tokens);
static const BlockNode *parse_command(Tokens *tokens);

/* A node that starts at the next token. */
static BlockNode *open_node(const Tokens *tokens, BlockKind kind)
{
    check_stack(peek_token(tokens)->span);
    return NEW(BlockNode, .kind = kind, .span = peek_token(tokens)->span);
}

/* A node that starts at `start`, with a part that is already parsed. */
static BlockNode *open_after(Span start, const BlockNode *first, BlockKind kind)
{
    BlockNode *node = NEW(BlockNode, .kind = kind, .span = start);
    ARRAY_PUSH(&node->parts, first);
    return node;
}

static const BlockNode *close_node(const Tokens *tokens, BlockNode *node)
{
    node->span = span_since(tokens, node->span);
    return node;
}

static const BlockNode *close_with(const Tokens *tokens, BlockNode *node, const BlockNode *last)
{
    ARRAY_PUSH(&node->parts, last);
    return close_node(tokens, node);
}

static const BlockNode *parse_keyword(Tokens *tokens, BlockKind kind)
{
    return NEW(BlockNode, .kind = kind, .span = take_token(tokens).span);
}

static const BlockNode *parse_numeral(Tokens *tokens)
{
    BlockNode *numeral = open_node(tokens, BLOCK_NUMERAL);
    numeral->value = expect_numeral(tokens);
    return numeral;
}

/* V ::= I | V[E, ..., E] | V.I */
static const BlockNode *parse_variable(Tokens *tokens)
{
    BlockNode *variable = open_node(tokens, BLOCK_IDENTIFIER);
    variable->name = expect_name(tokens);
    for (;;) {
        if (accept_token(tokens, ".")) {
            variable = open_after(variable->span, variable, BLOCK_FIELD);
            variable->name = expect_name(tokens);
        } else if (accept_token(tokens, "[")) {
            do {
                variable = open_after(variable->span, variable, BLOCK_INDEX);
                close_with(tokens, variable, parse_expression(tokens));
                variable->has_later_subscripts = next_is(tokens, ",");
            } while (accept_token(tokens, ","));
            expect_token(tokens, "]");
        } else {
            return variable;
        }
        close_node(tokens, variable);
    }
}

/* operand ::= V | N | true | false | (E) | not E */
static const BlockNode *parse_operand(Tokens *tokens)
{
    check_stack(peek_token(tokens)->span);
    if (peek_token(tokens)->kind == LEXEME_NAME) {
        return parse_variable(tokens);
    }
    if (peek_token(tokens)->kind == LEXEME_NUMERAL) {
        return parse_numeral(tokens);
    }
    if (next_is(tokens, "true") || next_is(tokens, "false")) {
        return parse_keyword(tokens, next_is(tokens, "true") ? BLOCK_TRUE : BLOCK_FALSE);
    }
    if (next_is(tokens, "not")) {
        BlockNode *negation = open_node(tokens, BLOCK_NOT);
        take_token(tokens);
        return close_with(tokens, negation, parse_expression(tokens));
    }
    if (!accept_token(tokens, "(")) {
        fail_expecting(tokens, "an expression");
    }
    const BlockNode *inner = parse_expression(tokens);
    expect_token(tokens, ")");
    return inner;
}

/* sum ::= operand | sum + operand */
static const BlockNode *parse_sum(Tokens *tokens)
{
    Span start = peek_token(tokens)->span;
    const BlockNode *sum = parse_operand(tokens);
    while (accept_token(tokens, "+")) {
        sum = close_with(tokens, open_after(start, sum, BLOCK_PLUS), parse_operand(tokens));
    }
    return sum;
}

/* E ::= sum | sum = sum | sum < sum */
static const BlockNode *parse_expression(Tokens *tokens)
{
    Span start = peek_token(tokens)->span;
    const BlockNode *left = parse_sum(tokens);
    BlockKind kind = next_is(tokens, "=") ? BLOCK_EQUAL : BLOCK_LESS;
    if (accept_token(tokens, "=") || accept_token(tokens, "<")) {
        return close_with(tokens, open_after(start, left, kind), parse_sum(tokens));
    }
    return left;
}

/* The chapter's opening example declares `integer X`. The word is not reserved. */
static bool next_is_integer_declaration(const Tokens *tokens)
{
    const Lexeme *token = peek_token(tokens);
    return token->kind == LEXEME_NAME && strcasecmp(token->text->name, "integer") == 0 &&
           token[1].kind == LEXEME_NAME;
}

static bool next_is_declaration(const Tokens *tokens)
{
    return next_is(tokens, "const") || next_is(tokens, "proc") || next_is(tokens, "var") ||
           next_is(tokens, "bool") || next_is_integer_declaration(tokens);
}

/* var I | var I : T | bool var I | integer I */
static const BlockNode *parse_variable_declaration(Tokens *tokens)
{
    BlockNode *declaration = open_node(tokens, BLOCK_VAR);
    bool is_bool = next_is(tokens, "bool");
    const BlockNode *type = open_node(tokens, is_bool ? BLOCK_BOOL : BLOCK_NAT);
    bool names_its_type = is_bool || next_is_integer_declaration(tokens);
    if (names_its_type) {
        take_token(tokens);
    }
    if (is_bool || !names_its_type) {
        expect_token(tokens, "var");
    }
    declaration->name = expect_name(tokens);
    if (!names_its_type && accept_token(tokens, ":")) {
        type = parse_type(tokens);
    }
    return close_with(tokens, declaration, type);
}

/* N..N] of T | N..N, dimensions */
static const BlockNode *parse_dimensions(Tokens *tokens, BlockNode *array)
{
    ARRAY_PUSH(&array->parts, parse_numeral(tokens));
    expect_token(tokens, "..");
    ARRAY_PUSH(&array->parts, parse_numeral(tokens));
    if (accept_token(tokens, ",")) {
        return close_with(tokens, array, parse_dimensions(tokens, open_node(tokens, BLOCK_ARRAY)));
    }
    expect_token(tokens, "]");
    expect_token(tokens, "of");
    return close_with(tokens, array, parse_type(tokens));
}

/* T ::= nat | bool | array [N..N] of T | array | record D; ...; D end */
static const BlockNode *parse_type(Tokens *tokens)
{
    if (next_is(tokens, "nat") || next_is(tokens, "bool")) {
        return parse_keyword(tokens, next_is(tokens, "nat") ? BLOCK_NAT : BLOCK_BOOL);
    }
    BlockNode *type = open_node(tokens, BLOCK_RECORD);
    if (accept_token(tokens, "array")) {
        type->kind = next_is(tokens, "[") ? BLOCK_ARRAY : BLOCK_HETEROGENEOUS;
        return accept_token(tokens, "[") ? parse_dimensions(tokens, type) : type;
    }
    if (!accept_token(tokens, "record")) {
        fail_expecting(tokens, "a type");
    }
    do {
        ARRAY_PUSH(&type->parts, parse_variable_declaration(tokens));
    } while (accept_token(tokens, ";") && !next_is(tokens, "end"));
    expect_token(tokens, "end");
    return close_node(tokens, type);
}

/* D ::= const I = N | proc I = C | var ... */
static const BlockNode *parse_declaration(Tokens *tokens)
{
    bool is_constant = next_is(tokens, "const");
    if (!is_constant && !next_is(tokens, "proc")) {
        return parse_variable_declaration(tokens);
    }
    BlockNode *declaration = open_node(tokens, is_constant ? BLOCK_CONST : BLOCK_PROC);
    take_token(tokens);
    declaration->name = expect_name(tokens);
    expect_token(tokens, "=");
    return close_with(tokens, declaration,
                      is_constant ? parse_numeral(tokens) : parse_command(tokens));
}

/* C; ...; C, and then the token that closes them. A last semicolon does no harm. */
static const BlockNode *parse_commands(Tokens *tokens, const char *closer)
{
    BlockNode *sequence = open_node(tokens, BLOCK_SEQUENCE);
    do {
        ARRAY_PUSH(&sequence->parts, parse_command(tokens));
    } while (accept_token(tokens, ";") && !next_is(tokens, closer));
    close_node(tokens, sequence);
    if (!accept_token(tokens, closer)) {
        fail_expecting(tokens, format_text("\";\" or \"%s\"", closer));
    }
    return sequence->parts.count == 1 ? sequence->parts.items[0] : sequence;
}

/* K ::= begin D; ...; D; C; ...; C end */
static const BlockNode *parse_block(Tokens *tokens)
{
    BlockNode *block = open_node(tokens, BLOCK_BEGIN);
    expect_token(tokens, "begin");
    while (next_is_declaration(tokens)) {
        ARRAY_PUSH(&block->parts, parse_declaration(tokens));
        expect_token(tokens, ";");
    }
    return close_with(tokens, block, parse_commands(tokens, "end"));
}

/* C ::= K | (C; ...; C) | while E do C | call I | V := E */
static const BlockNode *parse_command(Tokens *tokens)
{
    if (next_is(tokens, "begin")) {
        return parse_block(tokens);
    }
    if (accept_token(tokens, "(")) {
        return parse_commands(tokens, ")");
    }
    if (next_is_declaration(tokens)) {
        fail(STATUS_SYNTAX, peek_token(tokens)->span,
             "a declaration must come before the commands of its block");
    }
    BlockNode *command = open_node(tokens, BLOCK_ASSIGN);
    if (accept_token(tokens, "while")) {
        command->kind = BLOCK_WHILE;
        ARRAY_PUSH(&command->parts, parse_expression(tokens));
        expect_token(tokens, "do");
        return close_with(tokens, command, parse_command(tokens));
    }
    if (accept_token(tokens, "call")) {
        command->kind = BLOCK_CALL;
        command->name = expect_name(tokens);
        return close_node(tokens, command);
    }
    if (peek_token(tokens)->kind != LEXEME_NAME) {
        fail_expecting(tokens, "a command");
    }
    ARRAY_PUSH(&command->parts, parse_variable(tokens));
    expect_token(tokens, ":=");
    return close_with(tokens, command, parse_expression(tokens));
}

/* P ::= K. */
const BlockNode *block_parse(const Source *source)
{
    Tokens tokens = tokenize(source, keywords);
    const BlockNode *block = parse_block(&tokens);
    accept_token(&tokens, ".");
    expect_end(&tokens);
    return block;
}
