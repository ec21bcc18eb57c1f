/* What a tool must not leave behind when a signal ends it: processes and scratch folders.
 * The other modules here register what they make; tools need not. */
#pragma once

#include <sys/types.h>

/* A positive number is a worker, which is asked to clean up in its turn. A negative number is a
 * process group, which is killed. */
void cleanup_add_process(pid_t target);
void cleanup_remove_process(pid_t target);

/* The path must stay valid until it is removed. */
void cleanup_add_folder(const char *path);
void cleanup_remove_folder(const char *path);

/* fork, after which the child owns nothing that its parent registered. */
pid_t cleanup_fork(void);

/* Ends and deletes everything that is still registered. */
void cleanup_now(void);
