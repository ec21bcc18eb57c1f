/* The files and folders that tools use. */
#pragma once

#include "base/text.h"

/* The absolute path of the running program. */
const char *executable_path(void);

/* A folder that ships with Denote, found from the executable: share/denote/`installed_name` beside
 * its bin folder, or else `checkout_path` in the sources that it was built from. For example
 * data_folder("agda", "src/agda"). Fails with STATUS_CANNOT_OPEN. */
const char *data_folder(const char *installed_name, const char *checkout_path);

/* The absolute path of a new, private, empty folder under $TMPDIR. */
const char *scratch_create(void);
/* Deletes it and all that it holds. Pass the very pointer that scratch_create returned. */
void scratch_delete(const char *folder);

/* Both fail with STATUS_OUTPUT_FAILED. */
void write_file(const char *path, const char *bytes, size_t length);
/* Makes any missing parents too. */
void make_folder(const char *path);
