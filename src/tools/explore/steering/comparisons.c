#include "tools/explore/steering/comparisons.h"

#include "procedures/equivalence.h"
#include "procedures/list_walk.h"
#include "semantics/procedures.h"
#include "tools/explore/steering/identity.h"
#include "tools/explore/steering/looks.h"
#include "tools/explore/steering/unspecified.h"

/* Small structures are compared without the table that guards against cycles. */
enum {
    UNGUARDED_STEPS = 256
};

typedef struct Comparison {
    Steering *steering;
    bool is_deep;
    bool is_finest;
    ARRAY(Value) pending; /* two by two */
    size_t steps;
    Table assumed_equal; /* a union-find forest */
} Comparison;

static bool may_be_false(Value value)
{
    return value == FALSE_VALUE || is_unspecified(value);
}

/* At least one of them is unspecified. */
static bool are_same_unknowns(const Comparison *comparison, Value left, Value right)
{
    Steering *steering = comparison->steering;
    if (left == right && !comparison->is_finest) {
        return true;
    }
    if (left != right && may_be_false(left) && may_be_false(right)) {
        bool left_is_false = settle_false(steering, left, NULL);
        bool right_is_false = settle_false(steering, right, NULL);
        if (left_is_false || right_is_false) {
            return left_is_false && right_is_false;
        }
    }
    if (left == TRUE_VALUE || right == TRUE_VALUE) {
        return settle_true(steering, left == TRUE_VALUE ? right : left);
    }
    left = look_at(steering, left);
    right = look_at(steering, right);
    return left == right || (is_unspecified(left) && is_unspecified(right));
}

static bool are_same_atoms(const Comparison *comparison, Value left, Value right)
{
    Steering *steering = comparison->steering;
    left = as_settled(steering, left);
    right = as_settled(steering, right);
    if (is_unspecified(left) || is_unspecified(right)) {
        return are_same_unknowns(comparison, left, right);
    }
    if (comparison->is_deep && is_string(left) && is_string(right)) {
        if (left != right && as_string(left)->length == as_string(right)->length) {
            look_at_characters(steering, left);
            look_at_characters(steering, right);
        }
        return strings_are_same(as_string(left), as_string(right));
    }
    return are_identical(steering, left, right, comparison->is_finest);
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

/* NO_VALUE if the list proves malformed before the key is found. */
static Value search(Comparison *comparison, Manner manner, Value key, Value elements)
{
    ListWalk walk = walk_start(elements);
    for (; is_pair(walk.rest); walk_advance(&walk)) {
        Value found = manner == MANNER_SEARCHES_ELEMENTS ? walk.rest : car_of(walk.rest);
        if (!is_pair(found)) {
            look_at(comparison->steering, found);
            return NO_VALUE;
        }
        if (are_same(comparison, key, car_of(found))) {
            return found;
        }
    }
    look_at(comparison->steering, walk.rest);
    return walk.rest == NULL_VALUE ? FALSE_VALUE : NO_VALUE;
}

bool steer_comparison(Steering *steering, const Conduct *conduct, CommandCont *theta)
{
    Manner manner = conduct->manner;
    Values arguments = theta->call.arguments;
    Value first = arguments.first;
    if (manner == MANNER_TESTS_FOR_FALSE || manner == MANNER_TESTS_FOR_BOOLEAN) {
        if (is_unspecified(first)) {
            bool holds = settle_false(steering, first, NULL) ||
                         (manner == MANNER_TESTS_FOR_BOOLEAN && settle_true(steering, first));
            answer_instead(theta, boolean_value(holds));
        }
        return true;
    }
    if (!manner_compares(manner) || values_count(arguments) != 2) {
        return manner_compares(manner);
    }
    Comparison comparison = {steering, conduct->is_deep, conduct->is_finest};
    Value second = values_rest(arguments).first;
    Value result = manner == MANNER_SEARCHES_ELEMENTS || manner == MANNER_SEARCHES_KEYS
                       ? search(&comparison, manner, first, second)
                       : boolean_value(are_same(&comparison, first, second));
    if (result != NO_VALUE) {
        answer_instead(theta, result);
    } else {
        /* With a key that no list has, the procedure gets as far as the fault, and reports it. */
        theta->call.arguments.first = UNDEFINED;
    }
    return true;
}
