#include "datum/atom_writer.h"

#include "datum/notation.h"
#include "datum/utf8.h"
#include "numbers/numeral.h"

enum {
    LONGEST_ATOM_DESCRIBED = 100 /* characters */
};

static const char *name_in(const NamedCharacter *names, uint32_t character)
{
    while (names->name != NULL && names->character != character) {
        names++;
    }
    return names->name;
}

/* Whether the character shows as itself. */
static bool is_visible(uint32_t character)
{
    if (character < 0x80) {
        return character >= ' ' && character != 0x7F;
    }
    switch (utf8proc_category((utf8proc_int32_t)character)) {
    case UTF8PROC_CATEGORY_CC:
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return false;
    default:
        return true;
    }
}

static void write_character(uint32_t character, Text *out)
{
    text_append(out, "#\\");
    const char *name = name_in(character_names, character);
    if (name != NULL) {
        text_append(out, name);
    } else if (is_visible(character) && class_of_character(character) != CLASS_WHITESPACE) {
        text_append_character(out, character);
    } else {
        text_format(out, "x%x", character);
    }
}

/* Between double quotes for a string, or bars for a symbol. */
static void write_quoted(const String *string, size_t most, char quote, Text *out)
{
    size_t length = string->length < most ? string->length : most;
    size_t written = 0;
    text_append_byte(out, quote);
    for (size_t index = 0; index < length; index++) {
        uint32_t character = string->characters[index];
        if (character == (uint32_t)quote || character == '\\' || !is_visible(character)) {
            append_characters(string->characters + written, index - written, out);
            written = index + 1;
            const char *escape = name_in(string_escapes, character);
            if (escape != NULL) {
                text_format(out, "\\%s", escape);
            } else {
                text_format(out, "\\x%x;", character);
            }
        }
    }
    append_characters(string->characters + written, length - written, out);
    text_append(out, length < string->length ? "..." : "");
    text_append_byte(out, quote);
}

static bool reads_back(const Symbol *symbol, bool is_folded)
{
    const char *name = symbol->name;
    if (symbol->length == 0 || name[0] == '#') {
        return false;
    }
    for (size_t offset = 0; offset < symbol->length;) {
        uint32_t character = next_character(name, &offset);
        if (class_of_character(character) != CLASS_CONSTITUENT ||
            (is_folded && fold_character(character) != character)) {
            return false;
        }
    }
    return !may_start_number(name[0]) ||
           (strcmp(name, ".") != 0 && !has_zero_denominator(name, symbol->length) &&
            number_parse(name, symbol->length, 10) == NO_VALUE);
}

static size_t most_characters(WriteStyle style)
{
    return style == STYLE_DESCRIBE ? LONGEST_ATOM_DESCRIBED : SIZE_MAX;
}

static void write_symbol(const Symbol *symbol, WriteStyle style, Text *out)
{
    if (style == STYLE_DISPLAY ||
        (symbol->length <= most_characters(style) && reads_back(symbol, style == STYLE_WRITE))) {
        text_append_bytes(out, symbol->name, symbol->length);
    } else {
        write_quoted(as_string(string_of_text(NULL, symbol->name, symbol->length)),
                     most_characters(style), '|', out);
    }
}

static const char *constant_text(Value constant)
{
    if (is_boolean(constant)) {
        return constant == TRUE_VALUE ? "#t" : "#f";
    }
    if (constant == NULL_VALUE) {
        return "()";
    }
    if (constant == END_OF_FILE) {
        return "#<eof>";
    }
    return constant == UNDEFINED ? "#!undefined" : "#!unspecified";
}

void write_atom(Value atom, WriteStyle style, Text *out)
{
    if (is_number(atom) && style == STYLE_DESCRIBE) {
        number_describe(atom, out);
    } else if (is_number(atom)) {
        number_print(atom, 10, out);
    } else if (is_symbol(atom)) {
        write_symbol(as_symbol(atom), style, out);
    } else if (is_string(atom) && style == STYLE_DISPLAY) {
        append_characters(as_string(atom)->characters, as_string(atom)->length, out);
    } else if (is_string(atom)) {
        write_quoted(as_string(atom), most_characters(style), '"', out);
    } else if (is_character(atom) && style == STYLE_DISPLAY) {
        text_append_character(out, as_character(atom));
    } else if (is_character(atom)) {
        write_character(as_character(atom), out);
    } else if (is_procedure(atom)) {
        const char *name = style == STYLE_DESCRIBE ? signature_of(atom).name : NULL;
        text_format(out, "#<procedure%s%s>", name == NULL ? "" : " ", name == NULL ? "" : name);
    } else if (is_object(atom, OBJECT_OPAQUE)) {
        text_format(out, "#<%s>", ((const Opaque *)as_object(atom))->type->name);
    } else {
        text_append(out, constant_text(atom));
    }
}
