/* R5RS 6.3.6. */
#include "procedures/arguments.h"
#include "procedures/procedures.h"

static inline Vector *expect_vector(const Machine *machine, Value argument)
{
    return as_vector(expect(machine, is_vector(argument), "non-vector", argument));
}

DEFINE_PREDICATE(test_vector, is_vector(value))

DEFINE_PRIMITIVE(make_filled_vector)
{
    return new_vector(&machine->store, expect_size(machine, arguments[0], sizeof(Value)),
                      count == 2 ? arguments[1] : UNSPECIFIED);
}

DEFINE_PRIMITIVE(vector_of_arguments)
{
    Value vector = new_vector(&machine->store, count, UNSPECIFIED);
    for (size_t index = 0; index < count; index++) {
        as_vector(vector)->elements[index] = arguments[index];
    }
    return vector;
}

DEFINE_PRIMITIVE(vector_length)
{
    return fixnum_value((intptr_t)expect_vector(machine, arguments[0])->length);
}

DEFINE_PRIMITIVE(vector_ref)
{
    const Vector *vector = expect_vector(machine, arguments[0]);
    return vector->elements[expect_index(machine, arguments[1], vector->length)];
}

DEFINE_PRIMITIVE(vector_set)
{
    Vector *vector = expect_vector(machine, arguments[0]);
    expect_mutable(machine, arguments[0]);
    size_t index = expect_index(machine, arguments[1], vector->length);
    update(&vector->elements[index], arguments[2], &machine->store);
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(vector_to_list)
{
    const Vector *vector = expect_vector(machine, arguments[0]);
    Value elements = NULL_VALUE;
    for (size_t left = vector->length; left > 0; left--) {
        elements = new_pair(&machine->store, vector->elements[left - 1], elements);
    }
    return elements;
}

DEFINE_PRIMITIVE(list_to_vector)
{
    Value vector = new_vector(&machine->store, expect_list(machine, arguments[0]), UNSPECIFIED);
    Location next = as_vector(vector)->elements;
    for (Value rest = arguments[0]; rest != NULL_VALUE; rest = cdr_of(rest)) {
        *next++ = car_of(rest);
    }
    return vector;
}

DEFINE_PRIMITIVE(vector_fill)
{
    Vector *vector = expect_vector(machine, arguments[0]);
    expect_mutable(machine, arguments[0]);
    for (size_t index = 0; index < vector->length; index++) {
        update(&vector->elements[index], arguments[1], &machine->store);
    }
    return UNSPECIFIED;
}

const Primitive vector_primitives[] = {
    PRIMITIVE("vector?", 1, 1, NONE, test_vector),
    DETAILED_PRIMITIVE("make-vector", 1, 2, NONE, make_filled_vector, .stores_from = 2),
    DETAILED_PRIMITIVE("vector", 0, ANY_NUMBER, NONE, vector_of_arguments, .stores_from = 1),
    PRIMITIVE("vector-length", 1, 1, NONE, vector_length),
    DETAILED_PRIMITIVE("vector-ref", 2, 2, READS_VECTOR_AT_INDEX, vector_ref),
    DETAILED_PRIMITIVE("vector-set!", 3, 3, WRITES, vector_set, .stores_from = 3),
    PRIMITIVE("vector->list", 1, 1, READS, vector_to_list),
    DETAILED_PRIMITIVE("list->vector", 1, 1, READS_LISTS, list_to_vector),
    DETAILED_PRIMITIVE("vector-fill!", 2, 2, WRITES, vector_fill, .stores_from = 2),
    {.name = NULL},
};
