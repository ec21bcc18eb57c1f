#include "interpreter/language.h"

#include <strings.h>

const Language *const languages[] = {
    &scheme_language,      &fl_language,     &flk_language, &block_language,
    &applicative_language, &strict_language, NULL,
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

const Language *language_of_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    for (size_t index = 0; extension != NULL && languages[index] != NULL; index++) {
        if (strcasecmp(languages[index]->extension, extension) == 0) {
            return languages[index];
        }
    }
    return &scheme_language;
}
