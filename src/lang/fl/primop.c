#include "lang/fl/primop.h"

#include "base/assertion.h"
#include "numbers/number.h"

static const FlType types[] = {
    {OUTCOME_UNIT, "unit", "null?", NULL},
    {OUTCOME_BOOLEAN, "boolean", "boolean?", "not-a-bool"},
    {OUTCOME_INTEGER, "integer", "integer?", "not-an-integer"},
    {OUTCOME_SYMBOL, "symbol", "symbol?", "not-a-symbol"},
    {OUTCOME_PAIR, "pair", "pair?", "not-a-pair"},
    {OUTCOME_PROCEDURE, "abstraction", "procedure?", NULL},
};

const FlType *fl_type(Outcomes outcomes)
{
    size_t index = 0;
    while (index + 1 < COUNT_OF(types) && (types[index].outcomes & outcomes) == 0) {
        index++;
    }
    return &types[index];
}

Outcomes fl_outcome_of(Value literal)
{
    if (is_exact_integer(literal)) {
        int sign = integer_sign(literal);
        return sign == 0 ? OUTCOME_ZERO : sign < 0 ? OUTCOME_NEGATIVE : OUTCOME_POSITIVE;
    }
    if (is_boolean(literal)) {
        return OUTCOME_BOOLEAN;
    }
    if (is_symbol(literal)) {
        return OUTCOME_SYMBOL;
    }
    return is_pair(literal) ? OUTCOME_PAIR : OUTCOME_UNIT;
}

const Primop fl_primops[] = {
    {"unit?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN, .tested = OUTCOME_UNIT},
    {"boolean?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN, .tested = OUTCOME_BOOLEAN},
    {"integer?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN, .tested = OUTCOME_INTEGER},
    {"symbol?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN, .tested = OUTCOME_SYMBOL},
    {"procedure?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN,
     .tested = OUTCOME_PROCEDURE},
    {"pair?", OPERATION_TYPE_TEST, 1, OUTCOME_VALUE, OUTCOME_BOOLEAN, .tested = OUTCOME_PAIR},
    {"not?", OPERATION_NOT, 1, OUTCOME_BOOLEAN, OUTCOME_BOOLEAN, "not"},
    {"and?", OPERATION_AND, 2, OUTCOME_BOOLEAN, OUTCOME_BOOLEAN},
    {"or?", OPERATION_OR, 2, OUTCOME_BOOLEAN, OUTCOME_BOOLEAN},
    {"bool=?", OPERATION_SAME, 2, OUTCOME_BOOLEAN, OUTCOME_BOOLEAN, "eq?"},
    {"+", OPERATION_ADD, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "+"},
    {"-", OPERATION_SUBTRACT, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "-"},
    {"*", OPERATION_MULTIPLY, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "*"},
    {"/", OPERATION_QUOTIENT, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "quotient"},
    {"%", OPERATION_REMAINDER, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "remainder"},
    {"rem", OPERATION_REMAINDER, 2, OUTCOME_INTEGER, OUTCOME_INTEGER, "remainder"},
    {"=", OPERATION_EQUAL, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN, "="},
    {"!=", OPERATION_UNEQUAL, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN},
    {"<", OPERATION_LESS, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN, "<"},
    {"<=", OPERATION_LESS_OR_EQUAL, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN, "<="},
    {">", OPERATION_GREATER, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN, ">"},
    {">=", OPERATION_GREATER_OR_EQUAL, 2, OUTCOME_INTEGER, OUTCOME_BOOLEAN, ">="},
    {"sym=?", OPERATION_SAME, 2, OUTCOME_SYMBOL, OUTCOME_BOOLEAN, "eq?"},
    {"fst", OPERATION_FIRST, 1, OUTCOME_PAIR, OUTCOME_ANY, "car"},
    {"snd", OPERATION_SECOND, 1, OUTCOME_PAIR, OUTCOME_ANY, "cdr"},
    {0},
};

const Primop *fl_primop_named(const char *name)
{
    for (const Primop *primop = fl_primops; primop->name != NULL; primop++) {
        if (strcmp(primop->name, name) == 0) {
            return primop;
        }
    }
    return NULL;
}

const char *primop_count_fault(const Primop *primop, size_t count)
{
    if (count == primop->arity) {
        return NULL;
    }
    return count < primop->arity ? "too-few-args" : "too-many-args";
}

Value fl_calculate(const Primop *primop, Value left, Value right)
{
    PrimopKind operation = primop->operation;
    switch (operation) {
    case OPERATION_NOT:
        return boolean_value(left == FALSE_VALUE);
    case OPERATION_AND:
        return left == FALSE_VALUE ? left : right;
    case OPERATION_OR:
        return left == TRUE_VALUE ? left : right;
    case OPERATION_ADD:
        return number_add(left, right);
    case OPERATION_SUBTRACT:
        return number_subtract(left, right);
    case OPERATION_MULTIPLY:
        return number_multiply(left, right);
    case OPERATION_QUOTIENT:
        return integer_quotient(left, right);
    case OPERATION_REMAINDER:
        return integer_remainder(left, right);
    case OPERATION_EQUAL:
    case OPERATION_UNEQUAL:
        return boolean_value(number_eqv(left, right) == (operation == OPERATION_EQUAL));
    case OPERATION_LESS:
    case OPERATION_GREATER_OR_EQUAL:
        return boolean_value(number_less(left, right) == (operation == OPERATION_LESS));
    case OPERATION_GREATER:
    case OPERATION_LESS_OR_EQUAL:
        return boolean_value(number_less(right, left) == (operation == OPERATION_GREATER));
    case OPERATION_SAME:
        return boolean_value(left == right);
    case OPERATION_TYPE_TEST:
    case OPERATION_FIRST:
    case OPERATION_SECOND:
        break;
    }
    UNREACHABLE();
}
