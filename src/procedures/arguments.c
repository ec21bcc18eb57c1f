#include "procedures/arguments.h"

#include "base/assertion.h"
#include "base/failure.h"
#include "datum/utf8.h"
#include "datum/writer.h"
#include "numbers/number.h"
#include "procedures/list_walk.h"

void fail_argument_because(const Machine *machine, const char *fault, Value argument,
                           const char *remark, const char *hint)
{
    const char *phrase = format_text("%s argument to %s", fault, machine->primitive->name);
    Text message = {0};
    text_format(&message, "%s: %s", phrase, describe_value(argument));
    if (remark != NULL) {
        text_format(&message, " (%s)", remark);
    }
    fail_with(NEW(Diagnostic, .status = STATUS_WRONG, .phrase = phrase,
                  .message = text_string(&message), .hint = hint));
}

void fail_argument(const Machine *machine, const char *fault, Value argument)
{
    fail_argument_because(machine, fault, argument, NULL, NULL);
}

static void expect_exact_integer(const Machine *machine, Value argument)
{
    if (is_flonum(argument) && is_integer(argument)) {
        fail_argument_because(machine, "inexact", argument, NULL,
                              "an index or a size must be exact; inexact->exact converts it");
    }
    expect(machine, is_exact_integer(argument), "non-integer", argument);
}

void fail_index(const Machine *machine, Value argument, size_t least, size_t end)
{
    expect_exact_integer(machine, argument);
    const char *range = end == least ? "it is empty, so no index is valid"
                        : end == least + 1
                            ? format_text("the only valid index is %zu", least)
                            : format_text("valid indexes are %zu to %zu", least, end - 1);
    fail_argument_because(machine, "out-of-range", argument, range, NULL);
}

void fail_list(const Machine *machine, Value argument)
{
    Value end = walk_to_end(argument).rest;
    const char *remark = NULL;
    if (end == NO_VALUE) {
        remark = "it is circular";
    } else if (is_pair(argument)) {
        remark = format_text("it ends in %s, not in ()", describe_value(end));
    }
    fail_argument_because(machine, "non-list", argument, remark, NULL);
}

size_t expect_count(const Machine *machine, Value argument)
{
    if (LIKELY(is_fixnum(argument) && as_fixnum(argument) >= 0)) {
        return (size_t)as_fixnum(argument);
    }
    expect_exact_integer(machine, argument);
    expect(machine, integer_sign(argument) > 0, "negative", argument);
    return SIZE_MAX;
}

size_t expect_size(const Machine *machine, Value argument, size_t bytes_each)
{
    size_t size = expect_count(machine, argument);
    if (UNLIKELY(size > UINT16_MAX && size > memory_limit() / bytes_each)) {
        Diagnostic *diagnostic = NEW(Diagnostic, 0);
        *diagnostic = heap_exhausted;
        diagnostic->message = format_text("%s: %s was asked for %s elements", heap_exhausted.phrase,
                                          machine->primitive->name, describe_value(argument));
        fail_with(diagnostic);
    }
    return size;
}

size_t expect_list(const Machine *machine, Value argument)
{
    ListWalk walk = walk_to_end(argument);
    if (walk.rest != NULL_VALUE) {
        fail_list(machine, argument);
    }
    return walk.steps;
}

void expect_mutable(const Machine *machine, Value argument)
{
    ASSERT(is_pair(argument) || is_vector(argument) || is_string(argument));
    if (UNLIKELY(!is_mutable(argument))) {
        fail_argument_because(
            machine, "immutable", argument, NULL,
            is_string(argument)
                ? "literals and the names of symbols cannot be changed; "
                  "string-copy gives a string that can"
                : "literals cannot be changed; build the value with list, cons or vector");
    }
}

const char *expect_text(const Machine *machine, Value argument)
{
    char buffer[SHORT_TEXT_BYTES];
    Text text = expect_short_text(machine, argument, buffer);
    if (strlen(text.bytes) != text.length) {
        fail_argument_because(machine, "bad", argument, "it holds a null character", NULL);
    }
    return text.bytes == buffer ? copy_bytes(buffer, text.length) : text.bytes;
}

Text expect_short_text(const Machine *machine, Value argument, char buffer[static SHORT_TEXT_BYTES])
{
    const String *string = expect_string(machine, argument);
    Text text = text_in_buffer(buffer);
    append_characters(string->characters, string->length, &text);
    return text;
}
