#include "interpreter/library.h"

#include "base/failure.h"
#include "interpreter/builders.h"

static const Variable withheld;

/* The prelude is part of the initial store, so its definitions take no step of the machine. */
static void initialise(Interpreter *interpreter, const CatalogueEntry *entry, Variable *variable,
                       const Exp *value)
{
    switch (value->kind) {
    case EXP_LAMBDA:
        named_after(variable, value);
        variable->cell = interpreter_initial_procedure(interpreter, (const LambdaExp *)value,
                                                       entry->traits & TRAIT_MAPS);
        break;
    case EXP_VARIABLE:
        variable->cell = ((const VariableExp *)value)->variable->cell;
        break;
    case EXP_CONSTANT:
        variable->cell = ((const ConstantExp *)value)->value;
        /* A definition that has not been expanded yet may assign it. */
        variable->is_assigned = true;
        break;
    case EXP_CALL:
    case EXP_IF:
    case EXP_SET:
        fail(STATUS_SYNTAX, value->span,
             "the prelude's %s must be a lambda expression, a variable or a constant",
             variable->name->name);
    }
}

static const Procedure *core_procedure(const Interpreter *interpreter, const CatalogueEntry *entry)
{
    bool is_later =
        (entry->traits & TRAIT_CORE_OF_R7RS) && interpreter->options.dialect == DIALECT_R5RS;
    return is_later ? NULL : entry->core_twin;
}

/* Returns false if the options leave the name out. */
static bool bind(Interpreter *interpreter, CatalogueEntry *entry, Variable *variable)
{
    Library *library = &interpreter->library;
    const Procedure *procedure =
        interpreter->options.core ? core_procedure(interpreter, entry) : entry->procedure;
    if ((interpreter->options.core && procedure == NULL) ||
        (interpreter->options.sandbox && (entry->traits & TRAIT_SYSTEM))) {
        return false;
    }
    library->traits |= entry->traits;
    if (procedure != NULL) {
        variable->cell = procedure_value(procedure);
        return true;
    }
    size_t refusals = library->refusals;
    const Exp *value =
        interpreter->catalogue->expand_definition(interpreter, catalogue_definition(entry));
    if (library->refusals != refusals) {
        return false;
    }
    initialise(interpreter, entry, variable, value);
    return true;
}

Variable *library_variable(Interpreter *interpreter, const Symbol *name)
{
    Library *library = &interpreter->library;
    Variable *variable = table_get(&library->variables, name);
    CatalogueEntry *entry = variable == NULL ? catalogue_entry(interpreter->catalogue, name) : NULL;
    if (entry != NULL && !(entry->traits & TRAIT_KEYWORD)) {
        /* It is entered first, since its definition may refer to it. */
        variable = make_variable(name);
        table_put(&library->variables, name, variable);
        if (!bind(interpreter, entry, variable)) {
            variable = (Variable *)&withheld;
            table_put(&library->variables, name, variable);
        } else if (is_procedure(variable->cell) &&
                   library_entry_of(interpreter, variable->cell) == NULL) {
            table_put(&library->origins, variable->cell, entry);
        }
    }
    library->refusals += variable == &withheld;
    return variable == &withheld ? NULL : variable;
}

const Exp *library_reference(Interpreter *interpreter, Span span, const char *name)
{
    Variable *variable = library_variable(interpreter, intern(name));
    if (variable == NULL) {
        fail(STATUS_USAGE, span, "the program needs %s, which is not available with these options",
             name);
    }
    return make_reference(span, variable);
}

bool library_withholds(Interpreter *interpreter, const Symbol *name)
{
    return library_variable(interpreter, name) == NULL &&
           table_get(&interpreter->library.variables, name) == &withheld;
}

static bool is_available(Interpreter *interpreter, const CatalogueEntry *entry)
{
    if (interpreter->options.core) {
        return core_procedure(interpreter, entry) != NULL || (entry->traits & TRAIT_CORE_KEYWORD);
    }
    return !interpreter->options.sandbox || !library_withholds(interpreter, entry->name);
}

const Symbol *const *library_names(Interpreter *interpreter)
{
    ARRAY(const Symbol *) names = {0};
    const Table *entries = &interpreter->catalogue->entries;
    for (size_t slot = 0; slot < entries->capacity; slot++) {
        const CatalogueEntry *entry = entries->entries[slot].value;
        if (entry != NULL && !library_is_private(entry->name) && is_available(interpreter, entry)) {
            ARRAY_PUSH(&names, entry->name);
        }
    }
    ARRAY_PUSH(&names, NULL);
    return names.items;
}

const CatalogueEntry *library_entry_of(const Interpreter *interpreter, Value procedure)
{
    return is_procedure(procedure) ? table_get(&interpreter->library.origins, procedure) : NULL;
}

bool library_may_define(const Interpreter *interpreter)
{
    return interpreter->library.traits & TRAIT_DEFINES;
}
