#include "base/failure.h"
#include "cli/program_options.h"
#include "tools/common/escape.h"
#include "tools/common/progress.h"
#include "tools/explore/search.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    OUTCOMES_SHOWN = 20,
    CAUSES_SHOWN = 10,
    /* Of a run that did not end. */
    UNFINISHED_BYTES_SHOWN = 400,
};

typedef struct Report {
    const Invocation *invocation;
    uint64_t budget;
    uint64_t most_shown;
    uint64_t outcomes;
} Report;

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static const char *printable(const char *string)
{
    return printable_text(string, strlen(string));
}

/* One line is quoted, with its line end as \n. More are set out as they would appear. */
static void print_stream(const char *label, const Text *text, size_t most_bytes)
{
    size_t length = text->length < most_bytes ? text->length : most_bytes;
    const char *rest = printable_text(text_string(text), length);
    const char *cut = length < text->length ? " ..." : "";
    size_t line = strcspn(rest, "\n");
    if (rest[line] == '\0' || rest[line + 1] == '\0') {
        printf("  %s: \"%.*s%s\"%s\n", label, (int)line, rest, rest[line] == '\0' ? "" : "\\n",
               cut);
        return;
    }
    printf("  %s:\n", label);
    for (; *rest != '\0'; rest += line + (rest[line] != '\0')) {
        line = strcspn(rest, "\n");
        const char *unended = *cut != '\0' ? cut : "   (no line end)";
        printf("    |%s%.*s%s\n", line == 0 ? "" : " ", (int)line, rest,
               rest[line] == '\0' ? unended : "");
    }
}

static const char *place_of(Span span)
{
    return span.source == NULL ? "denote" : printable(span_place(span));
}

static void print_failure(const Diagnostic *failure)
{
    if (failure->message == NULL) {
        printf("  exit status: %d\n", (int)failure->status);
    } else {
        printf("  %s: error: %s\n", place_of(failure->span), printable(failure->message));
    }
}

static void print_causes(const Outcome *outcome)
{
    size_t count = outcome->causes.count;
    if (count == 0) {
        printf("  when: every call goes from left to right\n");
    }
    for (size_t index = 0; index < count && index < CAUSES_SHOWN; index++) {
        const Cause *cause = &outcome->causes.items[index];
        printf("  %s %s: %s\n", index == 0 ? "when:" : " and:", place_of(cause->place),
               printable(cause->description));
    }
    if (count > CAUSES_SHOWN) {
        printf("   and: %zu more\n", count - CAUSES_SHOWN);
    }
}

static void print_replay(const Invocation *invocation, const Outcome *outcome)
{
    printf("  replay: denote run --choices=%s", choices_text(&outcome->choices));
    for (size_t index = 0; index < invocation->given.count; index++) {
        const GivenOption *given = &invocation->given.items[index];
        if (given->option->is_not_replayed) {
            continue;
        }
        if (given->option->letter != 0) {
            printf(" -%c %s", given->option->letter, shell_quote(given->text));
        } else {
            printf(" --%s%s%s", given->option->name, given->text == NULL ? "" : "=",
                   given->text == NULL ? "" : shell_quote(given->text));
        }
    }
    if (outcome->fuel.is_set) {
        printf(" --fuel=%" PRIu64, outcome->fuel.most);
    }
    for (size_t index = 0; index < invocation->operands.count; index++) {
        const char *word = invocation->operands.items[index];
        bool looks_like_option = index == 0 && word[0] == '-' && word[1] != '\0';
        printf(" %s%s", looks_like_option ? "-- " : "", shell_quote(word));
    }
    printf("\n");
}

static void print_outcome(void *context, const Outcome *outcome)
{
    Report *report = context;
    size_t most_bytes = outcome->is_unfinished ? UNFINISHED_BYTES_SHOWN : SIZE_MAX;
    if (!outcome->is_unfinished && ++report->outcomes > report->most_shown) {
        return;
    }
    progress_clear();
    if (outcome->is_unfinished) {
        printf("unfinished run\n");
    } else {
        printf("outcome %" PRIu64 "\n", report->outcomes);
    }
    print_stream("output", &outcome->output, most_bytes);
    if (outcome->errors.length > 0) {
        print_stream("error port", &outcome->errors, most_bytes);
    }
    if (outcome->failure != NULL) {
        print_failure(outcome->failure);
    }
    print_causes(outcome);
    print_replay(report->invocation, outcome);
    fflush(stdout);
}

static void show_progress(void *context, const SearchResult *so_far)
{
    const Report *report = context;
    progress_show("exploring: run %" PRIu64 ", %" PRIu64 " outcome%s, %.0f%% of the budget",
                  so_far->runs + 1, so_far->outcomes, plural(so_far->outcomes),
                  100.0 * (double)so_far->spent / (double)report->budget);
}

static void print_remarks(const char *label, const Causes *remarks)
{
    for (size_t index = 0; index < remarks->count && index < CAUSES_SHOWN; index++) {
        printf("%s: %s: %s\n", label, place_of(remarks->items[index].place),
               printable(remarks->items[index].description));
    }
    if (remarks->count > CAUSES_SHOWN) {
        printf("%s: %zu more\n", label, remarks->count - CAUSES_SHOWN);
    }
}

static void print_summary(const Report *report, const SearchResult *result)
{
    if (result->outcomes > report->most_shown) {
        uint64_t hidden = result->outcomes - report->most_shown;
        printf("%" PRIu64 " more outcome%s not shown; --all shows every one\n", hidden,
               plural(hidden));
    }
    if (result->differing_values[0] != NULL) {
        printf("note: some runs differ only in their value, such as %s and %s; --print makes it "
               "part of the outcome\n",
               printable(result->differing_values[0]), printable(result->differing_values[1]));
    }
    print_remarks("note", &result->remarks.by_kind[REMARK_INPUT]);
    print_remarks("open", &result->remarks.by_kind[REMARK_GAP]);
    if (result->is_over_budget) {
        uint64_t larger = report->budget > UINT64_MAX / 10 ? UINT64_MAX : 10 * report->budget;
        printf("the search stopped after %" PRIu64 " run%s at its budget of %" PRIu64
               " procedure applications; raise it with --budget=%" PRIu64 "\n",
               result->runs, plural(result->runs), report->budget, larger);
    } else if (result->has_unfinished_run) {
        printf("a run stopped at a limit; raise it with --fuel, --store or --heap\n");
    }
    printf("%" PRIu64 " outcome%s, %s\n", result->outcomes, plural(result->outcomes),
           search_is_complete(result) ? "complete" : "incomplete");
}

static Status explore(const Invocation *invocation)
{
    Report report = {invocation, option_number(invocation, "budget", DEFAULT_BUDGET),
                     option_is_given(invocation, "all") ? UINT64_MAX : OUTCOMES_SHOWN};
    if (report.budget == 0) {
        fail(STATUS_USAGE, NO_SPAN, "--budget must be at least 1");
    }
    SearchPlan plan = {program_of_invocation(invocation, false), report.budget, print_outcome,
                       show_progress, &report};
    SearchResult result = search_outcomes(&plan);
    progress_clear();
    print_summary(&report, &result);
    if (option_is_given(invocation, "stats")) {
        fflush(stdout);
        fprintf(stderr, "runs: %" PRIu64 "\nbudget spent: %" PRIu64 "\n", result.runs,
                result.spent);
    }
    return !search_is_complete(&result) ? STATUS_INCOMPLETE
           : result.outcomes > 1        ? STATUS_DIFFERENT
                                        : STATUS_OK;
}

static const Option explore_options[] = {
    {"all", 0, NULL, "Show every outcome, and not only the first 20", .is_not_replayed = true},
    {"budget", 0, "N", "Stop the search after N procedure applications in all (default: 20000000)",
     .is_not_replayed = true},
    {"stats", 0, NULL, "Report the number of runs and the budget spent on standard error",
     .is_not_replayed = true},
    {0},
};

const Command explore_command = {
    .name = "explore",
    .operands = "FILE [ARG...]",
    .summary = "List every outcome that the report allows",
    .description =
        "Tries the orders of the parts of each call, map and quasiquotation, both truths of each "
        "unspecified value that is tested, and both answers of eq? and eqv? where they are open. "
        "Prints each distinct outcome, the choices that cause it, and a command that replays it. "
        "No real file is changed. Exits 1 if there is more than one outcome, and 75 if the search "
        "is incomplete.",
    .options = {explore_options, program_options, machine_options},
    .passes_arguments_on = true,
    .run = explore,
};
