#include "base/stack.h"
#include "lang/scheme/folding.h"
#include "lang/scheme/macro.h"
#include "lang/scheme/runtime.h"
#include "procedures/equivalence.h"

enum {
    FEW_SLOTS = 32,
    FEW_VARIABLES = 4,
    PATTERNS_SHOWN = 6,
};

typedef struct Transcription {
    Expander *expander;
    const Macro *macro;
    const Form *use;
    const Form **slots;
    const Form *empty_list; /* made on first use */
    /* The first element that did not match a repeated pattern, and that pattern: for the message. */
    const Form *misfit;
    const Form *misfit_pattern;
} Transcription;

static void spend(const Transcription *transcription, size_t work)
{
    charge(transcription->expander, transcription->use->span, work);
}

static const Form *empty_list(Transcription *transcription)
{
    if (transcription->empty_list == NULL) {
        transcription->empty_list = form_of_atom(transcription->use->span, NULL_VALUE);
    }
    return transcription->empty_list;
}

/* Both have the same binding, or both are free and have the same name. */
static bool matches_literal(const Transcription *transcription, const Form *literal,
                            const Form *form)
{
    Expander *expander = transcription->expander;
    if (!form_is_identifier(form) || form->symbol != literal->symbol) {
        return false;
    }
    const Binding *binding = resolve_local(expander, literal, transcription->macro->scope);
    if (resolve_local(expander, form, expander->scope) == binding) {
        return true;
    }
    check_mismatch(expander, form, literal, binding);
    return false;
}

static bool match(Transcription *transcription, const Pattern *pattern, const Form *form);

static bool match_each(Transcription *transcription, const Pattern *repetition, const Form *form)
{
    size_t available = form_count_pairs(form);
    size_t reserved = form_count_pairs(repetition->rest->form);
    spend(transcription, available);
    if (available < reserved) {
        return false;
    }
    size_t variables = repetition->end_slot - repetition->slot;
    const Form **slots = transcription->slots + repetition->slot;
    FormBuilder few[FEW_VARIABLES] = {0};
    FormBuilder *matches = variables <= FEW_VARIABLES ? few : NEW_ARRAY(FormBuilder, variables);
    for (; available > reserved; available--, form = form_cdr(form)) {
        if (!match(transcription, repetition->first, form->car)) {
            if (transcription->misfit == NULL) {
                transcription->misfit = form->car;
                transcription->misfit_pattern = repetition->first->form;
            }
            return false;
        }
        spend(transcription, variables * WORK_TO_MAKE);
        for (size_t index = 0; index < variables; index++) {
            form_builder_add(&matches[index], transcription->use->span, slots[index]);
        }
    }

    spend(transcription, variables + WORK_TO_MAKE);
    for (size_t index = 0; index < variables; index++) {
        slots[index] = form_builder_finish(&matches[index], empty_list(transcription));
    }
    return match(transcription, repetition->rest, form);
}

/* Whether it is (x ...) for a variable x. */
static bool is_plain_tail(const Pattern *repetition)
{
    return repetition->first->kind == PATTERN_VARIABLE && repetition->first->capture == NULL &&
           repetition->rest->kind == PATTERN_DATUM && form_is_null(repetition->rest->form);
}

static bool match(Transcription *transcription, const Pattern *pattern, const Form *form)
{
    check_stack(form->span);
    for (; pattern->kind == PATTERN_PAIR; pattern = pattern->rest, form = form_cdr(form)) {
        if (!form_is_pair(form) || !match(transcription, pattern->first, form->car)) {
            return false;
        }
    }
    spend(transcription, 1);
    switch (pattern->kind) {
    case PATTERN_VARIABLE:
        transcription->slots[pattern->slot] = form;
        return true;
    case PATTERN_IDENTIFIER:
        return matches_literal(transcription, pattern->form, form);
    case PATTERN_REPETITION:
        if (!is_plain_tail(pattern)) {
            return match_each(transcription, pattern, form);
        }
        transcription->slots[pattern->slot] = form;
        if (form_is_list(form)) {
            return true;
        }
        spend(transcription, form_count_pairs(form));
        return false;
    case PATTERN_VECTOR:
        return form->kind == FORM_VECTOR && match(transcription, pattern->first, form->elements);
    case PATTERN_DATUM:
        return form->kind == FORM_ATOM && is_equal(pattern->form->atom, form->atom);
    case PATTERN_PAIR:
        break;
    }
    UNREACHABLE();
}

static const Form *instantiate(Transcription *transcription, const Pattern *template);

static void add_element(const Transcription *transcription, FormBuilder *list, const Form *element)
{
    spend(transcription, WORK_TO_MAKE);
    form_builder_add(list, transcription->use->span, element);
}

static void add_repetitions(Transcription *transcription, const Pattern *repetition,
                            FormBuilder *list)
{
    check_stack(transcription->use->span);
    size_t count = repetition->iterations.count;
    const Iteration *iterations = repetition->iterations.items;
    const Form **slots = transcription->slots;
    const Form *few[FEW_VARIABLES];
    const Form **rests = count <= FEW_VARIABLES ? few : NEW_ARRAY(const Form *, count);
    for (size_t index = 0; index < count; index++) {
        rests[index] = slots[iterations[index].whole];
    }
    for (;;) {
        spend(transcription, count);
        size_t ended = 0;
        for (size_t index = 0; index < count; index++) {
            if (form_is_pair(rests[index])) {
                slots[iterations[index].each] = rests[index]->car;
                rests[index] = form_cdr(rests[index]);
            } else {
                ended++;
            }
        }
        if (ended == count) {
            return;
        }
        if (ended > 0) {
            fail_syntax(
                transcription->expander, transcription->use->span,
                format_text("they are repeated together in %s", form_excerpt(repetition->form)),
                "pattern variables matched sequences of different lengths in %s",
                form_excerpt(transcription->use));
        }
        if (repetition->is_spliced) {
            add_repetitions(transcription, repetition->first, list);
        } else {
            add_element(transcription, list, instantiate(transcription, repetition->first));
        }
    }
}

static const Form *instantiate_list(Transcription *transcription, const Pattern *template)
{
    FormBuilder list = {0};
    for (;; template = template->rest) {
        if (template->kind == PATTERN_PAIR) {
            add_element(transcription, &list, instantiate(transcription, template->first));
        } else if (template->kind != PATTERN_REPETITION) {
            return form_builder_finish(&list, instantiate(transcription, template));
        } else if (!is_plain_tail(template)) {
            add_repetitions(transcription, template, &list);
        } else {
            break;
        }
    }
    /* The tail is shared, but a list's first pair carries its span. */
    const Form *tail = transcription->slots[template->iterations.items[0].whole];
    if (list.first == NULL && !form_is_pair(tail)) {
        return instantiate(transcription, template->rest);
    }
    if (list.first == NULL) {
        add_element(transcription, &list, tail->car);
        tail = form_cdr(tail);
    }
    return form_builder_finish(&list, tail);
}

static const Form *alias_for(const Transcription *transcription, const Form *original)
{
    spend(transcription, (size_t)2 * WORK_TO_MAKE);
    Alias *alias = NEW(Alias, .original = original, .scope = &transcription->macro->scope);
    alias->identifier = (Form){.kind = FORM_SYMBOL,
                               .span = transcription->use->span,
                               .symbol = original->symbol,
                               .alias = alias,
                               .spelling = original->spelling};
    return &alias->identifier;
}

/* The identifiers of one name in a template share an alias, but each keeps its own spelling. */
static const Form *insert_identifier(const Transcription *transcription, const Pattern *template)
{
    const Form **slot = &transcription->slots[template->slot];
    if (*slot == NULL) {
        *slot = alias_for(transcription, template->form);
    }
    if ((*slot)->spelling == template->form->spelling) {
        return *slot;
    }
    Form *copy = memcpy(allocate(sizeof(Form)), *slot, sizeof(Form));
    copy->spelling = template->form->spelling;
    return copy;
}

static const Form *instantiate(Transcription *transcription, const Pattern *template)
{
    Span span = transcription->use->span;
    const Form **slots = transcription->slots;
    check_stack(span);
    switch (template->kind) {
    case PATTERN_VARIABLE:
        return template->capture == NULL ? slots[template->slot]
                                         : mark_stand_in(transcription->expander,
                                                         slots[template->slot], template->capture);
    case PATTERN_IDENTIFIER:
        return insert_identifier(transcription, template);
    case PATTERN_DATUM: {
        if (form_is_null(template->form)) {
            return empty_list(transcription);
        }
        spend(transcription, WORK_TO_MAKE);
        Form *atom = form_of_atom(span, template->form->atom);
        atom->datum = template->form->datum;
        return atom;
    }
    case PATTERN_VECTOR:
        spend(transcription, WORK_TO_MAKE);
        return NEW(Form, FORM_VECTOR, .span = span,
                   .elements = instantiate(transcription, template->first));
    case PATTERN_PAIR:
    case PATTERN_REPETITION:
        return instantiate_list(transcription, template);
    }
    UNREACHABLE();
}

/* A rule of the prelude that only reports a mistake is not a way to use the macro. */
static bool only_refuses(const MacroRule *rule)
{
    const Form *template = form_element(rule->written, 1);
    return form_is_pair(template) && form_is_identifier(template->car) &&
           strcmp(template->car->symbol->name, NAME_SYNTAX_ERROR) == 0;
}

static const char *list_patterns(const Macro *macro, const Form *keyword)
{
    Text text = {0};
    size_t shown = 0;
    for (size_t index = 0; index < macro->rules.count && shown <= PATTERNS_SHOWN; index++) {
        const MacroRule *rule = &macro->rules.items[index];
        if (!only_refuses(rule)) {
            const Form *pattern = form_of_pair(NO_SPAN, keyword, form_cdr(rule->written->car));
            text_append(&text, shown == 0 ? "expected " : "\n            or ");
            text_append(&text, shown++ < PATTERNS_SHOWN ? form_excerpt(pattern) : "...");
        }
    }
    return shown == 0 ? "it has no rules" : text_string(&text);
}

static noreturn void fail_to_match(const Transcription *transcription)
{
    const Form *use = transcription->use;
    const Form *misfit = transcription->misfit;
    const char *keyword = form_excerpt(use->car);
    const char *hint = list_patterns(transcription->macro, use->car);
    if (misfit != NULL && transcription->macro->scope.toplevel->kind == TOPLEVEL_LIBRARY) {
        fail_syntax(transcription->expander, misfit->span, hint,
                    "bad %s: %s does not have the form %s", keyword, form_excerpt(misfit),
                    form_excerpt(transcription->misfit_pattern));
    }
    if (misfit != NULL) {
        hint = format_text("%s\n      %s does not have the form %s", hint, form_excerpt(misfit),
                           form_excerpt(transcription->misfit_pattern));
    }
    fail_syntax(transcription->expander, use->span, hint, "no rule of the macro %s matches %s",
                keyword, form_excerpt(use));
}

const Form *transcribe(Expander *expander, const Macro *macro, const Form *use)
{
    /* The blame for an endless expansion belongs to the user's macro, if there is one. */
    if (macro->scope.toplevel->kind != TOPLEVEL_LIBRARY) {
        expander->latest_use = use;
    }
    if (macro->procedure != NO_VALUE) {
        return apply_procedure_macro(expander, macro, use);
    }
    const Form *few[FEW_SLOTS];
    Transcription transcription = {expander, macro, use};
    for (size_t index = 0; index < macro->rules.count; index++) {
        const MacroRule *rule = &macro->rules.items[index];
        spend(&transcription, 1 + rule->slot_count / WORK_TO_MAKE);
        transcription.slots = rule->slot_count <= FEW_SLOTS
                                  ? memset(few, 0, rule->slot_count * sizeof few[0])
                                  : NEW_ARRAY(const Form *, rule->slot_count);
        if (match(&transcription, rule->pattern, form_cdr(use))) {
            return instantiate(&transcription, rule->template);
        }
    }
    fail_to_match(&transcription);
}
