#include "cli/program_options.h"

#include "base/failure.h"
#include "cli/report.h"
#include "lang/languages.h"

#define SMALLEST_HEAP ((uint64_t)1 << 20)

#define ONLY_FOR(...) .languages = ((const Language *const[]){__VA_ARGS__, NULL})
#define ONLY_FOR_SCHEME ONLY_FOR(&scheme_language)
#define FL_LANGUAGES &fl_language, &flk_language

const Option program_options[] = {
    {"eval", 'e', "TEXT", "Take TEXT as the program"},
    {"eval-print", 'p', "TEXT", "Take TEXT as the program, and print its values"},
    {"print", 0, NULL, "Write each final value of a Scheme program on its own line",
     ONLY_FOR_SCHEME},
    {"load", 'l', "FILE", "Load FILE first; repeatable",
     ONLY_FOR(&scheme_language, FL_LANGUAGES, &applicative_language, &strict_language)},
    {"slib", 0, NULL, "Initialise SLIB first", ONLY_FOR_SCHEME},
    {"lang", 0, "scheme|fl|flk|block|applicative|strict",
     "The language; by default from the extension, and otherwise Scheme"},
    {"core", 0, NULL, "Allow only the syntax of 7.2.1 and the procedures of 7.2.4",
     ONLY_FOR_SCHEME},
    {"toplevel", 0, "program|load",
     "Whether a top-level continuation includes the rest of the file (default: program)",
     ONLY_FOR_SCHEME},
    {"defines", 0, "letrec|sequential",
     "Whether internal definitions see earlier ones (default: letrec, where they do not)",
     ONLY_FOR_SCHEME},
    {"case-sensitive", 0, NULL, "Do not fold identifiers to lower case",
     ONLY_FOR(&scheme_language, FL_LANGUAGES)},
    {"print-limit", 0, "N", "Elements of a lazy list to print before \"...\"",
     ONLY_FOR(FL_LANGUAGES, &applicative_language)},
    {"scope", 0, "static|dynamic|macro", "The scope rule of a block or applicative program",
     ONLY_FOR(&block_language, &applicative_language)},
    {"via", 0, "lambda|tagged", "Run a strict program through a translation",
     ONLY_FOR(&strict_language)},
    {0},
};

const Option machine_options[] = {
    {"dialect", 0, "r5rs|r7rs", "The report to follow; r7rs needs --core, and adds dynamic-wind",
     ONLY_FOR_SCHEME},
    {"literal", 0, NULL, "Use only the report's equations, and no fused clauses"},
    {"order", 0, "left|right|random", "The order of operator and operands (default: left)",
     .is_not_replayed = true},
    {"seed", 0, "N", "The seed of --order=random and of the procedure random"},
    {"fuel", 0, "N", "Stop after N procedure applications"},
    {"store", 0, "N", "Run out of memory after N locations"},
    {"heap", 0, "SIZE", "The limit on memory, such as 128M (default: 1G, or half of the RAM)"},
    {"sandbox", 0, NULL, "Leave out procedures that touch files or the process environment"},
    {0},
};

static Limit limit_option(const Invocation *invocation, const char *name)
{
    return (Limit){option_is_given(invocation, name), option_number(invocation, name, 0)};
}

Options options_of_invocation(const Invocation *invocation)
{
    Options options = {
        .dialect = (Dialect)option_choice(invocation, "dialect", DIALECT_R5RS),
        .core = option_is_given(invocation, "core"),
        .literal = option_is_given(invocation, "literal"),
        .case_sensitive = option_is_given(invocation, "case-sensitive"),
        .sequential_defines = option_choice(invocation, "defines", 0) == 1,
        .form_by_form = option_choice(invocation, "toplevel", 0) == 1,
        .sandbox = option_is_given(invocation, "sandbox"),
        .stats = option_is_given(invocation, "stats"),
        .order = (OperandOrder)option_choice(invocation, "order", ORDER_LEFT),
        .has_seed = option_is_given(invocation, "seed"),
        .seed = option_number(invocation, "seed", 0),
        .fuel = limit_option(invocation, "fuel"),
        .store = limit_option(invocation, "store"),
        .heap = option_size(invocation, "heap", 0),
        .print_limit = limit_option(invocation, "print-limit"),
        .scope = (ScopeRule)option_choice(invocation, "scope", SCOPE_STATIC),
        .via = option_is_given(invocation, "via")
                   ? (Via)(VIA_LAMBDA + option_choice(invocation, "via", 0))
                   : VIA_DIRECT,
        .warn = report_warning,
    };
    if (options.heap != 0 && options.heap < SMALLEST_HEAP) {
        fail(STATUS_USAGE, NO_SPAN, "--heap must be at least 1M, not \"%s\"",
             option_text(invocation, "heap", ""));
    }
    return options;
}

/* The texts of -e and -p, one after another, or NULL if there are none. */
static const Source *source_of_options(const Invocation *invocation)
{
    Text text = {0};
    const char *name = NULL;
    for (size_t index = 0; index < invocation->given.count; index++) {
        const GivenOption *given = &invocation->given.items[index];
        if (given->option->letter == 'e' || given->option->letter == 'p') {
            name = given->option->letter == 'e' ? "-e" : "-p";
            text_format(&text, "%s\n", given->text);
        }
    }
    return name == NULL ? NULL : source_from_text(name, text_string(&text));
}

bool names_a_file(const Invocation *invocation)
{
    return invocation->operands.count > 0 && !option_is_given(invocation, "eval") &&
           !option_is_given(invocation, "eval-print");
}

static const char *const *command_line_of(const Invocation *invocation)
{
    const char **words = NEW_ARRAY(const char *, invocation->operands.count + 2);
    words[0] = "denote";
    for (size_t index = 0; index < invocation->operands.count; index++) {
        words[index + !names_a_file(invocation)] = invocation->operands.items[index];
    }
    return words;
}

const Language *language_of_invocation(const Invocation *invocation)
{
    return option_is_given(invocation, "lang")
               ? languages[option_choice(invocation, "lang", 0)]
               : language_of_file(names_a_file(invocation) ? invocation->operands.items[0] : "");
}

bool option_has_meaning(const Option *option, const Language *language)
{
    const Language *const *each = option->languages;
    while (each != NULL && *each != NULL && *each != language) {
        each++;
    }
    return each == NULL || *each != NULL;
}

static const Invocation *with_meaningful_options(const Invocation *invocation)
{
    Invocation *kept = NEW(Invocation, invocation->command, .operands = invocation->operands);
    for (size_t index = 0; index < invocation->given.count; index++) {
        GivenOption given = invocation->given.items[index];
        if (option_has_meaning(given.option, language_of_invocation(invocation))) {
            ARRAY_PUSH(&kept->given, given);
        }
    }
    return kept;
}

/* A program may be asked for again once the options after it are known, and a pipe gives it once. */
static const Source *source_of_word(const char *word)
{
    static Table read;
    if (table_get(&read, word) == NULL) {
        const Source *source = source_from_file(word);
        table_put(&read, word, source);
        if (source->doubt != NULL) {
            report_warning((Span){source, source->doubt_offset, source->doubt_offset},
                           source->doubt);
        }
    }
    return table_get(&read, word);
}

Program *program_as_given(const Invocation *invocation)
{
    /* A bad value is refused even in an option that is then left out. */
    options_of_invocation(invocation);
    invocation = with_meaningful_options(invocation);
    Program *program =
        NEW(Program, .options = options_of_invocation(invocation),
            .language = language_of_invocation(invocation), .source = source_of_options(invocation),
            .uses_slib = option_is_given(invocation, "slib"),
            .prints_values =
                option_is_given(invocation, "print") || option_is_given(invocation, "eval-print"));
    program->options.command_line = command_line_of(invocation);
    if (names_a_file(invocation)) {
        program->source = source_of_word(invocation->operands.items[0]);
    }
    for (size_t index = 0; index < invocation->given.count; index++) {
        if (invocation->given.items[index].option->letter == 'l') {
            ARRAY_PUSH(&program->preloads, source_of_word(invocation->given.items[index].text));
        }
    }
    return program;
}

Program *program_of_invocation(const Invocation *invocation, bool is_optional)
{
    Program *program = program_as_given(invocation);
    if (program->options.dialect == DIALECT_R7RS && !program->options.core) {
        fail(STATUS_USAGE, NO_SPAN, "--dialect=r7rs needs --core: only section 7.2 of R7RS runs");
    }
    if (program->source == NULL && !is_optional) {
        fail(STATUS_USAGE, NO_SPAN, "%s needs a program: a FILE, - for standard input, or -e TEXT",
             invocation->command->name);
    }
    return program;
}

static void flush_ports(void *interpreter)
{
    world_flush(&((Interpreter *)interpreter)->world);
}

void with_ports_flushed(Interpreter *interpreter, void (*action)(void *context), void *context)
{
    const Diagnostic *failure = attempt(action, context);
    const Diagnostic *lost_output = attempt(flush_ports, interpreter);
    bool has_message = failure != NULL && failure->message != NULL;
    if (lost_output != NULL && !has_message) {
        fail_with(lost_output);
    }
    if (lost_output != NULL && failure->status != STATUS_OUTPUT_FAILED) {
        report_diagnostic(lost_output);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}
