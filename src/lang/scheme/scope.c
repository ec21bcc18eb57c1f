#include "lang/scheme/scope.h"

#include "base/failure.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/folding.h"
#include "lang/scheme/mentions.h"
#include "lang/scheme/runtime.h"
#include "lang/scheme/scheme.h"

enum {
    WORK_LIMIT = 300000000,
    MEMORY_FOR_ANY_FORM = 160 << 20,
    MEMORY_FOR_EACH_CHARACTER = 2000,
    LARGE_SOURCE_BYTES = 1 << 20,
};

const OpaqueType environment_type = {"environment"};

Toplevel *toplevel_of(Interpreter *interpreter, ToplevelKind kind)
{
    Toplevel **toplevels = table_get(&interpreter->language_states, &scheme_language);
    if (toplevels == NULL) {
        toplevels = NEW_ARRAY(Toplevel *, TOPLEVEL_KIND_COUNT);
        table_put(&interpreter->language_states, &scheme_language, toplevels);
    }
    if (toplevels[kind] == NULL) {
        toplevels[kind] = NEW(Toplevel, {{OBJECT_OPAQUE}, &environment_type}, kind, interpreter);
    }
    return toplevels[kind];
}

static const Binding *initial_binding(const Toplevel *toplevel, const Symbol *name)
{
    if (toplevel->kind != TOPLEVEL_PROGRAM && !is_name_of_report(name)) {
        return NULL;
    }
    const Binding *binding = library_binding(toplevel->interpreter, name);
    bool is_omitted =
        binding != NULL && toplevel->kind == TOPLEVEL_NULL && !binding_is_keyword(binding);
    return is_omitted ? NULL : binding;
}

Binding *toplevel_binding(Toplevel *toplevel, const Symbol *name)
{
    if (toplevel->kind == TOPLEVEL_LIBRARY) {
        Binding *binding = library_binding(toplevel->interpreter, name);
        return binding != NULL ? binding : NEW(Binding, .variable = make_variable(name));
    }
    Binding *binding = mentioned_binding(toplevel, name);
    if (binding == NULL) {
        const Binding *initial = initial_binding(toplevel, name);
        binding = mention_name(toplevel, name);
        if (initial != NULL) {
            binding->is_defined = true;
            binding->is_as_in_library = true;
            binding->spelling = name;
            binding->special = initial->special;
            binding->macro = initial->macro;
            binding->variable->cell = initial->variable->cell;
        }
    }
    return binding;
}

const Binding *latest_local(const Expander *expander)
{
    return expander->trail.count == 0 ? NULL : ARRAY_LAST(ARRAY_LAST(&expander->trail));
}

void enter_scope(Expander *expander)
{
    expander->scope.depth++;
}

void leave_scope(Expander *expander)
{
    while (expander->trail.count > 0) {
        Shadowing *shadowing = ARRAY_LAST(&expander->trail);
        if (ARRAY_LAST(shadowing)->depth < expander->scope.depth) {
            break;
        }
        shadowing->count--;
        expander->trail.count--;
    }
    expander->scope.depth--;
}

Binding *bind_local(Expander *expander, const Form *identifier)
{
    Shadowing *shadowing = table_get(&expander->locals, identifier_key(identifier));
    if (shadowing == NULL) {
        shadowing = allocate(sizeof(Shadowing));
        table_put(&expander->locals, identifier_key(identifier), shadowing);
    }
    if (shadowing->count > 0 && ARRAY_LAST(shadowing)->depth == expander->scope.depth) {
        return NULL;
    }
    charge(expander, identifier->span, (size_t)4 * WORK_TO_MAKE);
    check_binder(expander, identifier);
    Binding *binding = NEW(Binding, .depth = expander->scope.depth, .is_defined = true,
                           .spelling = identifier->spelling, .nearby = latest_local(expander));
    ARRAY_PUSH(shadowing, binding);
    ARRAY_PUSH(&expander->trail, shadowing);
    return binding;
}

/* How many of the bindings are no deeper than `depth`. */
static size_t count_visible(const Shadowing *shadowing, uint32_t depth)
{
    size_t visible = 0;
    for (size_t hidden = shadowing->count; visible < hidden;) {
        size_t middle = (visible + hidden) / 2;
        if (shadowing->items[middle]->depth <= depth) {
            visible = middle + 1;
        } else {
            hidden = middle;
        }
    }
    return visible;
}

/* If the identifier is free, this leaves `scope` at the top level that gives it its meaning. Given
 * a spelling, it passes over the bindings that have another. */
static Binding *search_scopes(Expander *expander, const Form *identifier, const Symbol *spelling,
                              Scope *scope)
{
    for (;; identifier = identifier->alias->original) {
        const Shadowing *shadowing =
            scope->depth == 0 ? NULL : table_get(&expander->locals, identifier_key(identifier));
        size_t visible = shadowing == NULL ? 0 : count_visible(shadowing, scope->depth);
        for (; visible > 0; visible--) {
            if (spelling == NULL || shadowing->items[visible - 1]->spelling == spelling) {
                return shadowing->items[visible - 1];
            }
            charge(expander, identifier->span, 1);
        }
        if (identifier->alias == NULL) {
            return NULL;
        }
        charge(expander, identifier->span, 1);
        *scope = *identifier->alias->scope;
    }
}

Binding *resolve_local(Expander *expander, const Form *identifier, Scope scope)
{
    return search_scopes(expander, identifier, NULL, &scope);
}

Binding *resolve_local_as_spelled(Expander *expander, const Form *identifier)
{
    Scope scope = expander->scope;
    return search_scopes(expander, identifier, identifier->spelling, &scope);
}

Binding *resolve(Expander *expander, const Form *identifier)
{
    Scope scope = expander->scope;
    Binding *binding = search_scopes(expander, identifier, NULL, &scope);
    if (binding == NULL) {
        binding = toplevel_binding(scope.toplevel, identifier->symbol);
    }
    check_use(expander, identifier, binding);
    return binding;
}

void fail_syntax(const Expander *expander, Span span, const char *hint, const char *format, ...)
{
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    /* The operands of another dialect's keyword need not be expressions, so it may be the cause. */
    if (expander->foreign_call != NULL) {
        const char *advice = advice_on_habit(expander->foreign_call->car->symbol);
        hint = hint == NULL ? advice : format_text("%s\n      %s", advice, hint);
    }
    fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .message = text_string(&message),
                  .hint = hint, .span = span));
}

void fail_endless(const Expander *expander, Span span)
{
    const Form *use = expander->latest_use;
    if (use == NULL) {
        fail(STATUS_SYNTAX, span, "nesting is too deep, or the form is too large to expand");
    }
    fail_with(NEW(Diagnostic, .status = STATUS_SYNTAX, .span = use->span,
                  .message = format_text("macro expansion is too deep or does not end: %s",
                                         form_excerpt(use)),
                  .hint = "a recursive macro needs a rule that ends the recursion; `if` cannot, "
                          "since both of its branches are expanded"));
}

static bool holds_too_much(const Effort *effort)
{
    size_t share = memory_limit() / 3;
    size_t allowance = (share < MEMORY_FOR_ANY_FORM ? share : MEMORY_FOR_ANY_FORM) +
                       effort->input_size * MEMORY_FOR_EACH_CHARACTER;
    size_t most = effort->heap_at_first_review + allowance;
    /* Garbage does not count. The margin keeps collections from coming at every review. */
    if (memory_in_use() <= most + allowance / 4) {
        return false;
    }
    memory_collect();
    return memory_in_use() > most;
}

void limit_garbage(Span span)
{
    if (span.source != NULL && span.source->length > LARGE_SOURCE_BYTES) {
        memory_keep_tight();
    }
}

void review_effort(Expander *expander, Span span)
{
    limit_garbage(span);
    Effort *effort = &expander->effort;
    if (effort->work_reviewed == 0) {
        effort->heap_at_first_review = memory_in_use();
    }
    effort->work_reviewed = effort->work;
    if (effort->work > WORK_LIMIT || holds_too_much(effort)) {
        fail_endless(expander, span);
    }
}
