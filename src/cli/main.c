#include "base/failure.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/report.h"

#include <errno.h>
#include <signal.h>

extern const Command run_command, expand_command, desugar_command, step_command, names_command,
    oracle_command, crosscheck_command, conform_command, explore_command, trace_command;

const Command *const commands[] = {
    &run_command,
    &expand_command,
    &desugar_command,
    &step_command,
    &names_command,
    &oracle_command,
    &crosscheck_command,
    &conform_command,
    &explore_command,
    &trace_command,
    NULL,
};

typedef struct Process {
    int count;
    char **words; /* after the program's name */
    Status status;
} Process;

static const Command *command_named(const char *name)
{
    for (const Command *const *command = commands; *command != NULL; command++) {
        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
    }
    return NULL;
}

static void dispatch(void *context)
{
    Process *process = context;
    const Command *named = process->count > 0 ? command_named(process->words[0]) : NULL;
    const Invocation *invocation =
        named != NULL ? parse_invocation(named, process->count - 1, process->words + 1)
                      : parse_invocation(&run_command, process->count, process->words);
    if (!answer_help_options(invocation, named != NULL)) {
        process->status = invocation->command->run(invocation);
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        const char *message = format_text("cannot write to standard output: %s", strerror(errno));
        fail_with(NEW(Diagnostic, .status = STATUS_OUTPUT_FAILED,
                      .message = errno == EPIPE ? NULL : message));
    }
}

int main(int count, char **words)
{
    /* A closed pipe or a file past its size limit is a failed write, so other ports get flushed. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Process process = {count - 1, words + 1, STATUS_OK};
    const Diagnostic *failure = attempt(dispatch, &process);
    if (failure == NULL) {
        return (int)process.status;
    }
    Status status = failure->status;
    report_diagnostic(failure);
    return (int)status;
}
