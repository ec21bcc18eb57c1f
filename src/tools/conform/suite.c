#include "tools/conform/suite.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "tools/common/progress.h"
#include "tools/common/workers.h"

enum {
    LARGEST_BATCH = 100,
    /* A frame that leaks holds at least a return address, which is more than this. */
    BYTES_FOR_EACH_TAIL_CALL = 6,
    LEAST_SPACE_ALLOWANCE = 8 << 20,
};

typedef enum Probe {
    PROBE_PASS,
    PROBE_FAIL,
    PROBE_SPACE,
} Probe;

/* Cases for one process, and where their outcomes go. */
typedef struct Batch {
    Cases cases;
    ARRAY(size_t) places;
} Batch;

typedef struct Round {
    const Bench *bench;
    ARRAY(Batch) batches;
    CaseOutcome *outcomes;
    const char *activity;
    size_t total;
    size_t done;
    size_t failed;
} Round;

static const Case *probe_case(Probe probe)
{
    Cases probes = {0};
    corpus_add_source(&probes, embedded_file("src/tools/conform/probes.scm"));
    return probes.items[probe];
}

static void plan_case(Round *round, const Case *check, size_t place, bool may_share)
{
    Batch *last = round->batches.count == 0 ? NULL : &ARRAY_LAST(&round->batches);
    const Case *neighbour = last == NULL ? NULL : last->cases.items[0];
    if (!may_share || neighbour == NULL || last->cases.count == LARGEST_BATCH ||
        neighbour->claim->file != check->claim->file || !case_is_sociable(neighbour) ||
        !case_is_sociable(check)) {
        ARRAY_PUSH(&round->batches, (Batch){0});
    }
    ARRAY_PUSH(&ARRAY_LAST(&round->batches).cases, check);
    ARRAY_PUSH(&ARRAY_LAST(&round->batches).places, place);
    round->total++;
}

static void perform_batch(void *context, size_t task, Text *result)
{
    const Round *round = context;
    const Cases *cases = &round->batches.items[task].cases;
    CaseOutcome *outcomes = NEW_ARRAY(CaseOutcome, cases->count);
    judge_cases(round->bench, cases->items, cases->count, outcomes);
    for (size_t index = 0; index < cases->count; index++) {
        outcome_encode(&outcomes[index], result);
    }
}

static bool receive_batch(void *context, size_t task, const Text *result)
{
    Round *round = context;
    const Batch *batch = &round->batches.items[task];
    const char *bytes = text_string(result);
    for (size_t index = 0; index < batch->places.count; index++) {
        CaseOutcome *outcome = &round->outcomes[batch->places.items[index]];
        bytes = outcome_decode(bytes, outcome);
        round->done++;
        round->failed += outcome->verdict == VERDICT_FAILED;
    }
    progress_show("%s: %zu of %zu %s, %zu failed", round->bench->host->name, round->done,
                  round->total, round->activity, round->failed);
    return true;
}

static void run_round(Round *round, size_t jobs)
{
    run_work(&(Work){round->batches.count, jobs, round, perform_batch, receive_batch});
}

/* Returns a failure that says why the host's answers are worthless, or else a pass. */
static CaseOutcome try_harness(const Bench *bench)
{
    const Host *host = bench->host;
    ChildResult result;
    CaseOutcome outcome = judge_case(bench, probe_case(PROBE_PASS), &result);
    if (child_never_started(&result)) {
        fail_with(NEW(Diagnostic, .status = STATUS_CANNOT_OPEN,
                      .message = format_text("cannot start %s: %s", host->title, outcome.output),
                      .hint = host->package == NULL
                                  ? NULL
                                  : format_text("Debian's package is %s", host->package)));
    }
    if (outcome.verdict != VERDICT_PASSED) {
        outcome.got = format_text("not run, since a trivial case gave %s", outcome.got);
    } else if (judge_case(bench, probe_case(PROBE_FAIL), NULL).verdict == VERDICT_PASSED) {
        outcome = (CaseOutcome){VERDICT_FAILED, "not run, since the host passes a wrong value", ""};
    }
    return outcome;
}

static bool some_case_has_tag(const Suite *suite, const char *tag)
{
    for (size_t index = 0; index < suite->cases.count; index++) {
        if (case_has_tag(suite->cases.items[index], tag)) {
            return true;
        }
    }
    return false;
}

static const char *feature_name(const Case *probe)
{
    return format_text("%s", strchr(probe->claim->name, '/') + 1);
}

static Words absent_features(const Suite *suite, const Bench *bench)
{
    Round round = {bench, .activity = "features"};
    round.outcomes = NEW_ARRAY(CaseOutcome, suite->features.count + 1);
    for (size_t index = 0; index < suite->features.count; index++) {
        if (some_case_has_tag(suite, feature_name(suite->features.items[index]))) {
            plan_case(&round, suite->features.items[index], index, false);
        }
    }
    run_round(&round, suite->jobs);
    Words absent = {0};
    for (size_t index = 0; index < suite->features.count; index++) {
        if (round.outcomes[index].verdict == VERDICT_FAILED) {
            ARRAY_PUSH(&absent, feature_name(suite->features.items[index]));
        }
    }
    return absent;
}

/* Hosts differ a hundredfold in the memory that they need for doing nothing, so the limit is
 * what this one needs for a loop's garbage, and a little more. */
static size_t measure_space_limit(const Bench *bench)
{
    ChildResult result;
    judge_case(bench, probe_case(PROBE_SPACE), &result);
    size_t allowance = BYTES_FOR_EACH_TAIL_CALL * bench->tail_calls;
    return result.peak_memory + result.peak_memory / 8 +
           (allowance > LEAST_SPACE_ALLOWANCE ? allowance : LEAST_SPACE_ALLOWANCE);
}

static const char *missing_feature(const Case *check, const Words *absent)
{
    for (size_t index = 0; index < absent->count; index++) {
        if (case_has_tag(check, absent->items[index])) {
            return absent->items[index];
        }
    }
    return NULL;
}

static void run_column(const Suite *suite, Column *column)
{
    Words absent = absent_features(suite, &column->bench);
    if (some_case_has_tag(suite, "space")) {
        column->bench.space_limit = measure_space_limit(&column->bench);
    }
    Round round = {&column->bench, .outcomes = column->outcomes, .activity = "cases"};
    for (size_t index = 0; index < suite->cases.count; index++) {
        const Case *check = suite->cases.items[index];
        const char *missing = missing_feature(check, &absent);
        if (missing == NULL) {
            plan_case(&round, check, index, true);
        } else {
            column->outcomes[index] =
                (CaseOutcome){check->kind == CHECK_ERROR ? VERDICT_ERROR_UNTRIED : VERDICT_SKIPPED,
                              format_text("needs %s", missing), ""};
        }
    }
    run_round(&round, suite->jobs);
}

static void start_column(const Suite *suite, Column *column)
{
    CaseOutcome trial = try_harness(&column->bench);
    column->version = host_version(column->bench.host);
    column->cannot_run_harness = trial.verdict != VERDICT_PASSED;
    column->outcomes = NEW_ARRAY(CaseOutcome, suite->cases.count + 1);
    for (size_t index = 0; index < suite->cases.count; index++) {
        column->outcomes[index] = trial;
        if (suite->cases.items[index]->kind == CHECK_ERROR) {
            column->outcomes[index].verdict = VERDICT_ERROR_UNTRIED;
        }
    }
}

void run_suite(Suite *suite)
{
    for (size_t index = 0; index < suite->columns.count; index++) {
        start_column(suite, &suite->columns.items[index]);
    }
    for (size_t index = 0; index < suite->columns.count; index++) {
        if (!suite->columns.items[index].cannot_run_harness) {
            run_column(suite, &suite->columns.items[index]);
        }
    }
    progress_clear();
}

Tally tally_outcomes(const Suite *suite, const Column *column, const char *section)
{
    Tally tally = {0};
    for (size_t index = 0; index < suite->cases.count; index++) {
        if (section != NULL && strcmp(suite->cases.items[index]->claim->section, section) != 0) {
            continue;
        }
        for (size_t host = 0; host < suite->columns.count; host++) {
            const Column *counted = &suite->columns.items[host];
            tally.of[counted->outcomes[index].verdict] += column == NULL || column == counted;
        }
    }
    return tally;
}

size_t tally_failed(const Tally *tally)
{
    return tally->of[VERDICT_FAILED] + tally->of[VERDICT_UNEXPECTED_PASS];
}

bool verdict_fails(Verdict verdict)
{
    return verdict == VERDICT_FAILED || verdict == VERDICT_UNEXPECTED_PASS;
}

const char *rerun_command(const Suite *suite, const Column *column, const Case *check)
{
    return format_text("denote conform%s %s", column->options, suite->words_for_case(check));
}
