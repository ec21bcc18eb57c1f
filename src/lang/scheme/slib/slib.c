#include "lang/scheme/slib/slib.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "datum/utf8.h"
#include "lang/scheme/reach.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/slib/files.h"
#include "lang/scheme/slib/primitives.h"

#include <stdlib.h>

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

static void define(Interpreter *interpreter, const char *name, Value value)
{
    scheme_variable(interpreter, intern(name))->cell = value;
}

static void define_text(Interpreter *interpreter, const char *name, const char *text)
{
    define(interpreter, name, string_of_text(NULL, text, strlen(text)));
}

/* As part of the library, so that `(require 'unknown)` goes wrong at the user's call. */
static void load_as_library(Interpreter *interpreter, const Source *source)
{
    source = NEW(Source, source->name, source->text, source->length, .is_library = true);
    interpreter_run(interpreter, scheme_load(interpreter, source, &final_continuation));
}

void slib_start(Interpreter *interpreter)
{
    if (interpreter->options.core || interpreter->options.sandbox) {
        fail(STATUS_USAGE, NO_SPAN, "--slib cannot be used with %s, since SLIB loads files",
             interpreter->options.core ? "--core" : "--sandbox");
    }
    /* Applications of SLIB, such as JACAL, count on this. */
    interpreter->options.sequential_defines = true;
    scheme_allow_unquoted_constants(interpreter);
    World *world = &interpreter->world;
    const char *folder = library_folder(world->files);
    define_text(interpreter, NAME_SLIB_FOLDER, folder);
    define_text(interpreter, NAME_IMPLEMENTATION_FOLDER, IMPLEMENTATION_FOLDER);
    define_text(interpreter, NAME_VERSION, DENOTE_VERSION);
    for (const Primitive *primitive = slib_primitives; primitive->name != NULL; primitive++) {
        define(interpreter, primitive->name, procedure_value(&primitive->procedure));
    }
    /* A shell would go round any other file system. */
    define(interpreter, "system",
           world->files == &host_file_system ? procedure_value(&shell_primitive.procedure)
                                             : FALSE_VALUE);
    world->files = with_file_in_memory(world->files, IMPLEMENTATION_FOLDER "slibcat");
    load_as_library(interpreter, embedded_file("prelude/slib/speed.scm"));
    load_as_library(interpreter, embedded_file("prelude/slib/denote.scm"));
    load_as_library(interpreter, world_read_source(world, format_text("%srequire.scm", folder)));
    /* SLIB's cond-expand also knows the packages that have been required. */
    load_as_library(interpreter, world_read_source(world, format_text("%ssrfi.scm", folder)));
    load_as_library(interpreter, source_from_text("SLIB's catalogue", "(catalog:get #f)"));
}

bool slib_gives_arguments(Interpreter *interpreter, Sources sources)
{
    static const char *const readers[] = {
        "*argv*",
        "program-arguments",
        "getopt",
        "getopt--",
        "getopt->parameter-list",
        "getopt->arglist",
        /* These run code that is not in the text. */
        "slib:eval",
        "base:eval",
        "macro:eval",
        "defmacro:eval",
        "slib:load",
        "slib:load-source",
        "slib:load-compiled",
        "slib:eval-load",
        "macro:load",
        "defmacro:load",
        "repl:top-level",
        "defmacro",
        NULL,
    };
    return scheme_uses_any(interpreter, sources, readers);
}
