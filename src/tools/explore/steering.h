/* Runs the literal machine under given choices. The search and `run --choices` both use this, which
 * is why a replay meets the same choice points as the run that it repeats.
 *
 * Each unspecified value gets a number of its own, so that its truth can be chosen when it is first
 * tested and kept from then on. The applications of `map` become the operands of one call, so that
 * they can take any order. `runtime` and `random` repeat from run to run. */
#pragma once

#include "base/assertion.h"
#include "lang/program.h"
#include "tools/explore/choices.h"

typedef struct Steering Steering;

struct Steering {
    Observer observer; /* first; a listener may put its own functions in front of these */
    Order order;
    Interpreter *interpreter;
    bool is_scheme; /* the other languages leave no value unspecified */

    Choices choices;
    size_t choices_made;
    uint64_t points; /* met so far */
    uint64_t clock;  /* ticks whenever something is made, and so numbers it */
    uint64_t runtime_readings;
    Table truths; /* from an unspecified value that has been tested to its truth */

    /* Listeners, which may be NULL. Each is told of the choice point `points - 1`. */
    void (*on_call)(Steering *self, const CallExp *call, Permutation permutation);
    void (*on_test)(Steering *self, Value unspecified, const Exp *test);
};

_Static_assert(offsetof(Steering, observer) == 0, "a Steering is found by a cast");

/* Fills in a zeroed Steering, which is in collected memory, and makes its interpreter. */
void steering_start(Steering *steering, const Program *program, Choices choices);

/* After a run: fails with STATUS_USAGE if it never came to some choice. */
void steering_check_finished(const Steering *steering);

/* What `observer` does. */
void steering_step(Observer *self, CommandCont *theta);
void steering_created(Observer *self, Location first, size_t count);

/* FALSE_VALUE for an unspecified value that is chosen false, now or earlier, and UNSPECIFIED for one
 * that is chosen true. Any other value is itself. `test` may be NULL. */
Value steering_settle(Steering *steering, Value value, const Exp *test);

/* The time on the clock at which an unspecified value was made. */
static inline uint64_t unspecified_number(Value unspecified)
{
    ASSERT(is_unspecified(unspecified));
    return bits_of(unspecified) >> 16;
}

/* Whether the step is the one that applies a procedure written in C to `theta->call.arguments`. */
bool applies_built_in(const CommandCont *theta);

/* Whether the step applies the library's `map`. */
bool applies_map(const Steering *steering, const CommandCont *theta);
