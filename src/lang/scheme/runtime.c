#include "lang/scheme/runtime.h"

#include "base/embedded.h"
#include "datum/reader.h"
#include "interpreter/library.h"
#include "lang/scheme/control.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/undefined.h"
#include "procedures/procedures.h"

const Runtime scheme_runtime = {
    RUNTIME_FILES("prelude/scheme/cond-expand.scm", "prelude/scheme/control.scm",
                  "prelude/scheme/defmacro.scm", "prelude/scheme/derived.scm",
                  "prelude/scheme/ports.scm", "prelude/scheme/quasiquote.scm"),
    environment_primitives,
    RUNTIME_NEEDS(SCHEME_NAMES),
};

/* Chapter 6 asks more of three procedures of 7.2.4: +, < and apply take any number of arguments.
 * The others serve as they are. */
static void add_report_procedures(Catalogue *catalogue)
{
    for (const Builtin *builtin = report_procedures; builtin->name != NULL; builtin++) {
        const Symbol *name = intern(builtin->name);
        CatalogueEntry as_it_is = {.procedure = &builtin->procedure};
        if (builtin->meaning == apply) {
            catalogue_add(catalogue, intern(NAME_APPLY), as_it_is);
        } else if (builtin->meaning != add && builtin->meaning != less) {
            catalogue_add(catalogue, name, as_it_is);
        }
        catalogue_entry(catalogue, name)->core_twin = &builtin->procedure;
    }
}

static void add_binary_twin(const Catalogue *catalogue, const char *name)
{
    CatalogueEntry *entry = catalogue_entry(catalogue, intern(name));
    Primitive *binary = memcpy(allocate(sizeof(Primitive)), entry->procedure, sizeof(Primitive));
    binary->least = binary->most = 2;
    entry->core_twin = &binary->procedure;
}

static Expander prelude_expander(Interpreter *interpreter)
{
    return (Expander){.scope.toplevel = toplevel_of(interpreter, TOPLEVEL_LIBRARY)};
}

static const Exp *expand_definition(Interpreter *interpreter, const Form *definition)
{
    Expander expander = prelude_expander(interpreter);
    return expand_defined_value(&expander, definition);
}

void scheme_complete_catalogue(Catalogue *catalogue)
{
    for (const Primitive *const *table = primitive_tables; *table != NULL; table++) {
        catalogue_add_primitives(catalogue, *table);
    }
    for (const Special *special = specials; special->name != NULL; special++) {
        unsigned traits = TRAIT_KEYWORD | (special->is_core ? TRAIT_CORE_KEYWORD : 0);
        catalogue_add(catalogue, intern(special->name),
                      (CatalogueEntry){.traits = traits, .special = special});
    }
    for (const CatalogueEntry *row = control_procedures; row->procedure != NULL; row++) {
        catalogue_add(catalogue, intern(signature_of(procedure_value(row->procedure)).name), *row);
    }
    add_report_procedures(catalogue);
    add_binary_twin(catalogue, "-");
    add_binary_twin(catalogue, "*");
    catalogue->expand_definition = expand_definition;
    catalogue->hint_for_undefined = hint_for_undefined;
}

static void bind_library_keyword(Interpreter *interpreter, CatalogueEntry *entry, Binding *binding)
{
    if (interpreter->options.core && !(entry->traits & TRAIT_CORE_KEYWORD)) {
        binding->special = &not_core_special;
    } else if (entry->special != NULL) {
        binding->special = entry->special;
    } else {
        Expander expander = prelude_expander(interpreter);
        binding->macro =
            expand_transformer(&expander, form_element(catalogue_definition(entry), 2));
    }
}

Binding *library_binding(Interpreter *interpreter, const Symbol *name)
{
    Variable *variable = library_variable(interpreter, name);
    if (variable == NULL && !library_has_keyword(interpreter, name)) {
        return NULL;
    }
    Table *bindings = &toplevel_of(interpreter, TOPLEVEL_LIBRARY)->bindings;
    Binding *binding = table_get(bindings, name);
    if (binding == NULL) {
        /* It is entered first, since a macro's definition may refer to it. */
        binding = NEW(Binding, .variable = variable != NULL ? variable : make_variable(name),
                      .is_defined = true);
        table_put(bindings, name, binding);
        if (variable == NULL) {
            bind_library_keyword(interpreter, catalogue_entry(interpreter->catalogue, name),
                                 binding);
        }
    }
    return binding;
}

bool is_name_of_report(const Symbol *name)
{
    static Table names;
    if (names.count == 0) {
        Table read = {0};
        Reader *reader = reader_of_source(embedded_file("src/lang/scheme/report_names.txt"), true);
        for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
            table_put(&read, form->symbol, form->symbol);
        }
        names = read;
    }
    return table_get(&names, name) != NULL;
}
