#include "tools/crosscheck/summary.h"

#include "base/failure.h"
#include "tools/common/escape.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>

enum {
    FORMAT_VERSION = 1
};

static const char *const verdict_names[VERDICT_COUNT] = {
    [VERDICT_SAME_VALUES] = "same_values", [VERDICT_SAME_ERROR] = "same_error",
    [VERDICT_DIFFERENT] = "different",     [VERDICT_OUT_OF_FUEL] = "out_of_fuel",
    [VERDICT_UNWRITABLE] = "unwritable",   [VERDICT_UNSUPPORTED] = "unsupported",
};

/* File names and an oracle's answers may be any bytes. */
static json_t *text_json(const char *text)
{
    return text == NULL ? json_null() : json_string(printable_text(text, strlen(text)));
}

static json_t *count_json(uint64_t count)
{
    return count <= INT64_MAX ? json_integer((json_int_t)count) : json_real((double)count);
}

static json_t *comparison_json(const Engine *engines, const TrialComparison *comparison)
{
    const Trial *trial = &comparison->trial;
    json_t *answers = json_object();
    json_t *differing = json_array();
    for (size_t engine = 0; engines[engine].name != NULL; engine++) {
        json_object_set_new(answers, engines[engine].name,
                            text_json(shown_answer(engines, engine, comparison)));
        if (has_engine(comparison->differing, engine)) {
            json_array_append_new(differing, json_string(engines[engine].name));
        }
    }
    return json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "program", text_json(trial->text),
                     "fuel", count_json(trial->fuel), "store",
                     trial->store.is_set ? count_json(trial->store.most) : json_null(), "denote",
                     text_json(comparison->answers.of[GUIDE].line), "model",
                     text_json(comparison->model_line), "engines", answers, "differing", differing);
}

static json_t *shrunk_json(const Engine *engines, const TrialComparison *comparison)
{
    json_t *object = comparison_json(engines, comparison);
    if (comparison->trial.original != NULL) {
        json_object_set_new(object, "source", text_json(program_of_trial(&comparison->trial)));
    }
    return object;
}

static json_t *lacks_json(Lacks lacks)
{
    json_t *array = json_array();
    for (size_t index = 0; index < lacks.count; index++) {
        Span span = lacks.items[index].span;
        json_array_append_new(
            array, json_pack("{s:o, s:o}", "what", text_json(lacks.items[index].what), "place",
                             text_json(span.source != NULL ? span_place(span) : NULL)));
    }
    return array;
}

static json_t *finding_json(const Campaign *campaign, const Finding *finding)
{
    TrialVerdict verdict = finding->comparison.verdict;
    json_t *object = json_pack("{s:o, s:s}", "name",
                               text_json(program_name(&campaign->programs, finding->number)),
                               "verdict", verdict_names[verdict]);
    if (verdict == VERDICT_UNSUPPORTED) {
        json_object_set_new(object, "lacks", lacks_json(lacks_of(campaign, finding)));
    } else {
        json_object_update_new(object, comparison_json(campaign->engines, &finding->comparison));
    }
    if (verdict == VERDICT_DIFFERENT) {
        json_object_set_new(object, "shrunk",
                            shrunk_json(campaign->engines, &finding->smallest.comparison));
        json_object_set_new(object, "replay", text_json(finding->smallest.replay));
    }
    return object;
}

static json_t *coverage_json(const Campaign *campaign, size_t first, size_t end)
{
    json_t *array = json_array();
    for (size_t goal = first; goal < end; goal++) {
        if (goal_is_in(goal, campaign->programs.dialect)) {
            json_array_append_new(array,
                                  json_pack("{s:s, s:s*, s:o}", "equation", goal_equation(goal),
                                            "phrase", goal_phrase(goal), "programs",
                                            count_json(campaign->tally.reached[goal])));
        }
    }
    return array;
}

static json_t *engines_json(const Campaign *campaign)
{
    json_t *array = json_array();
    for (size_t engine = 0; campaign->engines[engine].name != NULL; engine++) {
        json_array_append_new(array,
                              json_pack("{s:s, s:o}", "engine", campaign->engines[engine].name,
                                        "programs", count_json(campaign->tally.answered[engine])));
    }
    return array;
}

static json_t *input_json(const Programs *programs)
{
    static const char *const kinds[] = {
        [FROM_FILES] = "files", [FROM_SEED] = "random", [FROM_SIZE] = "exhaustive"};
    /* A seed is text, since many readers of JSON round integers of 64 bits. */
    return json_pack(
        "{s:s, s:o, s:s*, s:o*, s:s}", "kind", kinds[programs->origin], "count",
        count_json(programs->count), "seed",
        programs->origin == FROM_SEED ? format_text("%" PRIu64, programs->seed) : NULL, "size",
        programs->origin == FROM_SIZE ? count_json(programs->size) : NULL, "shard",
        format_text("%" PRIu64 "/%" PRIu64, programs->shard.index, programs->shard.count));
}

void write_json_summary(const Campaign *campaign, Text *out)
{
    const TrialTally *tally = &campaign->tally;
    const Model *model = &campaign->model;
    json_t *verdicts = json_object();
    for (size_t verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        json_object_set_new(verdicts, verdict_names[verdict], count_json(tally->verdicts[verdict]));
    }
    json_t *findings = json_array();
    for (size_t index = 0; index < campaign->findings.count; index++) {
        json_array_append_new(findings, finding_json(campaign, &campaign->findings.items[index]));
    }
    json_t *root = json_object();
    json_object_set_new(root, "version", json_integer(FORMAT_VERSION));
    json_object_set_new(
        root, model->oracle != NULL ? "oracle" : "variant",
        text_json(model->oracle != NULL ? model->oracle : variant_name(model->edition.variant)));
    json_object_set_new(root, "dialect", json_string(dialect_name(model->edition.dialect)));
    json_object_set_new(root, "input", input_json(&campaign->programs));
    json_object_set_new(root, "programs", count_json(tally_total(tally)));
    json_object_set_new(root, "verdicts", verdicts);
    json_object_set_new(root, "findings", findings);
    json_object_set_new(root, "engines", engines_json(campaign));
    json_object_set_new(root, "equations", coverage_json(campaign, 0, FIRST_BRANCH_GOAL));
    json_object_set_new(root, "wrong_branches",
                        coverage_json(campaign, FIRST_BRANCH_GOAL, GOAL_COUNT));
    char *dumped = json_dumps(root, JSON_INDENT(2));
    json_decref(root);
    if (dumped == NULL) {
        fail_with(&heap_exhausted);
    }
    text_format(out, "%s\n", dumped);
    free(dumped);
}
