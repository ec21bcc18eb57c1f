#include "tools/crosscheck/agda.h"

#include "base/array.h"
#include "base/failure.h"
#include "tools/common/child.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

/* Agda reads and writes in the locale's encoding. */
#define RUN_AGDA "LC_ALL=C.UTF-8 agda --no-libraries -v0"

typedef struct Module {
    const char *name; /* its path within the model */
    const Source *source;
} Module;

typedef struct Build {
    ARRAY(Module) modules;
    const char *folder;  /* in the cache: the modules, their interfaces and the program */
    const char *program; /* appears last and whole, so it marks a finished build */
} Build;

const char *variant_name(Variant variant)
{
    return variant == VARIANT_PUBLISHED ? "published" : "report";
}

const char *dialect_name(Dialect dialect)
{
    return dialect == DIALECT_R7RS ? "r7rs" : "r5rs";
}

const char *edition_options(Edition edition)
{
    return format_text("%s%s", edition.dialect == DIALECT_R7RS ? " --dialect=r7rs" : "",
                       edition.variant == VARIANT_PUBLISHED ? " --variant=published" : "");
}

/* Such a folder holds files that take the places of others. */
static bool is_overlay(const FTSENT *entry)
{
    return entry->fts_level == 1 &&
           (strcmp(entry->fts_name, variant_name(VARIANT_PUBLISHED)) == 0 ||
            strcmp(entry->fts_name, dialect_name(DIALECT_R7RS)) == 0);
}

static int by_name(const FTSENT **left, const FTSENT **right)
{
    return strcmp((*left)->fts_name, (*right)->fts_name);
}

/* Adds every .agda file under the folder, except those of overlays. */
static void add_modules(Build *build, const char *folder)
{
    char *roots[] = {copy_bytes(folder, strlen(folder)), NULL};
    ARRAY(const char *) paths = {0};
    FTS *walk = fts_open(roots, FTS_LOGICAL, by_name);
    if (walk == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot read %s: %s", folder, strerror(errno));
    }
    for (FTSENT *entry = fts_read(walk); entry != NULL; entry = fts_read(walk)) {
        const char *extension = strrchr(entry->fts_name, '.');
        if (is_overlay(entry)) {
            fts_set(walk, entry, FTS_SKIP);
        } else if (entry->fts_info == FTS_F && extension != NULL &&
                   strcmp(extension, ".agda") == 0) {
            ARRAY_PUSH(&paths, copy_bytes(entry->fts_path, entry->fts_pathlen));
        }
    }
    fts_close(walk);
    if (paths.count == 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "the Agda model's sources are missing from %s", folder);
    }
    for (size_t index = 0; index < paths.count; index++) {
        ARRAY_PUSH(&build->modules, (Module){format_text("%s", paths.items[index] + strlen(folder)),
                                             source_from_file(paths.items[index])});
    }
}

/* FNV-1a, over the text and the zero that ends it. */
static uint64_t hash_text(uint64_t hash, const char *text)
{
    do {
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001B3);
    } while (*text++ != '\0');
    return hash;
}

static const char *cache_folder(void)
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache != NULL && cache[0] == '/') {
        return format_text("%s/denote", cache);
    }
    if (home == NULL || home[0] != '/') {
        fail(STATUS_CANNOT_OPEN, NO_SPAN,
             "there is nowhere to keep the Agda model: set XDG_CACHE_HOME to an absolute path");
    }
    return format_text("%s/.cache/denote", home);
}

const char *edition_name(Edition edition)
{
    return format_text("%s%s", edition.dialect == DIALECT_R7RS ? "R7RS, " : "",
                       variant_name(edition.variant));
}

static Build plan_build(Edition edition)
{
    Build build = {0};
    const char *sources = data_folder("agda", "src/agda");
    const char *title = variant_name(edition.variant);
    add_modules(&build, sources);
    /* Being later, these overwrite the modules of the same names. */
    if (edition.dialect != DIALECT_R5RS) {
        sources = format_text("%s/%s", sources, dialect_name(edition.dialect));
        title = format_text("%s-%s", dialect_name(edition.dialect), title);
        add_modules(&build, sources);
    }
    if (edition.variant != VARIANT_REPORT) {
        add_modules(&build, format_text("%s/%s", sources, variant_name(edition.variant)));
    }
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t index = 0; index < build.modules.count; index++) {
        const Module *module = &build.modules.items[index];
        hash = hash_text(hash_text(hash, module->name), module->source->text);
    }
    build.folder = format_text("%s/agda-%s-%016" PRIx64, cache_folder(), title, hash);
    build.program = format_text("%s/model", build.folder);
    return build;
}

static const char *all_output(const ChildResult *result)
{
    const char *text =
        format_text("%s%s", text_string(&result->output), text_string(&result->errors));
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == '\n') {
        length--;
    }
    return printable_text(text, length);
}

static void require_agda(const ChildResult *result)
{
    if (child_never_started(result)) {
        fail_with(NEW(Diagnostic, .status = STATUS_CANNOT_OPEN,
                      .message = "cannot start agda, which the model needs",
                      .hint = "on Debian: apt-get install --no-install-recommends agda-bin"));
    }
}

static void compile(void *context)
{
    const Build *build = context;
    for (size_t index = 0; index < build->modules.count; index++) {
        const Module *module = &build->modules.items[index];
        const char *path = format_text("%s%s", build->folder, module->name);
        make_folder(copy_bytes(path, (size_t)(strrchr(path, '/') - path)));
        write_file(path, module->source->text, module->source->length);
    }
    /* The first removal is of whatever an interrupted build left. */
    ChildResult result = child_run(&(ChildPlan){"rm -rf objects && " RUN_AGDA
                                                " -i . --compile --compile-dir=objects Main.agda"
                                                " && mv objects/Main model && rm -rf objects",
                                                build->folder});
    require_agda(&result);
    if (!child_succeeded(&result)) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot build the Agda model in %s: agda %s\n%s",
             build->folder, child_describe_end(&result), all_output(&result));
    }
}

static void compile_under_lock(void *context)
{
    Build *build = context;
    make_folder(build->folder);
    const char *path = format_text("%s/lock", build->folder);
    int lock = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0 || flock(lock, LOCK_EX) != 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot lock %s: %s", path, strerror(errno));
    }
    const Diagnostic *failure = access(build->program, X_OK) == 0 ? NULL : attempt(compile, build);
    close(lock);
    if (failure != NULL) {
        fail_with(failure);
    }
}

static Build finished_build(Edition edition)
{
    Build build = plan_build(edition);
    if (access(build.program, X_OK) != 0) {
        fprintf(stderr, "building the Agda model (%s), which is done once\n",
                edition_name(edition));
        const Diagnostic *failure = attempt(compile_under_lock, &build);
        if (failure != NULL && failure->status == STATUS_OUTPUT_FAILED) {
            fail_with(NEW(Diagnostic, .status = STATUS_CANNOT_OPEN, .message = failure->message,
                          .hint = "XDG_CACHE_HOME says where the Agda model is kept"));
        }
        if (failure != NULL) {
            fail_with(failure);
        }
    }
    return build;
}

const char *agda_model_program(Edition edition)
{
    return finished_build(edition).program;
}

static const char *replace_all(const char *text, const char *old, const char *new)
{
    Text out = {0};
    for (const char *found = strstr(text, old); found != NULL; found = strstr(text, old)) {
        text_append_bytes(&out, text, (size_t)(found - text));
        text_append(&out, new);
        text = found + strlen(old);
    }
    text_append(&out, text);
    return text_string(&out);
}

/* Agda wants a file's name to be a module's name, and writes beside it, so it is given a copy. */
const char *agda_check_proofs(Edition edition, const char *path)
{
    const Source *proofs = source_from_file(path);
    Build build = finished_build(edition);
    const char *scratch = scratch_create();
    const char *copy = format_text("%s/Proofs.agda", scratch);
    write_file(copy, proofs->text, proofs->length);
    ChildResult result = child_run(&(ChildPlan){
        format_text(RUN_AGDA " -i . -i %s Proofs.agda", shell_quote(build.folder)), scratch});
    scratch_delete(scratch);
    require_agda(&result);
    if (result.end != CHILD_EXITED) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "agda %s while it checked %s",
             child_describe_end(&result), path);
    }
    return child_succeeded(&result) ? NULL : replace_all(all_output(&result), copy, path);
}
