/* Top-level variables, and primitives that a host defines. */
#include "api/machine.h"
#include "datum/reader.h"
#include "datum/writer.h"
#include "lang/scheme/scheme.h"

typedef struct HostPrimitive {
    Primitive primitive;
    dn_machine *machine;
    dn_function *function;
    void *context;
} HostPrimitive;

typedef struct Naming {
    dn_machine *machine;
    const char *name;
    dn_value value;
    HostPrimitive host;
} Naming;

static const Symbol *identifier_of(const Naming *naming)
{
    Reader *reader = reader_of_source(source_from_text("<name>", given_text(naming->name)),
                                      naming->machine->interpreter->options.case_sensitive);
    const Form *form = read_form(reader);
    if (form == NULL || form->kind != FORM_SYMBOL || read_form(reader) != NULL) {
        fail(STATUS_USAGE, NO_SPAN, "\"%s\" is not an identifier", naming->name);
    }
    return form->symbol;
}

static void look_up(void *context)
{
    Naming *naming = context;
    const Symbol *name = identifier_of(naming);
    const Variable *variable = scheme_variable(naming->machine->interpreter, name);
    if (variable == NULL || variable->cell == UNDEFINED) {
        const char *phrase = phrase_text(WRONG_UNDEFINED_VARIABLE);
        fail_with(NEW(Diagnostic, STATUS_WRONG, format_text("%s: %s", phrase, name->name), phrase));
    }
    naming->value = public_value(variable->cell);
}

dn_value dn_lookup(dn_machine *machine, const char *name)
{
    Naming naming = {machine, name};
    return guarded(machine, look_up, &naming) ? naming.value : DN_FAILED;
}

static void define(void *context)
{
    const Naming *naming = context;
    Value value = given_value(naming->machine, naming->value);
    scheme_define(naming->machine->interpreter, identifier_of(naming), value);
}

bool dn_define(dn_machine *machine, const char *name, dn_value value)
{
    return guarded(machine, define, &(Naming){machine, name, value});
}

static Value call_host(Machine *core, size_t count, const Value *arguments)
{
    const HostPrimitive *host = (const HostPrimitive *)core->primitive;
    dn_machine *machine = host->machine;
    if (&machine->interpreter->world.machine != core) {
        fail(STATUS_WRONG, NO_SPAN, "%s belongs to another machine", host->primitive.name);
    }
    machine->last_failure = NULL;
    dn_value value = host->function(machine, count, (const dn_value *)arguments, host->context);
    interpreter_continue_jump(machine->interpreter);
    if (value == DN_FAILED && machine->last_failure == NULL) {
        fail(STATUS_WRONG, NO_SPAN, "%s failed", host->primitive.name);
    }
    return given_value(machine, value);
}

static void define_primitive(void *context)
{
    Naming *naming = context;
    HostPrimitive *host = allocate(sizeof(HostPrimitive));
    *host = naming->host;
    if (host->function == NULL || host->primitive.least > host->primitive.most) {
        fail(STATUS_USAGE, NO_SPAN, "a primitive needs a function, and `least` at most `most`");
    }
    host->primitive.name = format_text("%s", identifier_of(naming)->name);
    naming->value = public_value(procedure_value(&host->primitive.procedure));
    define(naming);
}

bool dn_define_primitive(dn_machine *machine, const char *name, size_t least, size_t most,
                         dn_function *function, void *context)
{
    HostPrimitive host = {PRIMITIVE(NULL, least, most, SYSTEM, call_host), machine, function,
                          context};
    return guarded(machine, define_primitive, &(Naming){machine, name, .host = host});
}

static void go_wrong(void *context)
{
    const Naming *naming = context;
    const char *phrase = copy_of_given(naming->name);
    const char *message = naming->value == DN_FAILED
                              ? phrase
                              : format_text("%s: %s", phrase, describe_value((Value)naming->value));
    fail_with(NEW(Diagnostic, STATUS_WRONG, message, phrase));
}

dn_value dn_fail(dn_machine *machine, const char *phrase, dn_value culprit)
{
    guarded(machine, go_wrong, &(Naming){machine, phrase, culprit});
    return DN_FAILED;
}
