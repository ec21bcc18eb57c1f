#include "tools/common/cleanup.h"

#include "base/array.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

typedef struct Leftover {
    pid_t target;
    const char *folder;
} Leftover;

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU};

/* It changes only while the ending signals are blocked. */
static ARRAY(Leftover) leftovers;

static sigset_t block_ending_signals(void)
{
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (size_t index = 0; index < COUNT_OF(ending_signals); index++) {
        sigaddset(&blocked, ending_signals[index]);
    }
    sigprocmask(SIG_BLOCK, &blocked, &before);
    return before;
}

/* A signal handler may not walk a folder, but it may start a program that does. */
static void delete_folder(const char *path)
{
    pid_t remover = fork();
    if (remover == 0) {
        execl("/bin/rm", "rm", "-rf", "--", path, (char *)NULL);
        _exit(1);
    }
    if (remover > 0) {
        waitpid(remover, NULL, 0);
    }
}

/* The latest goes first, so a process ends before the folder in which it runs is deleted. */
void cleanup_now(void)
{
    sigset_t before = block_ending_signals();
    while (leftovers.count > 0) {
        Leftover leftover = ARRAY_POP(&leftovers);
        if (leftover.folder != NULL) {
            delete_folder(leftover.folder);
        } else {
            kill(leftover.target, leftover.target > 0 ? SIGTERM : SIGKILL);
            waitpid(leftover.target, NULL, 0);
        }
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
}

static void on_ending_signal(int number)
{
    cleanup_now();
    signal(number, SIG_DFL);
    raise(number);
}

static void add(Leftover leftover)
{
    sigset_t before = block_ending_signals();
    for (size_t index = 0; index < COUNT_OF(ending_signals); index++) {
        struct sigaction action;
        sigaction(ending_signals[index], NULL, &action);
        if (action.sa_handler == SIG_DFL) {
            action = (struct sigaction){.sa_handler = on_ending_signal};
            sigfillset(&action.sa_mask);
            sigaction(ending_signals[index], &action, NULL);
        }
    }
    ARRAY_PUSH(&leftovers, leftover);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

static void forget(Leftover gone)
{
    sigset_t before = block_ending_signals();
    size_t kept = 0;
    for (size_t index = 0; index < leftovers.count; index++) {
        Leftover leftover = leftovers.items[index];
        if (leftover.target != gone.target || leftover.folder != gone.folder) {
            leftovers.items[kept++] = leftover;
        }
    }
    leftovers.count = kept;
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void cleanup_add_process(pid_t target)
{
    add((Leftover){.target = target});
}

void cleanup_remove_process(pid_t target)
{
    forget((Leftover){.target = target});
}

void cleanup_add_folder(const char *path)
{
    add((Leftover){.folder = path});
}

void cleanup_remove_folder(const char *path)
{
    forget((Leftover){.folder = path});
}

pid_t cleanup_fork(void)
{
    sigset_t before = block_ending_signals();
    pid_t child = fork();
    if (child == 0) {
        leftovers.count = 0;
#ifdef __linux__
        prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return child;
}
