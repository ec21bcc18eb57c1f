#include "base/failure.h"
#include "cli/command.h"
#include "cli/help.h"
#include "cli/interrupt.h"
#include "cli/process.h"
#include "cli/program_options.h"
#include "cli/report.h"
#include "cli/stray_words.h"

#include <errno.h>
#include <sys/stat.h>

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

static bool is_file(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && !S_ISDIR(file.st_mode);
}

/* As in `denote --order=right trace program.scm`. */
static void refuse_late_command(const Invocation *invocation)
{
    const char *word = names_a_file(invocation) ? invocation->operands.items[0] : "";
    if (command_named(word) != NULL && !is_file(word)) {
        fail_with(
            NEW(Diagnostic, .status = STATUS_CANNOT_OPEN,
                .message = format_text("cannot open %s: there is no such file", word),
                .hint = format_text("a command comes first: `denote %s [OPTIONS] ...`", word)));
    }
}

/* `denote help [COMMAND]`, unless it is to run a file of that name. */
static bool answer_help_word(int count, char **words)
{
    if (count == 0 || strcmp(words[0], "help") != 0 || is_file(words[0])) {
        return false;
    }
    const Command *named = count > 1 ? command_named(words[1]) : NULL;
    if (count > 1 && named == NULL && words[1][0] != '-' && strcmp(words[1], words[0]) != 0) {
        fail_with(NEW(Diagnostic, .status = STATUS_USAGE,
                      .message = format_text("unknown command %s", words[1]),
                      .hint = "`denote help` lists the commands"));
    }
    print_help(named != NULL ? named : &run_command, named != NULL);
    return true;
}

static Status obey(int count, char **words)
{
    if (answer_help_word(count, words)) {
        return STATUS_OK;
    }
    const Command *named = count > 0 ? command_named(words[0]) : NULL;
    Invocation *invocation = named != NULL ? parse_invocation(named, count - 1, words + 1)
                                           : parse_invocation(&run_command, count, words);
    if (answer_help_options(invocation, named != NULL)) {
        return STATUS_OK;
    }
    if (named == NULL) {
        refuse_late_command(invocation);
    }
    if (command_takes(invocation->command, program_options)) {
        settle_stray_words(invocation);
    }
    /* --help may have come after the file. */
    return answer_help_options(invocation, named != NULL) ? STATUS_OK
                                                          : invocation->command->run(invocation);
}

static void dispatch(void *context)
{
    Process *process = context;
    process->status = obey(process->count, process->words);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        const char *message = format_text("cannot write to standard output: %s", strerror(errno));
        fail_with(NEW(Diagnostic, .status = STATUS_OUTPUT_FAILED,
                      .message = errno == EPIPE ? NULL : message));
    }
}

int main(int count, char **words)
{
    prepare_process();
    Process process = {count - 1, words + 1, STATUS_OK};
    const Diagnostic *failure = attempt(dispatch, &process);
    if (failure != NULL) {
        process.status = failure->status;
        report_diagnostic(failure);
    }
    end_if_out_of_time();
    return (int)process.status;
}
