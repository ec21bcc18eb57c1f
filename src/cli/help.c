#include "cli/help.h"

#include "base/text.h"
#include "cli/manual.h"
#include "lang/languages.h"

#include <stdio.h>

enum {
    HELP_COLUMN = 28,
    LINE_WIDTH = 80,
};

const Option help_options[] = {
    {"help", 'h', NULL, "Show this help"},
    {"version", 0, NULL, "Show the version"},
    {"version-data", 'V', NULL, "Show the version and features in the form of SRFI 176"},
    {"manual", 0, NULL, "Print the manual page, in roff"},
    {0},
};

/* Fills lines from `column` onwards. A line break in the text is kept. */
static void print_wrapped(const char *text, int column)
{
    int used = column;
    while (*text != '\0') {
        int length = (int)strcspn(text, " \n");
        if (used > column && used + length > LINE_WIDTH) {
            printf("\n%*s", column, "");
            used = column;
        }
        used += printf("%.*s", length, text);
        text += length;
        if (*text == '\n') {
            printf("\n%*s", column, "");
            used = column;
        } else if (*text == ' ' && used + 1 + (int)strcspn(text + 1, " \n") <= LINE_WIDTH) {
            used += printf(" ");
        } else {
            used++;
        }
        text += *text != '\0';
    }
    putchar('\n');
}

static void print_entry(const char *heading, const char *text)
{
    int used = printf("  %s", heading);
    if (used + 2 > HELP_COLUMN) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", HELP_COLUMN - used, "");
    print_wrapped(text, HELP_COLUMN);
}

const char *option_heading(const Option *option)
{
    Text heading = {0};
    if (option->letter != 0) {
        text_format(&heading, "-%c, ", option->letter);
    }
    text_format(&heading, "--%s", option->name);
    if (option->argument != NULL) {
        bool is_optional = option->argument[0] == '[';
        text_format(&heading, "%s=%s", is_optional ? "[" : "", option->argument + is_optional);
    }
    return text_string(&heading);
}

static void print_options(const Option *table)
{
    for (const Option *option = table; option != NULL && option->name != NULL; option++) {
        print_entry(option_heading(option), option->help);
    }
}

static void print_all_options(const Command *command)
{
    puts("\nOptions:");
    for (size_t table = 0; table < MOST_OPTION_TABLES; table++) {
        print_options(command->options[table]);
    }
    print_options(help_options);
}

static void print_command_help(const Command *command)
{
    printf("Usage: denote %s [OPTIONS] %s\n\n", command->name, command->operands);
    print_wrapped(command->description != NULL ? command->description : command->summary, 0);
    print_all_options(command);
}

static void print_general_help(const Command *run)
{
    puts("Usage: denote [run] [OPTIONS] FILE [ARG...]\n"
         "       denote COMMAND [OPTIONS] ...\n"
         "       denote help [COMMAND]\n"
         "       denote\n");
    print_wrapped("Denote runs programs on the formal semantics of Scheme (R5RS section 7.2). With "
                  "no program it is a REPL on a terminal, and otherwise runs standard input.",
                  0);
    puts("\nCommands, each with its own --help:");
    for (const Command *const *command = commands; *command != NULL; command++) {
        print_entry((*command)->name, (*command)->summary);
    }
    print_all_options(run);
}

static void print_version_data(void)
{
    printf("Denote %s\n(command \"denote\")\n(scheme.id denote)\n(version \"%s\")\n(languages",
           DENOTE_VERSION, DENOTE_VERSION);
    for (const Language *const *language = languages; *language != NULL; language++) {
        printf(" %s", (*language)->name);
    }
    puts(" r5rs)\n(encodings utf-8 utf-16 iso-8859-1)\n(scheme.srfi 0 6 22 23 176)");
}

void print_help(const Command *command, bool command_was_named)
{
    (command_was_named ? print_command_help : print_general_help)(command);
}

bool answer_help_options(const Invocation *invocation, bool command_was_named)
{
    if (option_is_given(invocation, "help")) {
        print_help(invocation->command, command_was_named);
    } else if (option_is_given(invocation, "version")) {
        puts("denote " DENOTE_VERSION);
    } else if (option_is_given(invocation, "version-data")) {
        print_version_data();
    } else if (option_is_given(invocation, "manual")) {
        print_manual_page();
    } else {
        return false;
    }
    return true;
}
