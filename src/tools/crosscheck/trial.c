#include "tools/crosscheck/trial.h"

#include "base/array.h"
#include "tools/oracle/oracle.h"

/* Sharing lets a short run build a value that takes exponential time to write, so the number of
 * parts that an answer may have is in proportion to the run. */
enum {
    PARTS_PER_STEP = 100,
    MOST_PARTS = 4000000,
};

typedef struct Watch {
    CoverageWatch coverage; /* first, so that it is the Observer */
    size_t program_length;
    uint64_t applications;
    bool is_unwritable;
} Watch;

/* Counts a shared part each time that it would be written, so a cycle has no end of parts. */
static bool has_more_parts(Values values, uint64_t most)
{
    ARRAY(Value) pending = {0};
    for (; !values_are_empty(values); values = values_rest(values)) {
        ARRAY_PUSH(&pending, values.first);
    }
    for (uint64_t parts = 0; pending.count > 0 && parts < most; parts++) {
        Value value = ARRAY_POP(&pending);
        if (is_pair(value)) {
            ARRAY_PUSH(&pending, cdr_of(value));
            ARRAY_PUSH(&pending, car_of(value));
        }
        for (size_t index = 0; is_vector(value) && index < as_vector(value)->length; index++) {
            ARRAY_PUSH(&pending, as_vector(value)->elements[index]);
        }
    }
    return pending.count > 0;
}

static void watch_step(Observer *observer, CommandCont *theta)
{
    Watch *watch = (Watch *)observer;
    coverage_note_step(&watch->coverage, theta);
    watch->applications += theta->kind->equation == EQUATION_APPLICATE;
    if (step_equation(theta) == EQUATION_ANSWER && theta->kappa == &final_continuation) {
        uint64_t most = PARTS_PER_STEP * (watch->applications + watch->program_length);
        watch->is_unwritable = has_more_parts(theta->values, most < MOST_PARTS ? most : MOST_PARTS);
        theta->values = watch->is_unwritable ? NO_VALUES : theta->values;
    }
}

MachineAnswer ask_machine(const Trial *trial)
{
    Watch watch = {coverage_watch(), .program_length = strlen(trial->text)};
    watch.coverage.observer.step = watch_step;
    Options options = {.fuel = {true, trial->fuel}, .store = trial->store, .has_seed = true};
    const char *line =
        oracle_answer(&options, source_from_text("program", trial->text), &watch.coverage.observer);
    coverage_note_answer(&watch.coverage, line);
    return (MachineAnswer){watch.is_unwritable ? NULL : line, watch.applications,
                           watch.coverage.reached};
}

bool is_out_of_fuel(const char *line)
{
    return strcmp(line, "fuel") == 0;
}
