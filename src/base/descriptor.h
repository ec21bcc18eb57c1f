/* File descriptors that may not block. Whoever shares one with this process can make it so at any time. */
#pragma once

#include <stdbool.h>

/* After a read or write has failed: whether to try it again. Where it would have blocked, this first
 * waits for the event of poll(2), or for a signal. */
bool descriptor_should_retry(int descriptor, short event);
