#include "tools/explore/comparisons.h"

#include "procedures/list_walk.h"
#include "semantics/procedures.h"

/* Small structures are compared without the table that guards against cycles. */
enum {
    UNGUARDED_STEPS = 256
};

typedef enum Shape {
    SHAPE_NONE,
    SHAPE_PREDICATE,
    SHAPE_EQUIVALENCE,
    SHAPE_MEMBER,
    SHAPE_ASSOCIATION,
} Shape;

typedef struct Comparer {
    const char *name;
    Shape shape;
    bool is_deep;
} Comparer;

static const Comparer comparers[] = {
    {"not", SHAPE_PREDICATE},
    {"boolean?", SHAPE_PREDICATE},
    {"eq?", SHAPE_EQUIVALENCE},
    {"eqv?", SHAPE_EQUIVALENCE},
    {"memq", SHAPE_MEMBER},
    {"memv", SHAPE_MEMBER},
    {"assq", SHAPE_ASSOCIATION},
    {"assv", SHAPE_ASSOCIATION},
    {"member", SHAPE_MEMBER, true},
    {"assoc", SHAPE_ASSOCIATION, true},
    {"equal?", SHAPE_EQUIVALENCE, true},
    {NULL, SHAPE_NONE},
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
static Value search(Comparison *comparison, Shape shape, Value key, Value elements)
{
    ListWalk walk = walk_start(elements);
    for (; is_pair(walk.rest); walk_advance(&walk)) {
        Value found = shape == SHAPE_MEMBER ? walk.rest : car_of(walk.rest);
        if (!is_pair(found)) {
            return NO_VALUE;
        }
        if (are_same(comparison, key, car_of(found))) {
            return found;
        }
    }
    return walk.rest == NULL_VALUE ? FALSE_VALUE : NO_VALUE;
}

static const Comparer *comparer_of(Steering *steering, Value procedure)
{
    const Comparer *comparer = table_get(&steering->comparisons, procedure);
    if (comparer == NULL) {
        const char *name = signature_of(procedure).name;
        comparer = comparers;
        while (comparer->name != NULL && strcmp(comparer->name, name) != 0) {
            comparer++;
        }
        table_put(&steering->comparisons, procedure, comparer);
    }
    return comparer;
}

Value compare_unspecified(Steering *steering, Value procedure, Values arguments)
{
    Value first = arguments.first;
    if (!may_be_false(first) && !is_pair(first) && !is_vector(first)) {
        return NO_VALUE;
    }
    const Comparer *comparer = comparer_of(steering, procedure);
    if (comparer->shape == SHAPE_NONE || (!comparer->is_deep && !may_be_false(first)) ||
        values_count(arguments) != (comparer->shape == SHAPE_PREDICATE ? 1 : 2)) {
        return NO_VALUE;
    }
    Comparison comparison = {steering, comparer->is_deep};
    Value second = comparer->shape == SHAPE_PREDICATE ? FALSE_VALUE : values_rest(arguments).first;
    Value result = comparer->shape <= SHAPE_EQUIVALENCE
                       ? boolean_value(are_same(&comparison, first, second))
                       : search(&comparison, comparer->shape, first, second);
    return comparison.has_tested ? result : NO_VALUE;
}
