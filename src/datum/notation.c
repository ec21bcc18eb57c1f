#include "datum/notation.h"

#include <ctype.h>
#include <utf8proc.h>

const NamedCharacter character_names[] = {
    {"space", ' '},   {"newline", '\n'}, {"tab", '\t'},       {"return", '\r'},
    {"null", 0},      {"alarm", '\a'},   {"backspace", '\b'}, {"escape", 0x1B},
    {"delete", 0x7F}, {"page", '\f'},    {"nul", 0},          {"linefeed", '\n'},
    {"esc", 0x1B},    {"altmode", 0x1B}, {"rubout", 0x7F},    {0},
};

const NamedCharacter string_escapes[] = {
    {"\\", '\\'}, {"\"", '"'}, {"|", '|'},  {"n", '\n'}, {"t", '\t'},
    {"r", '\r'},  {"a", '\a'}, {"b", '\b'}, {0},
};

static CharacterClass class_beyond_ascii(uint32_t character)
{
    switch (character) {
    case 0x0085: /* next line */
    case 0x200B: /* zero-width space */
    case 0xFEFF: /* a byte-order mark, where files were joined */
        return CLASS_WHITESPACE;
    case 0x2018: /* the curly quotes that a word processor puts for straight ones */
    case 0x2019:
    case 0x201C:
    case 0x201D:
        return CLASS_FORBIDDEN;
    default:
        break;
    }
    switch (utf8proc_category((utf8proc_int32_t)character)) {
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return CLASS_WHITESPACE;
    case UTF8PROC_CATEGORY_CC:
        return CLASS_FORBIDDEN;
    default:
        return CLASS_CONSTITUENT;
    }
}

CharacterClass class_of_character(uint32_t character)
{
    static const unsigned char ascii[0x80] = {
        [0 ... '\b'] = CLASS_FORBIDDEN,
        ['\t' ... '\r'] = CLASS_WHITESPACE,
        ['\r' + 1 ... 0x19] = CLASS_FORBIDDEN,
        [0x1A] = CLASS_WHITESPACE, /* Ctrl-Z */
        [0x1B ... 0x1F] = CLASS_FORBIDDEN,
        [' '] = CLASS_WHITESPACE,
        ['('] = CLASS_DELIMITER,
        [')'] = CLASS_DELIMITER,
        ['['] = CLASS_DELIMITER,
        [']'] = CLASS_DELIMITER,
        ['"'] = CLASS_DELIMITER,
        [';'] = CLASS_DELIMITER,
        ['\''] = CLASS_DELIMITER,
        ['`'] = CLASS_DELIMITER,
        [','] = CLASS_DELIMITER,
        ['|'] = CLASS_BAR,
        ['{'] = CLASS_FORBIDDEN,
        ['}'] = CLASS_FORBIDDEN,
        [0x7F] = CLASS_FORBIDDEN,
    };
    return character < 0x80 ? (CharacterClass)ascii[character] : class_beyond_ascii(character);
}

uint32_t fold_character(uint32_t character)
{
    if (character < 0x80) {
        return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
    }
    return (uint32_t)utf8proc_tolower((utf8proc_int32_t)character);
}

bool has_zero_denominator(const char *text, size_t length)
{
    size_t start = length > 0 && (text[0] == '+' || text[0] == '-');
    size_t at = start;
    while (at < length && isdigit((unsigned char)text[at])) {
        at++;
    }
    if (at == start || at + 1 >= length || text[at] != '/') {
        return false;
    }
    do {
        at++;
    } while (at < length && text[at] == '0');
    return at == length;
}
