#include "base/scrub.h"

#include <string.h>

/* Enough to cover the frames that are live while the machine runs, or the collector marks. */
#define SCRUBBED_STACK_BYTES 2048

__attribute__((noinline)) void scrub_stack(void)
{
    /* With a frame pointer, this frame has no padding of its own above the array. */
    __asm__ volatile("" : : "r"(__builtin_frame_address(0)));
    char below[SCRUBBED_STACK_BYTES];
    explicit_bzero(below, sizeof below);
}
