/* The Schemes that cases run on. */
#pragma once

#include "base/array.h"

typedef struct Host {
    const char *name; /* one word */
    const char *title;
    const char *package;  /* Debian's, or NULL */
    const char *command;  /* for the shell: {} is the file, and {denote} this program */
    const char *preamble; /* put first in the file, to bring the host nearest to R5RS */
    const char *version_command;
    bool is_known; /* otherwise it came from --command, and that is its title */
} Host;

typedef ARRAY(const Host *) Hosts;

/* The last entry has no name. */
extern const Host known_hosts[];

/* Both fail with STATUS_USAGE. `number` tells several commands apart, and counts from 1. */
const Host *host_named(const char *name);
const Host *host_for_command(const char *command, size_t number);

bool host_is_installed(const Host *host);
/* Empty if it cannot be learnt. */
const char *host_version(const Host *host);

const char *host_command(const Host *host, const char *file);
