#include "base/embedded.h"

#include "base/failure.h"

#include <string.h>

const Source *embedded_file(const char *name)
{
    for (const Source *file = embedded_files; file->name != NULL; file++) {
        if (strcmp(file->name, name) == 0) {
            return file;
        }
    }
    fail(STATUS_CANNOT_OPEN, NO_SPAN, "%s is not built into this program", name);
}
