#include "cli/stray_words.h"

#include "cli/program_options.h"
#include "cli/report.h"
#include "tools/common/escape.h"

#include <unistd.h>

static size_t first_argument(const Invocation *invocation)
{
    return names_a_file(invocation) ? 1 : 0;
}

static void warn_of_word(const char *word, const char *reason)
{
    const char *shown = printable_text(word, strlen(word));
    report_warning(NO_SPAN, format_text("%s is ignored: %s", shown, reason));
}

static bool has_dashed_argument(const Invocation *invocation)
{
    for (size_t index = first_argument(invocation); index < invocation->operands.count; index++) {
        if (invocation->operands.items[index][0] == '-') {
            return true;
        }
    }
    return false;
}

static bool arguments_are_read(const Invocation *invocation)
{
    return language_of_invocation(invocation)->reads_arguments != NULL &&
           program_reads_arguments(program_as_given(invocation));
}

static void warn_of_late_options(const Invocation *invocation)
{
    for (size_t index = first_argument(invocation); index < invocation->operands.count; index++) {
        const char *word = invocation->operands.items[index];
        if (strcmp(word, "--") == 0) {
            return;
        }
        if (option_spelled_by(invocation->command, word) != NULL) {
            warn_of_word(word, names_a_file(invocation)
                                   ? "options go before the file"
                                   : "options go before the program's arguments");
        }
    }
}

/* What is left of the words is a slip in a language without arguments, and so is a long option. */
static void warn_of_leftovers(const Invocation *invocation)
{
    const Language *language = language_of_invocation(invocation);
    for (size_t index = first_argument(invocation); index < invocation->operands.count; index++) {
        const char *word = invocation->operands.items[index];
        if (strncmp(word, "--", 2) == 0 && !invocation->options_were_ended &&
            !arguments_are_read(invocation)) {
            warn_of_word(word, format_text("%s has no such option", invocation->command->name));
        } else if (language->reads_arguments == NULL) {
            warn_of_word(word, format_text("%s programs take no arguments", language->name));
        }
    }
}

static void warn_of_meaningless_options(const Invocation *invocation)
{
    const Language *language = language_of_invocation(invocation);
    for (size_t index = 0; index < invocation->given.count; index++) {
        const Option *option = invocation->given.items[index].option;
        if (option_has_meaning(option, language)) {
            continue;
        }
        Text reason = {0};
        text_format(&reason, "it has no meaning for %s programs, only for", language->name);
        for (const Language *const *each = option->languages; *each != NULL; each++) {
            const char *before = each == option->languages ? "" : each[1] == NULL ? " and" : ",";
            text_format(&reason, "%s %s", before, (*each)->name);
        }
        warn_of_word(format_text("--%s", option->name), text_string(&reason));
    }
}

/* As in `denote -e '(main)' program.scm`. */
static void warn_of_displaced_file(const Invocation *invocation)
{
    if (invocation->operands.count > 0 && !names_a_file(invocation) &&
        language_of_invocation(invocation)->reads_arguments != NULL &&
        access(invocation->operands.items[0], F_OK) == 0 && !arguments_are_read(invocation)) {
        warn_of_word(invocation->operands.items[0],
                     "the program is the text of -e or -p; -l loads a file first");
    }
}

void settle_stray_words(Invocation *invocation)
{
    bool has_arguments = language_of_invocation(invocation)->reads_arguments != NULL;
    bool is_in_doubt = !invocation->options_were_ended && has_dashed_argument(invocation) &&
                       !arguments_are_read(invocation);
    if (is_in_doubt && has_arguments && invocation->command->wants_options_first) {
        warn_of_late_options(invocation);
    } else if (is_in_doubt || !has_arguments) {
        take_late_options(invocation, first_argument(invocation));
        warn_of_leftovers(invocation);
    }
    warn_of_displaced_file(invocation);
    warn_of_meaningless_options(invocation);
}
