#include "cli/manual.h"

#include "base/embedded.h"
#include "cli/help.h"
#include "cli/program_options.h"

#include <stdio.h>

/* One paragraph of roff, in which no character is taken as markup. */
static void print_text(const char *text)
{
    fputs("\\&", stdout);
    for (; *text != '\0'; text++) {
        const char *escape = *text == '\\'   ? "\\e"
                             : *text == '-'  ? "\\-"
                             : *text == '\n' ? "\n.br\n\\&"
                                             : NULL;
        if (escape != NULL) {
            fputs(escape, stdout);
        } else {
            putchar(*text);
        }
    }
    putchar('\n');
}

static void print_options(const Option *table)
{
    for (const Option *option = table; option != NULL && option->name != NULL; option++) {
        fputs(".TP\n.B\n", stdout);
        print_text(option_heading(option));
        print_text(option->help);
    }
}

static void print_command(const Command *command)
{
    printf(".SS denote %s [OPTIONS] %s\n", command->name, command->operands);
    print_text(command->description != NULL ? command->description : command->summary);
    for (size_t index = 0; index < MOST_OPTION_TABLES; index++) {
        const Option *table = command->options[index];
        if (table == program_options || table == machine_options) {
            printf(".PP\nIt takes the %s OPTIONS.\n",
                   table == program_options ? "PROGRAM" : "MACHINE");
        } else {
            print_options(table);
        }
    }
}

void print_manual_page(void)
{
    static const char place_of_tables[] = ".\\\" The commands and options go here.\n";
    const char *page = embedded_file("src/cli/manual.txt")->text;
    const char *middle = strstr(page, place_of_tables);
    printf(".TH DENOTE 1 \"\" \"Denote %s\"\n%.*s.SH COMMANDS\n", DENOTE_VERSION,
           (int)(middle - page), page);
    for (const Command *const *command = commands; *command != NULL; command++) {
        print_command(*command);
    }
    puts(".SH PROGRAM OPTIONS");
    print_options(program_options);
    puts(".SH MACHINE OPTIONS");
    print_options(machine_options);
    puts(".SH OPTIONS OF EVERY COMMAND");
    print_options(help_options);
    fputs(middle + strlen(place_of_tables), stdout);
}
