#include "lang/scheme/toplevel.h"

#include "base/failure.h"
#include "datum/reader.h"
#include "interpreter/core_printer.h"
#include "interpreter/library.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/reach.h"
#include "lang/scheme/scheme.h"
#include "semantics/auxiliary.h"

/* The forms of a program that are still to be expanded. */
typedef struct Unexpanded {
    Expander expander;
    Agenda spliced;   /* what is left of the form last taken */
    const Form *next; /* NULL at the end */
    /* Where later forms come from. A form that is read only when its turn comes is soon garbage. */
    Reader *reader;
    size_t datum_size; /* stands in for the length of the text, when `eval` gave the form */
} Unexpanded;

/* Forms that are expanded together, once, when control first reaches them. */
typedef struct Segment {
    Unexpanded *unexpanded; /* NULL once this segment is expanded */
    Interpreter *interpreter;
    ExpList exps;
    struct Segment *next;
} Segment;

/* λε*. the segment, and those after it, with κ */
typedef struct ThenSegment {
    ExprCont kappa;
    Segment *segment;
} ThenSegment;

/* λε*. the form that the reader has come to by then, or κ ε* if there is none */
typedef struct ThenLoad {
    ExprCont kappa;
    Interpreter *interpreter;
    Reader *reader;
} ThenLoad;

static bool is_finished(const Unexpanded *unexpanded)
{
    return unexpanded->spliced.lists.count == 0 && unexpanded->next == NULL;
}

static const Form *take_form(Unexpanded *unexpanded)
{
    const Form *form = unexpanded->next;
    Reader *reader = unexpanded->reader;
    /* After a fault in the text, there is nothing more to read. */
    unexpanded->reader = NULL;
    unexpanded->next = reader == NULL ? NULL : read_form(reader);
    unexpanded->reader = reader;
    return form;
}

static void expand_next(Unexpanded *unexpanded, ExpList *out)
{
    Expander *expander = &unexpanded->expander;
    bool is_spliced = unexpanded->spliced.lists.count > 0;
    if (!is_spliced) {
        start_toplevel_form(expander, unexpanded->next);
        expander->effort.input_size += unexpanded->datum_size;
    }
    const Form *form = is_spliced ? agenda_take(&unexpanded->spliced) : take_form(unexpanded);
    const Exp *exp = expand_toplevel_form(expander, form, &unexpanded->spliced);
    if (exp != NULL) {
        ARRAY_PUSH(out, exp);
    } else if (is_finished(unexpanded)) {
        ARRAY_PUSH(out, make_constant(form->span, UNSPECIFIED));
    }
}

/* Whether some code that has been expanded could define a macro when it runs, or be needed by one. */
static bool running_may_affect_expansion(const Toplevel *toplevel)
{
    return toplevel->has_procedure_macros || library_may_define(toplevel->interpreter);
}

static void expand_segment(void *context)
{
    Segment *segment = context;
    Unexpanded *unexpanded = segment->unexpanded;
    const Toplevel *toplevel = unexpanded->expander.scope.toplevel;
    /* An earlier try may have failed in the middle of a form. */
    unexpanded->expander = (Expander){.scope.toplevel = unexpanded->expander.scope.toplevel,
                                      .effort = unexpanded->expander.effort,
                                      .latest_use = unexpanded->expander.latest_use,
                                      .changes = unexpanded->expander.changes};
    while (!is_finished(unexpanded) &&
           (segment->exps.count == 0 || !running_may_affect_expansion(toplevel))) {
        expand_next(unexpanded, &segment->exps);
    }
    guard_early_assignments(&unexpanded->expander);
    segment->unexpanded = NULL;
    if (!is_finished(unexpanded)) {
        segment->next = NEW(Segment, unexpanded, segment->interpreter);
    }
}

/* If a form is rejected, the rest of the segment never runs either, so none of it defines anything. */
static void accept_or_reject(Segment *segment, void (*expand_it)(void *segment))
{
    Unexpanded *unexpanded = segment->unexpanded;
    const Diagnostic *failure = attempt(expand_it, segment);
    if (failure != NULL) {
        undo_definitions(&unexpanded->expander);
        fail_with(failure);
    }
    settle_definitions(&unexpanded->expander, unexpanded->spliced.lists.count == 0);
}

static CommandCont run_segment(Segment *segment, const ExprCont *kappa);

static CommandCont resume_segment(const void *self, Values ignored)
{
    (void)ignored;
    const ThenSegment *then = self;
    return run_segment(then->segment, then->kappa.next);
}

static CommandCont run_segment(Segment *segment, const ExprCont *kappa)
{
    static const ContKind then_segment_kind = {EQUATION_COMMANDS, .resume = resume_segment};
    if (segment->unexpanded != NULL) {
        accept_or_reject(segment, expand_segment);
    }
    if (segment->next != NULL) {
        kappa = &NEW(ThenSegment, {&then_segment_kind, kappa, NULL}, segment->next)->kappa;
    }
    return interpreter_eval_sequence(segment->interpreter, segment->exps.count, segment->exps.items,
                                     kappa);
}

static Segment *first_segment(Toplevel *toplevel, const Form *first, Reader *rest)
{
    Unexpanded *unexpanded =
        NEW(Unexpanded, .expander.scope.toplevel = toplevel, .next = first, .reader = rest);
    return NEW(Segment, unexpanded, toplevel->interpreter);
}

CommandCont scheme_eval(Toplevel *toplevel, Value datum, Span span, const ExprCont *kappa)
{
    Table parts = {0};
    Segment *segment = first_segment(toplevel, form_of_datum(datum, span, &parts), NULL);
    segment->unexpanded->datum_size = 2 * parts.count;
    return run_segment(segment, kappa);
}

/* Nothing runs until the whole text has been read. A fault in the text is reported before a fault
 * in a form, which a stray parenthesis may have caused. */
static void expand_first_segment(void *segment)
{
    const Unexpanded *unexpanded = ((const Segment *)segment)->unexpanded;
    const Diagnostic *failure = attempt(expand_segment, segment);
    if (unexpanded->reader != NULL && (failure == NULL || failure->status == STATUS_SYNTAX)) {
        reader_check_rest(unexpanded->reader);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}

Reader *reader_of_program(Interpreter *interpreter, const Source *source)
{
    if (header_asking_for_case(source).source != NULL) {
        interpreter->options.case_sensitive = interpreter->world.is_case_sensitive = true;
    }
    return reader_of_source(source, interpreter->options.case_sensitive);
}

static CommandCont run_program(Interpreter *interpreter, const Source *source,
                               const ExprCont *kappa)
{
    Reader *reader = reader_of_program(interpreter, source);
    Segment *segment =
        first_segment(toplevel_of(interpreter, TOPLEVEL_PROGRAM), read_form(reader), reader);
    accept_or_reject(segment, expand_first_segment);
    return run_segment(segment, kappa);
}

static CommandCont resume_load(const void *self, Values epsilons)
{
    const ThenLoad *then = self;
    const Form *form = read_form(then->reader);
    if (form == NULL) {
        return resume(then->kappa.next, epsilons);
    }
    Toplevel *toplevel = toplevel_of(then->interpreter, TOPLEVEL_PROGRAM);
    return run_segment(first_segment(toplevel, form, NULL), &then->kappa);
}

static CommandCont load_forms(Interpreter *interpreter, const Source *source, Values if_empty,
                              const ExprCont *kappa)
{
    static const ContKind then_load_kind = {EQUATION_OTHER, .resume = resume_load};
    Reader *reader = reader_of_program(interpreter, source);
    return resume(&NEW(ThenLoad, {&then_load_kind, kappa, NULL}, interpreter, reader)->kappa,
                  if_empty);
}

CommandCont scheme_load(Interpreter *interpreter, const Source *source, const ExprCont *kappa)
{
    return load_forms(interpreter, source, one_value(UNSPECIFIED), kappa);
}

const Exp *scheme_expand_expression(Interpreter *interpreter, const Form *form)
{
    return expand_alone(toplevel_of(interpreter, TOPLEVEL_PROGRAM), form);
}

Variable *scheme_variable(Interpreter *interpreter, const Symbol *name)
{
    return toplevel_binding(toplevel_of(interpreter, TOPLEVEL_PROGRAM), name)->variable;
}

void scheme_define(Interpreter *interpreter, const Symbol *name, Value value)
{
    Binding *binding = toplevel_binding(toplevel_of(interpreter, TOPLEVEL_PROGRAM), name);
    *binding = (Binding){.variable = binding->variable, .is_defined = true, .spelling = name};
    interpreter_assign(interpreter, binding->variable, value);
}

void scheme_allow_unquoted_constants(Interpreter *interpreter)
{
    toplevel_of(interpreter, TOPLEVEL_PROGRAM)->allows_unquoted = true;
}

const Symbol *const *scheme_bound_names(Interpreter *interpreter)
{
    ARRAY(const Symbol *) names = {0};
    Table listed = {0};
    for (const Symbol *const *name = library_names(interpreter); *name != NULL; name++) {
        ARRAY_PUSH(&names, *name);
        table_put(&listed, *name, *name);
    }
    const Table *bindings = &toplevel_of(interpreter, TOPLEVEL_PROGRAM)->bindings;
    for (size_t index = 0; index < bindings->capacity; index++) {
        const Symbol *name = bindings->entries[index].key;
        const Binding *binding = bindings->entries[index].value;
        if (name != NULL && table_get(&listed, name) == NULL && !library_is_private(name) &&
            (binding->is_defined || binding->variable->cell != UNDEFINED)) {
            ARRAY_PUSH(&names, name);
        }
    }
    ARRAY_PUSH(&names, NULL);
    return names.items;
}

static CommandCont meaning(Interpreter *interpreter, const Source *source, const ExprCont *kappa)
{
    if (interpreter->options.form_by_form) {
        return load_forms(interpreter, source, NO_VALUES, kappa);
    }
    return run_program(interpreter, source, kappa);
}

static void expand(Interpreter *interpreter, const Source *source, Text *out)
{
    Span header = header_asking_for_case(source);
    bool is_case_sensitive = interpreter->options.case_sensitive || header.source != NULL;
    Exps forms = scheme_expand_program(interpreter, source);
    /* The output has the program's header, but not that of a file which it loads. */
    interpreter->options.case_sensitive = is_case_sensitive;
    text_append_bytes(out, source->text + header.start, header.end - header.start);
    print_core_program(interpreter, forms.count, forms.items, out);
}

static bool is_complete(Interpreter *interpreter, const Source *input)
{
    (void)interpreter;
    return !text_is_unfinished(input);
}

static CommandCont interact(Interpreter *interpreter, const Source *input, const ExprCont *kappa)
{
    return load_forms(interpreter, input, NO_VALUES, kappa);
}

const Language scheme_language = {
    .name = "scheme",
    .extension = ".scm",
    .meaning = meaning,
    .expand = expand,
    .is_complete = is_complete,
    .interact = interact,
    .reads_arguments = scheme_reads_arguments,
    .bound_names = scheme_bound_names,
};
