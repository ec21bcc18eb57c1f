#include "lang/fl/runtime.h"

#include "base/failure.h"
#include "base/stack.h"
#include "datum/utf8.h"
#include "lang/fl/fl_program.h"
#include "procedures/arguments.h"
#include "procedures/conduct.h"
#include "procedures/world.h"

/* Where an error arose, which may be long before anything demands it. */
typedef struct Place {
    Opaque opaque;
    Span span;
} Place;

static const OpaqueType place_type = {"place"};

DEFINE_PRIMITIVE(current_place)
{
    return object_value(
        &NEW(Place, {{OBJECT_OPAQUE}, &place_type}, machine_place(machine))->opaque.object);
}

DEFINE_PRIMITIVE(fail_with_message)
{
    expect(machine, is_opaque(arguments[1], &place_type), "non-place", arguments[1]);
    Text message = {0};
    const String *string = expect_string(machine, arguments[0]);
    append_characters(string->characters, string->length, &message);
    fail(STATUS_WRONG, ((const Place *)as_object(arguments[1]))->span, "%s", text_string(&message));
}

DEFINE_PRIMITIVE(fail_as_infinite_loop)
{
    fail(STATUS_INCOMPLETE, NO_SPAN, "infinite loop: this value depends on itself");
}

static Value value_of_datum(const Term *datum)
{
    check_stack(datum->span);
    if (datum->kind == TERM_LITERAL) {
        return datum->literal;
    }
    Value first = value_of_datum(datum->parts[0]);
    return freeze(make_pair(first, value_of_datum(datum->parts[1])));
}

DEFINE_PRIMITIVE(program_arguments)
{
    const World *world = world_of(machine);
    Terms data = fl_read_arguments(world->command_line + 1, world->is_case_sensitive);
    Value list = NULL_VALUE;
    while (data.count > 0) {
        list = new_pair(&machine->store, value_of_datum(ARRAY_POP(&data)), list);
    }
    return list;
}

static const Primitive primitives[] = {
    PRIMITIVE("%fl-place", 0, 0, WORLD, current_place),
    PRIMITIVE("%fl-fail", 2, 2, WORLD, fail_with_message),
    PRIMITIVE("%fl-infinite-loop", 0, 0, WORLD, fail_as_infinite_loop),
    DETAILED_PRIMITIVE("%fl-arguments", 0, 0, WORLD, program_arguments, .gives_arguments = true),
    {.name = NULL},
};

const Runtime fl_runtime = {
    RUNTIME_FILES("prelude/fl/answer.scm", "prelude/fl/runtime.scm"),
    primitives,
    RUNTIME_NEEDS(FL_NAMES),
};
