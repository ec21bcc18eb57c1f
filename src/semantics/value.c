#include "semantics/value.h"

Value make_vector(size_t length, Value fill)
{
    Vector *vector = allocate(size_of_array(sizeof(Vector), length, sizeof(Value)));
    vector->length = length;
    for (size_t index = 0; index < length; index++) {
        vector->elements[index] = fill;
    }
    return tagged(vector, TAG_VECTOR);
}

Value make_string(size_t length)
{
    String *string = allocate_atomic(size_of_array(sizeof(String), length, sizeof(uint32_t)));
    *string = (String){{OBJECT_STRING}, .is_mutable = true, .length = length};
    return object_value(&string->object);
}

Value freeze(Value value)
{
    if (is_string(value)) {
        as_string(value)->is_mutable = false;
    }
    return is_pair(value) || is_vector(value) ? (Value)(bits_of(value) | IMMUTABLE_BIT) : value;
}
