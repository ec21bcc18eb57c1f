#include "lang/textbook/textbook.h"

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

const Primitive textbook_primitives[] = {
    PRIMITIVE("%textbook-fault", 1, 1, NONE, make_fault),
    PRIMITIVE("%textbook-raise", 1, 1, READS, raise_fault),
    {{0}},
};

void check_textbook_options(const Options *options, const Language *language, ScopeRule last_scope,
                            bool has_translations)
{
    const char *option = NULL;
    if (options->core) {
        option = "--core";
    } else if (options->scope > last_scope) {
        option = options->scope == SCOPE_MACRO ? "--scope=macro" : "--scope=dynamic";
    } else if (options->via != VIA_DIRECT && !has_translations) {
        option = "--via";
    }
    if (option != NULL) {
        fail(STATUS_USAGE, NO_SPAN, "%s does not apply to the %s language", option, language->name);
    }
}
