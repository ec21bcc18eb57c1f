/* Files that the build puts inside the binary: the prelude, and the pieces of generated pages. */
#pragma once

#include "base/source.h"

/* Each is named by its path in the repository, such as "prelude/scheme/derived.scm".
 * They are sorted by name, and the last entry has no name. */
extern const Source embedded_files[];

/* Fails with STATUS_CANNOT_OPEN if there is no such file. */
const Source *embedded_file(const char *name);
