#include "interpreter/library_index.h"

#include "base/embedded.h"
#include "datum/reader.h"
#include "interpreter/language.h"
#include "lang/scheme/control.h"
#include "lang/scheme/expander.h"
#include "procedures/procedures.h"

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static LibraryEntry *add_entry(Table *index, const Symbol *name)
{
    LibraryEntry *entry = NEW(LibraryEntry, name);
    table_put(index, name, entry);
    return entry;
}

static void add_primitives(Table *index, const Primitive *primitives)
{
    for (const Primitive *primitive = primitives; primitive->name != NULL; primitive++) {
        LibraryEntry *entry = add_entry(index, intern(primitive->name));
        entry->procedure = &primitive->procedure;
        entry->is_system = primitive->effect == EFFECT_SYSTEM;
    }
}

static LibraryEntry *add_builtin(Table *index, const char *name, const Builtin *builtin)
{
    LibraryEntry *entry = add_entry(index, intern(name));
    entry->procedure = &builtin->procedure;
    return entry;
}

static void add_definitions(Table *index, const Source *file)
{
    for (const char *line = file->text; *line != '\0'; line += *line == '\n') {
        bool is_keyword = *line == '(' && starts_with(line, "(define-syntax ");
        if (is_keyword || (*line == '(' && starts_with(line, "(define "))) {
            const char *name = strchr(line, ' ');
            name += strspn(name, " (");
            LibraryEntry *entry = add_entry(index, intern_bytes(name, strcspn(name, " ()\n")));
            entry->is_keyword = is_keyword;
            entry->start = (Span){file, (uint32_t)(line - file->text)};
        }
        line += strcspn(line, "\n");
    }
}

static void add_prelude(Table *index)
{
    for (const Source *file = embedded_files; file->name != NULL; file++) {
        const char *extension = strrchr(file->name, '.');
        if (starts_with(file->name, "prelude/") && !starts_with(file->name, "prelude/slib") &&
            extension != NULL && strcmp(extension, ".scm") == 0) {
            add_definitions(index, file);
        }
    }
}

/* Chapter 6 asks more of four procedures of 7.2.4: + and < take any number of arguments, and so does
 * apply, and call-with-current-continuation heeds dynamic-wind. The others serve as they are. */
static void add_report_procedures(Table *index)
{
    for (const Builtin *builtin = report_procedures; builtin->name != NULL; builtin++) {
        Meaning *meaning = builtin->meaning;
        if (meaning == apply || meaning == cwcc) {
            add_builtin(index, meaning == apply ? "%apply" : "%cwcc", builtin);
        } else if (meaning != add && meaning != less) {
            add_builtin(index, builtin->name, builtin);
        }
        LibraryEntry *entry = table_get(index, intern(builtin->name));
        entry->core_twin = &builtin->procedure;
    }
}

static void add_binary_twin(const Table *index, const char *name)
{
    LibraryEntry *entry = table_get(index, intern(name));
    Primitive *binary = memcpy(allocate(sizeof(Primitive)), entry->procedure, sizeof(Primitive));
    binary->least = binary->most = 2;
    entry->core_twin = &binary->procedure;
}

static Table make_index(void)
{
    Table index = {0};
    for (const Primitive *const *table = primitive_tables; *table != NULL; table++) {
        add_primitives(&index, *table);
    }
    add_primitives(&index, environment_primitives);
    for (const Language *const *language = languages; *language != NULL; language++) {
        if ((*language)->primitives != NULL) {
            add_primitives(&index, (*language)->primitives);
        }
    }
    for (const Special *special = specials; special->name != NULL; special++) {
        LibraryEntry *entry = add_entry(&index, intern(special->name));
        entry->special = special;
        entry->is_keyword = true;
    }
    add_builtin(&index, "apply", &apply_builtin);
    add_builtin(&index, "eval", &eval_builtin);
    add_builtin(&index, "load", &load_builtin)->is_system = true;
    add_prelude(&index);
    add_report_procedures(&index);
    add_binary_twin(&index, "-");
    add_binary_twin(&index, "*");
    return index;
}

const Table *library_index(void)
{
    static Table index;
    if (index.count == 0) {
        index = make_index();
    }
    return &index;
}

const Form *library_definition(LibraryEntry *entry)
{
    if (entry->definition == NULL) {
        Reader *reader = reader_of_source(entry->start.source, true);
        reader_seek(reader, entry->start.start);
        entry->definition = read_form(reader);
    }
    return entry->definition;
}

bool is_name_of_report(const Symbol *name)
{
    static Table names;
    if (names.count == 0) {
        Table read = {0};
        Reader *reader = reader_of_source(embedded_file("src/lang/scheme/report_names.txt"), true);
        for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
            table_put(&read, form->symbol, form->symbol);
        }
        names = read;
    }
    return table_get(&names, name) != NULL;
}
