#include "cli/command.h"

#include "base/failure.h"
#include "cli/help.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>

/* getopt_long reports a long option as this plus its index, and an operand as 1. */
enum {
    FIRST_LONG_OPTION = 256,
    OPERAND = 1,
};

typedef struct Grammar {
    ARRAY(const Option *) options;
    ARRAY(struct option) long_options;
    Text letters;
} Grammar;

static void add_options(Grammar *grammar, const Option *table)
{
    for (const Option *option = table; option != NULL && option->name != NULL; option++) {
        int code = FIRST_LONG_OPTION + (int)grammar->options.count;
        int takes = option->argument == NULL     ? no_argument
                    : option->argument[0] == '[' ? optional_argument
                                                 : required_argument;
        ARRAY_PUSH(&grammar->options, option);
        ARRAY_PUSH(&grammar->long_options, (struct option){option->name, takes, NULL, code});
        if (option->letter != 0) {
            text_format(&grammar->letters, "%c%s", option->letter, takes ? ":" : "");
        }
    }
}

static Grammar grammar_of(const Command *command)
{
    Grammar grammar = {0};
    text_append(&grammar.letters, "-:");
    add_options(&grammar, help_options);
    for (size_t table = 0; table < MOST_OPTION_TABLES; table++) {
        add_options(&grammar, command->options[table]);
    }
    ARRAY_PUSH(&grammar.long_options, (struct option){0});
    return grammar;
}

static const Option *option_for_code(const Grammar *grammar, int code)
{
    for (size_t index = 0; code != 0 && index < grammar->options.count; index++) {
        const Option *option = grammar->options.items[index];
        if (code == FIRST_LONG_OPTION + (int)index || code == option->letter) {
            return option;
        }
    }
    return NULL;
}

static noreturn void refuse(const Command *command, const char *message)
{
    fail_with(NEW(Diagnostic, .status = STATUS_USAGE, .message = message,
                  .hint = format_text("`denote %s --help` lists the options", command->name)));
}

static const char *complaint(const Grammar *grammar, int code, const char *word)
{
    const Option *option = option_for_code(grammar, optopt);
    if (option == NULL) {
        return optopt == 0 ? format_text("unknown option %s", word)
                           : format_text("unknown option -%c", isprint(optopt) ? optopt : '?');
    }
    return code == ':' ? format_text("%s needs a value: %s", word, option->argument)
                       : format_text("--%s takes no value", option->name);
}

Invocation *parse_invocation(const Command *command, int count, char **words)
{
    Invocation *invocation = NEW(Invocation, .command = command);
    Grammar grammar = grammar_of(command);
    /* getopt_long skips the first word, and reads only the letters' first character afresh at 0. */
    char **all = words - 1;
    optind = 0;
    for (;;) {
        int next = optind == 0 ? 1 : optind;
        int code =
            getopt_long(count + 1, all, grammar.letters.bytes, grammar.long_options.items, NULL);
        if (code == '?' || code == ':') {
            refuse(command, complaint(&grammar, code, all[optind - 1]));
        }
        if (code == OPERAND) {
            ARRAY_PUSH(&invocation->operands, optarg);
        }
        invocation->options_were_ended = code == -1 && optind > next;
        if (code == -1 || (code == OPERAND && command->passes_arguments_on)) {
            break;
        }
        if (code != OPERAND) {
            ARRAY_PUSH(&invocation->given, (GivenOption){option_for_code(&grammar, code), optarg});
        }
    }
    for (int index = optind; index <= count; index++) {
        ARRAY_PUSH(&invocation->operands, all[index]);
    }
    return invocation;
}

/* As for getopt_long, a name may be cut short while it is unambiguous. */
static const Option *option_for_name(const Grammar *grammar, const char *name, size_t length)
{
    const Option *found = NULL;
    size_t matches = 0;
    for (size_t index = 0; length > 0 && index < grammar->options.count; index++) {
        const Option *option = grammar->options.items[index];
        if (strncmp(option->name, name, length) == 0) {
            if (option->name[length] == '\0') {
                return option;
            }
            found = option;
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

const Option *option_spelled_by(const Command *command, const char *word)
{
    if (word[0] != '-') {
        return NULL;
    }
    Grammar grammar = grammar_of(command);
    if (word[1] == '-') {
        return option_for_name(&grammar, word + 2, strcspn(word + 2, "="));
    }
    const Option *option = option_for_code(&grammar, (unsigned char)word[1]);
    return option != NULL && (option->argument != NULL || word[2] == '\0') ? option : NULL;
}

static bool value_is_next_word(const Option *option, const char *word)
{
    bool is_attached = word[1] == '-' ? strchr(word, '=') != NULL : word[2] != '\0';
    return option->argument != NULL && option->argument[0] != '[' && !is_attached;
}

void take_late_options(Invocation *invocation, size_t first)
{
    const char **words = invocation->operands.items;
    size_t count = invocation->operands.count;
    ARRAY(char *) late = {0};
    /* getopt_long wants a word before them. */
    ARRAY_PUSH(&late, "");
    invocation->operands.count = first;
    for (size_t index = first; index < count; index++) {
        const char *word = words[index];
        const Option *option =
            invocation->options_were_ended ? NULL : option_spelled_by(invocation->command, word);
        if (option != NULL) {
            ARRAY_PUSH(&late, (char *)word);
            if (value_is_next_word(option, word) && index + 1 < count) {
                ARRAY_PUSH(&late, (char *)words[++index]);
            }
        } else if (!invocation->options_were_ended && strcmp(word, "--") == 0) {
            invocation->options_were_ended = true;
        } else {
            words[invocation->operands.count++] = word;
        }
    }
    const Invocation *taken =
        parse_invocation(invocation->command, (int)late.count - 1, late.items + 1);
    for (size_t index = 0; index < taken->given.count; index++) {
        ARRAY_PUSH(&invocation->given, taken->given.items[index]);
    }
}

bool command_takes(const Command *command, const Option *table)
{
    for (size_t index = 0; index < MOST_OPTION_TABLES; index++) {
        if (command->options[index] == table) {
            return true;
        }
    }
    return false;
}

static const GivenOption *last_given(const Invocation *invocation, const char *name)
{
    for (size_t index = invocation->given.count; index-- > 0;) {
        if (strcmp(invocation->given.items[index].option->name, name) == 0) {
            return &invocation->given.items[index];
        }
    }
    return NULL;
}

bool option_is_given(const Invocation *invocation, const char *name)
{
    return last_given(invocation, name) != NULL;
}

const char *option_text(const Invocation *invocation, const char *name, const char *otherwise)
{
    const GivenOption *given = last_given(invocation, name);
    return given == NULL || given->text == NULL ? otherwise : given->text;
}

/* Returns the text after the digits, or NULL if there is no number that fits. */
static const char *parse_digits(const char *text, uint64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return isdigit((unsigned char)text[0]) && errno == 0 ? end : NULL;
}

uint64_t option_number(const Invocation *invocation, const char *name, uint64_t otherwise)
{
    const char *text = option_text(invocation, name, NULL);
    uint64_t number = otherwise;
    const char *rest = text == NULL ? "" : parse_digits(text, &number);
    if (rest == NULL || *rest != '\0') {
        fail(STATUS_USAGE, NO_SPAN, "--%s needs a whole number from 0 to 2^64-1, not \"%s\"", name,
             text);
    }
    return number;
}

uint64_t option_size(const Invocation *invocation, const char *name, uint64_t otherwise)
{
    static const char units[] = "KMGT";
    const char *text = option_text(invocation, name, NULL);
    if (text == NULL) {
        return otherwise;
    }
    uint64_t size = 0;
    const char *rest = parse_digits(text, &size);
    const char *unit = rest == NULL || *rest == '\0' ? NULL : strchr(units, toupper(*rest));
    int shift = unit == NULL ? 0 : 10 * (int)(unit - units + 1);
    if (rest == NULL || rest[unit != NULL] != '\0' || size == 0 || size > UINT64_MAX >> shift) {
        fail(STATUS_USAGE, NO_SPAN, "--%s needs a size such as 128M or 2G, not \"%s\"", name, text);
    }
    return size << shift;
}

size_t option_choice(const Invocation *invocation, const char *name, size_t otherwise)
{
    const GivenOption *given = last_given(invocation, name);
    if (given == NULL) {
        return otherwise;
    }
    const char *choice = given->option->argument;
    for (size_t position = 0; *choice != '\0'; position++) {
        size_t length = strcspn(choice, "|");
        if (strlen(given->text) == length && strncmp(choice, given->text, length) == 0) {
            return position;
        }
        choice += length + (choice[length] == '|');
    }
    fail(STATUS_USAGE, NO_SPAN, "--%s must be one of %s, not \"%s\"", name, given->option->argument,
         given->text);
}
