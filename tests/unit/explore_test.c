/* The pruned search against a brute-force one, on small random programs that are full of effects.
 * EXPLORE_PROGRAMS and EXPLORE_SEED make a longer or another campaign. */
#include "support/unit.h"

#include "base/random.h"
#include "lang/languages.h"
#include "tools/explore/enclosure.h"
#include "tools/explore/search.h"
#include "tools/explore/steering/steering.h"

#include <stdlib.h>

enum {
    DEFAULT_PROGRAMS = 250,
    MOST_BRUTE_RUNS = 400,
};

/* Every expression gives an integer, unless it goes wrong. A $ is a hole for another. */
static const char *const leaves[] = {
    "1",
    "2",
    "x",
    "y",
    "g",
    "(car p)",
    "(length p)",
    "(vector-ref v 0)",
    "(char->integer (string-ref s 0))",
    "(force d)",
    "(tick)",
    "(begin (set! g (+ g 2)) 0)",
    "(begin (set! x 1) 0)",
    "(begin (set! y x) 0)",
    "(begin (display 'a) 0)",
    "(begin (write p) 0)",
    "(begin (set-cdr! p '(5)) 0)",
    "(begin (set-car! p (list 1)) 0)",
    "(begin (string-set! s 0 #\\b) 0)",
    "(begin (vector-fill! v 3) 0)",
    "(if (equal? v '#(3 3)) 1 0)",
    "(if (assv 1 (list p)) 1 0)",
    "(if (memq #f (list u)) 1 0)",
    "(char->integer (read-char in))",
    "(char->integer (peek-char in))",
    "(begin (write x port) 0)",
    "(string-length (get-output-string port))",
    "(random 3)",
    "(quotient 6 x)",
    "(out 7)",
    "(again)",
    "(eval 'g (interaction-environment))",
    "(call/cc (lambda (c) (set! k c) 1))",
};

static const char *const compounds[] = {
    "(+ $ $)",
    "(- $ $)",
    "(* $ $)",
    "(+ $ $ $)",
    "(let ((a $) (b $)) (if (< a b) a 0))",
    "(begin $ $)",
    "(begin (set! x $) 1)",
    "(begin (set! x (+ x $)) 1)",
    "(begin (set! y (max y $)) 1)",
    "(begin (set-car! p $) 1)",
    "(begin (vector-set! v 0 $) 1)",
    "(begin (display $) 1)",
    "(if (= x 0) $ $)",
    "(if (= y 0) 1 $)",
    "(if u $ $)",
    "(if (set! y 0) 1 $)",
    "(let ((x 0)) (+ $ $))",
    "(let ((old x)) (set! x 5) $ (set! x old) 1)",
    "(call/cc (lambda (out) (+ $ $)))",
    "(dynamic-wind tick (lambda () $) (lambda () (set! y 2)))",
    "((begin $ +) $)",
    "(apply + (map (lambda (e) (if (= e 2) $ $)) '(1 2 3)))",
    "(let ((z (list 0))) (+ (begin (set-car! z $) 1) (car z)))",
    "(begin (list $ $) 0)",
    "(string-length (with-output-to-string (lambda () $)))",
};

static const char *const endings[] = {"x", "y", "g", "p", "v", "s"};

/* Each program draws on only a few of the templates, so that its parts often meet. */
typedef struct Generator {
    Random random;
    const char *leaves[6];
    Text text;
} Generator;

#define DRAW(generator, table) ((table)[random_below(&(generator)->random, COUNT_OF(table))])

static void generate(Generator *generator, const char *template, size_t depth)
{
    for (; *template != '\0'; template ++) {
        if (*template != '$') {
            text_append_byte(&generator->text, *template);
        } else if (random_below(&generator->random, 4) < depth) {
            generate(generator, DRAW(generator, compounds), depth - 1);
        } else {
            text_append(&generator->text, DRAW(generator, generator->leaves));
        }
    }
}

static const char *random_program(uint64_t seed)
{
    Generator generator = {{seed}};
    for (size_t index = 0; index < COUNT_OF(generator.leaves); index++) {
        generator.leaves[index] = DRAW(&generator, leaves);
    }
    generate(
        &generator,
        "(define g 0)\n"
        "(let* ((x 0) (y 0) (k #f) (spent #f) (u (if #f #f)) (p (list 0)) (v (vector 0 0))\n"
        "       (s (string #\\a)) (in (open-input-string \"abcdefgh\"))\n"
        "       (port (open-output-string)) (d (delay (begin (set! y 4) x)))\n"
        "       (tick (lambda () (set! g (+ g 1)) 1))\n"
        "       (again (lambda () (if (and k (not spent)) (begin (set! spent #t) (k 2)) 0))))\n"
        "  (display (call/cc (lambda (out)\n"
        "    (list $ $))))\n"
        "  (again)",
        2 + random_below(&generator.random, 2));
    text_format(&generator.text, " (write %s)", DRAW(&generator, endings));
    text_format(&generator.text, " (write %s))\n", DRAW(&generator, endings));
    return text_string(&generator.text);
}

/* Brute force. It shares only the steering with the search, and looks at no effects. */

typedef struct Decision {
    uint64_t number;
    const CallExp *call; /* NULL for a question */
    uint64_t alternatives;
    uint64_t chosen;
} Decision;

typedef ARRAY(Decision) Decisions;

typedef struct Run {
    Steering steering;
    const Program *program;
    Decisions *points; /* NULL in a replay */
} Run;

/* These programs compare no procedures, and leave no variable undefined. */
static bool is_movable(const Exp *part)
{
    return part->kind == EXP_VARIABLE ? ((const VariableExp *)part)->variable->is_assigned
                                      : part->kind != EXP_CONSTANT && part->kind != EXP_LAMBDA;
}

static void meet_point(Steering *steering, const CallExp *call, uint64_t alternatives)
{
    Decisions *points = ((Run *)steering)->points;
    uint64_t number = steering->points - 1;
    if (alternatives > 1 && (points->count == 0 || ARRAY_LAST(points).number < number)) {
        ARRAY_PUSH(points, (Decision){number, call, alternatives});
    }
}

static void meet_call(Steering *steering, const CallExp *call, Permutation permutation)
{
    (void)permutation;
    uint64_t orders = 1;
    for (uint32_t position = 0, movable = 0; position < call->parts.count; position++) {
        orders *= is_movable(call->parts.items[position]) ? ++movable : 1;
    }
    meet_point(steering, call, orders);
}

static void meet_question(Steering *steering, Question *question)
{
    (void)question;
    meet_point(steering, NULL, 2);
}

/* `chosen` is read as a number in the factorial base. */
static Choice choice_at(const Decision *point)
{
    Choice choice = {point->number};
    Positions left = {0};
    for (uint32_t position = 0; point->call != NULL && position < point->call->parts.count;
         position++) {
        if (is_movable(point->call->parts.items[position])) {
            ARRAY_PUSH(&left, position);
        }
    }
    for (uint64_t digits = point->chosen; left.count > 0; digits /= left.count--) {
        size_t picked = digits % left.count;
        ARRAY_PUSH(&choice.first, left.items[picked]);
        memmove(&left.items[picked], &left.items[picked + 1],
                (left.count - picked - 1) * sizeof *left.items);
    }
    return choice;
}

static void run_program(void *context)
{
    Run *run = context;
    program_run(run->program, run->steering.interpreter);
}

static const Symbol *outcome_of_run(const Program *program, Choices choices, Decisions *points)
{
    Run *run = NEW(Run, .program = program, .points = points);
    steering_start(&run->steering, program, choices);
    static const Listener listener = {meet_call, meet_question};
    run->steering.listener = points == NULL ? NULL : &listener;
    Text *output = NEW(Text, 0);
    enclose_world(&run->steering.interpreter->world, NEW(Recordings, 0), output, NEW(Text, 0));
    const Diagnostic *failure = attempt(run_program, run);
    steering_check_finished(&run->steering);
    return outcome_key(&(Outcome){.output = *output, .failure = failure});
}

/* Returns the number of runs, or zero if there would be too many. */
static size_t brute_force(const Program *program, Table *outcomes)
{
    Decisions points = {0};
    for (size_t runs = 1;; runs++) {
        Choices choices = {0};
        for (size_t index = 0; index < points.count; index++) {
            if (points.items[index].chosen > 0) {
                ARRAY_PUSH(&choices, choice_at(&points.items[index]));
            }
        }
        const Symbol *key = outcome_of_run(program, choices, &points);
        table_put(outcomes, key, key);
        double estimate = 1;
        for (size_t index = 0; index < points.count; index++) {
            estimate *= (double)points.items[index].alternatives;
        }
        if (estimate > MOST_BRUTE_RUNS || runs > MOST_BRUTE_RUNS) {
            return 0;
        }
        while (points.count > 0 &&
               ++ARRAY_LAST(&points).chosen == ARRAY_LAST(&points).alternatives) {
            points.count--;
        }
        if (points.count == 0) {
            return runs;
        }
    }
}

typedef struct Expected {
    const Program *program;
    Table outcomes;
} Expected;

static void check_outcome(void *context, const Outcome *outcome)
{
    const Expected *expected = context;
    const Symbol *key = outcome_key(outcome);
    const char *choices = choices_text(&outcome->choices);
    if (table_get(&expected->outcomes, key) == NULL) {
        fail_msg("brute force does not find %s in\n%s", key->name, expected->program->source->text);
    }
    if (outcome_of_run(expected->program, parse_choices(choices), NULL) != key) {
        fail_msg("%s does not replay %s in\n%s", choices, key->name,
                 expected->program->source->text);
    }
}

static uint64_t setting(const char *name, uint64_t otherwise)
{
    const char *text = getenv(name);
    return text == NULL ? otherwise : strtoull(text, NULL, 10);
}

static void pruning_loses_no_outcome_and_each_replays(void **state)
{
    (void)state;
    uint64_t wanted = setting("EXPLORE_PROGRAMS", DEFAULT_PROGRAMS);
    Random seeds = {setting("EXPLORE_SEED", 1)};
    size_t ambiguous = 0;
    size_t brute_runs = 0;
    size_t pruned_runs = 0;
    for (uint64_t compared = 0; compared < wanted;) {
        const Program *program =
            NEW(Program, .language = &scheme_language,
                .source = source_from_text("random.scm", random_program(random_next(&seeds))));
        Expected expected = {program};
        size_t runs = brute_force(program, &expected.outcomes);
        if (runs == 0) {
            continue;
        }
        SearchResult result = search_outcomes(
            &(SearchPlan){program, DEFAULT_BUDGET, check_outcome, .context = &expected});
        if (!search_is_complete(&result) || result.outcomes != expected.outcomes.count) {
            fail_msg("the search finds %zu of %zu outcomes in\n%s", (size_t)result.outcomes,
                     expected.outcomes.count, program->source->text);
        }
        compared++;
        ambiguous += result.outcomes > 1;
        brute_runs += runs;
        pruned_runs += result.runs;
    }
    print_message("%zu programs, %zu with several outcomes; %zu runs by brute force, %zu pruned\n",
                  (size_t)wanted, ambiguous, brute_runs, pruned_runs);
    assert_true(ambiguous > wanted / 4);
    assert_true(pruned_runs < brute_runs / 2);
}

static void choices_survive_their_text_form(void **state)
{
    (void)state;
    static const uint32_t order[] = {0, 1, 2, 5, 4, 3, 6};
    Choices choices = {.is_version_1 = true};
    ARRAY_PUSH(&choices, choice_of_order(3, order, COUNT_OF(order)));
    ARRAY_PUSH(&choices, (Choice){9});
    assert_string_equal(choices_text(&choices), "v1,3:0-2.5.4,9:f");

    Choices parsed = parse_choices("v1,3:0-2.5.4,9:f");
    assert_int_equal(parsed.count, 2);
    assert_memory_equal(order_of_choice(&parsed.items[0], COUNT_OF(order)), order, sizeof order);
    assert_null(order_of_choice(&parsed.items[0], 5));
    assert_null(order_of_choice(&parsed.items[1], COUNT_OF(order)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(choices_survive_their_text_form),
        cmocka_unit_test(pruning_loses_no_outcome_and_each_replays),
    };
    return RUN_TESTS(tests);
}
