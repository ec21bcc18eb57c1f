#include "tools/common/child.h"

#include "base/failure.h"
#include "base/memory.h"
#include "tools/common/cleanup.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    CLOSED = -1,
    TICK_MILLISECONDS = 40,
    CHUNK_BYTES = 16384,
    SHELL_CANNOT_EXECUTE = 126,
    SHELL_NOT_FOUND = 127,
    SHELL_SIGNALLED = 128,
};

struct Child {
    pid_t process;  /* also its group */
    int streams[3]; /* our ends, indexed by the child's descriptors */
    ChildLimits limits;
    ChildResult result;
    bool is_over; /* it has exited, or has broken a limit */
    Text unsent;
    size_t sent;
    size_t received; /* bytes of output that were handed out as lines */
    double deadline;
    double next_tick;
};

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Zero unless the process is in the group. proc(5) numbers the fields. */
static size_t resident_pages(const char *process, pid_t group)
{
    char line[1024];
    snprintf(line, sizeof line, "/proc/%s/stat", process);
    int file = open(line, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return 0;
    }
    ssize_t length = read(file, line, sizeof line - 1);
    close(file);
    line[length < 0 ? 0 : length] = '\0';
    const char *field = strrchr(line, ')');
    for (int number = 3; field != NULL && (field = strchr(field + 1, ' ')) != NULL; number++) {
        if (number == 5 && strtol(field, NULL, 10) != group) {
            return 0;
        }
        if (number == 24) {
            return strtoul(field, NULL, 10);
        }
    }
    return 0;
}

/* Zero where there is no /proc. The limit is then applied only when the child has ended. */
static size_t resident_bytes(pid_t group)
{
    DIR *processes = opendir("/proc");
    if (processes == NULL) {
        return 0;
    }
    size_t pages = 0;
    for (struct dirent *entry; (entry = readdir(processes)) != NULL;) {
        if (entry->d_name[0] >= '1' && entry->d_name[0] <= '9') {
            pages += resident_pages(entry->d_name, group);
        }
    }
    closedir(processes);
    return pages * (size_t)sysconf(_SC_PAGESIZE);
}

static noreturn void become(const ChildPlan *plan, int pipes[3][2])
{
    setsid();
    for (int stream = 0; stream < 3; stream++) {
        dup2(pipes[stream][stream != STDIN_FILENO], stream);
    }
    /* How it behaves must not depend on how the tool was started. */
    for (int number = 1; number < NSIG; number++) {
        signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (plan->limits.file != 0) {
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){plan->limits.file, plan->limits.file});
    }
    if (plan->command == NULL) {
        _exit(attempt(plan->action, plan->context) == NULL ? STATUS_OK : STATUS_WRONG);
    }
    if (plan->folder == NULL || chdir(plan->folder) == 0) {
        execl("/bin/sh", "sh", "-c", plan->command, (char *)NULL);
    }
    _exit(SHELL_CANNOT_EXECUTE);
}

Child *child_start(const ChildPlan *plan)
{
    Child *child = NEW(Child, .limits = plan->limits);
    int pipes[3][2];
    for (int stream = 0; stream < 3; stream++) {
        if (pipe2(pipes[stream], O_CLOEXEC) != 0) {
            fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot make a pipe: %s", strerror(errno));
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    child->process = cleanup_fork();
    if (child->process < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot start a process: %s", strerror(errno));
    }
    if (child->process == 0) {
        become(plan, pipes);
    }
    cleanup_add_process(-child->process);
    for (int stream = 0; stream < 3; stream++) {
        close(pipes[stream][stream != STDIN_FILENO]);
        child->streams[stream] = pipes[stream][stream == STDIN_FILENO];
        fcntl(child->streams[stream], F_SETFL, O_NONBLOCK);
    }
    child->next_tick = clock_seconds() + TICK_MILLISECONDS / 1e3;
    return child;
}

static void close_stream(Child *child, int stream)
{
    if (child->streams[stream] != CLOSED) {
        close(child->streams[stream]);
        child->streams[stream] = CLOSED;
    }
}

static void end_with(Child *child, ChildEnd end)
{
    child->is_over = true;
    if (child->result.end == CHILD_EXITED) {
        child->result.end = end;
    }
}

/* Returns whether there may be more to read at once. */
static bool read_some(Child *child, int stream)
{
    char chunk[CHUNK_BYTES];
    ssize_t length = read(child->streams[stream], chunk, sizeof chunk);
    if (length <= 0) {
        if (length == 0 || (errno != EAGAIN && errno != EINTR)) {
            close_stream(child, stream);
        }
        return false;
    }
    Text *text = stream == STDOUT_FILENO ? &child->result.output : &child->result.errors;
    text_append_bytes(text, chunk, (size_t)length);
    if (child->limits.output != 0 && text->length > child->limits.output) {
        end_with(child, CHILD_TOO_MUCH_OUTPUT);
        return false;
    }
    return true;
}

static void write_some(Child *child)
{
    ssize_t length = write(child->streams[STDIN_FILENO], child->unsent.bytes + child->sent,
                           child->unsent.length - child->sent);
    if (length < 0 && errno != EAGAIN && errno != EINTR) {
        close_stream(child, STDIN_FILENO);
    }
    child->sent += length < 0 ? 0 : (size_t)length;
    if (child->sent == child->unsent.length) {
        text_truncate(&child->unsent, 0);
        child->sent = 0;
    }
}

/* It leaves the child unreaped, so that the number of its group cannot be given to another. */
static void notice_exit(Child *child)
{
    siginfo_t about = {0};
    waitid(P_PID, (id_t)child->process, &about, WEXITED | WNOHANG | WNOWAIT);
    if (about.si_pid == 0) {
        return;
    }
    kill(-child->process, SIGKILL);
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        while (child->streams[stream] != CLOSED && read_some(child, stream)) {
        }
    }
    child->is_over = true;
}

static void record_memory(Child *child, size_t bytes)
{
    if (bytes > child->result.peak_memory) {
        child->result.peak_memory = bytes;
    }
    if (child->limits.memory != 0 && bytes > child->limits.memory) {
        end_with(child, CHILD_OUT_OF_MEMORY);
    }
}

/* Waits for one event or one tick, and deals with it. */
static void exchange(Child *child)
{
    struct pollfd waits[3] = {
        {child->unsent.length > 0 ? child->streams[STDIN_FILENO] : CLOSED, POLLOUT},
        {child->streams[STDOUT_FILENO], POLLIN},
        {child->streams[STDERR_FILENO], POLLIN},
    };
    poll(waits, 3, child->streams[STDOUT_FILENO] == CLOSED ? 1 : TICK_MILLISECONDS);
    if (waits[STDIN_FILENO].revents != 0) {
        write_some(child);
    }
    for (int stream = STDOUT_FILENO; stream <= STDERR_FILENO; stream++) {
        if (waits[stream].revents != 0) {
            read_some(child, stream);
        }
    }
    double now = clock_seconds();
    bool is_tick = now >= child->next_tick;
    if (is_tick || child->streams[STDOUT_FILENO] == CLOSED) {
        notice_exit(child);
    }
    if (is_tick && !child->is_over) {
        child->next_tick = now + TICK_MILLISECONDS / 1e3;
        record_memory(child, child->limits.memory == 0 ? 0 : resident_bytes(child->process));
        if (child->limits.seconds > 0 && now > child->deadline) {
            end_with(child, CHILD_OUT_OF_TIME);
        }
    }
}

void child_send(Child *child, const char *line)
{
    text_append(&child->unsent, line);
    text_append_byte(&child->unsent, '\n');
}

static const char *take_line(Child *child)
{
    Text *output = &child->result.output;
    const char *start = text_string(output) + child->received;
    size_t rest = output->length - child->received;
    const char *end = memchr(start, '\n', rest);
    if (end != NULL) {
        child->received += (size_t)(end - start) + 1;
        return copy_bytes(start, (size_t)(end - start));
    }
    if (child->received > 0) {
        memmove(output->bytes, start, rest);
        text_truncate(output, rest);
        child->received = 0;
    }
    return NULL;
}

const char *child_receive(Child *child)
{
    const char *line = take_line(child);
    if (line == NULL) {
        child->deadline = clock_seconds() + child->limits.seconds;
    }
    while (line == NULL && !child->is_over) {
        exchange(child);
        line = take_line(child);
    }
    if (line != NULL && !child->is_over) {
        text_truncate(&child->result.errors, 0);
    }
    return line;
}

ChildResult child_finish(Child *child)
{
    for (int stream = 0; stream < 3; stream++) {
        close_stream(child, stream);
    }
    /* The second is for a child that has not yet made its group. */
    kill(-child->process, SIGKILL);
    kill(child->process, SIGKILL);
    cleanup_remove_process(-child->process);
    int status = 0;
    struct rusage usage = {0};
    while (wait4(child->process, &status, 0, &usage) < 0 && errno == EINTR) {
    }
    record_memory(child, (size_t)usage.ru_maxrss * 1024);
    child->result.code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
    if (WIFSIGNALED(status)) {
        end_with(child, CHILD_SIGNALLED);
    } else if (child->result.code > SHELL_SIGNALLED && child->result.code <= SHELL_SIGNALLED + 31) {
        child->result.code -= SHELL_SIGNALLED;
        end_with(child, CHILD_SIGNALLED);
    }
    return child->result;
}

ChildResult child_run(const ChildPlan *plan)
{
    Child *child = child_start(plan);
    close_stream(child, STDIN_FILENO);
    child->deadline = clock_seconds() + plan->limits.seconds;
    while (!child->is_over) {
        exchange(child);
    }
    return child_finish(child);
}

bool child_succeeded(const ChildResult *result)
{
    return result->end == CHILD_EXITED && result->code == 0;
}

bool child_never_started(const ChildResult *result)
{
    return result->end == CHILD_EXITED &&
           (result->code == SHELL_NOT_FOUND || result->code == SHELL_CANNOT_EXECUTE);
}

const char *child_describe_end(const ChildResult *result)
{
    switch (result->end) {
    case CHILD_EXITED:
        return format_text("exited with status %d", result->code);
    case CHILD_SIGNALLED:
        return format_text("was ended by signal %d (%s)", result->code, strsignal(result->code));
    case CHILD_OUT_OF_TIME:
        return "ran out of time";
    case CHILD_OUT_OF_MEMORY:
        return "used too much memory";
    case CHILD_TOO_MUCH_OUTPUT:
        break;
    }
    return "wrote too much output";
}
