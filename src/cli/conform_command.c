#include "base/failure.h"
#include "cli/command.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"
#include "tools/conform/known_failures.h"
#include "tools/conform/random_cases.h"
#include "tools/conform/report.h"
#include "tools/conform/selection.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    DEFAULT_SECONDS = 10,
    DEFAULT_MEMORY = 1 << 30,
    DEFAULT_TAIL_CALLS = 3000000,
    MOST_TAIL_CALLS = 1000000000,
    OUTPUT_LIMIT = 1 << 20,
    FILE_LIMIT = 256 << 20,
};

static const Option host_options[] = {
    {"impl", 0, "NAME",
     "Run a known Scheme, or all that are installed; repeatable (default denote)"},
    {"command", 0, "COMMAND", "Run any Scheme: {} becomes the path of a program; repeatable"},
    {"preload", 0, "FILE", "Put FILE at the start of every program"},
    {"timeout", 0, "SECONDS", "The time for one program (default 10)"},
    {"memory", 0, "SIZE", "The memory for one program (default 1G)"},
    {"tail-calls", 0, "N", "The calls that a test of tail recursion makes (default 3000000)"},
    {"jobs", 'j', "N", "Programs to run at once (default: one for each processor)"},
    {0},
};

static const Option case_options[] = {
    {"section", 0, "NUMBER", "Only that section of the report and its subsections; repeatable"},
    {"tag", 0, "TAG", "Only cases with that tag; repeatable"},
    {"skip-tag", 0, "TAG", "No case with that tag; repeatable"},
    {"case", 0, "NAME", "Only that case, or the cases of that claim; repeatable"},
    {"shard", 0, "I/N", "Only the Ith of N equal parts"},
    {"random", 0, "N", "Instead of the corpus, N random programs, compared with Denote"},
    {"seed", 0, "N", "The seed of --random (default 0)"},
    {0},
};

static const Option output_options[] = {
    {"format", 0, REPORT_FORMAT_NAMES, "The report on standard output (default text)"},
    {"report", 0, "FILE", "Also write a .txt, .tap, .xml, .json, .html or .known file; repeatable"},
    {"known-failures", 0, "FILE", "Expect the cases in FILE to fail; one that passes is a failure"},
    {"list", 0, NULL, "List the cases, and run nothing"},
    {"list-hosts", 0, NULL, "List the known Schemes and their commands, and run nothing"},
    {"emit", 0, "FOLDER", "Write each case as a self-contained program, and run nothing"},
    {0},
};

static Words every_value(const Invocation *invocation, const char *name)
{
    Words values = {0};
    for (size_t index = 0; index < invocation->given.count; index++) {
        if (strcmp(invocation->given.items[index].option->name, name) == 0) {
            ARRAY_PUSH(&values, invocation->given.items[index].text);
        }
    }
    return values;
}

/* Commas separate values too. */
static Words every_word(const Invocation *invocation, const char *name)
{
    Words values = every_value(invocation, name);
    Words words = {0};
    for (size_t index = 0; index < values.count; index++) {
        for (const char *rest = values.items[index]; rest != NULL;) {
            size_t length = strcspn(rest, ",");
            ARRAY_PUSH(&words, copy_bytes(rest, length));
            rest = rest[length] == ',' ? rest + length + 1 : NULL;
        }
    }
    return words;
}

static void add_host(Hosts *hosts, const Host *host)
{
    for (size_t index = 0; index < hosts->count; index++) {
        if (hosts->items[index] == host) {
            return;
        }
    }
    ARRAY_PUSH(hosts, host);
}

static void add_installed_hosts(Hosts *hosts)
{
    for (const Host *host = known_hosts; host->name != NULL; host++) {
        if (host_is_installed(host)) {
            add_host(hosts, host);
        } else {
            fprintf(stderr, "%s is not installed, so it is left out\n", host->title);
        }
    }
}

static Hosts chosen_hosts(const Invocation *invocation)
{
    Hosts hosts = {0};
    Words names = every_word(invocation, "impl");
    for (size_t index = 0; index < names.count; index++) {
        if (strcmp(names.items[index], "all") == 0) {
            add_installed_hosts(&hosts);
        } else {
            add_host(&hosts, host_named(names.items[index]));
        }
    }
    Words others = every_value(invocation, "command");
    for (size_t index = 0; index < others.count; index++) {
        add_host(&hosts, host_for_command(others.items[index], index + 1));
    }
    if (hosts.count == 0) {
        add_host(&hosts, host_named("denote"));
    }
    return hosts;
}

static double chosen_seconds(const Invocation *invocation)
{
    const char *text = option_text(invocation, "timeout", NULL);
    char *rest = "";
    double seconds = text == NULL ? DEFAULT_SECONDS : strtod(text, &rest);
    if (!(seconds > 0) || *rest != '\0') {
        fail(STATUS_USAGE, NO_SPAN, "--timeout needs a number of seconds, not \"%s\"", text);
    }
    return seconds;
}

static Bench chosen_conditions(const Invocation *invocation, const char *corpus)
{
    const char *preload = option_text(invocation, "preload", NULL);
    uint64_t tail_calls = option_number(invocation, "tail-calls", DEFAULT_TAIL_CALLS);
    if (tail_calls == 0 || tail_calls > MOST_TAIL_CALLS) {
        fail(STATUS_USAGE, NO_SPAN, "--tail-calls needs a number from 1 to %d", MOST_TAIL_CALLS);
    }
    return (Bench){
        .preload = preload == NULL ? "" : format_text("%s", source_from_file(preload)->text),
        .harness = format_text("%s", source_from_file(format_text("%s/harness.scm", corpus))->text),
        .tail_calls = tail_calls,
        .limits = {chosen_seconds(invocation), option_size(invocation, "memory", DEFAULT_MEMORY),
                   OUTPUT_LIMIT, FILE_LIMIT},
    };
}

static const char *options_for_host(const Invocation *invocation, const Host *host)
{
    static const char *const conditions[] = {"preload", "timeout", "memory", "tail-calls"};
    Text options = {0};
    text_format(&options, host->is_known ? " --impl %s" : " --command %s",
                shell_quote(host->is_known ? host->name : host->title));
    for (size_t index = 0; index < COUNT_OF(conditions); index++) {
        const char *value = option_text(invocation, conditions[index], NULL);
        if (value != NULL) {
            text_format(&options, " --%s %s", conditions[index], shell_quote(value));
        }
    }
    return text_string(&options);
}

static void add_columns(Suite *suite, const Invocation *invocation, const char *corpus)
{
    Bench bench = chosen_conditions(invocation, corpus);
    Hosts hosts = chosen_hosts(invocation);
    for (size_t index = 0; index < hosts.count; index++) {
        bench.host = hosts.items[index];
        ARRAY_PUSH(&suite->columns,
                   (Column){.bench = bench, .options = options_for_host(invocation, bench.host)});
    }
}

static const char *words_for_shipped_case(const Case *check)
{
    return format_text("--case %s", check->name);
}

static const char *words_for_users_case(const Case *check)
{
    return format_text("%s %s", words_for_shipped_case(check),
                       shell_quote(check->form.source->name));
}

/* Returns every case that was read, whether selected or not. */
static Cases add_corpus(Suite *suite, const Invocation *invocation, const char *corpus)
{
    Cases all = {0};
    for (size_t index = 0; index < invocation->operands.count; index++) {
        corpus_add_path(&all, invocation->operands.items[index]);
    }
    suite->words_for_case = words_for_users_case;
    if (invocation->operands.count == 0) {
        corpus_add_path(&all, corpus);
        suite->words_for_case = words_for_shipped_case;
    }
    corpus_require_distinct(&all);
    corpus_add_path(&suite->features, format_text("%s/features.scm", corpus));
    Selection selection = {every_word(invocation, "section"), every_word(invocation, "case"),
                           every_word(invocation, "tag"), every_word(invocation, "skip-tag"),
                           parse_shard(option_text(invocation, "shard", NULL))};
    suite->cases = select_cases(&all, &selection);
    return all;
}

static void add_random(Suite *suite, const Invocation *invocation)
{
    static const char *const filters[] = {"section", "case", "tag", "skip-tag"};
    for (size_t index = 0; index < COUNT_OF(filters); index++) {
        if (option_is_given(invocation, filters[index])) {
            fail(STATUS_USAGE, NO_SPAN, "--random does not go with --%s", filters[index]);
        }
    }
    if (invocation->operands.count > 0) {
        fail(STATUS_USAGE, NO_SPAN, "--random takes no PATH");
    }
    add_random_cases(suite, option_number(invocation, "seed", 0),
                     option_number(invocation, "random", 0),
                     parse_shard(option_text(invocation, "shard", NULL)));
}

static void list_hosts(void)
{
    for (const Host *host = known_hosts; host->name != NULL; host++) {
        printf("%-15s %s\n", host->name, host->command);
        for (const char *line = host->preamble; *line != '\0';) {
            size_t length = strcspn(line, "\n");
            printf("%-15s   after %.*s\n", "", (int)length, line);
            line += length + (line[length] == '\n');
        }
    }
}

static void list_cases(const Cases *cases)
{
    for (size_t index = 0; index < cases->count; index++) {
        const Case *check = cases->items[index];
        printf("%s  %s", check->name, check->claim->description);
        for (size_t tag = 0; tag < check->claim->tags.count; tag++) {
            printf(" [%s]", check->claim->tags.items[tag]);
        }
        puts(check->kind == CHECK_ERROR ? " [error]" : "");
    }
}

static void emit_cases(const Suite *suite, const char *folder)
{
    make_folder(folder);
    for (size_t index = 0; index < suite->cases.count; index++) {
        const Case *check = suite->cases.items[index];
        const char *program = program_for_cases(&suite->columns.items[0].bench, &check, 1);
        char *name = copy_bytes(check->name, strlen(check->name));
        for (char *slash = name; (slash = strchr(slash, '/')) != NULL;) {
            *slash = '_';
        }
        write_file(format_text("%s/%s.scm", folder, name), program, strlen(program));
    }
}

/* A slip in a name should be heard of before the run, and must not empty an earlier report. */
static void require_writable(const Words *reports)
{
    for (size_t index = 0; index < reports->count; index++) {
        report_format_for_file(reports->items[index]);
        FILE *file = fopen(reports->items[index], "ab");
        if (file == NULL) {
            fail(STATUS_OUTPUT_FAILED, NO_SPAN, "cannot write %s: %s", reports->items[index],
                 strerror(errno));
        }
        fclose(file);
    }
}

static Status run_and_report(Suite *suite, const Invocation *invocation, const Cases *every_case)
{
    const ReportFormat *format = &report_formats[option_choice(invocation, "format", 0)];
    const char *known_path = option_text(invocation, "known-failures", NULL);
    KnownFailures known =
        known_path == NULL ? (KnownFailures){0} : read_known_failures(known_path, every_case);
    Words reports = every_value(invocation, "report");
    require_writable(&reports);
    run_suite(suite);
    apply_known_failures(&known, suite);
    if (option_is_given(invocation, "random")) {
        shrink_failures(suite);
    }
    Text text = {0};
    format->write(suite, &text);
    fwrite(text_string(&text), 1, text.length, stdout);
    for (size_t index = 0; index < reports.count; index++) {
        text = (Text){0};
        report_format_for_file(reports.items[index])->write(suite, &text);
        write_file(reports.items[index], text.bytes, text.length);
    }
    Tally tally = tally_outcomes(suite, NULL, NULL);
    return tally_failed(&tally) > 0 ? STATUS_DIFFERENT : STATUS_OK;
}

/* Reports name the files of cases, and read better without the way to the current folder. */
static const char *shortened(const char *path)
{
    char here[PATH_MAX];
    const char *prefix = format_text("%s/", getcwd(here, sizeof here) == NULL ? "." : here);
    return strncmp(path, prefix, strlen(prefix)) == 0 ? path + strlen(prefix) : path;
}

static Status conform(const Invocation *invocation)
{
    if (option_is_given(invocation, "list-hosts")) {
        list_hosts();
        return STATUS_OK;
    }
    const char *corpus = shortened(data_folder("r5rs-cases", "r5rs-cases"));
    Suite suite = {.jobs = parse_jobs(option_text(invocation, "jobs", NULL))};
    add_columns(&suite, invocation, corpus);
    Cases all = {0};
    if (option_is_given(invocation, "random")) {
        add_random(&suite, invocation);
    } else {
        all = add_corpus(&suite, invocation, corpus);
    }
    if (option_is_given(invocation, "list")) {
        list_cases(&suite.cases);
    } else if (option_is_given(invocation, "emit")) {
        emit_cases(&suite, option_text(invocation, "emit", NULL));
    } else {
        bool has_read_all = all.count > 0 && invocation->operands.count == 0;
        return run_and_report(&suite, invocation, has_read_all ? &all : NULL);
    }
    return STATUS_OK;
}

const Command conform_command = {
    .name = "conform",
    .operands = "[PATH...]",
    .summary = "Test Denote or another Scheme against the report",
    .description = "Runs the cases of r5rs-cases, or those in the files and folders given, and "
                   "tells by section of the report what is wrong. The last line is \"N passed, N "
                   "failed\", and the exit status is 1 if any failed.",
    .options = {host_options, case_options, output_options},
    .run = conform,
};
