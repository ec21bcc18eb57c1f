/* What stands behind a dn_machine, and the guard that turns a failure into its last error. */
#pragma once

#include "base/failure.h"
#include "interpreter/language.h"

#include <denote/denote.h>

/* It is not collected until it is closed, so the host may keep it anywhere. */
struct dn_machine {
    Interpreter *interpreter;
    uint64_t fuel; /* for each run, or zero */
    const Diagnostic *last_failure;
    const dn_error *last_error;
    const struct Suspension *suspended; /* the run that dn_resume goes on with */
    Table kept;                         /* from a Value to how many times it is kept */
};

/* False for NULL, and on the wrong thread. */
bool is_usable(const dn_machine *machine);

/* Runs `action`. If it fails, or this is the wrong thread, sets the last error and returns false. */
bool guarded(dn_machine *machine, void (*action)(void *context), void *context);

/* These check what the host has given, and fail. DN_FAILED fails with the last error again. */
Value given_value(const dn_machine *machine, dn_value value);
const char *given_text(const char *text);
const char *copy_of_given(const char *text);

static inline dn_value public_value(Value value)
{
    return (dn_value)value;
}

/* Only for `options.observer`. */
Observer *observer_calling(Machine *machine, dn_observer *observer, void *context);
