/* The collector takes any word of the C stack or the registers for a pointer, and one stale pointer
 * to a queue or a stream keeps all that follows it. These clear the places where such words linger.
 * docs/internals/architecture.md says what each use is for. */
#pragma once

/* Clears the stack just beyond the caller's frame, where the padding of the next frames would
 * otherwise hold old pointers. */
void scrub_stack(void);

/* Clears the registers that calls preserve, where the compiler may have left a dead value. */
static inline __attribute__((always_inline)) void scrub_registers(void)
{
#ifdef __x86_64__
    __asm__ volatile(
        "xor %%r12d, %%r12d; xor %%r13d, %%r13d; xor %%r14d, %%r14d; xor %%r15d, %%r15d"
        :
        :
        : "r12", "r13", "r14", "r15", "cc");
#endif
}
