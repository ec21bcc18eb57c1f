#include "semantics/store.h"

#include "base/failure.h"

#include <inttypes.h>

/* new : S → (L + {error})   [implementation-dependent] */
bool new_location(Store *sigma, Location cell)
{
    if (sigma->count == sigma->limit) {
        return false;
    }
    *cell = UNDEFINED;
    store_take(sigma, cell, 1);
    return true;
}

/* update = λαεσ. σ[⟨ε, true⟩/α] */
void update(Location alpha, Value epsilon, Store *sigma)
{
    if (sigma->observer != NULL && sigma->observer->updating != NULL) {
        sigma->observer->updating(sigma->observer, alpha, epsilon);
    }
    *alpha = epsilon;
}

void store_is_full(const Store *sigma)
{
    const char *phrase = phrase_text(WRONG_OUT_OF_MEMORY);
    fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase,
                  .message = format_text("%s: the store has only %" PRIu64 " locations", phrase,
                                         sigma->limit)));
}

Value new_vector(Store *sigma, size_t length, Value fill)
{
    Value vector = make_vector(length, fill);
    store_take(sigma, as_vector(vector)->elements, length);
    return vector;
}

Value new_string(Store *sigma, size_t length)
{
    store_take(sigma, NULL, length);
    Value string = make_string(length);
    if (sigma->observer != NULL && sigma->observer->created_string != NULL) {
        sigma->observer->created_string(sigma->observer, as_string(string));
    }
    return string;
}
