/* `error`, and what the control procedures of the prelude (R5RS 6.4) are built on. */
#include "base/failure.h"
#include "datum/writer.h"
#include "procedures/arguments.h"
#include "procedures/list_walk.h"
#include "procedures/procedures.h"
#include "procedures/promise.h"

enum {
    IRRITANTS_SHOWN = 20,
    REASON_BYTES = 2000,
};

/* A program's own words, without the control characters that could drive a terminal. */
static void append_reason(Text *message, const String *reason)
{
    size_t index = 0;
    for (; index < reason->length && message->length < REASON_BYTES; index++) {
        uint32_t character = reason->characters[index];
        bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
        bool is_layout = character == '\n' || character == '\t';
        text_append_character(message, is_control && !is_layout ? ' ' : character);
    }
    text_append(message, index < reason->length ? "..." : "");
}

/* SRFI 23. Many programs put a symbol that names the caller before the reason. */
DEFINE_PRIMITIVE(error)
{
    Text message = {0};
    size_t reason = count > 1 && is_symbol(arguments[0]) && is_string(arguments[1]) ? 1 : 0;
    for (size_t index = 0; index < count && index <= IRRITANTS_SHOWN; index++) {
        text_append(&message, index == 0 ? "" : index == reason ? ": " : " ");
        if (index == reason && is_string(arguments[index])) {
            append_reason(&message, as_string(arguments[index]));
        } else {
            text_append(&message,
                        index == IRRITANTS_SHOWN ? "..." : describe_value(arguments[index]));
        }
    }
    fail(STATUS_WRONG, NO_SPAN, "%s", text_string(&message));
}

/* A check on behalf of a procedure of the prelude, whose name is the first argument. */
static const Machine *checking_for(Machine *machine, Value name)
{
    expect(machine, is_symbol(name), "non-symbol", name);
    machine->primitive =
        NEW(Primitive, .name = copy_bytes(as_symbol(name)->name, as_symbol(name)->length));
    return machine;
}

/* (%check-mapping 'caller procedure list ...) */
DEFINE_PRIMITIVE(check_mapping)
{
    if (!is_procedure(arguments[1])) {
        fail_argument(checking_for(machine, arguments[0]), "non-procedure", arguments[1]);
    }
    size_t length = 0;
    for (size_t index = 2; index < count; index++) {
        ListWalk walk = walk_to_end(arguments[index]);
        if (walk.rest != NULL_VALUE) {
            fail_list(checking_for(machine, arguments[0]), arguments[index]);
        }
        if (index > 2 && walk.steps != length) {
            fail_argument_because(
                checking_for(machine, arguments[0]), "wrong-length", arguments[index],
                format_text("its length is %zu, and the first list's is %zu", walk.steps, length),
                "in R5RS the lists must all have the same length");
        }
        length = walk.steps;
    }
    return UNSPECIFIED;
}

/* A promise only seals its state, which is a pair that `force` reads and updates in the store. */
typedef struct Promise {
    Opaque opaque;
    Value state;
} Promise;

static const OpaqueType promise_type = {"promise"};

DEFINE_PRIMITIVE(make_promise)
{
    return object_value(
        &NEW(Promise, {{OBJECT_OPAQUE}, &promise_type}, arguments[0])->opaque.object);
}

Value state_of_promise(Value value)
{
    return is_opaque(value, &promise_type) ? ((const Promise *)as_object(value))->state : NO_VALUE;
}

DEFINE_PRIMITIVE(promise_state)
{
    Value state = state_of_promise(arguments[0]);
    if (state == NO_VALUE) {
        fail_argument_because(checking_for(machine, symbol_value(intern("force"))), "non-promise",
                              arguments[0], NULL, "delay makes a promise");
    }
    return state;
}

const Primitive control_primitives[] = {
    DETAILED_PRIMITIVE("error", 1, ANY_NUMBER, READS, error, .is_deep = true),
    DETAILED_PRIMITIVE("%check-mapping", 3, ANY_NUMBER, READS_SPINES, check_mapping),
    PRIMITIVE("%make-promise", 1, 1, NONE, make_promise),
    PRIMITIVE("%promise-state", 1, 1, NONE, promise_state),
    {.name = NULL},
};
