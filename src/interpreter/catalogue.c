#include "interpreter/catalogue.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "datum/reader.h"
#include "procedures/conduct.h"

typedef struct Declaration {
    const char *line;
    Trait trait;
} Declaration;

static const Declaration declarations[] = {
    {"(declare maps)", TRAIT_MAPS},
};

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

CatalogueEntry *catalogue_add(Catalogue *catalogue, const Symbol *name, CatalogueEntry entry)
{
    if (catalogue_entry(catalogue, name) != NULL) {
        fail(STATUS_SYNTAX, entry.start, "the library defines %s twice", name->name);
    }
    CatalogueEntry *added = allocate(sizeof entry);
    *added = entry;
    added->name = name;
    if (entry.procedure != NULL &&
        EFFECT_OF_MANNER(conduct_of(entry.procedure).manner) == EFFECT_SYSTEM) {
        added->traits |= TRAIT_SYSTEM;
    }
    if (entry.procedure != NULL && conduct_of(entry.procedure).gives_arguments) {
        added->traits |= TRAIT_GIVES_ARGUMENTS;
    }
    table_put(&catalogue->entries, name, added);
    return added;
}

void catalogue_add_primitives(Catalogue *catalogue, const Primitive *primitives)
{
    for (const Primitive *primitive = primitives; primitive->name != NULL; primitive++) {
        catalogue_add(catalogue, intern(primitive->name),
                      (CatalogueEntry){.procedure = &primitive->procedure});
    }
}

static Trait declared_trait(Span line)
{
    for (size_t index = 0; index < COUNT_OF(declarations); index++) {
        if (starts_with(line.source->text + line.start, declarations[index].line)) {
            return declarations[index].trait;
        }
    }
    fail(STATUS_SYNTAX, line, "the prelude has only definitions and known declarations");
}

static void add_definitions(Catalogue *catalogue, const Source *file)
{
    unsigned traits = 0;
    for (const char *line = file->text; *line != '\0'; line += *line == '\n') {
        Span start = {file, (uint32_t)(line - file->text)};
        bool is_keyword = *line == '(' && starts_with(line, "(define-syntax ");
        if (is_keyword || (*line == '(' && starts_with(line, "(define "))) {
            const char *name = strchr(line, ' ');
            name += strspn(name, " (");
            traits |= is_keyword ? TRAIT_KEYWORD : 0;
            catalogue_add(catalogue, intern_bytes(name, strcspn(name, " ()\n")),
                          (CatalogueEntry){.traits = traits, .start = start});
            traits = 0;
        } else if (*line == '(') {
            traits |= declared_trait(start);
        }
        line += strcspn(line, "\n");
    }
}

void catalogue_add_runtime(Catalogue *catalogue, const Runtime *runtime)
{
    if (runtime->primitives != NULL) {
        catalogue_add_primitives(catalogue, runtime->primitives);
    }
    for (const char *const *file = runtime->files; *file != NULL; file++) {
        add_definitions(catalogue, embedded_file(*file));
    }
}

const Form *catalogue_definition(CatalogueEntry *entry)
{
    if (entry->definition == NULL) {
        Reader *reader = reader_of_source(entry->start.source, true);
        reader_seek(reader, entry->start.start);
        entry->definition = read_form(reader);
    }
    return entry->definition;
}
