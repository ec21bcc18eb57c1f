#include "tools/crosscheck/counterexample.h"

#include "base/failure.h"
#include "tools/common/escape.h"
#include "tools/common/progress.h"
#include "tools/generate/shrink.h"

#include <inttypes.h>

enum {
    MOST_TESTS = 20000,
    MOST_SECONDS = 30,
    SPARE_FUEL = 100,
};

typedef struct Search {
    Model *model;
    const Engine *engines;
    size_t engine; /* that must go on differing */
    bool dies;     /* and whether it does so by a crash or a hang */
    EngineSet wanted;
    Trial trial;         /* being tried */
    const char *program; /* takes the place of the trial's, unless it is NULL */
    TrialComparison comparison;
    double deadline;
} Search;

const char *program_of_trial(const Trial *trial)
{
    return trial->original != NULL ? trial->original->source->text : trial->text;
}

static Trial with_program(const Model *model, Trial trial, const char *program)
{
    TranslationOptions options = {trial.original == NULL, model->oracle != NULL, trial.dialect};
    const Translation *translation =
        translate_program(source_from_text("candidate", program), options);
    trial.text = options.is_core && translation->line != NULL ? program : translation->line;
    trial.original = options.is_core ? NULL : translation;
    return trial;
}

static void compare(void *context)
{
    Search *search = context;
    Trial trial = search->program != NULL
                      ? with_program(search->model, search->trial, search->program)
                      : search->trial;
    search->comparison =
        *begin_comparisons(search->model, search->engines, search->wanted, 1, &trial);
    end_comparison(search->model, search->engines, &search->comparison);
}

/* Bad syntax is no difference, and nor is a program that the model fails to answer. */
static bool differs(Search *search, Trial trial, const char *program)
{
    search->trial = trial;
    search->program = program;
    return attempt(compare, search) == NULL &&
           has_engine(search->comparison.differing, search->engine) &&
           search->comparison.answers.of[search->engine].has_died == search->dies;
}

static bool differs_afresh(Search *search, Trial trial, const char *program)
{
    model_stop(search->model);
    search->wanted = ALL_ENGINES;
    return differs(search, trial, program);
}

static bool candidate_differs(const char *candidate, void *context)
{
    Search *search = context;
    progress_show("shrinking: trying %zu characters", strlen(candidate));
    return clock_seconds() < search->deadline && differs(search, search->trial, candidate);
}

static Trial without_needless_store(Search *search, Trial trial, const char *program)
{
    Trial unlimited = trial;
    unlimited.store = (Limit){0};
    return trial.store.is_set && differs(search, unlimited, program) ? unlimited : trial;
}

/* Candidates often loop, so they get little more fuel than the program itself used. */
static TrialComparison shrunk(Search *search, TrialComparison difference)
{
    search->wanted = (EngineSet)1 << search->engine;
    search->deadline = clock_seconds() + MOST_SECONDS;
    Trial trial = without_needless_store(search, difference.trial, NULL);
    uint64_t enough = difference.answers.of[GUIDE].applications + SPARE_FUEL;
    search->trial = trial;
    if (enough < trial.fuel && !difference.answers.of[GUIDE].has_died) {
        search->trial.fuel = enough;
    }
    const char *program =
        shrink_program(program_of_trial(&trial), MOST_TESTS, candidate_differs, search);
    progress_clear();
    trial = without_needless_store(search, trial, program);
    return differs_afresh(search, trial, program) ? search->comparison : difference;
}

static const char *replay_command(const Model *model, const Trial *trial)
{
    Text command = {0};
    text_format(&command, "denote crosscheck%s", edition_options(model->edition));
    if (model->oracle != NULL) {
        text_format(&command, " --oracle %s", shell_quote(model->oracle));
    }
    text_format(&command, "%s --fuel=%" PRIu64, trial->original == NULL ? " --core" : "",
                trial->fuel);
    if (trial->store.is_set) {
        text_format(&command, " --store=%" PRIu64, trial->store.most);
    }
    text_format(&command, " -e %s", shell_quote(program_of_trial(trial)));
    return text_string(&command);
}

Counterexample find_counterexample(Model *model, const Engine *engines,
                                   const TrialComparison *difference)
{
    size_t engine = first_differing(difference);
    Search search = {model, engines, engine, difference->answers.of[engine].has_died};
    /* A line is the simpler to shrink, but a fault may need the program as it was written. */
    Trial line = difference->trial;
    line.original = NULL;
    if (!differs_afresh(&search, line, NULL) &&
        (difference->trial.original == NULL || !differs_afresh(&search, difference->trial, NULL))) {
        return (Counterexample){*difference, false, NULL};
    }
    TrialComparison found = shrunk(&search, search.comparison);
    return (Counterexample){found, true, replay_command(model, &found.trial)};
}
