#include "lang/textbook/runtime.h"

#include "base/failure.h"
#include "procedures/arguments.h"

typedef struct Fault {
    Opaque opaque;
    Span place;
    Value message;
} Fault;

static const OpaqueType fault_type = {"error"};

static Value make_fault(Machine *machine, size_t count, const Value *arguments)
{
    (void)count;
    expect_string(machine, arguments[0]);
    Fault *fault = NEW(Fault, {{OBJECT_OPAQUE}, &fault_type}, machine_place(machine), arguments[0]);
    return object_value(&fault->opaque.object);
}

static Value raise_fault(Machine *machine, size_t count, const Value *arguments)
{
    (void)count;
    if (!is_opaque(arguments[0], &fault_type)) {
        fail_argument(machine, "non-error", arguments[0]);
    }
    const Fault *fault = (const Fault *)as_object(arguments[0]);
    fail(STATUS_WRONG, fault->place, "%s", expect_text(machine, fault->message));
}

/* (%textbook-fault message) is an error as a value, which remembers where the program was.
 * (%textbook-raise fault) ends the run with that place and message. */
static const Primitive primitives[] = {
    PRIMITIVE("%textbook-fault", 1, 1, NONE, make_fault),
    PRIMITIVE("%textbook-raise", 1, 1, READS, raise_fault),
    {{0}},
};

const Runtime textbook_runtime = {
    RUNTIME_FILES("prelude/textbook/radix.scm"),
    primitives,
    RUNTIME_NEEDS(TEXTBOOK_NAMES),
};
