#include "datum/lexer.h"

#include "datum/mistakes.h"
#include "datum/notation.h"
#include "datum/utf8.h"
#include "datum/writer.h"
#include "numbers/numeral.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#define NO_CHARACTER UINT32_MAX

enum {
    LONGEST_TOKEN_SHOWN = 40
};

/* Faults */

static Diagnostic *diagnostic_at(const Lexer *lexer, Token token, const char *message,
                                 const char *hint)
{
    Diagnostic *diagnostic = NEW(Diagnostic, .status = STATUS_SYNTAX, .hint = hint);
    if (lexer->source != NULL) {
        diagnostic->span = (Span){lexer->source, (uint32_t)token.start, (uint32_t)token.end};
        diagnostic->message = message;
    } else {
        diagnostic->message = format_text("cannot read %s, %s: %s", lexer->port->name,
                                          token_place(lexer, token), message);
    }
    return diagnostic;
}

void fail_at(const Lexer *lexer, Token token, const char *message, const char *hint)
{
    fail_with(diagnostic_at(lexer, token, message, hint));
}

const char *token_text(const Lexer *lexer, Token token)
{
    Source text = {.text = text_string(lexer->port->text), .length = lexer->port->text->length};
    return span_excerpt((Span){&text, (uint32_t)token.start, (uint32_t)token.end},
                        LONGEST_TOKEN_SHOWN);
}

const char *token_place(const Lexer *lexer, Token token)
{
    Position position = port_position_of(lexer->port, token.start);
    return format_text("line %zu, column %zu", position.line, position.column);
}

/* Characters */

static inline uint32_t peek(const Lexer *lexer)
{
    Port *port = lexer->port;
    if (UNLIKELY(port->position == port->text->length) && !port_fill(port)) {
        return NO_CHARACTER;
    }
    size_t position = port->position;
    return next_character(port->text->bytes, &position);
}

static inline uint32_t advance(const Lexer *lexer)
{
    Port *port = lexer->port;
    if (UNLIKELY(port->position == port->text->length) && !port_fill(port)) {
        return NO_CHARACTER;
    }
    return next_character(port->text->bytes, &port->position);
}

static bool accept(const Lexer *lexer, uint32_t character)
{
    return peek(lexer) == character && advance(lexer) == character;
}

static inline CharacterClass next_class(const Lexer *lexer)
{
    uint32_t character = peek(lexer);
    return character == NO_CHARACTER ? CLASS_DELIMITER : class_of_character(character);
}

static void skip_constituents(const Lexer *lexer)
{
    while (next_class(lexer) == CLASS_CONSTITUENT) {
        advance(lexer);
    }
}

static void skip_blanks(const Lexer *lexer)
{
    while (accept(lexer, ' ') || accept(lexer, '\t')) {
    }
}

static void skip_line(const Lexer *lexer)
{
    for (uint32_t next = 0; next != '\n' && next != '\r' && next != NO_CHARACTER;) {
        next = advance(lexer);
    }
}

/* The token from `start` to where the lexer is. */
static Token token_from(const Lexer *lexer, size_t start, TokenKind kind, Value value)
{
    return (Token){kind, start, lexer->port->position, value};
}

static Token text_from(const Lexer *lexer, size_t start)
{
    return token_from(lexer, start, TOKEN_ATOM, NO_VALUE);
}

static bool spells(const Lexer *lexer, size_t start, const char *word)
{
    size_t length = lexer->port->position - start;
    return strlen(word) == length &&
           strncasecmp(lexer->port->text->bytes + start, word, length) == 0;
}

static noreturn void fail_unclosed(Lexer *lexer, size_t start, const char *what, const char *closer)
{
    lexer->ended_early = true;
    fail_at(lexer, (Token){.start = start, .end = start + strlen(closer)},
            format_text("unclosed %s: the text ends before its %s", what, closer), NULL);
}

/* Strings and characters */

/* The character whose hexadecimal code runs from `start` to where the lexer is, or NO_CHARACTER. */
static uint32_t coded_character(const Lexer *lexer, size_t start)
{
    size_t length = lexer->port->position - start;
    const char *digits = copy_bytes(lexer->port->text->bytes + start, length);
    unsigned long code = strtoul(digits, NULL, 16);
    bool is_valid = length > 0 && strspn(digits, "0123456789abcdefABCDEF") == length &&
                    code <= INT32_MAX && utf8proc_codepoint_valid((utf8proc_int32_t)code);
    return is_valid ? (uint32_t)code : NO_CHARACTER;
}

/* <escape> → \" | \\ | \n ... | \x <hex digit>+ ; | \ <blank>* <newline> <blank>* */
static void read_escape(Lexer *lexer)
{
    size_t start = lexer->port->position - 1;
    uint32_t letter = advance(lexer);
    for (const NamedCharacter *escape = string_escapes; escape->name != NULL; escape++) {
        if (letter == (uint32_t)escape->name[0]) {
            text_append_character(&lexer->spelling, escape->character);
            return;
        }
    }
    if (letter == 'x' || letter == 'X') {
        while (peek(lexer) < 0x80 && isxdigit((int)peek(lexer))) {
            advance(lexer);
        }
        uint32_t character = coded_character(lexer, start + strlen("\\x"));
        if (character != NO_CHARACTER && accept(lexer, ';')) {
            text_append_character(&lexer->spelling, character);
            return;
        }
    } else if (letter == ' ' || letter == '\t' || letter == '\n') {
        skip_blanks(lexer);
        if (letter == '\n' || accept(lexer, '\n')) {
            skip_blanks(lexer);
            return;
        }
    } else if (letter == NO_CHARACTER) {
        return;
    }
    Token escape = text_from(lexer, start);
    fail_at(lexer, escape, format_text("unknown escape %s", token_text(lexer, escape)),
            "write \\\\ for a backslash, and \\x41; for the character with a given code");
}

/* Adds to the spelling what comes before the closing quote or bar. */
static void read_quoted(Lexer *lexer, const char *what, const char *closer)
{
    size_t start = lexer->port->position - 1;
    for (uint32_t next = 0; (next = advance(lexer)) != (uint32_t)closer[0];) {
        if (next == NO_CHARACTER) {
            fail_unclosed(lexer, start, what, closer);
        } else if (next == '\\') {
            read_escape(lexer);
        } else {
            text_append_character(&lexer->spelling, next);
        }
    }
}

/* <string> → " <string element>* " */
static Value read_string(Lexer *lexer)
{
    text_truncate(&lexer->spelling, 0);
    read_quoted(lexer, "string", "\"");
    return string_of_text(lexer->store, text_string(&lexer->spelling), lexer->spelling.length);
}

/* <character> → #\ <any character> | #\ <character name> | #\x <hex digit>+ */
static Value read_character(Lexer *lexer, size_t start)
{
    size_t name_start = lexer->port->position;
    uint32_t first = advance(lexer);
    if (first == NO_CHARACTER) {
        lexer->ended_early = true;
        fail_at(lexer, text_from(lexer, start), "the text ends after #\\", NULL);
    }
    if (class_of_character(first) != CLASS_CONSTITUENT || next_class(lexer) != CLASS_CONSTITUENT) {
        return character_value(first);
    }
    skip_constituents(lexer);
    for (const NamedCharacter *named = character_names; named->name != NULL; named++) {
        if (spells(lexer, name_start, named->name)) {
            return character_value(named->character);
        }
    }
    uint32_t coded =
        first == 'x' || first == 'X' ? coded_character(lexer, name_start + 1) : NO_CHARACTER;
    if (coded == NO_CHARACTER) {
        Token token = text_from(lexer, start);
        fail_at(lexer, token, format_text("unknown character %s", token_text(lexer, token)),
                "write one character, a name such as #\\space or #\\newline, or a code such as "
                "#\\x41");
    }
    return character_value(coded);
}

/* Identifiers and numbers */

static void fail_if_forbidden(const Lexer *lexer)
{
    if (next_class(lexer) == CLASS_FORBIDDEN) {
        size_t start = lexer->port->position;
        uint32_t character = advance(lexer);
        fail_at(lexer, text_from(lexer, start),
                format_text("unexpected character %s", describe_value(character_value(character))),
                hint_for_character(character));
    }
}

/* Passes over what is at hand of a word, while it is ASCII that folding would not change. */
static size_t skip_plain_constituents(const Lexer *lexer)
{
    Port *port = lexer->port;
    size_t at = port->position;
    for (; at < port->text->length; at++) {
        unsigned char byte = (unsigned char)port->text->bytes[at];
        if (byte >= 0x80 || (byte >= 'A' && byte <= 'Z') ||
            class_of_character(byte) != CLASS_CONSTITUENT) {
            break;
        }
    }
    return port->position = at;
}

/* <identifier> | <number> | .    Whatever is not a number is an identifier, so 1+ is one. */
static Token read_word(Lexer *lexer, size_t start)
{
    Text *spelling = &lexer->spelling;
    text_truncate(spelling, 0);
    size_t plain_end = skip_plain_constituents(lexer);
    text_append_bytes(spelling, lexer->port->text->bytes + start, plain_end - start);
    bool has_bars = false;
    for (CharacterClass class = next_class(lexer); class == CLASS_CONSTITUENT || class == CLASS_BAR;
         class = next_class(lexer)) {
        uint32_t character = advance(lexer);
        if (class == CLASS_BAR) {
            has_bars = true;
            read_quoted(lexer, "symbol", "|");
        } else {
            text_append_character(spelling,
                                  lexer->is_case_sensitive ? character : fold_character(character));
        }
    }
    fail_if_forbidden(lexer);
    lexer->may_have_folded = lexer->port->position != plain_end && !has_bars;
    const char *word = text_string(spelling);
    if (!has_bars && may_start_number(word[0])) {
        if (strcmp(word, ".") == 0) {
            return token_from(lexer, start, TOKEN_DOT, NO_VALUE);
        }
        Value number = number_parse(word, spelling->length, 10);
        if (number != NO_VALUE) {
            return token_from(lexer, start, TOKEN_ATOM, number);
        }
        if (has_zero_denominator(word, spelling->length)) {
            Token token = text_from(lexer, start);
            fail_at(lexer, token, format_text("division by zero in %s", token_text(lexer, token)),
                    NULL);
        }
    }
    return token_from(lexer, start, TOKEN_ATOM, symbol_value(intern_bytes(word, spelling->length)));
}

typedef struct Numeral {
    const char *text;
    Token token;
} Numeral;

static void parse_numeral(void *context)
{
    Numeral *numeral = context;
    Token *token = &numeral->token;
    token->value = number_parse(numeral->text + token->start, token->end - token->start, 10);
}

/* Only a number with a prefix, such as #e1e9999999999, can be far larger than its text. */
static Value read_prefixed_number(const Lexer *lexer, Token token)
{
    Numeral numeral = {lexer->port->text->bytes, token};
    const Diagnostic *failure = attempt(parse_numeral, &numeral);
    if (failure != NULL) {
        Diagnostic *placed =
            diagnostic_at(lexer, token,
                          format_text("%s: the number %s is too large", heap_exhausted.phrase,
                                      token_text(lexer, token)),
                          failure->hint);
        placed->status = failure->status;
        fail_with(placed);
    }
    if (numeral.token.value == NO_VALUE) {
        fail_at(lexer, token, format_text("bad number %s", token_text(lexer, token)), NULL);
    }
    return numeral.token.value;
}

/* What starts with # */

static void skip_block_comment(Lexer *lexer, size_t start)
{
    for (size_t depth = 1; depth > 0;) {
        uint32_t next = advance(lexer);
        if (next == NO_CHARACTER) {
            fail_unclosed(lexer, start, "comment", "|#");
        } else if (next == '|' && accept(lexer, '#')) {
            depth--;
        } else if (next == '#' && accept(lexer, '|')) {
            depth++;
        }
    }
}

static void read_drracket_settings(Lexer *lexer, size_t start)
{
    skip_line(lexer);
    Span line = {lexer->source, (uint32_t)start, (uint32_t)lexer->port->position};
    if (strstr(span_excerpt(line, SIZE_MAX), "(read-case-sensitive #t") != NULL) {
        lexer->is_case_sensitive = true;
        lexer->case_header = line;
    }
}

/* Skips a script's "#!" line, "#lang r5rs", or the line of settings that DrRacket saves. */
static bool skip_header(Lexer *lexer, size_t start)
{
    const char *text = lexer->source->text + start;
    bool is_script = start == 0 && (spells(lexer, start, "#!") || strncmp(text, "#!/", 3) == 0);
    const char *settings = "#reader(lib \"htdp-";
    if (is_script) {
        skip_line(lexer);
        return true;
    }
    if (strncmp(text, settings, strlen(settings)) == 0) {
        read_drracket_settings(lexer, start);
        return true;
    }
    if (!spells(lexer, start, "#lang")) {
        return spells(lexer, start, "#!r5rs");
    }
    skip_blanks(lexer);
    size_t name_start = lexer->port->position;
    skip_constituents(lexer);
    return spells(lexer, name_start, "r5rs");
}

/* The value of a whole word that starts with #. */
static Value hash_word_value(const Lexer *lexer, size_t start)
{
    if (spells(lexer, start, "#t") || spells(lexer, start, "#f")) {
        return boolean_value(spells(lexer, start, "#t"));
    }
    if (spells(lexer, start, "#!unspecified")) {
        return UNSPECIFIED;
    }
    if (lexer->source != NULL && spells(lexer, start, "#!undefined")) {
        return UNDEFINED;
    }
    Token token = text_from(lexer, start);
    if (token.end - start > 1 && strchr("bodxeiBODXEI", lexer->port->text->bytes[start + 1])) {
        return read_prefixed_number(lexer, token);
    }
    if (token.end - start == 1 && next_class(lexer) == CLASS_DELIMITER) {
        advance(lexer);
    }
    fail_foreign_syntax(lexer, text_from(lexer, start));
}

/* Gives TOKEN_END for what is skipped. */
static Token read_hash(Lexer *lexer, size_t start)
{
    if (accept(lexer, '(')) {
        return token_from(lexer, start, TOKEN_OPEN_VECTOR, NO_VALUE);
    }
    if (accept(lexer, ';')) {
        return token_from(lexer, start, TOKEN_DATUM_COMMENT, NO_VALUE);
    }
    if (accept(lexer, '\\')) {
        Value character = read_character(lexer, start);
        return token_from(lexer, start, TOKEN_ATOM, character);
    }
    if (accept(lexer, '|')) {
        skip_block_comment(lexer, start);
        return (Token){TOKEN_END};
    }
    skip_constituents(lexer);
    if (lexer->source != NULL && !lexer->has_begun && skip_header(lexer, start)) {
        return (Token){TOKEN_END};
    }
    Value value = hash_word_value(lexer, start);
    return token_from(lexer, start, TOKEN_ATOM, value);
}

/* Tokens */

static Token abbreviation(const Lexer *lexer, size_t start, const char *keyword)
{
    return token_from(lexer, start, TOKEN_ABBREVIATION, symbol_value(intern(keyword)));
}

/* Gives TOKEN_END for what is skipped. */
static Token read_token(Lexer *lexer)
{
    size_t start = lexer->port->position;
    switch (advance(lexer)) {
    case '(':
    case '[':
        return token_from(lexer, start, TOKEN_OPEN, NO_VALUE);
    case ')':
    case ']':
        return token_from(lexer, start, TOKEN_CLOSE, NO_VALUE);
    case '\'':
        return abbreviation(lexer, start, "quote");
    case '`':
        return abbreviation(lexer, start, "quasiquote");
    case ',':
        return abbreviation(lexer, start, accept(lexer, '@') ? "unquote-splicing" : "unquote");
    case ';':
        skip_line(lexer);
        return (Token){TOKEN_END};
    case '#':
        return read_hash(lexer, start);
    case '"': {
        Value string = read_string(lexer);
        return token_from(lexer, start, TOKEN_ATOM, string);
    }
    default:
        lexer->port->position = start;
        return read_word(lexer, start);
    }
}

Token next_token(Lexer *lexer)
{
    for (;;) {
        while (next_class(lexer) == CLASS_WHITESPACE) {
            advance(lexer);
        }
        if (peek(lexer) == NO_CHARACTER) {
            return token_from(lexer, lexer->port->position, TOKEN_END, NO_VALUE);
        }
        Token token = read_token(lexer);
        if (token.kind != TOKEN_END) {
            lexer->has_begun = true;
            return token;
        }
    }
}
