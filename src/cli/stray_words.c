#include "cli/stray_words.h"

#include "cli/program_options.h"
#include "cli/report.h"
#include "tools/common/escape.h"

#include <unistd.h>

static size_t first_argument(const Invocation *invocation)
{
    return names_a_file(invocation) ? 1 : 0;
}

static const char *shown(const char *word)
{
    return printable_text(word, strlen(word));
}

static void warn_of_word(const char *word, const char *reason)
{
    report_warning(NO_SPAN, format_text("%s is ignored: %s", shown(word), reason));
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

static void warn_of_late_options(const Invocation *invocation, const char *verdict)
{
    for (size_t index = first_argument(invocation); index < invocation->operands.count; index++) {
        const char *word = invocation->operands.items[index];
        if (strcmp(word, "--") == 0) {
            return;
        }
        if (option_spelled_by(invocation->command, word) != NULL) {
            report_warning(NO_SPAN,
                           format_text("%s is %s: options go before the %s", shown(word), verdict,
                                       names_a_file(invocation) ? "file" : "program's arguments"));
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

/* As in `denote -e '(main)' program.scm`, and `denote library.scm program.scm`. */
static void warn_of_second_program(const Invocation *invocation)
{
    const Language *language = language_of_invocation(invocation);
    if (first_argument(invocation) == invocation->operands.count ||
        language->reads_arguments == NULL) {
        return;
    }
    const char *word = invocation->operands.items[first_argument(invocation)];
    if (file_has_extension_of(word, language) && access(word, F_OK) == 0 &&
        !arguments_are_read(invocation)) {
        warn_of_word(word, "there is only one program, but -l loads a file before it");
    }
}

static void warn_of_foreign_preloads(const Invocation *invocation)
{
    if (language_of_invocation(invocation) != &scheme_language ||
        option_is_given(invocation, "lang")) {
        return;
    }
    for (size_t index = 0; index < invocation->given.count; index++) {
        const GivenOption *given = &invocation->given.items[index];
        if (given->option->letter == 'l' && language_of_file(given->text) != &scheme_language) {
            report_warning(NO_SPAN,
                           format_text("%s is loaded as Scheme; --lang=%s chooses its language",
                                       shown(given->text), language_of_file(given->text)->name));
        }
    }
}

void settle_stray_words(Invocation *invocation)
{
    const Command *command = invocation->command;
    bool may_have_options = !invocation->options_were_ended && has_dashed_argument(invocation);
    bool has_arguments = language_of_invocation(invocation)->reads_arguments != NULL;
    if (may_have_options && arguments_are_read(invocation)) {
        if (command->only_translates) {
            warn_of_late_options(invocation, "left to the program");
        }
    } else if (may_have_options && has_arguments && command->wants_options_first) {
        warn_of_late_options(invocation, "ignored");
    } else if (may_have_options || !has_arguments) {
        take_late_options(invocation, first_argument(invocation));
        warn_of_leftovers(invocation);
    }
    warn_of_second_program(invocation);
    warn_of_foreign_preloads(invocation);
    warn_of_meaningless_options(invocation);
}
