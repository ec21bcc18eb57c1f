#include "lang/textbook/tokens.h"

#include "base/failure.h"
#include "numbers/numeral.h"

#include <strings.h>
#include <utf8proc.h>

enum {
    SUBSCRIPT_ZERO = 0x2080,
    EXCERPT_WIDTH = 30,
};

static const char unexpected_end[] = "unexpected end of text";

/* Each sign as it is typed or typeset, and its plain spelling. A sign comes before its prefixes. */
static const struct Sign {
    const char *written;
    const char *plain;
} signs[] = {
    {":=", ":="}, {"≔", ":="}, {"..", ".."}, {"‥", ".."}, {"\\", "\\"}, {"λ", "\\"},  {"𝜆", "\\"},
    {"+", "+"},   {"-", "-"},  {"−", "-"},   {"–", "-"},  {"∸", "-"},   {"*", "*"},   {"×", "*"},
    {"∗", "*"},   {"·", "*"},  {"⋅", "*"},   {"=", "="},  {"<", "<"},   {"¬", "not"}, {"∧", "&&"},
    {"&&", "&&"}, {"(", "("},  {")", ")"},   {"[", "["},  {"]", "]"},   {",", ","},   {";", ";"},
    {":", ":"},   {".", "."},  {"#", "#"},
};

typedef struct Scanner {
    const Source *source;
    uint32_t at;
} Scanner;

static const char *rest_of(const Scanner *scanner)
{
    return scanner->source->text + scanner->at;
}

static bool looks_at(const Scanner *scanner, const char *text)
{
    return strncmp(rest_of(scanner), text, strlen(text)) == 0;
}

/* Zero at the end of the text. */
static int32_t current_character(const Scanner *scanner)
{
    utf8proc_int32_t character = 0;
    utf8proc_iterate((const utf8proc_uint8_t *)rest_of(scanner), -1, &character);
    return character;
}

static void advance(Scanner *scanner)
{
    do {
        scanner->at++;
    } while (is_utf8_continuation(*rest_of(scanner)));
}

static Span scanned_since(const Scanner *scanner, uint32_t start)
{
    return (Span){scanner->source, start, scanner->at};
}

static bool is_blank(int32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    return (character >= '\t' && character <= '\r') || category == UTF8PROC_CATEGORY_CF ||
           (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

static bool is_digit(int32_t character)
{
    return character >= '0' && character <= '9';
}

static bool is_subscript(int32_t character)
{
    return character >= SUBSCRIPT_ZERO && character <= SUBSCRIPT_ZERO + 9;
}

static bool is_quote(int32_t character)
{
    return character == '\'' || character == U'′' || character == U'‘' || character == U'’';
}

static bool is_letter(int32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    return character == '_' ||
           (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MN &&
            character != U'λ' && character != U'𝜆');
}

static void skip_bracketed_comment(Scanner *scanner)
{
    const char *text = rest_of(scanner) + strlen("(*");
    const char *end = strstr(text, "*)");
    if (end == NULL) {
        fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .phrase = unexpected_end,
                      .message = format_text("%s: this comment needs its \"*)\"", unexpected_end),
                      .span = {scanner->source, scanner->at, scanner->at + 2}));
    }
    scanner->at = (uint32_t)(end + strlen("*)") - scanner->source->text);
}

static void skip_blanks_and_comments(Scanner *scanner)
{
    for (;;) {
        if (looks_at(scanner, "--") || looks_at(scanner, "//") ||
            (scanner->at == 0 && looks_at(scanner, "#!"))) {
            scanner->at += (uint32_t)strcspn(rest_of(scanner), "\n");
        } else if (looks_at(scanner, "(*")) {
            skip_bracketed_comment(scanner);
        } else if (is_blank(current_character(scanner))) {
            advance(scanner);
        } else {
            return;
        }
    }
}

/* Subscripts become digits and primes become ', so that x₁′ is x1'. */
static const Symbol *scan_word(Scanner *scanner)
{
    Text word = {0};
    for (;; advance(scanner)) {
        int32_t character = current_character(scanner);
        if (is_letter(character) || is_digit(character)) {
            text_append_character(&word, (uint32_t)character);
        } else if (is_subscript(character)) {
            text_append_byte(&word, (char)('0' + character - SUBSCRIPT_ZERO));
        } else if (is_quote(character)) {
            text_append_byte(&word, '\'');
        } else {
            return intern(text_string(&word));
        }
    }
}

static Lexeme scan_name_or_keyword(Scanner *scanner, const char *const *keywords)
{
    uint32_t start = scanner->at;
    const Symbol *word = scan_word(scanner);
    for (; *keywords != NULL; keywords++) {
        if (strcasecmp(word->name, *keywords) == 0) {
            return (Lexeme){LEXEME_FIXED, scanned_since(scanner, start), intern(*keywords)};
        }
    }
    return (Lexeme){LEXEME_NAME, scanned_since(scanner, start), word};
}

static Lexeme scan_quoted(Scanner *scanner)
{
    uint32_t start = scanner->at;
    advance(scanner);
    int32_t first = current_character(scanner);
    if (!is_letter(first) && !is_digit(first)) {
        fail(STATUS_SYNTAX, scanned_since(scanner, start), "expected a name after the quote");
    }
    const Symbol *word = scan_word(scanner);
    return (Lexeme){LEXEME_QUOTED, scanned_since(scanner, start), word};
}

static Lexeme scan_sign(Scanner *scanner)
{
    uint32_t start = scanner->at;
    for (size_t index = 0; index < COUNT_OF(signs); index++) {
        if (looks_at(scanner, signs[index].written)) {
            scanner->at += (uint32_t)strlen(signs[index].written);
            return (Lexeme){LEXEME_FIXED, scanned_since(scanner, start),
                            intern(signs[index].plain)};
        }
    }
    int32_t character = current_character(scanner);
    advance(scanner);
    Span span = scanned_since(scanner, start);
    if (character > ' ' && character <= '~') {
        fail(STATUS_SYNTAX, span, "unexpected character \"%c\"", character);
    }
    fail(STATUS_SYNTAX, span, "unexpected character U+%04X", (unsigned)character);
}

static Lexeme scan_token(Scanner *scanner, const char *const *keywords)
{
    int32_t first = current_character(scanner);
    if (is_digit(first)) {
        uint32_t start = scanner->at;
        scanner->at += (uint32_t)strspn(rest_of(scanner), "0123456789");
        return (Lexeme){LEXEME_NUMERAL, scanned_since(scanner, start), NULL};
    }
    if (is_quote(first)) {
        return scan_quoted(scanner);
    }
    return is_letter(first) ? scan_name_or_keyword(scanner, keywords) : scan_sign(scanner);
}

Tokens tokenize(const Source *source, const char *const *keywords)
{
    Tokens tokens = {0};
    Scanner scanner = {source, 0};
    uint32_t last_end = 0;
    for (skip_blanks_and_comments(&scanner); scanner.at < source->length;
         skip_blanks_and_comments(&scanner)) {
        ARRAY_PUSH(&tokens.all, scan_token(&scanner, keywords));
        last_end = scanner.at;
    }
    ARRAY_PUSH(&tokens.all, (Lexeme){LEXEME_END, {source, last_end, last_end}, NULL});
    return tokens;
}

const Lexeme *peek_token(const Tokens *tokens)
{
    return &tokens->all.items[tokens->next];
}

Lexeme take_token(Tokens *tokens)
{
    Lexeme token = *peek_token(tokens);
    tokens->next += token.kind != LEXEME_END;
    return token;
}

bool next_is(const Tokens *tokens, const char *fixed)
{
    const Lexeme *token = peek_token(tokens);
    return token->kind == LEXEME_FIXED && strcmp(token->text->name, fixed) == 0;
}

bool accept_token(Tokens *tokens, const char *fixed)
{
    bool is_there = next_is(tokens, fixed);
    tokens->next += is_there;
    return is_there;
}

void expect_token(Tokens *tokens, const char *fixed)
{
    if (!accept_token(tokens, fixed)) {
        fail_expecting(tokens, format_text("\"%s\"", fixed));
    }
}

const Symbol *expect_name(Tokens *tokens)
{
    if (peek_token(tokens)->kind != LEXEME_NAME) {
        fail_expecting(tokens, "an identifier");
    }
    return take_token(tokens).text;
}

Value expect_numeral(Tokens *tokens)
{
    if (peek_token(tokens)->kind != LEXEME_NUMERAL) {
        fail_expecting(tokens, "a numeral");
    }
    Span span = take_token(tokens).span;
    return number_parse(span.source->text + span.start, span.end - span.start, 10);
}

void expect_end(const Tokens *tokens)
{
    if (peek_token(tokens)->kind != LEXEME_END) {
        fail_expecting(tokens, "the end of the program");
    }
}

void fail_expecting(const Tokens *tokens, const char *wanted)
{
    const Lexeme *token = peek_token(tokens);
    if (token->kind == LEXEME_END) {
        fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .phrase = unexpected_end,
                      .message = format_text("%s: expected %s", unexpected_end, wanted),
                      .span = token->span));
    }
    fail(STATUS_SYNTAX, token->span, "expected %s, but found \"%s\"", wanted,
         span_excerpt(token->span, EXCERPT_WIDTH));
}

Span span_since(const Tokens *tokens, Span start)
{
    return (Span){start.source, start.start, tokens->all.items[tokens->next - 1].span.end};
}

bool is_unexpected_end(const Diagnostic *failure)
{
    return failure->phrase == unexpected_end;
}
