#include "lang/scheme/slib/files.h"

#include "base/failure.h"
#include "datum/utf8.h"

#include <errno.h>

/* A file in memory */

typedef struct Overlay {
    FileSystem file_system;
    FileSystem *others;
    const char *path;
    Text *contents; /* NULL while the file does not exist */
} Overlay;

typedef struct MemoryDevice {
    Device device;
    Text *contents;
    size_t position;
} MemoryDevice;

static ssize_t read_memory(Device *device, char *bytes, size_t capacity)
{
    MemoryDevice *self = (MemoryDevice *)device;
    size_t left = self->contents->length - self->position;
    size_t length = left < capacity ? left : capacity;
    memcpy(bytes, text_string(self->contents) + self->position, length);
    self->position += length;
    return (ssize_t)length;
}

static bool write_memory(Device *device, const char *bytes, size_t length)
{
    text_append_bytes(((MemoryDevice *)device)->contents, bytes, length);
    return true;
}

static Device *open_overlaid(FileSystem *files, const char *path, bool for_writing)
{
    Overlay *self = (Overlay *)files;
    if (strcmp(path, self->path) != 0) {
        return self->others->open(self->others, path, for_writing);
    }
    if (for_writing) {
        self->contents = NEW(Text, 0);
    }
    if (self->contents == NULL) {
        errno = ENOENT;
        return NULL;
    }
    return &NEW(MemoryDevice, {read_memory, write_memory}, self->contents)->device;
}

static bool exists_overlaid(FileSystem *files, const char *path)
{
    const Overlay *self = (const Overlay *)files;
    return strcmp(path, self->path) == 0 ? self->contents != NULL
                                         : self->others->exists(self->others, path);
}

static bool remove_overlaid(FileSystem *files, const char *path)
{
    Overlay *self = (Overlay *)files;
    if (strcmp(path, self->path) != 0) {
        return self->others->remove(self->others, path);
    }
    self->contents = NULL;
    return true;
}

FileSystem *with_file_in_memory(FileSystem *files, const char *path)
{
    return &NEW(Overlay, {open_overlaid, exists_overlaid, remove_overlaid}, files, path)
                ->file_system;
}

/* Binary files */

/* Stands between a port, which deals in UTF-8, and the device of its file. */
typedef struct BinaryDevice {
    Device device;
    Device *file;
} BinaryDevice;

static Device *file_of(const Device *device)
{
    return ((const BinaryDevice *)device)->file;
}

static ssize_t read_binary(Device *device, char *text, size_t capacity)
{
    /* A byte becomes at most two, so the text never overtakes the bytes still to be widened. */
    char *bytes = text + capacity / 2;
    ssize_t count = file_of(device)->read(file_of(device), bytes, capacity / 2);
    ssize_t length = 0;
    for (ssize_t index = 0; index < count; index++) {
        length += utf8proc_encode_char((uint8_t)bytes[index], (utf8proc_uint8_t *)text + length);
    }
    return count < 0 ? count : length;
}

static bool write_binary(Device *device, const char *text, size_t length)
{
    Text bytes = {0};
    for (size_t offset = 0; offset < length;) {
        uint32_t character = next_character(text, &offset);
        if (character > UINT8_MAX) {
            /* What came before is not lost. */
            file_of(device)->write(file_of(device), text_string(&bytes), bytes.length);
            errno = EILSEQ;
            return false;
        }
        text_append_byte(&bytes, (char)character);
    }
    return file_of(device)->write(file_of(device), text_string(&bytes), bytes.length);
}

static bool close_binary(Device *device)
{
    return file_of(device)->close == NULL || file_of(device)->close(file_of(device));
}

Port *made_binary(Port *port)
{
    port->device =
        &NEW(BinaryDevice, {read_binary, write_binary, .close = close_binary}, port->device)
             ->device;
    if (port->opaque.type == &input_port_type) {
        port->decoder.is_verbatim = true;
    }
    return port;
}
