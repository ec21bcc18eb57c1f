#include "tools/explore/comparisons.h"

#include "procedures/conduct.h"
#include "procedures/list_walk.h"
#include "semantics/procedures.h"

/* Small structures are compared without the table that guards against cycles. */
enum {
    UNGUARDED_STEPS = 256
};

typedef struct Comparison {
    Steering *steering;
    bool is_deep;
    bool has_tested;
    ARRAY(Value) pending; /* two by two */
    size_t steps;
    Table assumed_equal; /* a union-find forest */
} Comparison;

static bool may_be_false(Value value)
{
    return value == FALSE_VALUE || is_unspecified(value);
}

static bool are_same_atoms(Comparison *comparison, Value left, Value right)
{
    if (left != right && may_be_false(left) && may_be_false(right)) {
        comparison->has_tested = true;
        left = steering_settle(comparison->steering, left, NULL);
        right = steering_settle(comparison->steering, right, NULL);
    }
    if (comparison->is_deep && is_string(left) && is_string(right)) {
        const String *one = as_string(left);
        const String *other = as_string(right);
        return one->length == other->length &&
               memcmp(one->characters, other->characters, one->length * sizeof(uint32_t)) == 0;
    }
    return is_eqv(left, right);
}

static Value representative(Table *forest, Value value)
{
    Value root = value;
    for (Value parent = NULL; (parent = table_get(forest, root)) != NULL;) {
        root = parent;
    }
    if (root != value) {
        table_put(forest, value, root);
    }
    return root;
}

static bool is_first_meeting(Comparison *comparison, Value left, Value right)
{
    if (comparison->steps++ >= UNGUARDED_STEPS) {
        left = representative(&comparison->assumed_equal, left);
        right = representative(&comparison->assumed_equal, right);
        if (left != right) {
            table_put(&comparison->assumed_equal, left, right);
        }
    }
    return left != right;
}

static void postpone(Comparison *comparison, Value left, Value right)
{
    ARRAY_PUSH(&comparison->pending, right);
    ARRAY_PUSH(&comparison->pending, left);
}

/* Compares one level, and postpones the parts. */
static bool are_alike(Comparison *comparison, Value left, Value right)
{
    if (comparison->is_deep && is_pair(left) && is_pair(right)) {
        if (is_first_meeting(comparison, left, right)) {
            postpone(comparison, cdr_of(left), cdr_of(right));
            postpone(comparison, car_of(left), car_of(right));
        }
        return true;
    }
    if (comparison->is_deep && is_vector(left) && is_vector(right) &&
        as_vector(left)->length == as_vector(right)->length) {
        size_t index = is_first_meeting(comparison, left, right) ? as_vector(left)->length : 0;
        while (index-- > 0) {
            postpone(comparison, as_vector(left)->elements[index],
                     as_vector(right)->elements[index]);
        }
        return true;
    }
    return are_same_atoms(comparison, left, right);
}

static bool are_same(Comparison *comparison, Value left, Value right)
{
    comparison->pending.count = 0;
    comparison->steps = 0;
    comparison->assumed_equal = (Table){0};
    while (are_alike(comparison, left, right)) {
        if (comparison->pending.count == 0) {
            return true;
        }
        left = ARRAY_POP(&comparison->pending);
        right = ARRAY_POP(&comparison->pending);
    }
    return false;
}

/* NO_VALUE if the list is malformed, which the procedure itself will report. */
static Value search(Comparison *comparison, Manner manner, Value key, Value elements)
{
    ListWalk walk = walk_start(elements);
    for (; is_pair(walk.rest); walk_advance(&walk)) {
        Value found = manner == MANNER_SEARCHES_ELEMENTS ? walk.rest : car_of(walk.rest);
        if (!is_pair(found)) {
            return NO_VALUE;
        }
        if (are_same(comparison, key, car_of(found))) {
            return found;
        }
    }
    return walk.rest == NULL_VALUE ? FALSE_VALUE : NO_VALUE;
}

/* NO_VALUE if a procedure of this manner compares nothing, or takes other arguments. */
static Value compare(Comparison *comparison, Manner manner, Values arguments)
{
    size_t count = values_count(arguments);
    Value first = arguments.first;
    Value second = values_rest(arguments).first;
    switch (manner) {
    case MANNER_TESTS_FOR_FALSE:
        return count == 1 ? boolean_value(are_same(comparison, first, FALSE_VALUE)) : NO_VALUE;
    case MANNER_COMPARES_IDENTITY:
    case MANNER_COMPARES_CONTENTS:
        return count == 2 ? boolean_value(are_same(comparison, first, second)) : NO_VALUE;
    case MANNER_SEARCHES_ELEMENTS:
    case MANNER_SEARCHES_KEYS:
        return count == 2 ? search(comparison, manner, first, second) : NO_VALUE;
    default:
        return NO_VALUE;
    }
}

Value compare_unspecified(Steering *steering, Value procedure, Values arguments)
{
    Value first = arguments.first;
    if (!may_be_false(first) && !is_pair(first) && !is_vector(first)) {
        return NO_VALUE;
    }
    Conduct conduct = conduct_of(as_procedure(procedure));
    bool is_deep = conduct.is_deep || conduct.manner == MANNER_COMPARES_CONTENTS;
    if (!is_deep && !may_be_false(first)) {
        return NO_VALUE;
    }
    Comparison comparison = {steering, is_deep};
    Value result = compare(&comparison, conduct.manner, arguments);
    return comparison.has_tested ? result : NO_VALUE;
}
