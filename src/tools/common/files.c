#include "tools/common/files.h"

#include "base/failure.h"
#include "base/memory.h"
#include "tools/common/cleanup.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum {
    DEEPEST_BUILD_FOLDER = 3
};

/* NULL if there is no such file. */
static const char *absolute_path(const char *path)
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) == NULL ? NULL : copy_bytes(resolved, strlen(resolved));
}

const char *executable_path(void)
{
    const char *path = absolute_path("/proc/self/exe");
    if (path == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot find the running program: %s", strerror(errno));
    }
    return path;
}

const char *data_folder(const char *installed_name, const char *checkout_path)
{
    const char *program = executable_path();
    const char *folder = copy_bytes(program, (size_t)(strrchr(program, '/') - program));
    const char *installed = format_text("%s/../share/denote/%s", folder, installed_name);
    const char *found = absolute_path(installed);
    for (int level = 0; found == NULL && level < DEEPEST_BUILD_FOLDER; level++) {
        folder = format_text("%s/..", folder);
        found = absolute_path(format_text("%s/%s", folder, checkout_path));
    }
#ifdef DENOTE_SOURCE_FOLDER
    if (found == NULL) {
        found = absolute_path(format_text("%s/%s", DENOTE_SOURCE_FOLDER, checkout_path));
    }
#endif
    if (found == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot find %s: it should be at %s", installed_name,
             installed);
    }
    return found;
}

const char *scratch_create(void)
{
    const char *parent = getenv("TMPDIR");
    parent = parent == NULL || parent[0] == '\0' ? "/tmp" : parent;
    Text name = {0};
    text_format(&name, "%s/denote-XXXXXX", parent);
    const char *folder = mkdtemp(name.bytes) == NULL ? NULL : absolute_path(name.bytes);
    if (folder == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot make a scratch folder in %s: %s", parent,
             strerror(errno));
    }
    cleanup_add_folder(folder);
    return folder;
}

static int delete_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void scratch_delete(const char *folder)
{
    nftw(folder, delete_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    cleanup_remove_folder(folder);
}

void write_file(const char *path, const char *bytes, size_t length)
{
    FILE *file = fopen(path, "wb");
    bool is_written = file != NULL && (length == 0 || fwrite(bytes, 1, length, file) == length);
    if (file == NULL || fclose(file) != 0 || !is_written) {
        fail(STATUS_OUTPUT_FAILED, NO_SPAN, "cannot write %s: %s", path, strerror(errno));
    }
}

void make_folder(const char *path)
{
    size_t length = strlen(path);
    for (size_t end = 1; end <= length; end++) {
        if ((end == length || path[end] == '/') && mkdir(copy_bytes(path, end), 0777) != 0 &&
            errno != EEXIST) {
            fail(STATUS_OUTPUT_FAILED, NO_SPAN, "cannot make the folder %s: %s", path,
                 strerror(errno));
        }
    }
}
