#include "base/source.h"

#include "base/decoder.h"
#include "base/descriptor.h"
#include "base/failure.h"
#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

const Source *source_from_bytes(const char *name, const char *bytes, size_t length)
{
    DecodedFile file = decode_file(bytes, length);
    if (file.text.length >= UINT32_MAX) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot read %s: a program must be under 4 GB", name);
    }
    return NEW(Source, .name = name, .text = text_string(&file.text), .length = file.text.length,
               .doubt = file.doubt, .doubt_offset = (uint32_t)file.doubt_offset);
}

typedef struct Reading {
    const char *name;
    int descriptor;
    Text bytes;
} Reading;

static void read_to_end(void *context)
{
    Reading *reading = context;
    char block[16384];
    for (ssize_t length = 0; (length = read(reading->descriptor, block, sizeof block)) != 0;) {
        if (length > 0) {
            text_append_bytes(&reading->bytes, block, (size_t)length);
        } else if (!descriptor_should_retry(reading->descriptor, POLLIN)) {
            fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot read %s: %s", reading->name, strerror(errno));
        }
    }
}

const Source *source_from_file(const char *path)
{
    bool is_standard_input = strcmp(path, "-") == 0;
    Reading reading = {is_standard_input ? "<stdin>" : path,
                       is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC)};
    if (reading.descriptor < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot open %s: %s", path, strerror(errno));
    }
    const Diagnostic *failure = attempt(read_to_end, &reading);
    if (!is_standard_input) {
        close(reading.descriptor);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
    return source_from_bytes(reading.name, text_string(&reading.bytes), reading.bytes.length);
}
