#include "tools/crosscheck/campaign.h"

#include "base/failure.h"
#include "tools/common/progress.h"
#include "tools/crosscheck/proofs.h"

#include <inttypes.h>

/* Each engine answers a batch in one process, and then the answers are compared. */
enum {
    GENERATED_PER_BATCH = 500
};

enum {
    TRIES_PER_STATEMENT = 10
};

/* A batch's result is this. If it has a finding, MOST_ENGINES packed answers follow, and then the
 * model's line if there is one. */
typedef struct BatchResult {
    TrialTally tally;
    bool has_finding;
    uint64_t number;
    TrialVerdict verdict;
    EngineSet differing;
} BatchResult;

uint64_t tally_agreements(const TrialTally *tally)
{
    return tally->verdicts[VERDICT_SAME_VALUES] + tally->verdicts[VERDICT_SAME_ERROR];
}

uint64_t tally_total(const TrialTally *tally)
{
    uint64_t total = 0;
    for (size_t verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        total += tally->verdicts[verdict];
    }
    return total;
}

static void tally_comparison(TrialTally *tally, const TrialComparison *comparison)
{
    tally->verdicts[comparison->verdict]++;
    if (!is_agreement(comparison->verdict)) {
        return;
    }
    for (size_t goal = 0; goal < GOAL_COUNT; goal++) {
        tally->reached[goal] += comparison->answers.of[GUIDE].reached.goals[goal];
    }
    for (size_t engine = 0; engine < MOST_ENGINES; engine++) {
        tally->answered[engine] += comparison->answers.of[engine].line != NULL;
    }
}

static void add_counts(uint64_t *counts, const uint64_t *more, size_t length)
{
    for (size_t index = 0; index < length; index++) {
        counts[index] += more[index];
    }
}

static void tally_merge(TrialTally *tally, const TrialTally *more)
{
    add_counts(tally->verdicts, more->verdicts, VERDICT_COUNT);
    add_counts(tally->reached, more->reached, GOAL_COUNT);
    add_counts(tally->answered, more->answered, MOST_ENGINES);
}

static uint64_t batch_size(const Programs *programs)
{
    return programs->origin == FROM_FILES ? 1 : GENERATED_PER_BATCH;
}

static void pack_comparison(const TrialComparison *comparison, Text *out)
{
    for (size_t engine = 0; engine < MOST_ENGINES; engine++) {
        pack_answer(&comparison->answers.of[engine], out);
    }
    text_append(out, comparison->model_line != NULL ? comparison->model_line : "");
}

static void unpack_comparison(const char *cursor, const char *end, TrialComparison *comparison)
{
    for (size_t engine = 0; engine < MOST_ENGINES; engine++) {
        unpack_answer(&cursor, end, &comparison->answers.of[engine]);
    }
    comparison->model_line = cursor < end ? copy_bytes(cursor, (size_t)(end - cursor)) : NULL;
}

static void run_batch(void *context, size_t batch, Text *out)
{
    Campaign *campaign = context;
    const Programs *programs = &campaign->programs;
    uint64_t first = batch * batch_size(programs);
    uint64_t left = shard_size(programs) - first;
    size_t count = left < batch_size(programs) ? left : batch_size(programs);
    Trial *trials = NEW_ARRAY(Trial, count);
    for (size_t index = 0; index < count; index++) {
        trials[index] = program_trial(programs, program_number(programs, first + index));
    }
    TrialComparison *comparisons =
        begin_comparisons(&campaign->model, campaign->engines, ALL_ENGINES, count, trials);
    BatchResult result = {0};
    Text lines = {0};
    for (size_t index = 0; index < count && !result.has_finding; index++) {
        TrialComparison *comparison = &comparisons[index];
        end_comparison(&campaign->model, campaign->engines, comparison);
        tally_comparison(&result.tally, comparison);
        if (comparison->verdict == VERDICT_DIFFERENT || programs->origin == FROM_FILES) {
            result = (BatchResult){result.tally, true, program_number(programs, first + index),
                                   comparison->verdict, comparison->differing};
            pack_comparison(comparison, &lines);
        }
    }
    if (tally_total(&result.tally) < count) {
        model_stop(
            &campaign->model); /* Its unread answers must not be taken for the next batch's. */
    }
    text_append_bytes(out, (const char *)&result, sizeof result);
    text_append_bytes(out, text_string(&lines), lines.length);
}

static bool receive_batch(void *context, size_t batch, const Text *bytes)
{
    (void)batch;
    Campaign *campaign = context;
    const Programs *programs = &campaign->programs;
    BatchResult result;
    memcpy(&result, bytes->bytes, sizeof result);
    tally_merge(&campaign->tally, &result.tally);
    if (result.has_finding) {
        TrialComparison comparison = {program_trial(programs, result.number),
                                      .differing = result.differing, .verdict = result.verdict};
        unpack_comparison(bytes->bytes + sizeof result, bytes->bytes + bytes->length, &comparison);
        ARRAY_PUSH(&campaign->findings, (Finding){result.number, comparison});
    }
    uint64_t done = tally_total(&campaign->tally);
    progress_show("%" PRIu64 " of %" PRIu64 " programs (%.0f%%)", done, shard_size(programs),
                  100.0 * (double)done / (double)shard_size(programs));
    return programs->origin == FROM_FILES || !result.has_finding;
}

static void compare_and_shrink(void *context)
{
    Campaign *campaign = context;
    uint64_t size = shard_size(&campaign->programs);
    uint64_t batch = batch_size(&campaign->programs);
    double start = clock_seconds();
    run_work(&(Work){size / batch + (size % batch != 0), campaign->jobs, campaign, run_batch,
                     receive_batch});
    campaign->seconds = clock_seconds() - start;
    for (size_t index = 0; index < campaign->findings.count; index++) {
        Finding *finding = &campaign->findings.items[index];
        if (finding->comparison.verdict == VERDICT_DIFFERENT) {
            finding->smallest =
                find_counterexample(&campaign->model, campaign->engines, &finding->comparison);
        }
    }
}

static bool needs_model(const Programs *programs)
{
    for (size_t index = 0; index < programs->files.count; index++) {
        if (programs->files.items[index]->line != NULL) {
            return true;
        }
    }
    return programs->origin != FROM_FILES;
}

void run_campaign(Campaign *campaign)
{
    if (needs_model(&campaign->programs)) {
        model_prepare(&campaign->model);
    }
    const Diagnostic *failure = attempt(compare_and_shrink, campaign);
    model_stop(&campaign->model);
    progress_clear();
    if (failure != NULL) {
        fail_with(failure);
    }
}

static TrialComparison claim(Trial trial)
{
    MachineAnswer answer = trial.text != NULL ? ask_machine(&trial) : (MachineAnswer){0};
    return (TrialComparison){trial, {{answer}}, .verdict = verdict_if_repeated(&trial, &answer)};
}

void state_campaign(Campaign *campaign, Text *proofs)
{
    const Programs *programs = &campaign->programs;
    write_proofs_preamble(campaign->model.edition, proofs);
    /* There are always more random programs, to make up for those that have no answer. */
    uint64_t wanted = shard_size(programs);
    uint64_t tries = programs->origin == FROM_SEED ? TRIES_PER_STATEMENT : 1;
    for (uint64_t place = 0; place / tries < wanted && tally_agreements(&campaign->tally) < wanted;
         place++) {
        uint64_t number = program_number(programs, place);
        TrialComparison comparison = claim(program_trial(programs, number));
        tally_comparison(&campaign->tally, &comparison);
        if (is_agreement(comparison.verdict)) {
            write_proof(number + 1, &comparison.trial, comparison.answers.of[GUIDE].line, proofs);
        } else if (programs->origin == FROM_FILES) {
            ARRAY_PUSH(&campaign->findings, (Finding){number, comparison});
        }
    }
}

Lacks lacks_of(const Campaign *campaign, const Finding *finding)
{
    if (finding->comparison.trial.text == NULL) {
        return campaign->programs.files.items[finding->number]->lacks;
    }
    Lacks lacks = {0};
    ARRAY_PUSH(&lacks, finding->comparison.answers.of[GUIDE].lack);
    return lacks;
}

Status campaign_status(const Campaign *campaign)
{
    const TrialTally *tally = &campaign->tally;
    if (tally->verdicts[VERDICT_DIFFERENT] > 0) {
        return STATUS_DIFFERENT;
    }
    uint64_t total = tally_total(tally);
    uint64_t least = campaign->programs.origin == FROM_FILES ? total : total > 0;
    return tally_agreements(tally) >= least ? STATUS_OK : STATUS_INCOMPLETE;
}
