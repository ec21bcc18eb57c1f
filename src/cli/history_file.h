/* The file that keeps the REPL's inputs between sessions, in libedit's format. */
#pragma once

#include <histedit.h>
#include <stdbool.h>

/* NULL if none is wanted. */
const char *history_file_path(void);

/* It is empty unless the path, which may be NULL, leads to a regular file. The caller ends it. */
History *history_file_load(const char *path);

/* Only a regular file of the user's own, which is empty or holds a history, is ever changed. Otherwise
 * this returns false, with a warning unless the file is a device. */
bool history_file_add(const char *path, const char *entry);
