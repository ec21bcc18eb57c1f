#include "tools/crosscheck/comparison.h"

/* Every trial is a core expression, so "syntax" is never right, even from both sides. */
static TrialVerdict verdict_of_line(const char *line)
{
    if (after_count(line, "ok") != NULL) {
        return VERDICT_SAME_VALUES;
    }
    if (after_count(line, "wrong") != NULL) {
        return VERDICT_SAME_ERROR;
    }
    return is_out_of_fuel(line) ? VERDICT_OUT_OF_FUEL : VERDICT_DIFFERENT;
}

TrialVerdict verdict_if_repeated(const Trial *trial, const MachineAnswer *guide)
{
    if (trial->text == NULL || guide->lack.what != NULL) {
        return VERDICT_UNSUPPORTED;
    }
    return guide->line == NULL ? VERDICT_UNWRITABLE : verdict_of_line(guide->line);
}

/* Another oracle has its own fuel, or none, so it is spared what the machine could not finish. */
static bool is_worth_asking(const Model *model, const TrialComparison *comparison)
{
    const MachineAnswer *guide = &comparison->answers.of[GUIDE];
    return guide->line != NULL &&
           (model->oracle == NULL || !(guide->has_died || is_out_of_fuel(guide->line)));
}

TrialComparison *begin_comparisons(Model *model, const Engine *engines, EngineSet wanted,
                                   size_t count, const Trial *trials)
{
    const Answers *answers = ask_engines(engines, wanted, model->seconds, count, trials);
    TrialComparison *comparisons = NEW_ARRAY(TrialComparison, count);
    for (size_t index = 0; index < count; index++) {
        comparisons[index] = (TrialComparison){trials[index], answers[index]};
        if (is_worth_asking(model, &comparisons[index])) {
            model_ask(model, &trials[index]);
        }
    }
    return comparisons;
}

/* `expected` is NULL if there is no answer to go by. */
static bool differs(const Engine *engine, const char *line, const char *expected)
{
    return verdict_of_line(line) == VERDICT_DIFFERENT ||
           (expected != NULL &&
            strcmp(line_as_shown_by(engine, line), line_as_shown_by(engine, expected)) != 0);
}

void end_comparison(Model *model, const Engine *engines, TrialComparison *comparison)
{
    const MachineAnswer *answers = comparison->answers.of;
    comparison->verdict = verdict_if_repeated(&comparison->trial, &answers[GUIDE]);
    const char *expected = NULL;
    if (is_worth_asking(model, comparison)) {
        expected = comparison->model_line = model_answer(model, &comparison->trial);
        /* The Agda model has the machine's fuel, so there it is a difference if just one runs out. */
        if (model->oracle != NULL && is_out_of_fuel(expected)) {
            comparison->verdict = VERDICT_OUT_OF_FUEL;
            expected = NULL;
        }
    }
    for (size_t engine = 0; engines[engine].name != NULL; engine++) {
        if (answers[engine].line != NULL &&
            differs(&engines[engine], answers[engine].line, expected)) {
            comparison->differing |= (EngineSet)1 << engine;
            comparison->verdict = VERDICT_DIFFERENT;
        }
    }
}

size_t first_differing(const TrialComparison *comparison)
{
    ASSERT(comparison->differing != 0);
    return (size_t)__builtin_ctz(comparison->differing);
}

const char *shown_answer(const Engine *engines, size_t engine, const TrialComparison *comparison)
{
    const char *line = comparison->answers.of[engine].line;
    return line == NULL ? NULL : line_as_shown_by(&engines[engine], line);
}
