/* Growing arrays in collected memory: `typedef ARRAY(Span) Spans;`. A zeroed array is empty. */
#pragma once

#include "base/memory.h"

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        __typeof__(Type) *items;                                                                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* The item is evaluated first, so computing it may push onto the same array. */
#define ARRAY_PUSH(array, ...)                                                                     \
    ({                                                                                             \
        __typeof__(*(array)->items) pushed_item = (__VA_ARGS__);                                   \
        __auto_type grown_array = (array);                                                         \
        grown_array->items = array_with_room(grown_array->items, grown_array->count,               \
                                             &grown_array->capacity, sizeof pushed_item);          \
        (void)(grown_array->items[grown_array->count++] = pushed_item);                            \
    })

#define ARRAY_POP(array) ((array)->items[--(array)->count])
#define ARRAY_LAST(array) ((array)->items[(array)->count - 1])

__attribute__((returns_nonnull)) static inline void *
array_with_room(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (items != NULL && count < *capacity) {
        return items;
    }
    size_t larger_capacity = 2 * count + 4;
    void *larger = allocate(size_of_array(0, larger_capacity, item_size));
    if (items != NULL) {
        memcpy(larger, items, count * item_size);
    }
    *capacity = larger_capacity;
    return larger;
}
