#include "cli/history_file.h"

#include "base/failure.h"
#include "base/memory.h"
#include "cli/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HISTORY_ENTRIES = 1000
};

const char *history_file_path(void)
{
    const char *given = getenv("DENOTE_HISTORY");
    if (given != NULL) {
        return *given == '\0' ? NULL : given;
    }
    const char *home = getenv("HOME");
    return home == NULL || *home == '\0' ? NULL : format_text("%s/.denote_history", home);
}

static History *empty_history(void)
{
    History *entries = history_init();
    if (entries == NULL) {
        fail_with(&heap_exhausted);
    }
    HistEvent event;
    history(entries, &event, H_SETSIZE, HISTORY_ENTRIES);
    history(entries, &event, H_SETUNIQUE, 1);
    return entries;
}

History *history_file_load(const char *path)
{
    History *entries = empty_history();
    struct stat file;
    if (path != NULL && stat(path, &file) == 0 && S_ISREG(file.st_mode)) {
        HistEvent event;
        history(entries, &event, H_LOAD, path);
    }
    return entries;
}

static const char *objection_to(const struct stat *file)
{
    return S_ISLNK(file->st_mode)      ? "it is a symbolic link"
           : !S_ISREG(file->st_mode)   ? "it is not a regular file"
           : file->st_uid != geteuid() ? "it belongs to another user"
                                       : NULL;
}

/* libedit sets the mode of the file that it writes, so it is given one in memory. */
static const char *save(History *entries, int descriptor)
{
    FILE *copy = fdopen(memfd_create("history", MFD_CLOEXEC), "w");
    if (copy == NULL) {
        return strerror(errno);
    }
    HistEvent event;
    bool is_made = history(entries, &event, H_SAVE_FP, copy) >= 0 && fflush(copy) == 0;
    off_t length = ftello(copy);
    off_t sent = 0;
    while (is_made && sent < length &&
           sendfile(descriptor, fileno(copy), &sent, (size_t)(length - sent)) > 0) {
    }
    bool is_saved = is_made && sent == length && ftruncate(descriptor, length) == 0;
    const char *trouble = is_saved ? NULL : strerror(errno);
    fclose(copy);
    return trouble;
}

/* Returns what prevented it, or NULL. */
static const char *add_entry(const char *path, int descriptor, const char *entry)
{
    /* Other sessions add to the file too, so it is locked and read again. */
    flock(descriptor, LOCK_EX);
    struct stat file;
    const char *trouble = fstat(descriptor, &file) == 0 ? objection_to(&file) : strerror(errno);
    if (trouble != NULL) {
        return trouble;
    }
    History *entries = empty_history();
    HistEvent event;
    if (file.st_size > 0 && history(entries, &event, H_LOAD, path) < 0) {
        trouble = "it holds something else";
    } else {
        history(entries, &event, H_ENTER, entry);
        trouble = save(entries, descriptor);
    }
    history_end(entries);
    return trouble;
}

bool history_file_add(const char *path, const char *entry)
{
    struct stat file;
    /* /dev/null, or a link to it, is the usual way to ask for no history. */
    if (stat(path, &file) == 0 && S_ISCHR(file.st_mode)) {
        return false;
    }
    /* Even opening a FIFO has an effect, so the file is looked at first. */
    const char *trouble = lstat(path, &file) == 0 ? objection_to(&file) : NULL;
    if (trouble == NULL) {
        int descriptor =
            open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC, S_IRUSR | S_IWUSR);
        trouble = descriptor < 0 ? strerror(errno) : add_entry(path, descriptor, entry);
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
    if (trouble != NULL) {
        report_warning(NO_SPAN, format_text("the history is not saved in %s: %s", path, trouble));
    }
    return trouble == NULL;
}
