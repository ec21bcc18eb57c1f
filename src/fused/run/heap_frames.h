/* Moves frames from the stack to the heap and back. Every capture and throw does, so it is inline. */
#pragma once

#include "fused/run/frames.h"

/* With `is_quick` these call nothing, and so save no registers: they give NULL where they would have
 * to refill a free list or make a large frame. */
INLINE ExprCont *frame_in_heap(const Site *site, const Value *fp, bool is_quick)
{
    if (is_quick && memory_free_lists[site->granules] == NULL) {
        return NULL;
    }
    HeapFrame *frame = is_quick ? take_from_free_list(site->granules) : allocate(frame_bytes(site));
    frame->kappa.kind = &site->kind;
    Value *kept = frame->kept;
    for (LiveSlots live = site->live; live != 0; live &= live - 1) {
        *kept++ = fp[(unsigned)__builtin_ctzll(live)];
    }
    for (size_t slot = TRACKED_SLOTS; !is_quick && slot < site->top; slot++) {
        *kept++ = fp[slot];
    }
    ASSERT(kept == frame->kept + site->kept);
    return &frame->kappa;
}

/* The continuation of the frame at `fp`, which is published unless `is_quick`. The stack stays. */
INLINE const ExprCont *frames_in_heap(const Value *fp, bool is_quick)
{
    const ExprCont *kappa = NULL;
    const ExprCont **link = &kappa;
    while (caller_of(fp) != bottom_call) {
        const Instruction *call = caller_of(fp);
        fp -= call->a;
        ExprCont *frame = frame_in_heap(call->site, fp, is_quick);
        if (frame == NULL) {
            return NULL;
        }
        *link = frame;
        link = &frame->next;
    }
    *link = activation.rest;
    return kappa;
}

/* Makes a frame of the heap the only one on the stack, and returns a value to it. */
static inline Registers return_to_heap_frame(const ExprCont *kappa, Value value)
{
    ASSERT(is_frame(kappa));
    const Site *site = (const Site *)kappa->kind;
    const Value *kept = ((const HeapFrame *)kappa)->kept;
    Value *fp = activation.base;
    fp[-1] = (Value)bottom_call;
    activation.rest = kappa->next;
    for (size_t slot = 0; ASSERTS && slot < site->top; slot++) {
        fp[slot] = DEAD_SLOT;
    }
    for (LiveSlots live = site->live; live != 0; live &= live - 1) {
        fp[(unsigned)__builtin_ctzll(live)] = *kept++;
    }
    for (size_t slot = TRACKED_SLOTS; UNLIKELY(slot < site->top); slot++) {
        fp[slot] = *kept++;
    }
    fp[site->top] = value;
    return (Registers){fp, site->instruction + 1};
}
