/* The operational semantics, the run on the core, the run of the desugared text and the run of the
 * expanded text give one answer. DENOTE_FL_PROGRAMS and DENOTE_FL_SEED make a longer campaign. */
#include "support/unit.h"

#include "lang/fl/rewrite.h"
#include "lang/languages.h"
#include "support/fl_generator.h"

#include <stdlib.h>

#define LOOPS "loops"

enum {
    MOST_STEPS = 1500,
    MOST_NODES = 20000,
    FUEL = 2000000,
};

typedef struct Stepping {
    size_t steps;
    bool loops;
} Stepping;

/* The rules go on to the operands after an error, but the valuation functions stop there. */
static const Term *error_passed_over(const Transition *transition)
{
    for (size_t index = transition->proof.count; index-- > 1;) {
        const Term *term = transition->proof.items[index].before;
        if (term->kind == TERM_PRIMOP && term->parts[0]->kind == TERM_ERROR) {
            return term->parts[0];
        }
    }
    return NULL;
}

/* How many of `room` nodes are left over. Substitution can double a term at every step. */
static size_t room_after(const Term *term, size_t room)
{
    for (size_t index = 0; room > 0 && index < term->count; index++) {
        room = room_after(term->parts[index], room - 1);
    }
    return room;
}

/* A final term. It is arbitrary once the term is seen to loop or the steps have run out. */
static const Term *step_to_end(Stepping *stepping, const Term *term)
{
    while (!fl_is_final(term)) {
        Transition transition = fl_transition(term);
        if (transition.proof.count == 0) {
            return term_error(NO_SPAN, intern(transition.fault));
        }
        if (error_passed_over(&transition) != NULL) {
            return error_passed_over(&transition);
        }
        stepping->loops |= transition.proof.items[0].before == transition.proof.items[0].after;
        if (stepping->steps % 8 == 7 && room_after(term, MOST_NODES) == 0) {
            stepping->steps = MOST_STEPS;
        }
        if (stepping->loops || ++stepping->steps > MOST_STEPS) {
            return term_literal(NO_SPAN, NULL_VALUE);
        }
        term = ARRAY_LAST(&transition.proof).after;
    }
    return term;
}

static const char *stepped_text(Stepping *stepping, const Term *term)
{
    term = step_to_end(stepping, term);
    if (term->kind == TERM_PAIR && ++stepping->steps <= MOST_STEPS) {
        const char *first = stepped_text(stepping, term->parts[0]);
        const char *rest = stepped_text(stepping, term->parts[1]);
        return strcmp(rest, "unit") == 0 ? format_text("[%s]", first)
               : rest[0] == '['          ? format_text("[%s, %s", first, rest + 1)
                                         : format_text("<%s, %s>", first, rest);
    }
    if (term->kind != TERM_LITERAL) {
        return term->kind == TERM_ERROR ? format_text("error:%s", term->name->name) : "procedure";
    }
    return is_symbol(term->literal)       ? format_text("'%s", as_symbol(term->literal)->name)
           : term->literal == NULL_VALUE  ? "unit"
           : term->literal == TRUE_VALUE  ? "true"
           : term->literal == FALSE_VALUE ? "false"
                                          : term_text(term);
}

/* NULL if the steps run out. */
static const char *stepped_answer(const Source *source, const char *const *arguments)
{
    FlProgram program = fl_program_of_file(source, true, false);
    Stepping stepping = {0};
    const char *text = stepped_text(
        &stepping, fl_initial_configuration(&program, fl_read_arguments(arguments, false)));
    return stepping.steps > MOST_STEPS ? NULL : stepping.loops ? LOOPS : text;
}

typedef struct Running {
    const Language *language;
    const Source *source;
    Interpreter *interpreter;
} Running;

static void run(void *context)
{
    const Running *running = context;
    interpreter_run(
        running->interpreter,
        running->language->meaning(running->interpreter, running->source, &final_continuation));
}

/* What it prints, if its status is the one that goes with that. */
static const char *run_answer(const Language *language, const Source *source,
                              const Options *options)
{
    Running running = {language, source, interpreter_create(options)};
    Text *output = allocate(sizeof *output);
    running.interpreter->world.output = port_appending(output);
    const Diagnostic *failure = attempt(run, &running);
    const char *printed = text_string(output);
    const char *answer = copy_bytes(printed, strcspn(printed, "\n"));
    Status status = failure == NULL ? STATUS_OK : failure->status;
    if (status == STATUS_INCOMPLETE && output->length == 0) {
        return LOOPS;
    }
    bool is_placed = failure == NULL || failure->span.source == source;
    return is_placed && status == (strncmp(answer, "error:", 6) == 0 ? STATUS_WRONG : STATUS_OK)
               ? answer
               : format_text("\"%s\" with status %d", printed, status);
}

static const Source *translated(void (*translate)(Interpreter *, const Source *, Text *),
                                const Source *source, const Options *options)
{
    Text text = {0};
    translate(interpreter_create(options), source, &text);
    return source_from_text("translation", text_string(&text));
}

static void expect_answer(const char *expected, const char *way, const char *actual,
                          const Source *source, const char *const *arguments)
{
    if (strcmp(expected, actual) != 0) {
        fail_msg("%s\non %s %s: the stepper gives %s, but %s gives %s", source->text, arguments[0],
                 arguments[1], expected, way, actual);
    }
}

/* Returns the answer, or NULL if the stepper does not reach it. */
static const char *check_program(Random *random)
{
    static const char *const inputs[] = {"0", "1", "2", "5", "-4", "9", "3", "(1)"};
    const Source *source = source_from_text("random.fl", random_fl_program(random));
    const char *words[] = {"denote", inputs[random_below(random, COUNT_OF(inputs))],
                           inputs[random_below(random, COUNT_OF(inputs))], NULL};
    const char *const *arguments = words + 1;
    const char *expected = stepped_answer(source, arguments);
    if (expected == NULL) {
        return NULL;
    }
    Options options = {.literal = random_below(random, 4) == 0,
                       .order = random_below(random, 4) == 0 ? ORDER_RIGHT : ORDER_LEFT,
                       .fuel = {true, FUEL},
                       .command_line = words};
    expect_answer(expected, "the core", run_answer(&fl_language, source, &options), source,
                  arguments);
    const Source *kernel = translated(fl_language.desugar, source, &options);
    expect_answer(expected, "the desugared text", run_answer(&flk_language, kernel, &options),
                  source, arguments);
    if (random_below(random, 4) == 0) {
        const Options without_arguments = {0};
        const Source *core = translated(fl_language.expand, source,
                                        random_below(random, 2) ? &options : &without_arguments);
        expect_answer(expected, "the expanded text", run_answer(&scheme_language, core, &options),
                      source, arguments);
    }
    return expected;
}

static size_t setting(const char *name, size_t otherwise)
{
    const char *text = getenv(name);
    return text == NULL ? otherwise : strtoull(text, NULL, 10);
}

static void every_way_of_running_a_random_program_agrees(void **state)
{
    (void)state;
    Random random = {setting("DENOTE_FL_SEED", 6)};
    size_t count = setting("DENOTE_FL_PROGRAMS", getenv("DENOTE_COLLECT_EVERY") ? 100 : 3000);
    size_t values = 0;
    size_t errors = 0;
    size_t loops = 0;
    for (size_t index = 0; index < count; index++) {
        const char *answer = check_program(&random);
        if (answer != NULL) {
            (*(strcmp(answer, LOOPS) == 0          ? &loops
               : strncmp(answer, "error:", 6) == 0 ? &errors
                                                   : &values))++;
        }
    }
    print_message("%zu programs: %zu values, %zu errors, %zu loops\n", count, values, errors,
                  loops);
    assert_true(values > count / 2);
    assert_true(errors > count / 20);
    assert_true(loops > count / 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_running_a_random_program_agrees),
    };
    return RUN_TESTS(tests);
}
