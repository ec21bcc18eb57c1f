#include "tools/conform/random_cases.h"

#include "base/failure.h"
#include "datum/reader.h"
#include "datum/writer.h"
#include "interpreter/interpreter.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "tools/common/progress.h"
#include "tools/conform/forms.h"
#include "tools/generate/generate.h"
#include "tools/generate/shrink.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MOST_PROGRAMS = 1000000,
    PROGRAMS_IN_A_TASK = 100,
    FUEL = 1000000,
    ORDERS_TRIED = 6,
    MOST_SHRUNK = 10,
    MOST_SHRINKING_TESTS = 3000,
};

typedef struct Question {
    const char *program;
    Options options;
    Text answer;
} Question;

static void evaluate(void *context)
{
    Question *question = context;
    Interpreter *interpreter = interpreter_create(&question->options);
    const Source *source =
        source_from_text("random", format_text("(values %s)", question->program));
    const Exp *exp =
        scheme_expand_expression(interpreter, read_form(reader_of_source(source, false)));
    Values values =
        interpreter_run(interpreter, interpreter_eval(interpreter, exp, &final_continuation));
    if (!values_are_empty(values) && values_are_empty(values_rest(values))) {
        write_value(values.first, &question->answer);
    }
}

/* The literal machine's value as a datum, or NULL if it has none that R5RS can write. The first
 * two orders of evaluation are from the left and from the right, and the rest are random. */
static const char *answer_in_order(const char *program, unsigned order)
{
    Question question = {program, {.literal = true, .sandbox = true, .fuel = {true, FUEL}}};
    question.options.order = order < ORDER_RANDOM ? (OperandOrder)order : ORDER_RANDOM;
    question.options.has_seed = true;
    question.options.seed = order;
    const Diagnostic *failure = attempt(evaluate, &question);
    memory_restore_limit();
    const char *answer = text_string(&question.answer);
    bool is_datum = strstr(answer, "#<") == NULL && strstr(answer, "#!") == NULL &&
                    strstr(answer, "#0=") == NULL && strchr(answer, '|') == NULL;
    return failure == NULL && answer[0] != '\0' && is_datum ? answer : NULL;
}

/* Shrinking can make a program whose answer the report leaves open. */
static const char *determined_answer(const char *program)
{
    const char *answer = answer_in_order(program, 0);
    for (unsigned order = 1; answer != NULL && order < ORDERS_TRIED; order++) {
        const char *other = answer_in_order(program, order);
        answer = other != NULL && strcmp(answer, other) == 0 ? answer : NULL;
    }
    return answer;
}

static const char *text_of_case(const char *name, const char *program, const char *answer)
{
    return format_text(
        "(claim \"%s\" \"a random program gives Denote's answer\")\n(check %s '%s)\n", name,
        program, answer);
}

static Cases cases_of_text(const char *text)
{
    const char *file = format_text(CORPUS_FIRST_LINE "%s", text);
    Cases cases = {0};
    corpus_add_source(&cases, NEW(Source, "random", file, strlen(file), .is_library = true));
    return cases;
}

typedef struct Making {
    uint64_t seed;
    ARRAY(uint64_t) indexes;
    Text cases;
} Making;

static void make_cases(void *context, size_t task, Text *result)
{
    const Making *making = context;
    size_t end = (task + 1) * PROGRAMS_IN_A_TASK;
    for (size_t next = end - PROGRAMS_IN_A_TASK; next < end && next < making->indexes.count;
         next++) {
        uint64_t index = making->indexes.items[next];
        const char *name = format_text("random/%" PRIu64 "-%" PRIu64, making->seed, index + 1);
        const char *program = generate_program(REPERTOIRE_PORTABLE, making->seed, index);
        const char *answer = answer_in_order(program, 0);
        if (answer != NULL) {
            text_append(result, text_of_case(name, program, answer));
        } else {
            fprintf(stderr, "%s is left out, since Denote gives it no answer\n", name);
        }
    }
}

static bool gather_cases(void *context, size_t task, const Text *result)
{
    Making *making = context;
    text_append(&making->cases, text_string(result));
    progress_show("making program %zu of %zu", task * PROGRAMS_IN_A_TASK, making->indexes.count);
    return true;
}

/* The Nth program is the whole of the last of N shards. */
static const char *words_for_random_case(const Case *check)
{
    const char *seed = strchr(check->claim->name, '/') + 1;
    const char *number = strchr(seed, '-') + 1;
    return format_text("--seed %.*s --random %s --shard %s/%s", (int)(number - seed - 1), seed,
                       number, number, number);
}

void add_random_cases(Suite *suite, uint64_t seed, uint64_t count, Shard shard)
{
    if (count == 0 || count > MOST_PROGRAMS) {
        fail(STATUS_USAGE, NO_SPAN, "--random needs a number from 1 to %d", MOST_PROGRAMS);
    }
    Making making = {seed};
    for (uint64_t index = 0; index < count; index++) {
        if (shard_has(shard, index)) {
            ARRAY_PUSH(&making.indexes, index);
        }
    }
    size_t tasks = (making.indexes.count + PROGRAMS_IN_A_TASK - 1) / PROGRAMS_IN_A_TASK;
    run_work(&(Work){tasks, suite->jobs, &making, make_cases, gather_cases});
    progress_clear();
    suite->cases = cases_of_text(text_string(&making.cases));
    suite->words_for_case = words_for_random_case;
}

/* One failure that is being shrunk. */
typedef struct Fault {
    const Bench *bench;
    const Case *check;
    CaseOutcome *outcome;
} Fault;

typedef ARRAY(Fault) Faults;

/* Empty if the program is not one expression with a determined answer. */
static const char *candidate_case(const Fault *fault, const char *program)
{
    bool is_one = forms_of_source(source_from_text("random", program)).count == 1;
    const char *answer = is_one ? determined_answer(program) : NULL;
    return answer == NULL ? "" : text_of_case(fault->check->claim->name, program, answer);
}

/* A wrong value must stay a wrong value, or shrinking could drift to what the host cannot read. */
static bool shows_fault(const char *candidate, void *context)
{
    const Fault *fault = context;
    Cases cases = cases_of_text(candidate_case(fault, candidate));
    if (cases.count == 0) {
        return false;
    }
    CaseOutcome outcome = judge_case(fault->bench, cases.items[0], NULL);
    return outcome.verdict == VERDICT_FAILED && outcome.has_value == fault->outcome->has_value;
}

static void shrink_fault(void *context, size_t task, Text *result)
{
    Fault fault = ((const Faults *)context)->items[task];
    const char *program =
        shrink_program(fault.check->expression, MOST_SHRINKING_TESTS, shows_fault, &fault);
    const char *text = candidate_case(&fault, program);
    Cases cases = cases_of_text(text);
    CaseOutcome outcome =
        judge_case(fault.bench, cases.count > 0 ? cases.items[0] : fault.check, NULL);
    outcome_encode(&outcome, result);
    text_append(result, text);
}

static bool record_shrunk(void *context, size_t task, const Text *result)
{
    const Faults *faults = context;
    CaseOutcome outcome;
    Cases cases = cases_of_text(outcome_decode(text_string(result), &outcome));
    if (outcome.verdict == VERDICT_FAILED && cases.count > 0) {
        outcome.shrunk = cases.items[0];
        *faults->items[task].outcome = outcome;
    }
    progress_show("shrunk %zu of %zu differences", task + 1, faults->count);
    return true;
}

void shrink_failures(Suite *suite)
{
    for (size_t host = 0; host < suite->columns.count; host++) {
        Column *column = &suite->columns.items[host];
        Faults faults = {0};
        for (size_t index = 0; index < suite->cases.count && faults.count < MOST_SHRUNK; index++) {
            if (column->outcomes[index].verdict == VERDICT_FAILED && !column->cannot_run_harness) {
                ARRAY_PUSH(&faults, (Fault){&column->bench, suite->cases.items[index],
                                            &column->outcomes[index]});
            }
        }
        progress_show("shrinking %zu differences", faults.count);
        run_work(&(Work){faults.count, suite->jobs, &faults, shrink_fault, record_shrunk});
    }
    progress_clear();
}
