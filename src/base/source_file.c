#include "base/source.h"

#include "base/failure.h"
#include "base/memory.h"

#include <errno.h>
#include <stdio.h>

const Source *source_from_bytes(const char *name, const char *bytes, size_t length)
{
    return NEW(Source, .name = name, .text = copy_bytes(bytes, length), .length = length);
}

const Source *source_from_file(const char *path)
{
    bool is_standard_input = strcmp(path, "-") == 0;
    FILE *file = is_standard_input ? stdin : fopen(path, "rb");
    if (file == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot open %s: %s", path, strerror(errno));
    }
    Text bytes = {0};
    char block[4096];
    for (size_t length = 0; (length = fread(block, 1, sizeof block, file)) > 0;) {
        text_append_bytes(&bytes, block, length);
    }
    if (!is_standard_input) {
        fclose(file);
    }
    return source_from_bytes(is_standard_input ? "<stdin>" : path, text_string(&bytes),
                             bytes.length);
}
