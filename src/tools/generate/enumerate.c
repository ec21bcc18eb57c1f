/* Counting the programs of each shape lets any one be written from its number alone. */
#include "tools/generate/enumerate.h"

#include "base/memory.h"
#include "base/text.h"

static const char *const atoms[] = {
    "0",        "#f",
    "'()",      "'(1)",
    "list",     "cons",
    "<",        "+",
    "-",        "*",
    "car",      "cdr",
    "set-car!", "eqv?",
    "apply",    "call-with-current-continuation",
    "values",   "call-with-values",
};

/* A compound expression is its opening, some expressions and a parenthesis. In the opening, ? is a
 * variable that it binds, and @ is any one in scope. */
typedef struct Shape {
    const char *opening;
    size_t binds;
    size_t least_parts;
    size_t most_parts;
} Shape;

static const Shape shapes[] = {
    {"(", 0, 1, SIZE_MAX},
    {"(lambda () ", 0, 1, SIZE_MAX},
    {"(lambda (?) ", 1, 1, SIZE_MAX},
    {"(lambda (? ?) ", 2, 1, SIZE_MAX},
    {"(lambda (? . ?) ", 2, 1, SIZE_MAX},
    {"(lambda ? ", 1, 1, SIZE_MAX},
    {"(if ", 0, 2, 3},
    {"(set! @ ", 0, 1, 1},
};

enum {
    SIZES = LARGEST_ENUMERATED_SIZE + 1,
    SCOPES = 2 * SIZES,
};

static uint64_t count_sequences(size_t parts, size_t size, size_t scope);

static uint64_t count_openings(const Shape *shape, size_t scope)
{
    return strchr(shape->opening, '@') != NULL ? scope : 1;
}

static uint64_t count_shape(const Shape *shape, size_t parts, size_t size, size_t scope)
{
    return parts < shape->least_parts || parts > shape->most_parts
               ? 0
               : count_openings(shape, scope) *
                     count_sequences(parts, size - 1, scope + shape->binds);
}

/* Of exactly that size, with `scope` variables in scope. */
static uint64_t count_expressions(size_t size, size_t scope)
{
    uint64_t count = size == 1 ? COUNT_OF(atoms) + scope : 0;
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        for (size_t parts = 1; parts < size; parts++) {
            count += count_shape(&shapes[shape], parts, size, scope);
        }
    }
    return count;
}

static uint64_t count_sequences(size_t parts, size_t size, size_t scope)
{
    static uint64_t known[SIZES][SIZES][SCOPES];
    if (parts == 0 || parts > size) {
        return parts == size;
    }
    uint64_t *count = &known[parts][size][scope];
    if (*count == 0 && parts == 1) {
        *count = count_expressions(size, scope);
    } else if (*count == 0) {
        for (size_t first = 1; first < size; first++) {
            *count +=
                count_sequences(1, first, scope) * count_sequences(parts - 1, size - first, scope);
        }
    }
    return *count;
}

static void write_expression(size_t size, size_t scope, uint64_t index, Text *out);

static void write_sequence(size_t parts, size_t size, size_t scope, uint64_t index, Text *out)
{
    for (size_t first = 1; first <= size; first++) {
        uint64_t rests = count_sequences(parts - 1, size - first, scope);
        uint64_t count = count_sequences(1, first, scope) * rests;
        if (rests > 0 && index < count) {
            write_expression(first, scope, index / rests, out);
            if (parts > 1) {
                text_append_byte(out, ' ');
                write_sequence(parts - 1, size - first, scope, index % rests, out);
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

static void write_shape(const Shape *shape, size_t parts, size_t size, size_t scope, uint64_t index,
                        Text *out)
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
    write_sequence(parts, size - 1, scope, index, out);
    text_append_byte(out, ')');
}

static void write_expression(size_t size, size_t scope, uint64_t index, Text *out)
{
    if (size == 1 && index < COUNT_OF(atoms)) {
        text_append(out, atoms[index]);
    } else if (size == 1) {
        write_variable(index - COUNT_OF(atoms), out);
    }
    for (size_t shape = 0; shape < COUNT_OF(shapes); shape++) {
        for (size_t parts = 1; parts < size; parts++) {
            uint64_t count = count_shape(&shapes[shape], parts, size, scope);
            if (index < count) {
                write_shape(&shapes[shape], parts, size, scope, index, out);
                return;
            }
            index -= count;
        }
    }
}

uint64_t enumerated_count(size_t largest_size)
{
    uint64_t count = 0;
    for (size_t size = 1; size <= largest_size; size++) {
        count += count_sequences(1, size, 0);
    }
    return count;
}

const char *enumerated_program(uint64_t index)
{
    size_t size = 1;
    for (; index >= count_sequences(1, size, 0); size++) {
        index -= count_sequences(1, size, 0);
    }
    Text text = {0};
    write_expression(size, 0, index, &text);
    return text_string(&text);
}
