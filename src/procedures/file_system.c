#include "procedures/file_system.h"

#include "base/descriptor.h"
#include "base/failure.h"
#include "semantics/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Descriptor {
    Device device;
    int number; /* negative once it is closed */
} Descriptor;

static int number_of(const Device *device)
{
    return ((const Descriptor *)device)->number;
}

static void give_way_to_interrupt(void)
{
    if (interrupt_requested) {
        interrupt_requested = 0;
        fail(STATUS_INTERRUPTED, NO_SPAN, "interrupted");
    }
}

/* After a call has failed: waits if the descriptor does not block, and gives way to Ctrl-C. */
static bool should_retry(const Device *device, short event)
{
    if (!descriptor_should_retry(number_of(device), event)) {
        return false;
    }
    give_way_to_interrupt();
    return true;
}

static ssize_t read_descriptor(Device *self, char *bytes, size_t capacity)
{
    ssize_t length = 0;
    do {
        give_way_to_interrupt();
        length = read(number_of(self), bytes, capacity);
    } while (length < 0 && should_retry(self, POLLIN));
    return length;
}

static bool write_descriptor(Device *self, const char *bytes, size_t length)
{
    if (number_of(self) <= STDERR_FILENO) {
        /* What the host has printed through stdio came first. */
        fflush(stdout);
    }
    for (size_t done = 0; done < length;) {
        if (done > 0) {
            give_way_to_interrupt();
        }
        ssize_t written = write(number_of(self), bytes + done, length - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (!should_retry(self, POLLOUT)) {
            return false;
        }
    }
    return true;
}

static bool descriptor_would_wait(Device *self)
{
    return poll(&(struct pollfd){number_of(self), POLLIN, 0}, 1, 0) <= 0;
}

static bool descriptor_is_terminal(Device *self)
{
    return isatty(number_of(self));
}

static bool close_descriptor(Device *self)
{
    int number = number_of(self);
    ((Descriptor *)self)->number = -1;
    return number < 0 || close(number) == 0;
}

Device *standard_device(int descriptor)
{
    Descriptor *self = allocate_atomic(sizeof(Descriptor));
    *self = (Descriptor){
        {read_descriptor, write_descriptor, descriptor_would_wait, descriptor_is_terminal},
        descriptor};
    return &self->device;
}

static void close_unreachable(void *device, void *unused)
{
    (void)unused;
    close_descriptor(device);
}

/* A host may have closed a standard stream, and what goes to that must not reach the file. */
static int open_above_standard(const char *path, int flags)
{
    int number = -1;
    /* Opening a FIFO waits for its other end. */
    do {
        give_way_to_interrupt();
        number = open(path, flags, DEFFILEMODE);
    } while (number < 0 && errno == EINTR);
    if (number < 0 || number > STDERR_FILENO) {
        return number;
    }
    int moved = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(number);
    return moved;
}

static Device *open_file(FileSystem *self, const char *path, bool for_writing)
{
    (void)self;
    Device *device = standard_device(-1);
    device->close = close_descriptor;
    memory_finalize(device, close_unreachable);
    int flags = O_CLOEXEC | (for_writing ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY);
    int number = open_above_standard(path, flags);
    if (number < 0 && (errno == EMFILE || errno == ENFILE)) {
        memory_collect();
        number = open_above_standard(path, flags);
    }
    struct stat status;
    if (number >= 0 && fstat(number, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(number);
        errno = EISDIR;
        return NULL;
    }
    ((Descriptor *)device)->number = number;
    return number < 0 ? NULL : device;
}

static bool file_exists(FileSystem *self, const char *path)
{
    (void)self;
    return access(path, F_OK) == 0;
}

static bool remove_file(FileSystem *self, const char *path)
{
    (void)self;
    return unlink(path) == 0;
}

FileSystem host_file_system = {open_file, file_exists, remove_file};
