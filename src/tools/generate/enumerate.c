/* Counting the programs of each shape lets any one be written from its number alone. */
#include "tools/generate/enumerate.h"

#include "base/memory.h"
#include "base/text.h"

static const char *const atoms[] = {
    "0",
    "#f",
    "'()",
    "'(1)",
    "list",
    "cons",
    "<",
    "+",
    "-",
    "*",
    "car",
    "cdr",
    "set-car!",
    "eqv?",
    "apply",
    "call-with-current-continuation",
    "values",
    "call-with-values",
    "dynamic-wind",
    "(call-with-current-continuation (lambda (z) z))",
};

/* A compound expression is its opening, some expressions and its closing. In the opening, ? is a
 * variable that it binds, and @ is any one in scope. */
typedef struct Shape {
    const char *opening;
    size_t binds;
    size_t least_parts;
    size_t most_parts;
    const char *closing;
} Shape;

/* These take one location and three at each call, so the count shows which of them ran. */
#define BEFORE "(lambda in in)"
#define AFTER "(lambda out (list out))"

static const Shape shapes[] = {
    {"(", 0, 1, SIZE_MAX, ")"},
    {"(lambda () ", 0, 1, SIZE_MAX, ")"},
    {"(lambda (?) ", 1, 1, SIZE_MAX, ")"},
    {"(lambda (? ?) ", 2, 1, SIZE_MAX, ")"},
    {"(lambda (? . ?) ", 2, 1, SIZE_MAX, ")"},
    {"(lambda ? ", 1, 1, SIZE_MAX, ")"},
    {"(if ", 0, 2, 3, ")"},
    {"(set! @ ", 0, 1, 1, ")"},
    /* Spelled out in those, a jump between extents would be too large ever to be reached.
     * The #t and the z, which no other shape makes, keep a program from coming twice. */
    {"(call-with-current-continuation (lambda (?) #t ", 1, 1, SIZE_MAX, "))"},
    {"(dynamic-wind " BEFORE " (lambda z ", 0, 1, SIZE_MAX, ") " AFTER ")"},
    {"(dynamic-wind " BEFORE " ", 0, 1, 1, " " AFTER ")"},
    {"(dynamic-wind " BEFORE " ", 0, 2, 2, ")"},
    {"(dynamic-wind ", 0, 2, 2, " " AFTER ")"},
};

enum {
    SIZES = 13,
    SCOPES = 2 * SIZES,
};

/* A dialect has the first so many atoms and shapes. */
typedef struct Enumeration {
    size_t atom_count;
    size_t shape_count;
    size_t largest_size; /* less than SIZES */
} Enumeration;

static const Enumeration enumerations[] = {
    [DIALECT_R5RS] = {18, 8, 12},
    [DIALECT_R7RS] = {COUNT_OF(atoms), COUNT_OF(shapes), 11},
};

static uint64_t count_sequences(Dialect dialect, size_t parts, size_t size, size_t scope);

static uint64_t count_openings(const Shape *shape, size_t scope)
{
    return strchr(shape->opening, '@') != NULL ? scope : 1;
}

static uint64_t count_shape(Dialect dialect, const Shape *shape, size_t parts, size_t size,
                            size_t scope)
{
    return parts < shape->least_parts || parts > shape->most_parts
               ? 0
               : count_openings(shape, scope) *
                     count_sequences(dialect, parts, size - 1, scope + shape->binds);
}

/* Of exactly that size, with `scope` variables in scope. */
static uint64_t count_expressions(Dialect dialect, size_t size, size_t scope)
{
    uint64_t count = size == 1 ? enumerations[dialect].atom_count + scope : 0;
    for (size_t shape = 0; shape < enumerations[dialect].shape_count; shape++) {
        for (size_t parts = 1; parts < size; parts++) {
            count += count_shape(dialect, &shapes[shape], parts, size, scope);
        }
    }
    return count;
}

static uint64_t count_sequences(Dialect dialect, size_t parts, size_t size, size_t scope)
{
    static uint64_t known[COUNT_OF(enumerations)][SIZES][SIZES][SCOPES];
    if (parts == 0 || parts > size) {
        return parts == size;
    }
    uint64_t *count = &known[dialect][parts][size][scope];
    if (*count == 0 && parts == 1) {
        *count = count_expressions(dialect, size, scope);
    } else if (*count == 0) {
        for (size_t first = 1; first < size; first++) {
            *count += count_sequences(dialect, 1, first, scope) *
                      count_sequences(dialect, parts - 1, size - first, scope);
        }
    }
    return *count;
}

static void write_expression(Dialect dialect, size_t size, size_t scope, uint64_t index, Text *out);

static void write_sequence(Dialect dialect, size_t parts, size_t size, size_t scope, uint64_t index,
                           Text *out)
{
    for (size_t first = 1; first <= size; first++) {
        uint64_t rests = count_sequences(dialect, parts - 1, size - first, scope);
        uint64_t count = count_sequences(dialect, 1, first, scope) * rests;
        if (rests > 0 && index < count) {
            write_expression(dialect, first, scope, index / rests, out);
            if (parts > 1) {
                text_append_byte(out, ' ');
                write_sequence(dialect, parts - 1, size - first, scope, index % rests, out);
            }
            return;
        }
        index -= count;
    }
}

static void write_variable(uint64_t number, Text *out)
{
    text_append_byte(out, (char)('a' + number));
}

static void write_shape(Dialect dialect, const Shape *shape, size_t parts, size_t size,
                        size_t scope, uint64_t index, Text *out)
{
    for (const char *mark = shape->opening; *mark != '\0'; mark++) {
        if (*mark == '?') {
            write_variable(scope++, out);
        } else if (*mark == '@' && scope > 0) {
            write_variable(index % scope, out);
            index /= scope;
        } else {
            text_append_byte(out, *mark);
        }
    }
    write_sequence(dialect, parts, size - 1, scope, index, out);
    text_append(out, shape->closing);
}

static void write_expression(Dialect dialect, size_t size, size_t scope, uint64_t index, Text *out)
{
    if (size == 1 && index < enumerations[dialect].atom_count) {
        text_append(out, atoms[index]);
    } else if (size == 1) {
        write_variable(index - enumerations[dialect].atom_count, out);
    }
    for (size_t shape = 0; shape < enumerations[dialect].shape_count; shape++) {
        for (size_t parts = 1; parts < size; parts++) {
            uint64_t count = count_shape(dialect, &shapes[shape], parts, size, scope);
            if (index < count) {
                write_shape(dialect, &shapes[shape], parts, size, scope, index, out);
                return;
            }
            index -= count;
        }
    }
}

size_t largest_enumerated_size(Dialect dialect)
{
    return enumerations[dialect].largest_size;
}

uint64_t enumerated_count(Dialect dialect, size_t largest_size)
{
    uint64_t count = 0;
    for (size_t size = 1; size <= largest_size; size++) {
        count += count_sequences(dialect, 1, size, 0);
    }
    return count;
}

const char *enumerated_program(Dialect dialect, uint64_t index)
{
    size_t size = 1;
    for (; index >= count_sequences(dialect, 1, size, 0); size++) {
        index -= count_sequences(dialect, 1, size, 0);
    }
    Text text = {0};
    write_expression(dialect, size, 0, index, &text);
    return text_string(&text);
}
