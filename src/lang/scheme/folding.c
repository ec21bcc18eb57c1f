#include "lang/scheme/folding.h"

#include "lang/scheme/runtime.h"

/* Finding a warning's line takes time in proportion to the text. */
enum {
    MOST_WARNINGS_IN_A_SOURCE = 100
};

static const char *const remedy = "since case is folded; --case-sensitive keeps them apart";

/* Of one top level. The keys are spellings. */
typedef struct Spellings {
    Table replaced; /* that were defined, and then defined again under another spelling */
    Table awaited;  /* to the first Capture that would have meant it, were it defined */
    Table warnings; /* from a Source to their number */
} Spellings;

static Spellings *spellings_of(const Expander *expander)
{
    Toplevel *toplevel = expander->scope.toplevel;
    if (toplevel->spellings == NULL) {
        toplevel->spellings = allocate(sizeof(Spellings));
    }
    return toplevel->spellings;
}

static void warn(const Expander *expander, const Form *identifier, const char *verb,
                 const Symbol *other)
{
    Span span = identifier->span;
    if (expander_options(expander)->warn == NULL || !span_is_users(span)) {
        return;
    }
    Table *warnings = &spellings_of(expander)->warnings;
    size_t count = (size_t)table_get(warnings, span.source) + 1;
    table_put(warnings, span.source, (const void *)count);
    if (count <= MOST_WARNINGS_IN_A_SOURCE) {
        expander_options(expander)->warn(
            span, format_text(
                      "%s %s %s, %s%s", identifier->spelling->name, verb, other->name, remedy,
                      count == MOST_WARNINGS_IN_A_SOURCE ? " (any more such warnings are left out)"
                                                         : ""));
    }
}

void warn_of_capture(Expander *expander, Capture *capture)
{
    if (!capture->has_warned) {
        capture->has_warned = true;
        warn(expander, capture->identifier, "here means", capture->captor);
    }
}

static bool is_bound_at_toplevel(const Expander *expander, const Form *identifier)
{
    Toplevel *toplevel = expander->scope.toplevel;
    const Symbol *name = identifier->symbol;
    const Binding *binding = table_get(&toplevel->bindings, name);
    if (binding != NULL && binding->is_defined &&
        identifier->spelling == (binding->spelling != NULL ? binding->spelling : name)) {
        return true;
    }
    return table_get(&spellings_of(expander)->replaced, identifier->spelling) != NULL ||
           (identifier->spelling == name && library_binding(toplevel->interpreter, name) != NULL);
}

void check_capture(Expander *expander, Capture *capture)
{
    if (expander_options(expander)->warn == NULL) {
        return;
    }
    const Form *identifier = capture->identifier;
    Table *awaited = &spellings_of(expander)->awaited;
    if (resolve_local_as_spelled(expander, identifier) != NULL ||
        is_bound_at_toplevel(expander, identifier)) {
        warn_of_capture(expander, capture);
    } else if (table_get(awaited, identifier->spelling) == NULL) {
        table_put(awaited, identifier->spelling, capture);
    }
}

void check_respelled_use(Expander *expander, const Form *identifier, Binding *binding)
{
    /* At top level, a later definition of this spelling is one of the same binding. */
    if (binding->depth > 0 || is_bound_at_toplevel(expander, identifier)) {
        Capture *capture = NEW(Capture, identifier, binding->spelling);
        check_capture(expander, capture);
        binding->has_warned = capture->has_warned;
    }
}

void check_mismatch(Expander *expander, const Form *identifier, const Form *literal,
                    const Binding *literals_binding)
{
    Binding *binding = resolve_local(expander, identifier, expander->scope);
    if (binding != NULL && spellings_differ(identifier->spelling, binding->spelling) &&
        !binding->has_warned &&
        identifier->spelling == (literal->spelling != NULL ? literal->spelling : literal->symbol) &&
        resolve_local_as_spelled(expander, identifier) == literals_binding) {
        binding->has_warned = true;
        warn_of_capture(expander, &(Capture){identifier, binding->spelling});
    }
}

const Form *mark_stand_in(Expander *expander, const Form *matched, Capture *capture)
{
    if (!form_is_identifier(matched) || capture->has_warned) {
        return matched;
    }
    const Form *copy = memcpy(allocate(sizeof(Form)), matched, sizeof(Form));
    table_put(&expander->stand_ins, copy, capture);
    return copy;
}

void check_binder(Expander *expander, const Form *identifier)
{
    Capture *capture = table_get(&expander->stand_ins, identifier);
    if (capture != NULL) {
        warn_of_capture(expander, capture);
    }
}

void check_redefinition(Expander *expander, const Form *name, const Binding *binding,
                        bool as_keyword)
{
    Spellings *spellings = spellings_of(expander);
    bool clashes = spellings_differ(name->spelling, binding->spelling);
    /* What has been expanded already misses the library's binding only if it has yet to run, and
     * reads the variable that is now assigned. */
    bool is_missed = binding->is_used_in_a_scope && !binding_is_keyword(binding) && !as_keyword;
    if (clashes && (!binding->is_as_in_library || is_missed)) {
        warn(expander, name, "here redefines", binding->spelling);
    } else if (binding->depth == 0 && table_get(&spellings->awaited, name->spelling) != NULL) {
        warn_of_capture(expander, table_get(&spellings->awaited, name->spelling));
    }
    if (clashes && binding->depth == 0) {
        table_put(&spellings->replaced, binding->spelling, binding->spelling);
    }
}

const char *hint_for_clash(const Form *identifier, const Symbol *earlier)
{
    return spellings_differ(identifier->spelling, earlier)
               ? format_text("%s and %s are one name, %s", earlier->name,
                             identifier->spelling->name, remedy)
               : NULL;
}

const char *hint_for_duplicate(Expander *expander, const Form *identifier)
{
    return hint_for_clash(identifier,
                          resolve_local(expander, identifier, expander->scope)->spelling);
}
