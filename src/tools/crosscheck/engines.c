#include "tools/crosscheck/engines.h"

#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "tools/common/child.h"
#include "tools/oracle/oracle.h"

#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

/* An engine hangs if it takes more processor time than these allow, which a busy machine does not
 * bring about. The limit by the clock is for one that waits for ever. */
enum {
    SLOWEST_APPLICATIONS_A_SECOND = 100000,
    SPARE_SECONDS = 1,
    TIMES_THE_GUIDE = 10,
    CLOCK_TIMES_PROCESSOR = 100,
    LONGEST_TIMER = 100000000,
};

static MachineAnswer answer_watched(const Engine *engine, const Trial *trial)
{
    (void)engine;
    return ask_machine(trial);
}

const Engine denote_engines[] = {
    {"literal", {.core = true, .literal = true}, true, answer_watched},
    {"metered", {.core = true}, true, answer_by_options},
    {"core", {.core = true}, false, answer_by_options},
    {"default", {.core = false}, false, answer_by_options},
    {0},
};

_Static_assert(COUNT_OF(denote_engines) - 1 <= MOST_ENGINES, "each engine has room for its answer");

MachineAnswer answer_by_options(const Engine *engine, const Trial *trial)
{
    Options options = engine->options;
    options.dialect = trial->dialect;
    options.fuel = (Limit){engine->is_metered, trial->fuel};
    options.store = options.literal ? trial->store : (Limit){0};
    const Source *source = !options.core && trial->original != NULL
                               ? trial->original->source
                               : source_from_text("program", trial->text);
    QuestionMeaning *meaning = options.core ? meaning_of_sole_expression : scheme_language.meaning;
    return (MachineAnswer){oracle_line(interpreter_create(&options), meaning, source)};
}

const char *line_as_shown_by(const Engine *engine, const char *line)
{
    return engine->is_metered ? line : without_count(line);
}

/* One engine's turn at some trials. */
typedef struct Turn {
    const Engine *engines;
    size_t engine;
    uint64_t seconds;
    size_t count;
    const Trial *trials;
    Answers *answers;
} Turn;

static bool can_run(const Turn *turn, size_t index)
{
    const Trial *trial = &turn->trials[index];
    if (turn->engine == GUIDE) {
        return trial->text != NULL;
    }
    const Engine *engine = &turn->engines[turn->engine];
    const MachineAnswer *guide = &turn->answers[index].of[GUIDE];
    return guide->line != NULL && !guide->has_died &&
           (engine->is_metered || !is_out_of_fuel(guide->line)) &&
           (engine->options.literal || !guide->fills_store) &&
           (engine->options.core || trial->original != NULL || !guide->needs_core);
}

static double seconds_allowed(const Turn *turn, size_t index)
{
    if (turn->seconds == 0) {
        return 0;
    }
    return turn->engine == GUIDE
               ? (double)turn->seconds +
                     (double)turn->trials[index].fuel / SLOWEST_APPLICATIONS_A_SECOND
               : SPARE_SECONDS + TIMES_THE_GUIDE * turn->answers[index].of[GUIDE].seconds;
}

static void set_timer(int which, double seconds)
{
    time_t whole = seconds < LONGEST_TIMER ? (time_t)seconds : LONGEST_TIMER;
    setitimer(which, &(struct itimerval){.it_value.tv_sec = whole}, NULL);
}

/* In the child. Each answer is sent at once, so the first that is missing is the one it died on. */
static void answer_trials(void *context)
{
    const Turn *turn = context;
    const Engine *engine = &turn->engines[turn->engine];
    FILE *parent = fdopen(STDOUT_FILENO, "wb");
    signal(SIGPROF, SIG_DFL);
    signal(SIGALRM, SIG_DFL);
    for (size_t index = 0; parent != NULL && index < turn->count; index++) {
        if (!can_run(turn, index)) {
            continue;
        }
        set_timer(ITIMER_PROF, seconds_allowed(turn, index));
        set_timer(ITIMER_REAL, CLOCK_TIMES_PROCESSOR * seconds_allowed(turn, index));
        double start = clock_seconds();
        MachineAnswer answer = engine->answer(engine, &turn->trials[index]);
        answer.seconds = clock_seconds() - start;
        Text bytes = {0};
        pack_answer(&answer, &bytes);
        fwrite(bytes.bytes, 1, bytes.length, parent);
        fflush(parent);
    }
}

static MachineAnswer death(const ChildResult *result)
{
    bool hung =
        result->end == CHILD_SIGNALLED && (result->code == SIGPROF || result->code == SIGALRM);
    return (MachineAnswer){hung ? "hung"
                                : format_text("crashed: it %s", child_describe_end(result)),
                           .has_died = true};
}

static void take_turn(Turn *turn)
{
    size_t index = 0;
    while (index < turn->count && !can_run(turn, index)) {
        index++;
    }
    if (index == turn->count) {
        return;
    }
    ChildResult result = child_run(&(ChildPlan){.action = answer_trials, .context = turn});
    const char *cursor = text_string(&result.output);
    const char *end = cursor + result.output.length;
    for (; index < turn->count; index++) {
        MachineAnswer *answer = &turn->answers[index].of[turn->engine];
        if (can_run(turn, index) && !unpack_answer(&cursor, end, answer)) {
            *answer = death(&result);
            return;
        }
    }
}

Answers *ask_engines(const Engine *engines, EngineSet wanted, uint64_t seconds, size_t count,
                     const Trial *trials)
{
    /* The first interpreter makes the catalogue, which each child would otherwise make again. */
    interpreter_create(&(Options){.literal = true});
    Turn turn = {engines, GUIDE, seconds, count, trials, NEW_ARRAY(Answers, count)};
    for (; engines[turn.engine].name != NULL; turn.engine++) {
        ASSERT(turn.engine < MOST_ENGINES);
        if (turn.engine == GUIDE || has_engine(wanted, turn.engine)) {
            take_turn(&turn);
        }
    }
    return turn.answers;
}
