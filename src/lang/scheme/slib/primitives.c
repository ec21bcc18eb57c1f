#include "lang/scheme/slib/primitives.h"

#include "base/failure.h"
#include "datum/writer.h"
#include "lang/scheme/slib/files.h"
#include "procedures/arguments.h"
#include "procedures/conduct.h"
#include "procedures/world.h"

#include <errno.h>
#include <stdlib.h>
#include <time.h>

typedef struct Opening {
    World *world;
    const char *path;
    bool for_writing;
    Port *port;
} Opening;

static void open_port(void *context)
{
    Opening *opening = context;
    opening->port = (opening->for_writing ? world_open_output : world_open_input)(opening->world,
                                                                                  opening->path);
}

/* (%open-file path for-writing? binary?) gives #f if it cannot, as SLIB's packages expect. */
DEFINE_PRIMITIVE(open_file)
{
    Opening opening = {world_of(machine), expect_text(machine, arguments[0]),
                       arguments[1] != FALSE_VALUE};
    const Diagnostic *failure = attempt(open_port, &opening);
    if (failure == NULL) {
        return port_value(arguments[2] == FALSE_VALUE ? opening.port : made_binary(opening.port));
    }
    if (failure->status != STATUS_CANNOT_OPEN) {
        fail_with(failure);
    }
    return FALSE_VALUE;
}

/* SLIB's delete-file says whether it succeeded. */
DEFINE_PRIMITIVE(try_to_delete_file)
{
    FileSystem *files = world_of(machine)->files;
    return boolean_value(files->remove(files, expect_text(machine, arguments[0])));
}

DEFINE_PRIMITIVE(current_time)
{
    return fixnum_value(time(NULL));
}

DEFINE_PRIMITIVE(run_shell_command)
{
    enum {
        SIGNAL_STATUS = 128
    };
    const char *command = expect_text(machine, arguments[0]);
    world_flush(world_of(machine));
    int status = system(command);
    if (status < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot start a shell: %s", strerror(errno));
    }
    return fixnum_value(WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_STATUS + WTERMSIG(status));
}

/* These give #f unless every argument is a fixnum. The tag of a fixnum is zero, so the operations
 * work on whole words. */

static Value if_all_fixnums(size_t count, const Value *arguments, uintptr_t result)
{
    for (size_t index = 0; index < count; index++) {
        if (!is_fixnum(arguments[index])) {
            return FALSE_VALUE;
        }
    }
    return (Value)result;
}

#define DEFINE_BITWISE(function, identity, assignment)                                             \
    DEFINE_PRIMITIVE(function)                                                                     \
    {                                                                                              \
        uintptr_t result = bits_of(fixnum_value(identity));                                        \
        for (size_t index = 0; index < count; index++) {                                           \
            result assignment bits_of(arguments[index]);                                           \
        }                                                                                          \
        return if_all_fixnums(count, arguments, result);                                           \
    }

DEFINE_BITWISE(fixnum_and, -1, &=)
DEFINE_BITWISE(fixnum_or, 0, |=)
DEFINE_BITWISE(fixnum_xor, 0, ^=)

/* A record is of a type of its own, which is named by a tag, and keeps its fields in a vector. */

typedef struct RecordTag {
    Opaque opaque;
    const OpaqueType *type;
} RecordTag;

typedef struct Record {
    Opaque opaque;
    Value fields;
} Record;

static const OpaqueType record_tag_type = {"record-type"};

static const OpaqueType *type_of_tag(const Machine *machine, Value tag)
{
    expect(machine, is_opaque(tag, &record_tag_type), "non-record-type", tag);
    return ((const RecordTag *)as_object(tag))->type;
}

DEFINE_PRIMITIVE(make_record_tag)
{
    const OpaqueType *type = NEW(OpaqueType, expect_text(machine, arguments[0]));
    return object_value(&NEW(RecordTag, {{OBJECT_OPAQUE}, &record_tag_type}, type)->opaque.object);
}

DEFINE_PRIMITIVE(make_record)
{
    const OpaqueType *type = type_of_tag(machine, arguments[0]);
    return object_value(&NEW(Record, {{OBJECT_OPAQUE}, type}, arguments[1])->opaque.object);
}

DEFINE_PRIMITIVE(is_record)
{
    return boolean_value(is_opaque(arguments[1], type_of_tag(machine, arguments[0])));
}

DEFINE_PRIMITIVE(record_fields)
{
    const OpaqueType *type = type_of_tag(machine, arguments[0]);
    if (!is_opaque(arguments[1], type)) {
        fail(STATUS_WRONG, NO_SPAN, "not a record of the type %s: %s", type->name,
             describe_value(arguments[1]));
    }
    return ((const Record *)as_object(arguments[1]))->fields;
}

const Primitive shell_primitive = PRIMITIVE("system", 1, 1, SYSTEM, run_shell_command);

const Primitive slib_primitives[] = {
    PRIMITIVE("%open-file", 3, 3, SYSTEM, open_file),
    DETAILED_PRIMITIVE("delete-file", 1, 1, CHANGES_FILES, try_to_delete_file),
    PRIMITIVE("%fixnum-and", 0, ANY_NUMBER, NONE, fixnum_and),
    PRIMITIVE("%fixnum-or", 0, ANY_NUMBER, NONE, fixnum_or),
    PRIMITIVE("%fixnum-xor", 0, ANY_NUMBER, NONE, fixnum_xor),
    PRIMITIVE("current-time", 0, 0, SYSTEM, current_time),
    PRIMITIVE("%make-record-tag", 1, 1, READS, make_record_tag),
    PRIMITIVE("%make-record", 2, 2, NONE, make_record),
    PRIMITIVE("%record?", 2, 2, NONE, is_record),
    PRIMITIVE("%record-fields", 2, 2, NONE, record_fields),
    {.name = NULL},
};
