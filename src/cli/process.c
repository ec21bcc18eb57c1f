#include "cli/process.h"

#include "base/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

/* Otherwise the first file to be opened would become that stream. What takes its place can be neither
 * read nor written, so the stream still acts as a closed one. */
static void reserve_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/", O_PATH);
        }
    }
}

static ssize_t write_patiently(void *cookie, const char *bytes, size_t length)
{
    int descriptor = (int)(intptr_t)cookie;
    size_t done = 0;
    while (done < length) {
        ssize_t written = write(descriptor, bytes + done, length - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (!descriptor_should_retry(descriptor, POLLOUT)) {
            break;
        }
    }
    return (ssize_t)done;
}

/* The streams of stdio drop their output when a descriptor that does not block is full. */
static void make_patient(FILE **stream, int buffering)
{
    FILE *patient = fopencookie((void *)(intptr_t)fileno(*stream), "w",
                                (cookie_io_functions_t){.write = write_patiently});
    if (patient != NULL) {
        setvbuf(patient, NULL, buffering, 0);
        *stream = patient;
    }
}

static void do_nothing(int number)
{
    (void)number;
}

/* A child would inherit an ignored signal, but gets the default for a caught one. */
static void survive(int number)
{
    if (signal(number, do_nothing) == SIG_IGN) {
        signal(number, SIG_IGN);
    }
}

void prepare_process(void)
{
    reserve_closed_streams();
    make_patient(&stdout, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF);
    make_patient(&stderr, _IONBF);
    /* A closed pipe or a file past its size limit is a failed write, so other ports get flushed. */
    survive(SIGPIPE);
    survive(SIGXFSZ);
    /* While this is ignored, a child leaves no status. */
    signal(SIGCHLD, SIG_DFL);
}
