#include "lang/languages.h"

#include "lang/fl/runtime.h"
#include "lang/scheme/runtime.h"
#include "lang/textbook/applicative/runtime.h"
#include "lang/textbook/block/runtime.h"
#include "lang/textbook/runtime.h"
#include "lang/textbook/strict/runtime.h"

#include <strings.h>

const Language *const languages[] = {
    &scheme_language,      &fl_language,     &flk_language, &block_language,
    &applicative_language, &strict_language, NULL,
};

const Runtime *const runtimes[] = {
    &scheme_runtime, &fl_runtime, &textbook_runtime, &block_runtime, &applicative_runtime,
    &strict_runtime, NULL,
};

const Language *language_named(const char *name)
{
    for (size_t index = 0; languages[index] != NULL; index++) {
        if (strcmp(languages[index]->name, name) == 0) {
            return languages[index];
        }
    }
    return NULL;
}

bool file_has_extension_of(const char *path, const Language *language)
{
    const char *extension = strrchr(path, '.');
    return extension != NULL && strcasecmp(language->extension, extension) == 0;
}

const Language *language_of_file(const char *path)
{
    for (size_t index = 0; languages[index] != NULL; index++) {
        if (file_has_extension_of(path, languages[index])) {
            return languages[index];
        }
    }
    return &scheme_language;
}

static const Catalogue *make_catalogue(void)
{
    Catalogue *catalogue = allocate(sizeof(Catalogue));
    for (size_t index = 0; runtimes[index] != NULL; index++) {
        catalogue_add_runtime(catalogue, runtimes[index]);
    }
    scheme_complete_catalogue(catalogue);
    return catalogue;
}

Interpreter *interpreter_create(const Options *options)
{
    static const Catalogue *catalogue;
    if (catalogue == NULL) {
        catalogue = make_catalogue();
    }
    return interpreter_with(catalogue, options);
}
