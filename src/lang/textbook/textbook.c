#include "lang/textbook/textbook.h"

#include "base/failure.h"

void check_textbook_options(const Options *options, const Language *language, ScopeRule last_scope,
                            bool has_translations)
{
    const char *option = NULL;
    if (options->core) {
        option = "--core";
    } else if (options->scope > last_scope) {
        option = options->scope == SCOPE_MACRO ? "--scope=macro" : "--scope=dynamic";
    } else if (options->via != VIA_DIRECT && !has_translations) {
        option = "--via";
    }
    if (option != NULL) {
        fail(STATUS_USAGE, NO_SPAN, "%s does not apply to the %s language", option, language->name);
    }
}
