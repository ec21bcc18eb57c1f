/* R5RS 6.1, and the predicates on values that have no section of primitives to themselves. */
#include "procedures/equivalence.h"

#include "base/array.h"
#include "base/table.h"
#include "procedures/arguments.h"
#include "procedures/procedures.h"

/* equal? alternates, as Adams and Dybvig's does, between a plain walk and a careful one that merges
 * the objects it compares into classes, and skips two that are in one class already. Each careful
 * spell merges classes, of which there are finitely many, so the walk ends on any data. */
enum {
    PLAIN_STEPS = 2000,
    CAREFUL_STEPS = 30,
};

/* Two values to compare; or, if `next` is not 0, two vectors whose elements remain from there on. */
typedef struct Task {
    Value left;
    Value right;
    size_t next;
} Task;

typedef struct Walk {
    ARRAY(Task) tasks;
    Table parents;   /* the classes, as trees */
    intptr_t credit; /* the plain steps that are left */
    int merges_due;  /* before the next plain spell */
} Walk;

static Value class_of(Table *parents, Value object)
{
    for (Value parent = table_get(parents, object); parent != NULL;
         parent = table_get(parents, object)) {
        Value grandparent = table_get(parents, parent);
        if (grandparent == NULL) {
            return parent;
        }
        table_put(parents, object, grandparent);
        object = grandparent;
    }
    return object;
}

static bool merge_classes(Walk *walk, Value left, Value right)
{
    Value left_class = class_of(&walk->parents, left);
    Value right_class = class_of(&walk->parents, right);
    if (left_class == right_class) {
        walk->merges_due = CAREFUL_STEPS;
        return false;
    }
    table_put(&walk->parents, left_class, right_class);
    if (--walk->merges_due == 0) {
        walk->merges_due = CAREFUL_STEPS;
        walk->credit = PLAIN_STEPS;
    }
    return true;
}

/* Whether the parts of two objects still need comparing. */
static inline bool must_enter(Walk *walk, Value left, Value right, size_t size)
{
    if (LIKELY(walk->credit > 0)) {
        walk->credit -= (intptr_t)size;
        return true;
    }
    return merge_classes(walk, left, right);
}

/* For two different words that are not both pairs, nor both vectors. */
static bool leaves_are_equal(Value left, Value right)
{
    if (is_string(left) && is_string(right)) {
        return strings_are_same(as_string(left), as_string(right));
    }
    return is_number(left) && is_number(right) && number_eqv(left, right);
}

/* Moves to the next elements of two vectors that are not the same word, or else to the last. */
static inline Task take_elements(Walk *walk, Task vectors)
{
    const Vector *left = as_vector(vectors.left);
    const Vector *right = as_vector(vectors.right);
    size_t index = vectors.next;
    while (index + 1 < left->length && left->elements[index] == right->elements[index]) {
        index++;
    }
    if (index + 1 < left->length) {
        ARRAY_PUSH(&walk->tasks, (Task){vectors.left, vectors.right, index + 1});
    }
    return (Task){left->elements[index], right->elements[index]};
}

/* Follows one path down both values, and leaves the branches off it as tasks. */
static inline bool paths_are_equal(Walk *walk, Task task)
{
    while (task.left != task.right) {
        Value left = task.left;
        Value right = task.right;
        if (is_pair(left) && is_pair(right)) {
            if (!must_enter(walk, left, right, 1)) {
                return true;
            }
            task = (Task){cdr_of(left), cdr_of(right)};
            if (car_of(left) != car_of(right)) {
                if (task.left != task.right) {
                    ARRAY_PUSH(&walk->tasks, task);
                }
                task = (Task){car_of(left), car_of(right)};
            }
        } else if (is_vector(left) && is_vector(right)) {
            size_t length = as_vector(left)->length;
            if (length != as_vector(right)->length) {
                return false;
            }
            if (length == 0 || !must_enter(walk, left, right, length)) {
                return true;
            }
            task = take_elements(walk, task);
        } else {
            return leaves_are_equal(left, right);
        }
    }
    return true;
}

static bool structures_are_equal(Value left, Value right)
{
    Task few[32];
    Walk walk = {{few, 0, COUNT_OF(few)}, .credit = PLAIN_STEPS, .merges_due = CAREFUL_STEPS};
    Task task = {left, right};
    while (paths_are_equal(&walk, task)) {
        if (walk.tasks.count == 0) {
            return true;
        }
        task = ARRAY_POP(&walk.tasks);
        if (task.next != 0) {
            task = take_elements(&walk, task);
        }
    }
    return false;
}

bool is_equal(Value left, Value right)
{
    if (left == right) {
        return true;
    }
    return is_pair(left) || is_vector(left) ? structures_are_equal(left, right)
                                            : leaves_are_equal(left, right);
}

DEFINE_PREDICATE(test_eq, value == arguments[1])
DEFINE_PREDICATE(test_equal, is_equal(value, arguments[1]))
DEFINE_PREDICATE(test_false, value == FALSE_VALUE)
DEFINE_PREDICATE(test_boolean, is_boolean(value))
DEFINE_PREDICATE(test_procedure, is_procedure(value))

const Primitive equivalence_primitives[] = {
    DETAILED_PRIMITIVE("eq?", 2, 2, COMPARES_IDENTITY, test_eq, .is_finest = true),
    DETAILED_PRIMITIVE("equal?", 2, 2, COMPARES_CONTENTS, test_equal, .is_deep = true),
    DETAILED_PRIMITIVE("not", 1, 1, TESTS_FOR_FALSE, test_false),
    DETAILED_PRIMITIVE("boolean?", 1, 1, TESTS_FOR_BOOLEAN, test_boolean),
    PRIMITIVE("procedure?", 1, 1, NONE, test_procedure),
    {.name = NULL},
};
