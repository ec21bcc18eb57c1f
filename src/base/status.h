/* How a command or a run ended. The numbers are the exit statuses, taken from <sysexits.h>. */
#pragma once

typedef enum Status {
    STATUS_OK = 0,
    STATUS_DIFFERENT = 1,
    STATUS_USAGE = 64,
    STATUS_SYNTAX = 65,
    STATUS_CANNOT_OPEN = 66,
    STATUS_WRONG = 70,
    STATUS_OUTPUT_FAILED = 74,
    STATUS_INCOMPLETE = 75,
    STATUS_INTERRUPTED = 130,
} Status;
