/* The strict language has three meanings, which must agree: its small steps, its lowering, and its
 * run-time types through the λ-calculus. They are compared on seeded random programs. */
#include "support/unit.h"

#include "base/random.h"
#include "lang/program.h"
#include "lang/textbook/strict/notation.h"
#include "lang/textbook/strict/stepper.h"
#include "semantics/number.h"

enum {
    PROGRAMS = 1000,
    DEPTH = 4,
    MOST_STEPS = 400,
    LARGEST_NUMBER = 300,
    FUEL_TO_FINISH = 50000000,
    FUEL_TO_LOOP = 20000,
};

#define ENDLESS "((λw. w w) (λw. w w))"

/* In a rule, N, B, T and F stand for a phrase that is meant to be a number, a truth value, a tuple
 * and a function, A for any of them, and D for a digit. Each sort's first two rules end the
 * recursion. The same few names are bound to every sort, so programs shadow them and get stuck. */
static const char *const number_rules[] = {
    "D",
    "x",
    "N + N",
    "N - N",
    "N * N",
    "if B then N else N",
    "F N",
    "#1 T",
    "#2 T",
    "#D T",
    "let x = N in N",
    "let y = A in N",
    "let head = N in head + N",
    "(λx z. x + z * N) N N",
    "(λx z1. N) N A",
    "F N N",
    "(λy. F) A N",
    "let z = N in if B then z else N",
    "letrec f = λx. if x < 1 then N else N + f (x - 1) in f D",
    "letrec f = λx. if x = 0 then N else r (x - 1) 2 and r = λx f. f * x + N in f D",
    "letrec f = λx. if x = 0 then 0 else y (x - 1) and y = λx. 1 + f x in f N",
    NULL,
};
static const char *const boolean_rules[] = {
    "true", "false", "N = N", "N < N", "B ∧ B", "if B then B else B", "#3 (N, A, B)", NULL,
};
static const char *const tuple_rules[] = {
    "(D, D)", "(D, x, null)", "(N, N)", "(N, N, A)", "(N,)", "let x = N in T", NULL,
};
static const char *const function_rules[] = {
    "λx. x", "λx. x + 1", "λx. N", "λy. N", "let y = N in λx. x + y", "letrec f = λf. N in f", NULL,
};
static const char *const any_rules[] = {
    "null", "()", "N", "N", "B", "T", "F", "(A, A)", "(B, T, F)", "y", "f", ENDLESS, NULL,
};

static void generate(Random *random, char sort, int depth, Text *out)
{
    static const char *const *const sorts[] = {['N'] = number_rules,
                                               ['B'] = boolean_rules,
                                               ['T'] = tuple_rules,
                                               ['F'] = function_rules,
                                               ['A'] = any_rules};
    const char *const *rules = sorts[random_below(random, 40) == 0 ? 'A' : (size_t)sort];
    size_t count = 2;
    while (depth > 0 && rules[count] != NULL) {
        count++;
    }
    text_append_byte(out, '(');
    for (const char *mark = rules[random_below(random, count)]; *mark != '\0'; mark++) {
        if (strchr("NBTFA", *mark) != NULL) {
            generate(random, *mark, depth - 1 - (int)random_below(random, 2), out);
        } else if (*mark == 'D') {
            text_format(out, "%d", (int)random_below(random, 5));
        } else {
            text_append_byte(out, *mark);
        }
    }
    text_append_byte(out, ')');
}

static const Source *program_of_seed(uint64_t seed)
{
    Random random = {seed};
    Text text = {0};
    text_append(&text, "let x = 2 in ");
    generate(&random, "NNNBTA"[seed % 6], DEPTH, &text);
    return source_from_text("random.sfl", text_string(&text));
}

static const char *text_of(const Sfl *term)
{
    Text text = {0};
    sfl_print(term, SFL_LEVEL_OPEN, &text);
    return text_string(&text);
}

static const char *answer_of(const Sfl *value)
{
    if (value->kind != SFL_TUPLE) {
        return value->kind == SFL_LAMBDA ? "function" : text_of(value);
    }
    Text text = {0};
    for (size_t index = 0; index < value->parts.count; index++) {
        text_format(&text, "%s%s", index == 0 ? "" : ", ", answer_of(value->parts.items[index]));
    }
    return format_text("(%s%s)", text_string(&text), value->parts.count == 1 ? "," : "");
}

typedef struct Outcome {
    Status status;
    const char *output; /* NULL if the stepper could not decide */
} Outcome;

static Outcome outcome_of_steps(const Source *source)
{
    const Sfl *term = sfl_parse(source, NULL);
    SflNames names = sfl_names(term);
    for (int steps = 0; !term->is_value; steps++) {
        SflStep step = sfl_step(&names, term);
        if (step.result == NULL) {
            return (Outcome){STATUS_WRONG, "error\n"};
        }
        if (strcmp(text_of(step.redex), text_of(step.reduct)) == 0) {
            return (Outcome){STATUS_INCOMPLETE, ""};
        }
        if (steps == MOST_STEPS ||
            (step.reduct->kind == SFL_NUMERAL && as_fixnum(step.reduct->number) > LARGEST_NUMBER)) {
            return (Outcome){STATUS_OK, NULL};
        }
        term = step.result;
    }
    return (Outcome){STATUS_OK, format_text("%s\n", answer_of(term))};
}

typedef struct Run {
    Program program;
    Text output;
} Run;

static void run_program(void *context)
{
    Run *run = context;
    Interpreter *interpreter = interpreter_create(&run->program.options);
    interpreter->world.output = port_appending(&run->output);
    program_run(&run->program, interpreter);
}

static void expect_outcome(const Source *source, Options options, Outcome expected)
{
    options.fuel =
        (Limit){true, expected.status == STATUS_INCOMPLETE ? FUEL_TO_LOOP : FUEL_TO_FINISH};
    Run run = {{options, &strict_language, source}};
    const Diagnostic *failure = attempt(run_program, &run);
    Status status = failure == NULL ? STATUS_OK : failure->status;
    if (status != expected.status || strcmp(text_string(&run.output), expected.output) != 0) {
        fail_msg("%s\nsteps to %d: %sbut with via %d runs to %d: %s", source->text, expected.status,
                 expected.output, options.via, status, text_string(&run.output));
    }
}

static void steps_direct_runs_and_tagged_runs_agree(void **state)
{
    (void)state;
    size_t seen[STATUS_INCOMPLETE + 1] = {0};
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        const Source *source = program_of_seed(seed);
        Outcome outcome = outcome_of_steps(source);
        if (outcome.output != NULL) {
            seen[outcome.status]++;
            Options options = {.literal = seed % 4 == 0,
                               .order = seed % 5 ? ORDER_LEFT : ORDER_RIGHT};
            expect_outcome(source, options, outcome);
            options.via = VIA_TAGGED;
            expect_outcome(source, options, outcome);
        }
    }
    print_message("%zu values, %zu stuck, %zu endless\n", seen[STATUS_OK], seen[STATUS_WRONG],
                  seen[STATUS_INCOMPLETE]);
    assert_true(seen[STATUS_OK] > PROGRAMS / 4);
    assert_true(seen[STATUS_WRONG] > PROGRAMS / 4);
    assert_true(seen[STATUS_INCOMPLETE] > PROGRAMS / 100);
}

static void the_plain_translation_of_a_program_with_a_value_has_a_value(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < PROGRAMS / 4; seed++) {
        const Source *source = program_of_seed(seed);
        Outcome outcome = outcome_of_steps(source);
        if (outcome.output != NULL && outcome.status == STATUS_OK) {
            expect_outcome(source, (Options){.via = VIA_LAMBDA},
                           (Outcome){STATUS_OK, "function\n"});
        }
    }
}

static bool are_alike(const Sfl *left, const Sfl *right)
{
    bool is_alike = left->kind == right->kind && left->name == right->name &&
                    left->number == right->number && left->parts.count == right->parts.count &&
                    left->binders.count == right->binders.count;
    for (size_t index = 0; is_alike && index < left->binders.count; index++) {
        is_alike = left->binders.items[index] == right->binders.items[index];
    }
    for (size_t index = 0; is_alike && index < left->parts.count; index++) {
        is_alike = are_alike(left->parts.items[index], right->parts.items[index]);
    }
    return is_alike;
}

static void a_printed_term_parses_back(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        const Sfl *term = sfl_parse(program_of_seed(seed), NULL);
        if (!are_alike(term, sfl_parse(source_from_text("printed.sfl", text_of(term)), NULL))) {
            fail_msg("%s", text_of(term));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steps_direct_runs_and_tagged_runs_agree),
        cmocka_unit_test(the_plain_translation_of_a_program_with_a_value_has_a_value),
        cmocka_unit_test(a_printed_term_parses_back),
    };
    return RUN_TESTS(tests);
}
