#include "tools/crosscheck/trial.h"

#include "base/array.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "tools/crosscheck/vocabulary.h"
#include "tools/oracle/oracle.h"

/* Sharing lets a short run build a value that takes exponential time to write, so the number of
 * parts that an answer may have is in proportion to the run. */
enum {
    PARTS_PER_STEP = 100,
    MOST_PARTS = 4000000,
};

typedef struct Watch {
    CoverageWatch coverage; /* first, so that it is the Observer */
    Interpreter *interpreter;
    size_t program_length;
    uint64_t applications;
    bool is_unwritable;
    bool needs_core;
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

static bool is_unbound(const Variable *variable)
{
    return variable->binder == NULL && variable->cell == UNDEFINED;
}

/* Without --core more names are bound, and assigning one that is not goes wrong. */
static bool step_needs_core(const Interpreter *interpreter, const CommandCont *theta)
{
    if (theta->kind->equation == EQUATION_VARIABLE) {
        const Variable *variable = ((const VariableExp *)theta->eval.exp)->variable;
        return is_unbound(variable) &&
               catalogue_entry(interpreter->catalogue, variable->name) != NULL;
    }
    return theta->kind->equation == EQUATION_SET &&
           is_unbound(((const SetExp *)theta->eval.exp)->variable);
}

static void watch_step(Observer *observer, CommandCont *theta)
{
    Watch *watch = (Watch *)observer;
    coverage_note_step(&watch->coverage, theta);
    watch->applications += theta->kind->equation == EQUATION_APPLICATE;
    watch->needs_core |= step_needs_core(watch->interpreter, theta);
    if (step_equation(theta) == EQUATION_ANSWER && theta->kappa == &final_continuation) {
        uint64_t most = PARTS_PER_STEP * (watch->applications + watch->program_length);
        watch->is_unwritable = has_more_parts(theta->values, most < MOST_PARTS ? most : MOST_PARTS);
        theta->values = watch->is_unwritable ? NO_VALUES : theta->values;
    }
}

/* The line of the literal machine, or NULL if it cannot be written. */
static const char *run_watched(Watch *watch, Options options, QuestionMeaning *meaning,
                               const Source *source)
{
    options.literal = options.has_seed = true;
    *watch = (Watch){coverage_watch(), interpreter_create(&options), source->length};
    watch->coverage.observer.step = watch_step;
    watch->interpreter->world.machine.store.observer = &watch->coverage.observer;
    const char *line = oracle_line(watch->interpreter, meaning, source);
    return watch->is_unwritable ? NULL : line;
}

static bool ended_with(const Watch *watch, Phrase phrase)
{
    return watch->coverage.has_phrase && watch->coverage.phrase == phrase;
}

/* Whether the run ended by giving a procedure a number of arguments that it takes without --core. */
static bool miscounted(const Watch *watch)
{
    const CommandCont *step = &watch->coverage.last_step;
    return ended_with(watch, WRONG_NUMBER_OF_ARGUMENTS) &&
           step->kind->equation == EQUATION_APPLICATE &&
           takes_more_in_library(watch->interpreter, step->call.procedure,
                                 values_count(step->call.arguments));
}

static bool has_phrase(const char *line, const char *phrase)
{
    const char *rest = after_count(line, "wrong");
    return rest != NULL && *rest == ' ' && strcmp(rest + 1, phrase) == 0;
}

/* The caveat that explains why the original has another answer than its line. Where none does, the
 * engines that run the original will be found to differ. */
static Lack unfaithfulness(const Trial *trial, const char *line)
{
    const Translation *original = trial->original;
    Watch watch;
    const char *originals =
        run_watched(&watch, (Options){trial->dialect, .fuel = {true, trial->fuel}},
                    scheme_language.meaning, original->source);
    originals = originals != NULL ? originals : "";
    if (strcmp(without_count(originals), without_count(line)) == 0) {
        return (Lack){0};
    }
    for (size_t index = 0; index < original->caveats.count; index++) {
        const Caveat *caveat = &original->caveats.items[index];
        if (caveat->phrase == NULL ||
            has_phrase(line, caveat->phrase) != has_phrase(originals, caveat->phrase)) {
            return caveat->lack;
        }
    }
    return (Lack){0};
}

MachineAnswer ask_machine(const Trial *trial)
{
    Watch watch;
    Options options = {trial->dialect, .core = true, .fuel = {true, trial->fuel},
                       .store = trial->store};
    const char *line = run_watched(&watch, options, meaning_of_sole_expression,
                                   source_from_text("program", trial->text));
    coverage_note_end(&watch.coverage, watch.interpreter,
                      line != NULL && after_count(line, "wrong") != NULL);
    MachineAnswer answer = {
        .applications = watch.applications,
        .reached = watch.coverage.reached,
        .fills_store = ended_with(&watch, WRONG_OUT_OF_MEMORY),
        .needs_core = watch.needs_core || miscounted(&watch),
    };
    if (trial->original != NULL && miscounted(&watch)) {
        const CommandCont *step = &watch.coverage.last_step;
        answer.lack = lack_of_count(trial->original, signature_of(step->call.procedure).name,
                                    values_count(step->call.arguments));
    } else if (trial->original != NULL && line != NULL && !is_out_of_fuel(line) &&
               !answer.fills_store) {
        answer.lack = unfaithfulness(trial, line);
    }
    answer.line = answer.lack.what == NULL ? line : NULL;
    return answer;
}

/* The struct, and then each of its texts that is not NULL. The source of a span is the original's. */
void pack_answer(const MachineAnswer *answer, Text *out)
{
    text_append_bytes(out, (const char *)answer, sizeof *answer);
    const char *texts[] = {answer->line, answer->lack.what};
    for (size_t index = 0; index < COUNT_OF(texts); index++) {
        if (texts[index] != NULL) {
            text_append_bytes(out, texts[index], strlen(texts[index]) + 1);
        }
    }
}

bool unpack_answer(const char **cursor, const char *end, MachineAnswer *answer)
{
    if ((size_t)(end - *cursor) < sizeof *answer) {
        return false;
    }
    memcpy(answer, *cursor, sizeof *answer);
    *cursor += sizeof *answer;
    const char **texts[] = {&answer->line, &answer->lack.what};
    for (size_t index = 0; index < COUNT_OF(texts); index++) {
        if (*texts[index] == NULL) {
            continue;
        }
        const char *zero = memchr(*cursor, '\0', (size_t)(end - *cursor));
        if (zero == NULL) {
            return false;
        }
        *texts[index] = copy_bytes(*cursor, (size_t)(zero - *cursor));
        *cursor = zero + 1;
    }
    return true;
}

bool is_out_of_fuel(const char *line)
{
    return strcmp(line, "fuel") == 0;
}

const char *after_count(const char *line, const char *word)
{
    size_t length = strlen(word);
    if (strncmp(line, word, length) != 0 || line[length] != ' ') {
        return NULL;
    }
    const char *digits = line + length + 1;
    const char *rest = digits + strspn(digits, "0123456789");
    return rest > digits && (*rest == ' ' || *rest == '\0') ? rest : NULL;
}

const char *without_count(const char *line)
{
    const char *values = after_count(line, "ok");
    const char *phrase = after_count(line, "wrong");
    if (values != NULL) {
        return format_text("ok ?%s", values);
    }
    return phrase != NULL ? format_text("wrong ?%s", phrase) : line;
}
