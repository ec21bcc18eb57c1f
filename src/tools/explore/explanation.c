#include "tools/explore/explanation.h"

#include "datum/writer.h"
#include "tools/explore/steering/likeness.h"
#include "tools/explore/steering/mapping.h"
#include "tools/explore/steering/reach.h"
#include "tools/explore/steering/templates.h"

#include <inttypes.h>

enum {
    PARTS_DESCRIBED = 8,
    EXCERPT_WIDTH = 30,
};

static Cause cause_at(Span place, const char *description)
{
    const char *excerpt = place.source == NULL ? "the library" : span_excerpt(place, EXCERPT_WIDTH);
    return (Cause){place, format_text("%s, in %s", description, excerpt)};
}

void add_remark(Remarks *remarks, RemarkKind kind, const Exp *place, const char *description)
{
    Span span = place == NULL ? NO_SPAN : place->span;
    const Symbol *key = intern(format_text("%d %" PRIu32 " %" PRIu32 " %s", (int)kind, span.start,
                                           span.end, span.source == NULL ? "" : span.source->name));
    if (table_get(&remarks->known, key) == NULL) {
        table_put(&remarks->known, key, key);
        ARRAY_PUSH(&remarks->by_kind[kind], cause_at(span, description));
    }
}

/* An expression that a macro made has no text of its own, so it is written out around the user's. */
typedef struct Outline {
    Span use;   /* of the macro */
    Span first; /* of the user's expressions in it */
    Text text;
} Outline;

static void outline(Outline *out, const Exp *exp);

static void outline_form(Outline *out, const char *head, const ExpList *exps)
{
    text_format(&out->text, "(%s", head);
    size_t index = 0;
    for (; index < exps->count && out->text.length < EXCERPT_WIDTH; index++) {
        text_append(&out->text, index == 0 && *head == '\0' ? "" : " ");
        outline(out, exps->items[index]);
    }
    text_append(&out->text, index < exps->count ? " ...)" : ")");
}

/* `begin` and `letrec` are calls of a lambda expression. A letrec is known by its last expression,
 * which in a named let is the name. */
static void outline_call(Outline *out, const CallExp *call, const ExpList *parts)
{
    const Exp *first = parts->items[0];
    const Exp *last = ARRAY_LAST(parts);
    ExpList body = {0};
    add_subexpressions(&body, first);
    if (first->kind == EXP_LAMBDA && call->parts.count == 1 && body.count > 1) {
        outline_form(out, "begin", &body);
    } else if (first->kind == EXP_LAMBDA &&
               (first == last ||
                (last->kind == EXP_CONSTANT && ((const ConstantExp *)last)->value == UNDEFINED))) {
        outline(out, ARRAY_LAST(&body));
    } else {
        outline_form(out, "", parts);
    }
}

static void outline(Outline *out, const Exp *exp)
{
    if (exp->is_users && !span_equals(exp->span, out->use)) {
        out->first = out->first.source == NULL ? exp->span : out->first;
        text_append(&out->text, span_excerpt(exp->span, EXCERPT_WIDTH));
        return;
    }
    ExpList parts = {0};
    add_subexpressions(&parts, exp);
    switch (exp->kind) {
    case EXP_CONSTANT: {
        Value value = ((const ConstantExp *)exp)->value;
        bool is_quoted =
            is_symbol(value) || is_pair(value) || is_vector(value) || value == NULL_VALUE;
        text_format(&out->text, "%s%s", is_quoted ? "'" : "", describe_value(value));
        break;
    }
    case EXP_VARIABLE:
        text_append(&out->text, ((const VariableExp *)exp)->variable->name->name);
        break;
    case EXP_CALL:
        outline_call(out, (const CallExp *)exp, &parts);
        break;
    case EXP_LAMBDA:
        text_append(&out->text, "(lambda ...)");
        break;
    case EXP_IF:
        outline_form(out, "if", &parts);
        break;
    case EXP_SET:
        outline_form(out, format_text("set! %s", ((const SetExp *)exp)->variable->name->name),
                     &parts);
        break;
    }
}

static const char *with_place(const Branch *branch, const Exp *exp)
{
    Outline out = {branch->place};
    outline(&out, exp);
    Span place = out.first.source != NULL ? out.first : branch->place;
    return place.source == NULL ? out.text.bytes
                                : format_text("%s at %s", out.text.bytes, span_place(place));
}

static const char *describe_part(const Branch *branch, uint32_t position)
{
    const Exp *part = branch->call->parts.items[position];
    if (mapped_procedure(branch->call) != NO_VALUE) {
        return format_text("to element %zu", mapped_element(part));
    }
    TemplateStep step = template_step(part);
    if (step.subject == NULL) {
        return with_place(branch, part);
    }
    return format_text("%s %s", step.splices ? "the splicing of" : "the structure around",
                       with_place(branch, step.subject));
}

static const char *verb_for(const Branch *branch)
{
    Value procedure = mapped_procedure(branch->call);
    if (procedure == NO_VALUE) {
        return "evaluates";
    }
    const char *name = signature_of(procedure).name;
    const Closure *closure = as_closure(procedure);
    return format_text("applies %s", name != NULL      ? name
                                     : closure != NULL ? with_place(branch, &closure->lambda->exp)
                                                       : "a continuation");
}

/* Whether the part is worth naming: it matters, and has changed places with another that does. */
static bool is_displaced(const Branch *branch, const Ordering *ordering, uint32_t position)
{
    const PartHistory *part = &branch->parts[position];
    for (size_t index = 0; index < part->conflicts.count; index++) {
        uint32_t other = part->conflicts.items[index];
        if ((position < other) != (ordering->turns[position] < ordering->turns[other])) {
            return true;
        }
    }
    return part->has_left;
}

Cause explain_branch(const Branch *branch)
{
    if (branch->call == NULL) {
        return cause_at(branch->place, branch->flipped);
    }
    const Ordering *ordering = &ARRAY_LAST(&branch->tried);
    Text text = {0};
    text_append(&text, verb_for(branch));
    size_t named = 0;
    for (uint32_t turn = 0; turn < branch->call->parts.count && named <= PARTS_DESCRIBED; turn++) {
        uint32_t position = ordering->positions[turn];
        if (is_displaced(branch, ordering, position)) {
            text_format(&text, "%s%s", named == 0 ? " " : ", then ",
                        named == PARTS_DESCRIBED ? "..." : describe_part(branch, position));
            named++;
        }
    }
    text_append(&text, named == 1 ? " later" : "");
    return (Cause){branch->place, text_string(&text)};
}
