#include "tools/common/workers.h"

#include "base/array.h"
#include "base/failure.h"
#include "base/table.h"
#include "tools/common/cleanup.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_JOBS = 256
};

/* It comes before the bytes of a result, or of the message of a failure. */
typedef struct Reply {
    size_t task;
    size_t length;
    size_t status;
} Reply;

typedef struct Pool {
    const Work *work;
    ARRAY(pid_t) workers;
    ARRAY(struct pollfd) sockets;
    size_t next_to_start;
    Table waiting; /* results that came early, by task plus one */
} Pool;

typedef struct Task {
    const Work *work;
    size_t number;
    Text result;
} Task;

static bool receive_all(int socket, void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = read(socket, (char *)bytes + done, length - done);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return true;
}

/* A peer that has gone is noticed by the next receive_all. */
static void send_all(int socket, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = send(socket, (const char *)bytes + done, length - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
}

static void perform_task(void *context)
{
    Task *task = context;
    task->work->perform(task->work->context, task->number, &task->result);
}

static noreturn void serve(const Work *work, int socket)
{
    for (Task task = {work}; receive_all(socket, &task.number, sizeof task.number);) {
        task.result = (Text){0};
        const Diagnostic *failure = attempt(perform_task, &task);
        if (failure != NULL) {
            task.result = (Text){0};
            text_append(&task.result, failure->message == NULL ? "" : failure->message);
        }
        Reply reply = {task.number, task.result.length, failure == NULL ? 0 : failure->status};
        send_all(socket, &reply, sizeof reply);
        send_all(socket, task.result.bytes, task.result.length);
    }
    cleanup_now();
    _exit(0);
}

static void hand_out_task(Pool *pool, int socket)
{
    if (pool->next_to_start < pool->work->task_count) {
        send_all(socket, &pool->next_to_start, sizeof pool->next_to_start);
        pool->next_to_start++;
    }
}

static void start_worker(Pool *pool)
{
    int ends[2];
    pid_t worker = -1;
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0) {
        worker = cleanup_fork();
    }
    if (worker < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot start a worker: %s", strerror(errno));
    }
    ARRAY_PUSH(&pool->sockets, (struct pollfd){ends[0], POLLIN});
    if (worker == 0) {
        for (size_t index = 0; index < pool->sockets.count; index++) {
            close(pool->sockets.items[index].fd);
        }
        serve(pool->work, ends[1]);
    }
    close(ends[1]);
    cleanup_add_process(worker);
    ARRAY_PUSH(&pool->workers, worker);
    hand_out_task(pool, ends[0]);
}

/* It leaves the worker for run_work to reap. */
static noreturn void fail_for_lost(pid_t worker)
{
    siginfo_t end = {0};
    waitid(P_PID, (id_t)worker, &end, WEXITED | WNOWAIT);
    bool is_signalled = end.si_code == CLD_KILLED || end.si_code == CLD_DUMPED;
    fail(STATUS_WRONG, NO_SPAN, "a worker ended before its task was done%s%s",
         is_signalled ? ": " : "", is_signalled ? strsignal(end.si_status) : "");
}

static void collect_reply(Pool *pool, size_t worker)
{
    int socket = pool->sockets.items[worker].fd;
    Reply reply;
    char *bytes = NULL;
    if (receive_all(socket, &reply, sizeof reply)) {
        bytes = allocate_atomic(reply.length + 1);
        bytes[reply.length] = '\0';
    }
    if (bytes == NULL || !receive_all(socket, bytes, reply.length)) {
        fail_for_lost(pool->workers.items[worker]);
    }
    if (reply.status != STATUS_OK) {
        fail((Status)reply.status, NO_SPAN, "%s", bytes);
    }
    table_put(&pool->waiting, (void *)(reply.task + 1),
              NEW(Text, bytes, reply.length, reply.length + 1));
    hand_out_task(pool, socket);
}

static const Text *await_result(Pool *pool, size_t task)
{
    const Text *result = NULL;
    while ((result = table_get(&pool->waiting, (void *)(task + 1))) == NULL) {
        int ready = poll(pool->sockets.items, pool->sockets.count, -1);
        for (size_t index = 0; ready > 0 && index < pool->sockets.count; index++) {
            if (pool->sockets.items[index].revents != 0) {
                collect_reply(pool, index);
            }
        }
    }
    table_put(&pool->waiting, (void *)(task + 1), NULL);
    return result;
}

static void drive(void *context)
{
    Pool *pool = context;
    const Work *work = pool->work;
    bool forks = work->jobs > 1 && work->task_count > 1;
    fflush(NULL);
    for (size_t index = 0; forks && index < work->jobs && index < work->task_count; index++) {
        start_worker(pool);
    }
    for (size_t number = 0; number < work->task_count; number++) {
        Task task = {work, number};
        if (forks) {
            task.result = *await_result(pool, number);
        } else {
            perform_task(&task);
        }
        if (!work->receive(work->context, number, &task.result)) {
            return;
        }
    }
}

void run_work(const Work *work)
{
    Pool pool = {.work = work};
    const Diagnostic *failure = attempt(drive, &pool);
    for (size_t index = 0; index < pool.workers.count; index++) {
        close(pool.sockets.items[index].fd);
        kill(pool.workers.items[index], SIGTERM);
    }
    for (size_t index = 0; index < pool.workers.count; index++) {
        cleanup_remove_process(pool.workers.items[index]);
        waitpid(pool.workers.items[index], NULL, 0);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}

/* Zero if the text does not start with a number. */
static uint64_t leading_number(const char *text, char **rest)
{
    errno = 0;
    uint64_t number = strtoull(text, rest, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 ? number : 0;
}

size_t parse_jobs(const char *text)
{
    if (text == NULL) {
        cpu_set_t usable;
        int count = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 1;
        return count < MOST_JOBS ? (size_t)count : MOST_JOBS;
    }
    char *rest = NULL;
    uint64_t jobs = leading_number(text, &rest);
    if (jobs == 0 || jobs > MOST_JOBS || *rest != '\0') {
        fail(STATUS_USAGE, NO_SPAN, "--jobs needs a number from 1 to %d, not \"%s\"", MOST_JOBS,
             text);
    }
    return jobs;
}

Shard parse_shard(const char *text)
{
    if (text == NULL) {
        return (Shard){1, 1};
    }
    char *rest = NULL;
    Shard shard = {leading_number(text, &rest)};
    if (*rest == '/') {
        shard.count = leading_number(rest + 1, &rest);
    }
    if (shard.index == 0 || shard.index > shard.count || *rest != '\0') {
        fail(STATUS_USAGE, NO_SPAN, "--shard needs I/N with I from 1 to N, not \"%s\"", text);
    }
    return shard;
}
