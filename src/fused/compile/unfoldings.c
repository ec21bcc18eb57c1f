#include "fused/compile/unfoldings.h"

#include "base/table.h"

#define VALUE(name, count, operation)                                                              \
    {                                                                                              \
        name, UNFOLD_VALUE, count, OP_##operation                                                  \
    }
#define UPDATE(name, count, operation)                                                             \
    {                                                                                              \
        name, UNFOLD_UPDATE, count, OP_##operation                                                 \
    }
#define PREDICATE(name, test, constant)                                                            \
    {                                                                                              \
        name, UNFOLD_TEST, 1, OP_if_##test, .k = (Value)(constant)                                 \
    }
#define RELATION(name, test, constants, swapped)                                                   \
    {                                                                                              \
        name, UNFOLD_TEST, 2, OP_if_##test, constants, true, OP_if_##swapped                       \
    }

static const Unfolding unfoldings[] = {
    {"list", UNFOLD_LIST, 0, OP_list},
    VALUE("cons", 2, cons),
    VALUE("car", 1, car),
    VALUE("cdr", 1, cdr),
    VALUE("caar", 1, caar),
    VALUE("cadr", 1, cadr),
    VALUE("cdar", 1, cdar),
    VALUE("cddr", 1, cddr),
    VALUE("caddr", 1, caddr),
    VALUE("cdddr", 1, cdddr),
    VALUE("cadddr", 1, cadddr),
    VALUE("vector-length", 1, vector_length),
    VALUE("string-length", 1, string_length),
    VALUE("string-ref", 2, string_ref),
    VALUE("char->integer", 1, char_to_integer),
    VALUE("/", 2, divide),
    UPDATE("set-car!", 2, set_car),
    UPDATE("set-cdr!", 2, set_cdr),
    UPDATE("vector-set!", 3, vector_set),
    UPDATE("string-set!", 3, string_set),
    {"vector-ref", UNFOLD_VALUE, 2, OP_vector_ref, FIXNUM_CONSTANT},
    {"quotient", UNFOLD_VALUE, 2, OP_quotient, FIXNUM_CONSTANT},
    {"remainder", UNFOLD_VALUE, 2, OP_remainder, FIXNUM_CONSTANT},
    {"modulo", UNFOLD_VALUE, 2, OP_modulo, FIXNUM_CONSTANT},
    {"+", UNFOLD_FOLD, 2, OP_add, FIXNUM_CONSTANT, true, OP_add},
    {"*", UNFOLD_FOLD, 2, OP_multiply, FIXNUM_CONSTANT, true, OP_multiply},
    {"-", UNFOLD_FOLD, 2, OP_subtract, FIXNUM_CONSTANT},
    RELATION("=", equal, FIXNUM_CONSTANT, equal),
    RELATION("<", less, FIXNUM_CONSTANT, greater),
    RELATION(">", greater, FIXNUM_CONSTANT, less),
    RELATION("<=", at_most, FIXNUM_CONSTANT, at_least),
    RELATION(">=", at_least, FIXNUM_CONSTANT, at_most),
    RELATION("eq?", same, ANY_CONSTANT, same),
    RELATION("eqv?", eqv, UNBOXED_CONSTANT, eqv),
    RELATION("char=?", same_character, CHARACTER_CONSTANT, same_character),
    PREDICATE("zero?", equal_k, 0),
    PREDICATE("positive?", greater_k, 0),
    PREDICATE("negative?", less_k, 0),
    PREDICATE("null?", same_k, NULL_VALUE),
    PREDICATE("eof-object?", same_k, END_OF_FILE),
    PREDICATE("pair?", has_tag, TAG_PAIR),
    PREDICATE("symbol?", has_tag, TAG_SYMBOL),
    PREDICATE("vector?", has_tag, TAG_VECTOR),
    PREDICATE("procedure?", has_tag, TAG_PROCEDURE),
    PREDICATE("even?", even, 0),
    PREDICATE("odd?", odd, 0),
    PREDICATE("integer?", integer, 0),
    PREDICATE("number?", number, 0),
    PREDICATE("boolean?", boolean, 0),
    PREDICATE("char?", character, 0),
    PREDICATE("string?", string, 0),
    {"not", UNFOLD_NOT, 1},
    {"memq", UNFOLD_MEMBERSHIP, 2, OP_if_member},
    {"memv", UNFOLD_MEMBERSHIP, 2, OP_if_member},
};

const Unfolding *find_unfolding(const char *name, size_t operand_count)
{
    static Table by_name;
    while (by_name.count < COUNT_OF(unfoldings)) {
        table_put(&by_name, intern(unfoldings[by_name.count].name), &unfoldings[by_name.count]);
    }
    const Unfolding *unfolding = table_get(&by_name, intern(name));
    bool fits = unfolding != NULL &&
                (operand_count == unfolding->operand_count || unfolding->kind == UNFOLD_LIST ||
                 (unfolding->kind == UNFOLD_FOLD && operand_count > 2));
    return fits ? unfolding : NULL;
}
