/* The process and its files: procedures that R5RS leaves to implementations. */
#include "procedures/system.h"

#include "base/failure.h"
#include "datum/utf8.h"
#include "procedures/arguments.h"
#include "procedures/procedures.h"

#include <errno.h>
#include <stdlib.h>

/* The bytes need not be valid UTF-8. */
static Value string_of_bytes(Store *sigma, const char *bytes)
{
    Text text = {0};
    decode(&(Decoder){.is_verbatim = true}, bytes, strlen(bytes), true, &text);
    return string_of_text(sigma, text_string(&text), text.length);
}

Value command_line_list(World *world)
{
    Store *sigma = &world->machine.store;
    size_t count = 0;
    while (world->command_line[count] != NULL) {
        count++;
    }
    Value words = NULL_VALUE;
    while (count > 0) {
        words = new_pair(sigma, string_of_bytes(sigma, world->command_line[--count]), words);
    }
    return words;
}

int exit_status_of(Value value)
{
    if (is_boolean(value)) {
        return value == TRUE_VALUE ? EXIT_SUCCESS : EXIT_FAILURE;
    }
    return is_fixnum(value) ? (int)(as_fixnum(value) & UINT8_MAX) : -1;
}

void exit_with_status(int status)
{
    fail_with(NEW(Diagnostic, .status = (Status)status, .is_exit = true));
}

DEFINE_PRIMITIVE(command_line)
{
    return command_line_list(world_of(machine));
}

DEFINE_PRIMITIVE(exit_status)
{
    int status = count == 0 ? EXIT_SUCCESS : exit_status_of(arguments[0]);
    if (status < 0) {
        fail_argument_because(machine, "bad", arguments[0],
                              "a status is a boolean or a small exact integer", NULL);
    }
    return fixnum_value(status);
}

/* (%exit-checker) is the procedure that checks the arguments of `exit`. Its messages say "exit". */
DEFINE_PRIMITIVE(exit_checker)
{
    static const Primitive checker = PRIMITIVE("exit", 0, 1, READS, exit_status);
    return procedure_value(&checker.procedure);
}

DEFINE_PRIMITIVE(exit_now)
{
    exit_with_status((int)expect_index(machine, arguments[0], UINT8_MAX + 1));
}

DEFINE_PRIMITIVE(get_environment_variable)
{
    const char *value = getenv(expect_text(machine, arguments[0]));
    return value == NULL ? FALSE_VALUE : string_of_bytes(&machine->store, value);
}

DEFINE_PRIMITIVE(file_exists)
{
    FileSystem *files = world_of(machine)->files;
    return boolean_value(files->exists(files, expect_text(machine, arguments[0])));
}

DEFINE_PRIMITIVE(delete_file)
{
    FileSystem *files = world_of(machine)->files;
    const char *path = expect_text(machine, arguments[0]);
    if (!files->remove(files, path)) {
        fail(STATUS_WRONG, NO_SPAN, "cannot delete %s: %s", path, strerror(errno));
    }
    return UNSPECIFIED;
}

DEFINE_PRIMITIVE(runtime)
{
    World *world = world_of(machine);
    return flonum_value(world->clock(world));
}

const Primitive system_primitives[] = {
    PRIMITIVE("%exit-checker", 0, 0, NONE, exit_checker),
    PRIMITIVE("%exit", 1, 1, WORLD, exit_now),
    DETAILED_PRIMITIVE("runtime", 0, 0, READS_CLOCK, runtime),
    DETAILED_PRIMITIVE("command-line", 0, 0, READS_PROCESS, command_line, .gives_arguments = true),
    DETAILED_PRIMITIVE("getenv", 1, 1, READS_PROCESS, get_environment_variable),
    DETAILED_PRIMITIVE("file-exists?", 1, 1, READS_FILES, file_exists),
    DETAILED_PRIMITIVE("delete-file", 1, 1, CHANGES_FILES, delete_file),
    {.name = NULL},
};
