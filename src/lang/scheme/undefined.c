#include "lang/scheme/undefined.h"

#include "datum/writer.h"
#include "interpreter/library.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/mentions.h"
#include "lang/scheme/scheme.h"

static const char *hint_for_local(const Interpreter *interpreter)
{
    return interpreter->options.sequential_defines
               ? "it is used before its definition or letrec has given it a value"
               : "letrec and internal definitions compute every value before any variable has "
                 "one; --defines=sequential lets an internal definition use earlier ones";
}

/* The program's binding of the variable, or NULL if it belongs to another environment. */
static const Binding *program_binding(Interpreter *interpreter, const Variable *variable)
{
    const Binding *binding =
        mentioned_binding(toplevel_of(interpreter, TOPLEVEL_PROGRAM), variable->name);
    return binding != NULL && binding->variable == variable ? binding : NULL;
}

static const Symbol *nearest_name(Interpreter *interpreter, const Binding *binding, Span use)
{
    NameSearch search = {binding->variable->name};
    if (binding->mention != NULL && span_equals(binding->mention->span, use)) {
        for (const Binding *local = binding->nearby; local != NULL; local = local->nearby) {
            if (local->variable != NULL) {
                consider_name(&search, local->variable->name, 0);
            }
        }
    }
    for (const Symbol *const *name = scheme_bound_names(interpreter); *name != NULL; name++) {
        consider_name(&search, *name,
                      catalogue_entry(interpreter->catalogue, *name) == NULL ? 1 : 2);
    }
    return search.nearest;
}

static const char *hint_for_toplevel(Interpreter *interpreter, const VariableExp *reference)
{
    const Symbol *name = reference->variable->name;
    const Binding *binding = program_binding(interpreter, reference->variable);
    if (library_withholds(interpreter, name)) {
        return interpreter->options.core ? "--core has only the procedures of R5RS 7.2.4, - and *"
                                         : "--sandbox leaves out whatever touches files or the "
                                           "process environment";
    }
    if (binding == NULL) {
        return "only (interaction-environment) has the program's definitions and the extensions, "
               "and (null-environment 5) has no procedures";
    }
    if (binding->macro != NULL) {
        return "a macro must be defined before the code that uses it";
    }
    if (binding->is_defined && binding->mention != NULL) {
        return format_text("its definition at %s has not given it a value yet",
                           span_place(binding->mention->span));
    }
    const char *advice = advice_on_habit(name);
    if (advice != NULL) {
        return advice;
    }
    const Symbol *nearest = nearest_name(interpreter, binding, reference->exp.span);
    if (nearest != NULL) {
        return format_text("did you mean %s?", describe_value(symbol_value(nearest)));
    }
    return reference->variable->is_assigned && !interpreter->options.core
               ? "set! changes a variable that exists; define makes one"
               : NULL;
}

const char *hint_for_undefined(Interpreter *interpreter, const VariableExp *use)
{
    return use->variable->binder != NULL ? hint_for_local(interpreter)
                                         : hint_for_toplevel(interpreter, use);
}
