#include "lang/scheme/reach.h"

#include "base/failure.h"
#include "datum/reader.h"
#include "datum/utf8.h"
#include "interpreter/library.h"
#include "lang/scheme/control.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/scope.h"
#include "lang/scheme/script.h"
#include "procedures/conduct.h"

#include <sys/stat.h>

typedef struct Survey {
    Interpreter *interpreter;
    Sources sources;
    Table seen;                    /* Symbols */
    Table followed;                /* paths, as Symbols */
    ARRAY(const Symbol *) names;   /* that the program may use as it finds them */
    const Symbol *entry;           /* of a script, or NULL */
    bool entry_may_take_arguments; /* it is mentioned, other than alone in a list */
} Survey;

/* What is read from a pipe or a device would be lost to the run itself. */
static bool is_regular_file(FileSystem *self, const char *path)
{
    (void)self;
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static const CatalogueEntry *entry_of(const Survey *survey, const Form *form)
{
    return form->kind == FORM_SYMBOL ? catalogue_entry(survey->interpreter->catalogue, form->symbol)
                                     : NULL;
}

static bool has_manner(const CatalogueEntry *entry, Manner manner)
{
    return entry != NULL && entry->procedure != NULL &&
           conduct_of(entry->procedure).manner == manner;
}

static void note_names(Survey *survey, const Form *form)
{
    check_stack(form->span);
    if (form->kind == FORM_PAIR && form->car->kind == FORM_SYMBOL &&
        form->car->symbol == survey->entry && form_is_null(form_cdr(form))) {
        return;
    }
    for (; form->kind == FORM_PAIR; form = form_cdr(form)) {
        note_names(survey, form->car);
    }
    if (form->kind == FORM_VECTOR) {
        note_names(survey, form->elements);
    }
    if (form->kind != FORM_SYMBOL) {
        return;
    }
    survey->entry_may_take_arguments |= form->symbol == survey->entry;
    if (table_get(&survey->seen, form->symbol) == NULL) {
        table_put(&survey->seen, form->symbol, form->symbol);
        ARRAY_PUSH(&survey->names, form->symbol);
    }
}

/* A name whose first mention defines it, with nothing evaluated, is the program's own. */
static void note_definition(Survey *survey, const Form *operands)
{
    bool is_procedure = operands->car->kind == FORM_PAIR;
    const Form *name = is_procedure ? operands->car->car : operands->car;
    bool is_constant =
        form_is_pair(form_cdr(operands)) && form_element(operands, 1)->kind == FORM_ATOM;
    if (name->kind == FORM_SYMBOL && (is_procedure || is_constant)) {
        table_put(&survey->seen, name->symbol, name->symbol);
    }
}

static void note_source(Survey *survey, const Source *source);

/* Returns false unless the operand names a file that is there now. */
static bool follow_load(Survey *survey, const Form *operand)
{
    if (operand->kind != FORM_ATOM || !is_string(operand->atom)) {
        return false;
    }
    Text name = {0};
    append_characters(as_string(operand->atom)->characters, as_string(operand->atom)->length,
                      &name);
    World *world = &survey->interpreter->world;
    const Symbol *path = intern(path_to_load(world, text_string(&name), operand->span));
    if (!world->files->exists(world->files, path->name)) {
        return false;
    }
    if (table_get(&survey->followed, path) == NULL) {
        table_put(&survey->followed, path, path);
        note_source(survey, world_read_source(world, path->name));
    }
    return true;
}

static void note_source(Survey *survey, const Source *source)
{
    Reader *reader = reader_of_source(source, survey->interpreter->options.case_sensitive);
    for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
        bool has_operand = form->kind == FORM_PAIR && form_is_pair(form_cdr(form));
        const CatalogueEntry *head = has_operand ? entry_of(survey, form->car) : NULL;
        const Special *special = head == NULL ? NULL : head->special;
        if (special != NULL && special->role == ROLE_DEFINE) {
            note_definition(survey, form_cdr(form));
        }
        bool is_load =
            has_manner(head, MANNER_LOADS) && !library_withholds(survey->interpreter, head->name);
        if (!is_load || !follow_load(survey, form_element(form, 1))) {
            note_names(survey, form);
        }
    }
}

static void note_sources(void *context)
{
    Survey *survey = context;
    for (size_t index = 0; index < survey->sources.count; index++) {
        note_source(survey, survey->sources.items[index]);
    }
}

static void expand_sources(void *context)
{
    const Survey *survey = context;
    for (size_t index = 0; index < survey->sources.count; index++) {
        scheme_expand_program(survey->interpreter, survey->sources.items[index]);
    }
}

static Interpreter *inert_twin(const Interpreter *interpreter)
{
    Options options = interpreter->options;
    /* Even a procedural macro must not run. */
    options.fuel = (Limit){true, 0};
    options.warn = NULL;
    Interpreter *twin = interpreter_with(interpreter->catalogue, &options);
    twin->world.files = NEW(FileSystem, .open = host_file_system.open, .exists = is_regular_file);
    return twin;
}

/* The expander tells local variables and data from uses, unless the program evaluates data. */
static void drop_names_not_free(Survey *survey)
{
    for (size_t index = 0; index < survey->names.count; index++) {
        const Catalogue *catalogue = survey->interpreter->catalogue;
        if (has_manner(catalogue_entry(catalogue, survey->names.items[index]), MANNER_EVALUATES)) {
            return;
        }
    }
    if (attempt(expand_sources, survey) != NULL) {
        return;
    }
    const Table *used = &toplevel_of(survey->interpreter, TOPLEVEL_PROGRAM)->bindings;
    size_t kept = 0;
    for (size_t index = 0; index < survey->names.count; index++) {
        if (table_get(used, survey->names.items[index]) != NULL) {
            survey->names.items[kept++] = survey->names.items[index];
        }
    }
    survey->names.count = kept;
}

static Survey survey_program(const Interpreter *interpreter, Sources sources)
{
    Survey survey = {inert_twin(interpreter), sources,
                     .entry = script_entry(sources.items[sources.count - 1])};
    /* A run would get no further than a fault in the text, and is left to report it. */
    attempt(note_sources, &survey);
    drop_names_not_free(&survey);
    return survey;
}

bool scheme_reads_arguments(Interpreter *interpreter, Sources sources)
{
    Survey survey = survey_program(interpreter, sources);
    for (size_t index = 0; index < survey.names.count; index++) {
        library_variable(interpreter, survey.names.items[index]);
    }
    bool reaches_any_name = library_may_define(interpreter) && !interpreter->options.sandbox;
    return reaches_any_name || (interpreter->library.traits & TRAIT_GIVES_ARGUMENTS) ||
           (survey.entry_may_take_arguments &&
            !script_calls_main(interpreter, sources.items[sources.count - 1]));
}

bool scheme_uses_any(Interpreter *interpreter, Sources sources, const char *const *names)
{
    Survey survey = survey_program(interpreter, sources);
    for (; *names != NULL; names++) {
        for (size_t index = 0; index < survey.names.count; index++) {
            if (survey.names.items[index] == intern(*names)) {
                return true;
            }
        }
    }
    return false;
}
