/* A command of the `denote` program, and its parsed command line. Options are tables, from which
 * both the parser and the help are made. Bad usage fails with STATUS_USAGE (base/failure.h). */
#pragma once

#include "base/array.h"
#include "base/status.h"

/* The last entry of a table has no name. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that in which rows read. */
typedef struct Option {
    const char *name; /* without its dashes */
    char letter;      /* or zero */
    /* Such as "N"; the choices, such as "text|json"; "[N]" if it is optional; NULL for a flag. */
    const char *argument;
    const char *help;
    bool is_not_replayed; /* `explore` leaves it out of the command that repeats a run */
    /* Those for which it has a meaning, followed by NULL; or NULL for all. */
    const struct Language *const *languages;
} Option;

typedef struct Invocation Invocation;

enum {
    MOST_OPTION_TABLES = 4
};

typedef struct Command {
    const char *name;
    const char *operands;    /* for the usage line, such as "FILE [ARG...]" */
    const char *summary;     /* one line */
    const char *description; /* may be NULL */
    const Option *options[MOST_OPTION_TABLES];
    bool passes_arguments_on; /* the words after the first operand are not parsed as options */
    /* Where a program cannot read such words, they are options after all. With this, and in a
     * language that has arguments, they only get a warning. */
    bool wants_options_first;
    bool only_translates; /* a program is not run, so it may never get the words that are its own */
    /* It may fail instead of returning. `main` flushes standard output and reports the failure. */
    Status (*run)(const Invocation *invocation);
} Command;

typedef struct GivenOption {
    const Option *option;
    const char *text; /* NULL if no value was given */
} GivenOption;

struct Invocation {
    const Command *command;
    ARRAY(GivenOption) given; /* in order */
    ARRAY(const char *) operands;
    bool options_were_ended; /* by "--" */
};

/* `words` are those after the command's name. */
Invocation *parse_invocation(const Command *command, int count, char **words);

/* The option that a word would be before the operands, or NULL. */
const Option *option_spelled_by(const Command *command, const char *word);
/* Moves the options among the operands from `first` on to those that are given. "--" ends them. */
void take_late_options(Invocation *invocation, size_t first);

bool command_takes(const Command *command, const Option *table);

/* Where an option is repeated, the last counts. */
bool option_is_given(const Invocation *invocation, const char *name);
const char *option_text(const Invocation *invocation, const char *name, const char *otherwise);
uint64_t option_number(const Invocation *invocation, const char *name, uint64_t otherwise);
/* A number of bytes, such as 128M. */
uint64_t option_size(const Invocation *invocation, const char *name, uint64_t otherwise);
/* The position of the given word among the option's choices. */
size_t option_choice(const Invocation *invocation, const char *name, size_t otherwise);

/* The last entry is NULL. */
extern const Command *const commands[];
