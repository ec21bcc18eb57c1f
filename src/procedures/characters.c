/* R5RS 6.3.4, over Unicode. Characters are ordered by their scalar values. */
#include "procedures/characters.h"

#include "procedures/procedures.h"
#include "procedures/relations.h"

#include <utf8proc.h>

enum {
    LAST_ASCII = 0x7F,
    NEXT_LINE = 0x85,
    SHARP_S = 0xDF,
};

static inline bool is_between(uint32_t character, uint32_t first, uint32_t last)
{
    return character >= first && character <= last;
}

static uint32_t to_upper(uint32_t character)
{
    if (character <= LAST_ASCII) {
        return is_between(character, 'a', 'z') ? character - 'a' + 'A' : character;
    }
    /* Unicode gives ß no single upper-case letter, though utf8proc does. */
    return character == SHARP_S ? character
                                : (uint32_t)utf8proc_toupper((utf8proc_int32_t)character);
}

static uint32_t to_lower(uint32_t character)
{
    if (character <= LAST_ASCII) {
        return is_between(character, 'A', 'Z') ? character - 'A' + 'a' : character;
    }
    return (uint32_t)utf8proc_tolower((utf8proc_int32_t)character);
}

/* By way of upper case, so that σ and ς meet. */
uint32_t character_fold(uint32_t character)
{
    return to_lower(to_upper(character));
}

static bool has_category(uint32_t character, utf8proc_category_t first, utf8proc_category_t last)
{
    return is_between(utf8proc_category((utf8proc_int32_t)character), first, last);
}

static bool is_upper_case(uint32_t character)
{
    return character <= LAST_ASCII
               ? is_between(character, 'A', 'Z')
               : has_category(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LU);
}

static bool is_lower_case(uint32_t character)
{
    return character <= LAST_ASCII
               ? is_between(character, 'a', 'z')
               : has_category(character, UTF8PROC_CATEGORY_LL, UTF8PROC_CATEGORY_LL);
}

static bool is_alphabetic(uint32_t character)
{
    return character <= LAST_ASCII
               ? is_upper_case(character) || is_lower_case(character)
               : has_category(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO) ||
                     has_category(character, UTF8PROC_CATEGORY_NL, UTF8PROC_CATEGORY_NL);
}

static bool is_numeric(uint32_t character)
{
    return character <= LAST_ASCII
               ? is_between(character, '0', '9')
               : has_category(character, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_ND);
}

static bool is_whitespace(uint32_t character)
{
    return character <= LAST_ASCII
               ? character == ' ' || is_between(character, '\t', '\r')
               : character == NEXT_LINE ||
                     has_category(character, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

DEFINE_PREDICATE(test_character, is_character(value))
DEFINE_PREDICATE(test_alphabetic, is_alphabetic(expect_character(machine, value)))
DEFINE_PREDICATE(test_numeric, is_numeric(expect_character(machine, value)))
DEFINE_PREDICATE(test_whitespace, is_whitespace(expect_character(machine, value)))
DEFINE_PREDICATE(test_upper_case, is_upper_case(expect_character(machine, value)))
DEFINE_PREDICATE(test_lower_case, is_lower_case(expect_character(machine, value)))

static inline Comparison compare_characters(const Machine *machine, Value left, Value right)
{
    uint32_t first = expect_character(machine, left);
    uint32_t second = expect_character(machine, right);
    return COMPARE(first, second);
}

static Comparison compare_folded(const Machine *machine, Value left, Value right)
{
    uint32_t first = character_fold(expect_character(machine, left));
    uint32_t second = character_fold(expect_character(machine, right));
    return COMPARE(first, second);
}

DEFINE_RELATION(characters_are_equal, compare_characters, EQUAL)
DEFINE_ORDER(characters, compare_characters)
DEFINE_RELATION(folded_are_equal, compare_folded, EQUAL)
DEFINE_ORDER(folded, compare_folded)

DEFINE_PRIMITIVE(character_to_integer)
{
    return fixnum_value(expect_character(machine, arguments[0]));
}

DEFINE_PRIMITIVE(integer_to_character)
{
    size_t code = expect_count(machine, arguments[0]);
    if (code > INT32_MAX || !utf8proc_codepoint_valid((utf8proc_int32_t)code)) {
        fail_argument_because(machine, "out-of-range", arguments[0],
                              "characters are 0 to 55295 and 57344 to 1114111", NULL);
    }
    return character_value((uint32_t)code);
}

DEFINE_PRIMITIVE(upcase)
{
    return character_value(to_upper(expect_character(machine, arguments[0])));
}

DEFINE_PRIMITIVE(downcase)
{
    return character_value(to_lower(expect_character(machine, arguments[0])));
}

const Primitive character_primitives[] = {
    PRIMITIVE("char?", 1, 1, NONE, test_character),
    PRIMITIVE("char=?", 1, ANY_NUMBER, NONE, characters_are_equal),
    ORDER_PRIMITIVES("char", "?", NONE, characters),
    PRIMITIVE("char-ci=?", 1, ANY_NUMBER, NONE, folded_are_equal),
    ORDER_PRIMITIVES("char-ci", "?", NONE, folded),
    PRIMITIVE("char-alphabetic?", 1, 1, NONE, test_alphabetic),
    PRIMITIVE("char-numeric?", 1, 1, NONE, test_numeric),
    PRIMITIVE("char-whitespace?", 1, 1, NONE, test_whitespace),
    PRIMITIVE("char-upper-case?", 1, 1, NONE, test_upper_case),
    PRIMITIVE("char-lower-case?", 1, 1, NONE, test_lower_case),
    PRIMITIVE("char->integer", 1, 1, NONE, character_to_integer),
    PRIMITIVE("integer->char", 1, 1, NONE, integer_to_character),
    PRIMITIVE("char-upcase", 1, 1, NONE, upcase),
    PRIMITIVE("char-downcase", 1, 1, NONE, downcase),
    {.name = NULL},
};
