/* Where the bytes of a port come from or go. To supply your own, start a struct in collected memory
 * with a Device, and fill in the members that it needs. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* A function that goes wrong sets errno and returns -1 or false. It may also fail. */
typedef struct Device {
    /* Waits for at least one byte, and returns how many it gave: zero at the end. */
    ssize_t (*read)(struct Device *self, char *bytes, size_t capacity);
    /* Takes all the bytes, which are whole characters of UTF-8. */
    bool (*write)(struct Device *self, const char *bytes, size_t length);
    /* The rest may be NULL. */
    bool (*would_wait)(struct Device *self);
    bool (*is_terminal)(struct Device *self);
    bool (*close)(struct Device *self);
} Device;
