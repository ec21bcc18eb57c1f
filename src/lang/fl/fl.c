/* FL and its kernel FLK as languages (Turbak and Gifford, Design Concepts in Programming Languages,
 * chapter 6). FLK is FL without the sugar and the library. */
#include "lang/fl/fl.h"

#include "interpreter/core_printer.h"
#include "lang/fl/derivation.h"
#include "lang/fl/lower.h"
#include "lang/fl/rewrite.h"
#include "lang/fl/runtime.h"
#include "semantics/number.h"

#define DEFAULT_PRINT_LIMIT 1000

/* What -l and the REPL have defined, with one definition for each name. */
static Sexps *session_of(Interpreter *interpreter)
{
    if (table_get(&interpreter->language_states, &fl_language) == NULL) {
        table_put(&interpreter->language_states, &fl_language, allocate(sizeof(Sexps)));
    }
    return table_get(&interpreter->language_states, &fl_language);
}

static FlProgram program_of(Interpreter *interpreter, const Source *source, bool has_sugar)
{
    FlProgram program = fl_program_of_file(source, has_sugar, interpreter->options.case_sensitive);
    program.inherited = has_sugar ? *session_of(interpreter) : (Sexps){0};
    return program;
}

static Terms arguments_of(const Interpreter *interpreter)
{
    return fl_read_arguments(interpreter->options.command_line + 1,
                             interpreter->options.case_sensitive);
}

static const Exp *count_constant(Span span, uint64_t count)
{
    return make_constant(span, fixnum_value(count > FIXNUM_MAX ? FIXNUM_MAX : (intptr_t)count));
}

/* Appends the top-level forms that run the program and print its answer. Without `arguments`, they
 * take those of the command line that they are run with. */
static void translate(Interpreter *interpreter, const FlProgram *program, const Terms *arguments,
                      ExpList *forms)
{
    Emitter site = {interpreter, program->span};
    Lowered lowered =
        fl_lower(interpreter, fl_program_term(program, arguments), program->has_sugar);
    for (size_t index = 0; index < lowered.definitions.count; index++) {
        ARRAY_PUSH(forms, lowered.definitions.items[index]);
    }
    const Exp *answer = arguments != NULL
                            ? lowered.answer
                            : emit_call(site, NAME_FL_APPLY_TO_ARGUMENTS, lowered.answer,
                                        count_constant(site.span, program->formals.count));
    Limit limit = interpreter->options.print_limit;
    ARRAY_PUSH(forms, emit_call(site, NAME_FL_RUN, lower_lambda(site.span, 0, NULL, answer),
                                count_constant(site.span,
                                               limit.is_set ? limit.most : DEFAULT_PRINT_LIMIT)));
}

static CommandCont meaning(Interpreter *interpreter, FlProgram program, const ExprCont *kappa)
{
    Terms arguments = arguments_of(interpreter);
    ExpList forms = {0};
    translate(interpreter, &program, &arguments, &forms);
    return interpreter_eval_sequence(interpreter, forms.count, forms.items, kappa);
}

static void expand(Interpreter *interpreter, FlProgram program, Text *out)
{
    Terms arguments = arguments_of(interpreter);
    bool awaits_arguments = arguments.count == 0 && program.formals.count > 0;
    ExpList forms = {0};
    translate(interpreter, &program, awaits_arguments ? NULL : &arguments, &forms);
    print_core_program(interpreter, forms.count, forms.items, out);
}

static void desugar(FlProgram program, Text *out)
{
    KernelProgram kernel = fl_desugar_program(&program);
    if (program.has_header) {
        text_append(out, "(flk (");
        for (size_t index = 0; index < kernel.formals.count; index++) {
            text_format(out, "%s%s", index == 0 ? "" : " ", kernel.formals.items[index]->name);
        }
        text_append(out, ") ");
    }
    term_print(kernel.body, out);
    text_append(out, program.has_header ? ")\n" : "\n");
}

static Status step(Interpreter *interpreter, FlProgram program, bool with_proof)
{
    fl_print_derivation(fl_initial_configuration(&program, arguments_of(interpreter)), with_proof,
                        interpreter->options.fuel, current_output(&interpreter->world));
    return STATUS_OK;
}

/* The session's definitions, with each of the input's in place of any that has its name. */
static Sexps with_definitions(Sexps session, Sexps input)
{
    Table latest = {0};
    Sexps all = {0};
    for (size_t index = 0; index < session.count + input.count; index++) {
        bool is_new = index >= session.count;
        const Sexp *form = is_new ? input.items[index - session.count] : session.items[index];
        if (sexp_has_tag(form, "define")) {
            table_put(&latest, definition_name(form), form);
            ARRAY_PUSH(&all, form);
            if (is_new) {
                /* Bad syntax is reported now, and not at each later input. */
                definition_value(&(Desugarer){.has_sugar = true, .keeps_letrec = true}, form);
            }
        }
    }
    Sexps kept = {0};
    for (size_t index = 0; index < all.count; index++) {
        if (table_get(&latest, definition_name(all.items[index])) == all.items[index]) {
            ARRAY_PUSH(&kept, all.items[index]);
        }
    }
    return kept;
}

/* Each expression is a program of its own, which inherits every definition so far. */
static CommandCont interact(Interpreter *interpreter, const Source *source, bool has_sugar,
                            const ExprCont *kappa)
{
    Sexps input = fl_read(source, interpreter->options.case_sensitive);
    Sexps definitions = {0};
    if (has_sugar) {
        definitions = with_definitions(*session_of(interpreter), input);
        *session_of(interpreter) = definitions;
    }
    ExpList forms = {0};
    for (size_t index = 0; index < input.count; index++) {
        if (!has_sugar || !sexp_has_tag(input.items[index], "define")) {
            FlProgram program = fl_program_of_form(input.items[index], has_sugar);
            Terms arguments = program.has_header ? arguments_of(interpreter) : (Terms){0};
            program.inherited = definitions;
            translate(interpreter, &program, &arguments, &forms);
        }
    }
    return interpreter_eval_sequence(interpreter, forms.count, forms.items, kappa);
}

static bool is_complete(Interpreter *interpreter, const Source *input)
{
    (void)interpreter;
    return fl_text_is_complete(input);
}

/* A program takes just as many as it has parameters. */
static bool reads_arguments(Interpreter *interpreter, Sources sources)
{
    size_t count = 0;
    while (interpreter->options.command_line[count + 1] != NULL) {
        count++;
    }
    return program_of(interpreter, sources.items[sources.count - 1], true).formals.count == count;
}

static const Symbol *const *bound_names(Interpreter *interpreter)
{
    const Sexps layers[] = {fl_library(), *session_of(interpreter)};
    Names names = {0};
    for (size_t layer = 0; layer < COUNT_OF(layers); layer++) {
        for (size_t index = 0; index < layers[layer].count; index++) {
            ARRAY_PUSH(&names, definition_name(layers[layer].items[index]));
        }
    }
    ARRAY_PUSH(&names, NULL);
    return names.items;
}

#define DEFINE_LANGUAGE(id, has_sugar, ...)                                                        \
    static CommandCont id##_meaning(Interpreter *interpreter, const Source *source,                \
                                    const ExprCont *kappa)                                         \
    {                                                                                              \
        return meaning(interpreter, program_of(interpreter, source, has_sugar), kappa);            \
    }                                                                                              \
    static void id##_expand(Interpreter *interpreter, const Source *source, Text *out)             \
    {                                                                                              \
        expand(interpreter, program_of(interpreter, source, has_sugar), out);                      \
    }                                                                                              \
    static void id##_desugar(Interpreter *interpreter, const Source *source, Text *out)            \
    {                                                                                              \
        desugar(program_of(interpreter, source, has_sugar), out);                                  \
    }                                                                                              \
    static Status id##_step(Interpreter *interpreter, const Source *source, bool with_proof)       \
    {                                                                                              \
        return step(interpreter, program_of(interpreter, source, has_sugar), with_proof);          \
    }                                                                                              \
    static CommandCont id##_interact(Interpreter *interpreter, const Source *source,               \
                                     const ExprCont *kappa)                                        \
    {                                                                                              \
        return interact(interpreter, source, has_sugar, kappa);                                    \
    }                                                                                              \
    const Language id##_language = {.name = #id,                                                   \
                                    .extension = "." #id,                                          \
                                    .meaning = id##_meaning,                                       \
                                    .expand = id##_expand,                                         \
                                    .desugar = id##_desugar,                                       \
                                    .step = id##_step,                                             \
                                    .is_complete = is_complete,                                    \
                                    .interact = id##_interact,                                     \
                                    .reads_arguments = reads_arguments,                            \
                                    __VA_ARGS__}

DEFINE_LANGUAGE(fl, true, .bound_names = bound_names);
DEFINE_LANGUAGE(flk, false, .bound_names = NULL);
