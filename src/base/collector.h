/* libgc as a guest in the process: its signals, its addresses, and the thread that Denote runs on.
 * A host may use libgc too, from any thread. Only src/base includes this. */
#pragma once

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <stdbool.h>

/* Starts libgc, and leaves every signal's action and the mask as they were. Left to itself it would
 * take SIGPWR and SIGXCPU, to stop other threads with. It is given two unused real-time signals,
 * whose handlers wait for a collection in a process that has threads. */
void collector_start(void);

/* libgc asks for each mapping at the end of its last, and keeps that address in a variable that it
 * scans. Linux fills addresses from the top down, so there lies the first object of another section,
 * which would live, with all that it leads to. This gives the heap free addresses to grow up into. */
void collector_make_way_for_heap(void);

/* Makes this thread known to libgc until it ends, unless it is already. False if it cannot. */
bool collector_admit_this_thread(void);
