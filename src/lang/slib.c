#include "lang/slib.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "datum/utf8.h"
#include "lang/scheme/scheme.h"
#include "lang/slib_files.h"
#include "procedures/arguments.h"

#include <stdlib.h>
#include <time.h>

/* SLIB makes a catalogue of its packages in the implementation's folder. That takes only a few
 * milliseconds, so the folder is imaginary, and the catalogue is made in memory for each run. */
#define IMPLEMENTATION_FOLDER "/dev/null/denote/"

static const char *const usual_folders[] = {"/usr/share/slib/", "/usr/local/lib/slib/",
                                            "/usr/local/share/slib/"};

static bool holds_slib(FileSystem *files, const char *folder)
{
    return files->exists(files, format_text("%srequire.scm", folder));
}

/* It ends with a slash. */
static const char *library_folder(FileSystem *files)
{
    Diagnostic *absent =
        NEW(Diagnostic, .status = STATUS_CANNOT_OPEN, .message = "cannot find SLIB",
            .hint = "install it (on Debian, the package slib), or set "
                    "SCHEME_LIBRARY_PATH to the folder that holds its require.scm");
    const char *given = getenv("SCHEME_LIBRARY_PATH");
    if (given != NULL && *given != '\0') {
        const char *folder = given[strlen(given) - 1] == '/' ? given : format_text("%s/", given);
        if (holds_slib(files, folder)) {
            return folder;
        }
        absent->message =
            format_text("cannot find SLIB in %s, which SCHEME_LIBRARY_PATH names", given);
        fail_with(absent);
    }
    for (size_t index = 0; index < COUNT_OF(usual_folders); index++) {
        if (holds_slib(files, usual_folders[index])) {
            return usual_folders[index];
        }
    }
    fail_with(absent);
}

DEFINE_PRIMITIVE(open_binary_file)
{
    const char *path = expect_text(machine, arguments[0]);
    Port *port = (arguments[1] == FALSE_VALUE ? world_open_input
                                              : world_open_output)(world_of(machine), path);
    return port_value(made_binary(port));
}

DEFINE_PRIMITIVE(current_time)
{
    return fixnum_value(time(NULL));
}

static const Primitive slib_primitives[] = {
    PRIMITIVE("%open-binary-file", 2, 2, SYSTEM, open_binary_file),
    PRIMITIVE("current-time", 0, 0, SYSTEM, current_time),
};

static void define(Interpreter *interpreter, const char *name, Value value)
{
    scheme_variable(interpreter, intern(name))->cell = value;
}

static void define_text(Interpreter *interpreter, const char *name, const char *text)
{
    define(interpreter, name, string_of_text(NULL, text, strlen(text)));
}

void slib_start(Interpreter *interpreter)
{
    if (interpreter->options.core || interpreter->options.sandbox) {
        fail(STATUS_USAGE, NO_SPAN, "--slib cannot be used with %s, since SLIB loads files",
             interpreter->options.core ? "--core" : "--sandbox");
    }
    World *world = &interpreter->world;
    define_text(interpreter, "%slib-folder", library_folder(world->files));
    define_text(interpreter, "%implementation-folder", IMPLEMENTATION_FOLDER);
    define_text(interpreter, "%version", DENOTE_VERSION);
    for (size_t index = 0; index < COUNT_OF(slib_primitives); index++) {
        const Primitive *primitive = &slib_primitives[index];
        define(interpreter, primitive->name, procedure_value(&primitive->procedure));
    }
    world->files = with_file_in_memory(world->files, IMPLEMENTATION_FOLDER "slibcat");
    const Source *initialisation = embedded_file("prelude/slib/denote.scm");
    interpreter_run(interpreter, scheme_load(interpreter, initialisation, &final_continuation));
}
