#include "tools/explore/enclosure.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 4096
};

typedef struct Recording {
    Text bytes;
    Device *source; /* of the bytes still to come; NULL at the end */
} Recording;

typedef struct Playback {
    Device device;
    Recording *recording;
    size_t position;
} Playback;

static ssize_t play_back(Device *device, char *bytes, size_t capacity)
{
    Playback *self = (Playback *)device;
    Recording *recording = self->recording;
    if (self->position == recording->bytes.length && recording->source != NULL) {
        char block[BLOCK_BYTES];
        ssize_t length = recording->source->read(recording->source, block, sizeof block);
        if (length < 0) {
            return length;
        }
        text_append_bytes(&recording->bytes, block, (size_t)length);
        if (length == 0 && recording->source->close != NULL) {
            recording->source->close(recording->source);
        }
        recording->source = length == 0 ? NULL : recording->source;
    }
    size_t left =
        recording->bytes.length > self->position ? recording->bytes.length - self->position : 0;
    size_t given = left < capacity ? left : capacity;
    if (given > 0) {
        memcpy(bytes, recording->bytes.bytes + self->position, given);
    }
    self->position += given;
    return (ssize_t)given;
}

static Device *reader_of(Recording *recording)
{
    return &NEW(Playback, {.read = play_back}, recording)->device;
}

typedef struct Collector {
    Device device;
    Text *text;
} Collector;

static bool collect(Device *device, const char *bytes, size_t length)
{
    text_append_bytes(((Collector *)device)->text, bytes, length);
    return true;
}

static Device *writer_to(Text *text)
{
    return &NEW(Collector, {.write = collect}, text)->device;
}

typedef struct Overlay {
    FileSystem files;
    Recordings *recordings;
    Table changed; /* from a path to its Recording, or to `deleted` */
} Overlay;

static const Recording deleted;

/* One name for all the paths of a file, which need not exist. NULL if its folder does not. */
static const Symbol *resolve(const char *path)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved) != NULL) {
        return intern(resolved);
    }
    const char *slash = strrchr(path, '/');
    const char *folder = slash == NULL ? "." : copy_bytes(path, (size_t)(slash - path) + 1);
    if (*path == '\0' || realpath(folder, resolved) == NULL) {
        return NULL;
    }
    return intern(format_text("%s/%s", resolved, slash == NULL ? path : slash + 1));
}

static const Recording *changed_file(const FileSystem *files, const Symbol *name)
{
    return name == NULL ? &deleted : table_get(&((const Overlay *)files)->changed, name);
}

static bool folder_is_writable(const Symbol *name)
{
    size_t length = (size_t)(strrchr(name->name, '/') - name->name) + 1;
    return access(copy_bytes(name->name, length), W_OK) == 0;
}

/* Refuses as the operating system would. */
static bool could_write(const Symbol *name)
{
    struct stat status;
    if (stat(name->name, &status) != 0) {
        return errno == ENOENT && folder_is_writable(name);
    }
    errno = EISDIR;
    return !S_ISDIR(status.st_mode) && access(name->name, W_OK) == 0;
}

static Device *open_for_writing(Overlay *self, const Symbol *name)
{
    if (name == NULL || !could_write(name)) {
        return NULL;
    }
    Recording *file = NEW(Recording, .source = NULL);
    table_put(&self->changed, name, file);
    return writer_to(&file->bytes);
}

static Device *open_file(FileSystem *files, const char *path, bool for_writing)
{
    Overlay *self = (Overlay *)files;
    const Symbol *name = resolve(path);
    if (for_writing) {
        return open_for_writing(self, name);
    }
    Recording *file = (Recording *)changed_file(files, name);
    if (file == &deleted) {
        errno = ENOENT;
        return NULL;
    }
    file = file != NULL ? file : table_get(&self->recordings->files, name);
    if (file == NULL) {
        file = NEW(Recording, .source = host_file_system.open(&host_file_system, path, false));
        if (file->source == NULL) {
            return NULL;
        }
        table_put(&self->recordings->files, name, file);
    }
    return reader_of(file);
}

static bool file_exists(FileSystem *files, const char *path)
{
    const Recording *file = changed_file(files, resolve(path));
    return file != NULL ? file != &deleted : host_file_system.exists(&host_file_system, path);
}

static bool remove_file(FileSystem *files, const char *path)
{
    const Symbol *name = resolve(path);
    if (name == NULL || !file_exists(files, path)) {
        errno = ENOENT;
        return false;
    }
    if (!could_write(name)) {
        return false;
    }
    table_put(&((Overlay *)files)->changed, name, &deleted);
    return true;
}

void enclose_world(World *world, Recordings *recordings, Text *output, Text *errors)
{
    if (recordings->input == NULL) {
        recordings->input = NEW(Recording, .source = world->input->device);
    }
    world->input->device = reader_of(recordings->input);
    world->output->device = writer_to(output);
    world->output->buffering = BUFFER_NOTHING;
    world->error->device = writer_to(errors);
    world->files = &NEW(Overlay, {open_file, file_exists, remove_file}, recordings)->files;
}
