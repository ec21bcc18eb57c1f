/* The legacy encoding that a file declares, in the words of Emacs, Vim or Guile. */
#pragma once

#include <stddef.h>

/* What follows "coding:" or "coding=" in the first two lines, or NULL. */
const char *declared_coding(const char *bytes, size_t length);

enum {
    MOST_READINGS = 2
};

/* The names that iconv may have for it, in the order to try them. Those not needed are NULL, and all
 * are for a coding that says no more than having no declaration does. */
typedef struct Readings {
    const char *names[MOST_READINGS];
} Readings;

Readings readings_of_coding(const char *coding);
