#include "interpreter/library.h"

#include "base/failure.h"
#include "interpreter/library_index.h"
#include "lang/scheme/expander.h"

typedef struct Library {
    Table bindings; /* from a Symbol to its Binding, or to `withheld` */
    /* Counts the requests for withheld names. A definition that makes one is withheld too. */
    size_t refusals;
    bool may_define;
} Library;

static const Binding withheld;

static Library *library_of(Interpreter *interpreter)
{
    if (interpreter->library == NULL) {
        interpreter->library = allocate(sizeof(Library));
    }
    return interpreter->library;
}

static bool is_core_keyword(const LibraryEntry *entry)
{
    static const char *const names[] = {"quote", "lambda", "if", "set!", "define"};
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        if (strcmp(entry->name->name, names[index]) == 0) {
            return true;
        }
    }
    return false;
}

static bool bind_for_core(const LibraryEntry *entry, Binding *binding)
{
    if (entry->is_keyword) {
        binding->special = is_core_keyword(entry) ? entry->special : &not_core_special;
    } else if (entry->core_twin != NULL) {
        binding->variable->cell = procedure_value(entry->core_twin);
    }
    return entry->is_keyword || entry->core_twin != NULL;
}

/* The prelude is part of the initial store, so its definitions take no step of the machine. */
static void initialise(Interpreter *interpreter, Variable *variable, const Exp *value)
{
    switch (value->kind) {
    case EXP_LAMBDA:
        named_after(variable, value);
        variable->cell = interpreter_initial_procedure(interpreter, (const LambdaExp *)value);
        break;
    case EXP_VARIABLE:
        variable->cell = ((const VariableExp *)value)->variable->cell;
        break;
    case EXP_CONSTANT:
        variable->cell = ((const ConstantExp *)value)->value;
        /* A definition that has not been expanded yet may assign it. */
        variable->is_assigned = true;
        break;
    default:
        fail(STATUS_SYNTAX, value->span,
             "the prelude's %s must be a lambda expression, a variable or a constant",
             variable->name->name);
    }
}

static bool bind_from_prelude(Interpreter *interpreter, LibraryEntry *entry, Binding *binding)
{
    const Form *definition = library_definition(entry);
    Expander expander = {.scope.toplevel = toplevel_of(interpreter, TOPLEVEL_LIBRARY)};
    size_t refusals = interpreter->library->refusals;
    if (entry->is_keyword) {
        binding->macro = expand_transformer(&expander, definition->cdr->cdr->car);
        return true;
    }
    const Exp *value = expand_defined_value(&expander, definition);
    if (interpreter->library->refusals != refusals) {
        return false;
    }
    initialise(interpreter, binding->variable, value);
    return true;
}

/* Returns false if the options leave the name out. */
static bool bind(Interpreter *interpreter, LibraryEntry *entry, Binding *binding)
{
    if (interpreter->options.core) {
        return bind_for_core(entry, binding);
    }
    if (entry->is_system && interpreter->options.sandbox) {
        return false;
    }
    if (entry->start.source != NULL) {
        return bind_from_prelude(interpreter, entry, binding);
    }
    binding->special = entry->special;
    if (entry->procedure != NULL) {
        binding->variable->cell = procedure_value(entry->procedure);
        interpreter->library->may_define |=
            strcmp(entry->name->name, "load") == 0 ||
            strcmp(entry->name->name, "interaction-environment") == 0;
    }
    return true;
}

Binding *library_binding(Interpreter *interpreter, const Symbol *name)
{
    Library *library = library_of(interpreter);
    Binding *binding = table_get(&library->bindings, name);
    LibraryEntry *entry = binding == NULL ? table_get(library_index(), name) : NULL;
    if (entry != NULL) {
        /* It is entered first, since its definition may refer to it. */
        binding = NEW(Binding, .variable = make_variable(name), .is_defined = true);
        table_put(&library->bindings, name, binding);
        if (!bind(interpreter, entry, binding)) {
            binding = (Binding *)&withheld;
            table_put(&library->bindings, name, binding);
        }
    }
    library->refusals += binding == &withheld;
    return binding == &withheld ? NULL : binding;
}

Variable *library_variable(Interpreter *interpreter, const Symbol *name)
{
    const Binding *binding = library_binding(interpreter, name);
    return binding == NULL || binding_is_keyword(binding) ? NULL : binding->variable;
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
    return table_get(library_index(), name) != NULL && library_binding(interpreter, name) == NULL;
}

static bool is_available(Interpreter *interpreter, const LibraryEntry *entry)
{
    if (interpreter->options.core) {
        return entry->core_twin != NULL || is_core_keyword(entry);
    }
    return !interpreter->options.sandbox || library_binding(interpreter, entry->name) != NULL;
}

const Symbol *const *library_names(Interpreter *interpreter)
{
    ARRAY(const Symbol *) names = {0};
    const Table *index = library_index();
    for (size_t slot = 0; slot < index->capacity; slot++) {
        const LibraryEntry *entry = index->entries[slot].value;
        if (entry != NULL && !library_is_private(entry->name) && is_available(interpreter, entry)) {
            ARRAY_PUSH(&names, entry->name);
        }
    }
    ARRAY_PUSH(&names, NULL);
    return names.items;
}

bool library_may_define(const Interpreter *interpreter)
{
    return interpreter->library != NULL && interpreter->library->may_define;
}

Value library_exchange_winds(Interpreter *interpreter, Value winds)
{
    Variable *variable = library_variable(interpreter, intern("%winds"));
    if (variable == NULL) {
        return NULL_VALUE;
    }
    Value old = variable->cell;
    variable->cell = winds;
    return old;
}
