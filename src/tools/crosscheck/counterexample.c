#include "tools/crosscheck/counterexample.h"

#include "base/failure.h"
#include "tools/common/escape.h"
#include "tools/common/progress.h"
#include "tools/crosscheck/translate.h"
#include "tools/generate/shrink.h"

#include <inttypes.h>

enum {
    MOST_TESTS = 20000,
    MOST_SECONDS = 30,
    SPARE_FUEL = 100,
};

typedef struct Search {
    Model *model;
    Trial trial; /* being tried */
    AnswerPair comparison;
    double deadline;
} Search;

static void compare(void *context)
{
    Search *search = context;
    TranslationOptions options = {.is_core = true, .protocol_only = search->model->oracle != NULL};
    if (translate_program(source_from_text("candidate", search->trial.text), options).line !=
        NULL) {
        search->comparison = begin_comparison(search->model, search->trial);
        end_comparison(search->model, &search->comparison);
    }
}

/* Bad syntax is no difference, and nor is a program that the model fails to answer. */
static bool differs(Search *search, Trial trial)
{
    search->trial = trial;
    search->comparison.verdict = VERDICT_UNSUPPORTED;
    return attempt(compare, search) == NULL && search->comparison.verdict == VERDICT_DIFFERENT;
}

static bool differs_afresh(Search *search, Trial trial)
{
    model_stop(search->model);
    return differs(search, trial);
}

static bool candidate_differs(const char *candidate, void *context)
{
    Search *search = context;
    progress_show("shrinking: trying %zu characters", strlen(candidate));
    return clock_seconds() < search->deadline &&
           differs(search, (Trial){candidate, search->trial.fuel, search->trial.store});
}

static Trial without_needless_store(Search *search, Trial trial)
{
    Trial unlimited = {trial.text, trial.fuel};
    return trial.store.is_set && differs(search, unlimited) ? unlimited : trial;
}

/* Candidates often loop, so they get little more fuel than the program itself used. */
static Trial shrink_trial(Search *search, const AnswerPair *difference)
{
    Trial trial = without_needless_store(search, difference->trial);
    search->trial = trial;
    if (difference->machine.applications + SPARE_FUEL < trial.fuel) {
        search->trial.fuel = difference->machine.applications + SPARE_FUEL;
    }
    trial.text = shrink_program(trial.text, MOST_TESTS, candidate_differs, search);
    progress_clear();
    return without_needless_store(search, trial);
}

static const char *replay_command(const Model *model, const Trial *trial)
{
    Text command = {0};
    text_append(&command, "denote crosscheck");
    if (model->oracle != NULL) {
        text_format(&command, " --oracle %s", shell_quote(model->oracle));
    } else if (model->variant != VARIANT_REPORT) {
        text_format(&command, " --variant=%s", variant_name(model->variant));
    }
    text_format(&command, " --core --fuel=%" PRIu64, trial->fuel);
    if (trial->store.is_set) {
        text_format(&command, " --store=%" PRIu64, trial->store.most);
    }
    text_format(&command, " -e %s", shell_quote(trial->text));
    return text_string(&command);
}

Counterexample find_counterexample(Model *model, const AnswerPair *difference)
{
    Search search = {model, .deadline = clock_seconds() + MOST_SECONDS};
    if (!differs_afresh(&search, difference->trial)) {
        return (Counterexample){*difference, false, NULL};
    }
    AnswerPair found = search.comparison;
    if (differs_afresh(&search, shrink_trial(&search, difference))) {
        found = search.comparison;
    }
    return (Counterexample){found, true, replay_command(model, &found.trial)};
}
