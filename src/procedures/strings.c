/* R5RS 6.3.5. A string is an array of characters, so indexing and string-set! take constant time. */
#include "datum/writer.h"
#include "procedures/characters.h"
#include "procedures/equivalence.h"
#include "procedures/procedures.h"
#include "procedures/relations.h"

static String *expect_mutable_string(const Machine *machine, Value argument)
{
    expect_string(machine, argument);
    expect_mutable(machine, argument);
    return as_string(argument);
}

static void fill(String *string, uint32_t character)
{
    for (size_t index = 0; index < string->length; index++) {
        string->characters[index] = character;
    }
}

static Value copy_range(Store *sigma, const String *source, size_t start, size_t end)
{
    Value copy = new_string(sigma, end - start);
    memcpy(as_string(copy)->characters, source->characters + start,
           (end - start) * sizeof(uint32_t));
    return copy;
}

DEFINE_PREDICATE(test_string, is_string(value))

DEFINE_PRIMITIVE(make_filled_string)
{
    size_t length = expect_size(machine, arguments[0], sizeof(uint32_t));
    uint32_t character = count == 2 ? expect_character(machine, arguments[1]) : ' ';
    Value string = new_string(&machine->store, length);
    fill(as_string(string), character);
    return string;
}

DEFINE_PRIMITIVE(string_of_arguments)
{
    Value string = new_string(&machine->store, count);
    for (size_t index = 0; index < count; index++) {
        as_string(string)->characters[index] = expect_character(machine, arguments[index]);
    }
    return string;
}

DEFINE_PRIMITIVE(string_length)
{
    return fixnum_value((intptr_t)expect_string(machine, arguments[0])->length);
}

DEFINE_PRIMITIVE(string_ref)
{
    const String *string = expect_string(machine, arguments[0]);
    return character_value(string->characters[expect_index(machine, arguments[1], string->length)]);
}

DEFINE_PRIMITIVE(string_set)
{
    String *string = expect_mutable_string(machine, arguments[0]);
    size_t index = expect_index(machine, arguments[1], string->length);
    string->characters[index] = expect_character(machine, arguments[2]);
    return UNSPECIFIED;
}

static inline Comparison compare_lexically(const Machine *machine, Value left, Value right,
                                           bool ignores_case)
{
    const String *first = expect_string(machine, left);
    const String *second = expect_string(machine, right);
    size_t shorter = first->length < second->length ? first->length : second->length;
    for (size_t index = 0; index < shorter; index++) {
        uint32_t one = first->characters[index];
        uint32_t other = second->characters[index];
        if (one != other && ignores_case) {
            one = character_fold(one);
            other = character_fold(other);
        }
        if (one != other) {
            return one < other ? LESS : GREATER;
        }
    }
    return COMPARE(first->length, second->length);
}

static Comparison compare_strings(const Machine *machine, Value left, Value right)
{
    return compare_lexically(machine, left, right, false);
}

static Comparison compare_folded(const Machine *machine, Value left, Value right)
{
    return compare_lexically(machine, left, right, true);
}

static inline Comparison compare_for_equality(const Machine *machine, Value left, Value right)
{
    const String *first = expect_string(machine, left);
    return strings_are_same(first, expect_string(machine, right)) ? EQUAL : UNORDERED;
}

DEFINE_RELATION(strings_are_equal, compare_for_equality, EQUAL)
DEFINE_ORDER(strings, compare_strings)
DEFINE_RELATION(folded_are_equal, compare_folded, EQUAL)
DEFINE_ORDER(folded, compare_folded)

DEFINE_PRIMITIVE(substring)
{
    const String *string = expect_string(machine, arguments[0]);
    size_t start = expect_index(machine, arguments[1], string->length + 1);
    Value end = arguments[2];
    if (!is_fixnum(end) || as_fixnum(end) < (intptr_t)start ||
        as_fixnum(end) > (intptr_t)string->length) {
        fail_index(machine, end, start, string->length + 1);
    }
    return copy_range(&machine->store, string, start, (size_t)as_fixnum(end));
}

DEFINE_PRIMITIVE(string_append)
{
    size_t length = 0;
    for (size_t index = 0; index < count; index++) {
        length += expect_string(machine, arguments[index])->length;
    }
    Value whole = new_string(&machine->store, length);
    uint32_t *next = as_string(whole)->characters;
    for (size_t index = 0; index < count; index++) {
        const String *part = as_string(arguments[index]);
        memcpy(next, part->characters, part->length * sizeof *next);
        next += part->length;
    }
    return whole;
}

DEFINE_PRIMITIVE(string_to_list)
{
    const String *string = expect_string(machine, arguments[0]);
    Value characters = NULL_VALUE;
    for (size_t left = string->length; left > 0; left--) {
        characters =
            new_pair(&machine->store, character_value(string->characters[left - 1]), characters);
    }
    return characters;
}

DEFINE_PRIMITIVE(list_to_string)
{
    Value string = new_string(&machine->store, expect_list(machine, arguments[0]));
    uint32_t *next = as_string(string)->characters;
    for (Value rest = arguments[0]; rest != NULL_VALUE; rest = cdr_of(rest)) {
        if (!is_character(car_of(rest))) {
            fail_argument_because(
                machine, "bad list", arguments[0],
                format_text("its element %s is not a character", describe_value(car_of(rest))),
                NULL);
        }
        *next++ = as_character(car_of(rest));
    }
    return string;
}

DEFINE_PRIMITIVE(string_copy)
{
    const String *string = expect_string(machine, arguments[0]);
    return copy_range(&machine->store, string, 0, string->length);
}

DEFINE_PRIMITIVE(string_fill)
{
    String *string = expect_mutable_string(machine, arguments[0]);
    fill(string, expect_character(machine, arguments[1]));
    return UNSPECIFIED;
}

const Primitive string_primitives[] = {
    PRIMITIVE("string?", 1, 1, NONE, test_string),
    DETAILED_PRIMITIVE("make-string", 1, 2, MAKES_STRING, make_filled_string),
    PRIMITIVE("string", 0, ANY_NUMBER, NONE, string_of_arguments),
    PRIMITIVE("string-length", 1, 1, NONE, string_length),
    DETAILED_PRIMITIVE("string-ref", 2, 2, READS_CHARACTERS, string_ref),
    PRIMITIVE("string-set!", 3, 3, WRITES, string_set),
    PRIMITIVE("string=?", 1, ANY_NUMBER, READS, strings_are_equal),
    ORDER_PRIMITIVES("string", "?", READS, strings),
    PRIMITIVE("string-ci=?", 1, ANY_NUMBER, READS, folded_are_equal),
    ORDER_PRIMITIVES("string-ci", "?", READS, folded),
    DETAILED_PRIMITIVE("substring", 3, 3, READS_CHARACTERS, substring),
    PRIMITIVE("string-append", 0, ANY_NUMBER, READS, string_append),
    PRIMITIVE("string->list", 1, 1, READS, string_to_list),
    DETAILED_PRIMITIVE("list->string", 1, 1, READS_LISTS, list_to_string, .is_deep = true),
    PRIMITIVE("string-copy", 1, 1, READS, string_copy),
    PRIMITIVE("string-fill!", 2, 2, WRITES, string_fill),
    {.name = NULL},
};
