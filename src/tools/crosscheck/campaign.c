#include "tools/crosscheck/campaign.h"

#include "base/failure.h"
#include "tools/common/progress.h"
#include "tools/crosscheck/proofs.h"

#include <inttypes.h>

/* The machine answers a batch while the model works on it, and then the answers are compared. */
enum {
    GENERATED_PER_BATCH = 500
};

enum {
    TRIES_PER_STATEMENT = 10
};

/* A batch's result is this, then a finding's two lines if it has one, each ended by a zero. */
typedef struct BatchResult {
    TrialTally tally;
    bool has_finding;
    uint64_t number;
    TrialVerdict verdict;
    uint64_t applications;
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

static void tally_comparison(TrialTally *tally, const AnswerPair *comparison)
{
    tally->verdicts[comparison->verdict]++;
    if (comparison->verdict == VERDICT_SAME_VALUES || comparison->verdict == VERDICT_SAME_ERROR) {
        for (size_t point = 0; point < POINT_COUNT; point++) {
            tally->reached[point] += comparison->machine.reached.points[point];
        }
    }
}

static void tally_merge(TrialTally *tally, const TrialTally *more)
{
    for (size_t verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        tally->verdicts[verdict] += more->verdicts[verdict];
    }
    for (size_t point = 0; point < POINT_COUNT; point++) {
        tally->reached[point] += more->reached[point];
    }
}

static uint64_t batch_size(const Programs *programs)
{
    return programs->origin == FROM_FILES ? 1 : GENERATED_PER_BATCH;
}

static void append_line(Text *result, const char *line)
{
    text_append(result, line != NULL ? line : "");
    text_append_byte(result, '\0');
}

static void run_batch(void *context, size_t batch, Text *out)
{
    Campaign *campaign = context;
    const Programs *programs = &campaign->programs;
    uint64_t first = batch * batch_size(programs);
    uint64_t left = shard_size(programs) - first;
    size_t count = left < batch_size(programs) ? left : batch_size(programs);
    AnswerPair *comparisons = NEW_ARRAY(AnswerPair, count);
    for (size_t index = 0; index < count; index++) {
        Trial trial = program_trial(programs, program_number(programs, first + index));
        comparisons[index] = trial.text != NULL ? begin_comparison(&campaign->model, trial)
                                                : (AnswerPair){.verdict = VERDICT_UNSUPPORTED};
    }
    BatchResult result = {0};
    Text lines = {0};
    for (size_t index = 0; index < count && !result.has_finding; index++) {
        AnswerPair *comparison = &comparisons[index];
        if (comparison->trial.text != NULL) {
            end_comparison(&campaign->model, comparison);
        }
        tally_comparison(&result.tally, comparison);
        if (comparison->verdict == VERDICT_DIFFERENT || programs->origin == FROM_FILES) {
            result = (BatchResult){result.tally, true, program_number(programs, first + index),
                                   comparison->verdict, comparison->machine.applications};
            append_line(&lines, comparison->machine.line);
            append_line(&lines, comparison->model_line);
        }
    }
    if (tally_total(&result.tally) < count) {
        model_stop(
            &campaign->model); /* Its unread answers must not be taken for the next batch's. */
    }
    text_append_bytes(out, (const char *)&result, sizeof result);
    text_append_bytes(out, text_string(&lines), lines.length);
}

static const char *line_or_null(const char *line)
{
    return line[0] == '\0' ? NULL : copy_bytes(line, strlen(line));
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
        const char *ours = bytes->bytes + sizeof result;
        AnswerPair comparison = {program_trial(programs, result.number),
                                 {line_or_null(ours), result.applications},
                                 line_or_null(ours + strlen(ours) + 1),
                                 result.verdict};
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
            finding->smallest = find_counterexample(&campaign->model, &finding->comparison);
        }
    }
}

static bool needs_model(const Programs *programs)
{
    for (size_t index = 0; index < programs->files.count; index++) {
        if (programs->files.items[index].translation.line != NULL) {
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

static AnswerPair claim(Trial trial)
{
    if (trial.text == NULL) {
        return (AnswerPair){.verdict = VERDICT_UNSUPPORTED};
    }
    AnswerPair comparison = {trial, ask_machine(&trial)};
    comparison.verdict = verdict_if_repeated(comparison.machine.line);
    return comparison;
}

void state_campaign(Campaign *campaign, Text *proofs)
{
    const Programs *programs = &campaign->programs;
    write_proofs_preamble(proofs);
    /* There are always more random programs, to make up for those that have no answer. */
    uint64_t wanted = shard_size(programs);
    uint64_t tries = programs->origin == FROM_SEED ? TRIES_PER_STATEMENT : 1;
    for (uint64_t place = 0; place / tries < wanted && tally_agreements(&campaign->tally) < wanted;
         place++) {
        uint64_t number = program_number(programs, place);
        AnswerPair comparison = claim(program_trial(programs, number));
        tally_comparison(&campaign->tally, &comparison);
        if (comparison.verdict == VERDICT_SAME_VALUES || comparison.verdict == VERDICT_SAME_ERROR) {
            write_proof(number + 1, &comparison.trial, comparison.machine.line, proofs);
        } else if (programs->origin == FROM_FILES) {
            ARRAY_PUSH(&campaign->findings, (Finding){number, comparison});
        }
    }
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
