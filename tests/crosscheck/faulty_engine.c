/* A cross-check against `denote oracle` in which some engines have faults:
 *
 *   faulty_engine text|json JOBS PROGRAM ENGINE=FAULT...
 *
 * An empty PROGRAM stands for random ones. */
#include "base/failure.h"
#include "tools/crosscheck/summary.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FIRST_FAULT_WORD = 4,
    COUNT = 1000,
    FUEL = 500,
};

typedef struct Fault {
    const char *name;
    const char *trigger; /* it shows on the programs that have this text */
    const char *(*spoil)(const char *line);
} Fault;

static const char *add_value(const char *line)
{
    return after_count(line, "ok") != NULL ? format_text("%s 0", line) : line;
}

static const char *add_locations(const char *line)
{
    const char *values = after_count(line, "ok");
    return values != NULL ? format_text("ok 999%s", values) : line;
}

static const char *crash(const char *line)
{
    signal(SIGSEGV, SIG_DFL);
    raise(SIGSEGV);
    return line;
}

static const char *hang(const char *line)
{
    for (volatile bool goes_on = true; goes_on;) {
    }
    return line;
}

static const Fault faults[] = {
    {"value", "eqv?", add_value}, {"count", "eqv?", add_locations}, {"crash", "set-car!", crash},
    {"hang", "set-car!", hang},   {"cond", "(cond", add_value},
};

static Engine engines[MOST_ENGINES + 1];
static const Fault *fault_of[MOST_ENGINES];

static MachineAnswer answer_with_fault(const Engine *self, const Trial *trial)
{
    size_t engine = (size_t)(self - engines);
    MachineAnswer answer = denote_engines[engine].answer(self, trial);
    const char *program = self->options.core ? trial->text : program_of_trial(trial);
    if (answer.line != NULL && strstr(program, fault_of[engine]->trigger) != NULL) {
        answer.line = fault_of[engine]->spoil(answer.line);
    }
    return answer;
}

static void plant_fault(const char *word)
{
    for (size_t engine = 0; engines[engine].name != NULL; engine++) {
        for (const Fault *fault = faults; fault < faults + COUNT_OF(faults); fault++) {
            if (strcmp(word, format_text("%s=%s", engines[engine].name, fault->name)) == 0) {
                engines[engine].answer = answer_with_fault;
                fault_of[engine] = fault;
                return;
            }
        }
    }
    fail(STATUS_USAGE, NO_SPAN, "there is no fault %s", word);
}

static void crosscheck(void *context)
{
    char **words = context;
    for (size_t engine = 0; denote_engines[engine].name != NULL; engine++) {
        engines[engine] = denote_engines[engine];
    }
    for (char **word = words + FIRST_FAULT_WORD; *word != NULL; word++) {
        plant_fault(*word);
    }
    Programs programs = {FROM_SEED, COUNT, {1, 1}, .seed = 1, .protocol_only = true, .fuel = FUEL};
    if (words[3][0] != '\0') {
        programs.origin = FROM_FILES;
        programs.count = 1;
        ARRAY_PUSH(&programs.files, translate_program(source_from_text("p.scm", words[3]),
                                                      (TranslationOptions){.protocol_only = true}));
    }
    Campaign *campaign =
        NEW(Campaign, programs, {"denote oracle", .seconds = 60}, engines, parse_jobs(words[2]));
    run_campaign(campaign);
    Text summary = {0};
    (strcmp(words[1], "json") == 0 ? write_json_summary : write_text_summary)(campaign, &summary);
    fputs(text_string(&summary), stdout);
    exit(campaign_status(campaign));
}

int main(int count, char **words)
{
    if (count < FIRST_FAULT_WORD) {
        fputs("Usage: faulty_engine text|json JOBS PROGRAM ENGINE=FAULT...\n", stderr);
        return STATUS_USAGE;
    }
    const Diagnostic *failure = attempt(crosscheck, words);
    fprintf(stderr, "%s\n", failure->message);
    return failure->status;
}
