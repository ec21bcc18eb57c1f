/* Other programs, run under limits. Each runs in a process group of its own, and nothing in that
 * group outlives it. */
#pragma once

#include "base/text.h"

#include <stdbool.h>

/* Zero means no limit. */
typedef struct ChildLimits {
    double seconds; /* by the clock; in a conversation, for each answer */
    size_t memory;  /* resident bytes of the whole group, so reserved address space is free */
    size_t output;  /* bytes on each of the two streams; in a conversation, for each answer */
    size_t file;    /* bytes in any one file that it writes */
} ChildLimits;

typedef struct ChildPlan {
    const char *command; /* for /bin/sh; see shell_quote in escape.h */
    const char *folder;  /* its working directory, or NULL for ours */
    ChildLimits limits;
    /* With no command, the child is a copy of this process that calls this and exits. */
    void (*action)(void *context);
    void *context;
} ChildPlan;

typedef enum ChildEnd {
    CHILD_EXITED,
    CHILD_SIGNALLED,
    CHILD_OUT_OF_TIME,
    CHILD_OUT_OF_MEMORY,
    CHILD_TOO_MUCH_OUTPUT,
} ChildEnd;

typedef struct ChildResult {
    ChildEnd end;
    int code;           /* the exit status, or the signal */
    Text output;        /* any bytes at all */
    Text errors;        /* likewise */
    size_t peak_memory; /* resident bytes */
} ChildResult;

/* Runs it to its end with an empty standard input. */
ChildResult child_run(const ChildPlan *plan);

bool child_succeeded(const ChildResult *result);
/* Whether the shell found no such program, or could not execute it. */
bool child_never_started(const ChildResult *result);
/* Such as "exited with status 3" or "ran out of time". */
const char *child_describe_end(const ChildResult *result);

/* A conversation, in lines, on the child's standard input and output. */
typedef struct Child Child;

Child *child_start(const ChildPlan *plan);
/* Queues a line, given without its line end. It never blocks, so many may be sent ahead. */
void child_send(Child *child, const char *line);
/* The next line, without its line end. NULL once the child has ended or broken a limit. */
const char *child_receive(Child *child);
/* Ends the child if it still runs, and tells how it ended. Call it once for each child_start. */
ChildResult child_finish(Child *child);

/* Seconds since some fixed moment. */
double clock_seconds(void);
