#include "tools/explore/steering/readings.h"

#include "semantics/continuations.h"

/* Whether control came to `later` by way of `earlier`. The parts of a call share the continuation
 * that holds the values of those before them. */
static bool leads_to(const Moment *earlier, const Moment *later)
{
    for (; later != NULL; later = later->origin) {
        for (const ExprCont *kappa = later->of_part->next; kappa->kind == &then_prepend_kind;
             kappa = kappa->next) {
            if (kappa == earlier->of_part->next) {
                return true;
            }
        }
    }
    return false;
}

/* A cell cannot be read before the cdrs that lead to it. */
static bool implies(const Reading *one, const Reading *other)
{
    bool is_same_cell = one->row == other->row && one->is_cdr == other->is_cdr;
    return one->list == other->list && (is_same_cell || (other->is_cdr && other->row < one->row)) &&
           leads_to(one->moment, other->moment);
}

bool was_read(Steering *steering, KnownReadings *known, Reading reading)
{
    steering->work += known->count;
    for (size_t index = 0; index < known->count; index++) {
        const Reading *fact = &known->items[index];
        if (fact->was_read ? implies(fact, &reading) : implies(&reading, fact)) {
            return fact->was_read;
        }
    }
    Question question = {format_text("%selement %zu is read before it is changed",
                                     reading.is_cdr ? "the list after " : "", reading.row + 1)};
    reading.was_read = steering_ask(steering, question);
    ARRAY_PUSH(known, reading);
    return reading.was_read;
}
