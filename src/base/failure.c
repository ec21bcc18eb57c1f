#include "base/failure.h"

#include "base/memory.h"
#include "base/stack.h"

#include <setjmp.h>
#include <stdlib.h>

typedef struct Attempt {
    void (*action)(void *context);
    void *context;
    const Diagnostic *volatile failure;
    struct Attempt *outer;
    jmp_buf escape;
} Attempt;

static Attempt *innermost;

const Diagnostic heap_exhausted = {
    .status = STATUS_WRONG,
    .message = "out of memory",
    .phrase = "out of memory",
    .hint = "the heap is full; --heap=SIZE sets its limit",
};

static void perform(void *context)
{
    Attempt *current = context;
    innermost = current;
    if (setjmp(current->escape) == 0) {
        current->action(current->context);
    }
    innermost = current->outer;
}

const Diagnostic *attempt(void (*action)(void *context), void *context)
{
    Attempt current = {.action = action, .context = context, .outer = innermost};
    if (innermost != NULL) {
        perform(&current);
    } else {
        memory_start();
        if (!call_on_deep_stack(perform, &current)) {
            return &heap_exhausted;
        }
    }
    return current.failure;
}

void fail_with(const Diagnostic *diagnostic)
{
    if (innermost == NULL) {
        /* Every entry point makes an attempt first, so this is a fault in Denote. */
        abort();
    }
    innermost->failure = diagnostic;
    longjmp(innermost->escape, 1);
}

void fail(Status status, Span span, const char *format, ...)
{
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_format_list(&message, format, arguments);
    va_end(arguments);
    fail_with(NEW(Diagnostic, .status = status, .span = span, .message = text_string(&message)));
}
