/* libgc stops other threads with two signals, and as it starts it takes SIGPWR and SIGXCPU for that,
 * whether or not there will ever be another thread. Those belong to the process. */
#pragma once

/* Starts libgc, and leaves every signal's action and the mask as they were. It is given two unused
 * real-time signals instead, whose handlers wait for a collection in a process that has threads. */
void start_collector_without_signals(void);
