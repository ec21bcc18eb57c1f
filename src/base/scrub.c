#include "base/scrub.h"

#include <string.h>

/* Enough to cover the frames that are live while the machine runs, or the collector marks. */
#ifdef DENOTE_SANITIZED
/* The address sanitizer pads every frame, and leaves the padding as it was. */
#define SCRUBBED_STACK_BYTES 16384
#else
#define SCRUBBED_STACK_BYTES 2048
#endif

__attribute__((noinline, no_sanitize_address)) void scrub_stack(void)
{
    /* With a frame pointer, this frame has no padding of its own above the array. */
    __asm__ volatile("" : : "r"(__builtin_frame_address(0)));
    char below[SCRUBBED_STACK_BYTES];
    explicit_bzero(below, sizeof below);
}
