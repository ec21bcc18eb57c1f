/* The lexical facts that the reader and the writer must agree on. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct NamedCharacter {
    const char *name;
    uint32_t character;
} NamedCharacter;

/* What follows #\, and what follows \ in a string. The writer uses the first name of a character.
 * The last entry of each has no name. */
extern const NamedCharacter character_names[];
extern const NamedCharacter string_escapes[];

typedef enum CharacterClass {
    CLASS_CONSTITUENT, /* of an identifier or a number */
    CLASS_WHITESPACE,
    CLASS_DELIMITER,
    CLASS_BAR,
    CLASS_FORBIDDEN, /* outside strings, characters and comments */
} CharacterClass;

CharacterClass class_of_character(uint32_t character);
uint32_t fold_character(uint32_t character);

static inline bool may_start_number(char byte)
{
    return (byte >= '0' && byte <= '9') || byte == '+' || byte == '-' || byte == '.';
}

/* Whether the text is like 1/0, which has the shape of a number and is neither one nor a name. */
bool has_zero_denominator(const char *text, size_t length);
