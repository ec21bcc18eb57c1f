/* The formats that are lines of plain text: text, TAP and known failures. */
#include "base/assertion.h"
#include "tools/conform/known_failures.h"
#include "tools/conform/report.h"

#include <jansson.h>
#include <stdlib.h>

static void append_failures(const Suite *suite, const Column *column, Text *out)
{
    for (size_t index = 0; index < suite->cases.count; index++) {
        if (!verdict_fails(column->outcomes[index].verdict)) {
            continue;
        }
        bool is_every_case = column->cannot_run_harness;
        text_format(out, "FAIL %s on %s\n",
                    is_every_case ? "every case" : suite->cases.items[index]->name,
                    column_title(column));
        Details details = is_every_case ? details_of_outcome(suite, column, index)
                                        : details_of_failure(suite, column, index);
        append_details(out, &details);
        text_append_byte(out, '\n');
        if (is_every_case) {
            return;
        }
    }
}

static void append_sections(const Suite *suite, const Column *column, Text *out)
{
    Words sections = sections_of_suite(suite);
    for (size_t index = 0; index < sections.count; index++) {
        const char *section = sections.items[index];
        Tally tally = tally_outcomes(suite, column, section);
        if (tally_failed(&tally) > 0 || tally.of[VERDICT_SKIPPED] > 0) {
            text_format(out, "  %-6s %-28s %s\n", section, section_title(section),
                        tally_summary(&tally));
        }
    }
}

static void append_undetected(const Suite *suite, const Column *column, Text *out)
{
    for (size_t index = 0; index < suite->cases.count; index++) {
        const Case *check = suite->cases.items[index];
        if (column->outcomes[index].verdict == VERDICT_ERROR_UNDETECTED) {
            text_format(out, "    undetected: %s\n", check->name);
        }
    }
}

static void append_column(const Suite *suite, const Column *column, Text *out)
{
    Tally tally = tally_outcomes(suite, column, NULL);
    size_t detected = tally.of[VERDICT_ERROR_DETECTED];
    size_t errors = detected + tally.of[VERDICT_ERROR_UNDETECTED];
    text_append(out, column_title(column));
    text_append(out,
                suite->columns.count > 1 ? format_text(": %s\n", tally_summary(&tally)) : "\n");
    if (!column->cannot_run_harness) {
        append_sections(suite, column, out);
    }
    if (tally.of[VERDICT_KNOWN_FAILURE] > 0) {
        text_format(out, "  known failures: %zu\n", tally.of[VERDICT_KNOWN_FAILURE]);
    }
    if (errors > 0) {
        text_format(out, "  \"it is an error\", which fails nobody: %zu of %zu detected\n",
                    detected, errors);
    }
    /* They are listed for one who has asked for nothing else. */
    if (errors + tally.of[VERDICT_ERROR_UNTRIED] == suite->cases.count) {
        append_undetected(suite, column, out);
    }
}

void write_text_report(const Suite *suite, Text *out)
{
    for (size_t host = 0; host < suite->columns.count; host++) {
        append_failures(suite, &suite->columns.items[host], out);
    }
    for (size_t host = 0; host < suite->columns.count; host++) {
        append_column(suite, &suite->columns.items[host], out);
    }
    Tally tally = tally_outcomes(suite, NULL, NULL);
    text_format(out, "%s\n", tally_summary(&tally));
}

/* A JSON string is also a YAML string, and stays on one line. */
static void append_yaml(Text *out, const Details *details)
{
    text_append(out, "  ---\n");
    for (size_t index = 0; index < details->count; index++) {
        json_t *string = json_string(details->items[index].text);
        char *quoted = json_dumps(string, JSON_ENCODE_ANY);
        text_format(out, "  %s: %s\n", details->items[index].label, quoted);
        free(quoted);
        json_decref(string);
    }
    text_append(out, "  ...\n");
}

static const char *tap_directive(const CaseOutcome *outcome)
{
    switch (outcome->verdict) {
    case VERDICT_PASSED:
    case VERDICT_FAILED:
    case VERDICT_UNEXPECTED_PASS:
        return "";
    case VERDICT_KNOWN_FAILURE:
        return " # TODO known failure";
    case VERDICT_SKIPPED:
        return format_text(" # SKIP %s", outcome->got);
    case VERDICT_ERROR_DETECTED:
    case VERDICT_ERROR_UNDETECTED:
    case VERDICT_ERROR_UNTRIED:
        return format_text(" # SKIP %s", verdict_names[outcome->verdict]);
    case VERDICT_COUNT:
        break;
    }
    UNREACHABLE();
}

static void append_tap_line(const Suite *suite, size_t host, size_t index, Text *out)
{
    const Column *column = &suite->columns.items[host];
    const Case *check = suite->cases.items[index];
    const CaseOutcome *outcome = &column->outcomes[index];
    bool is_ok = !verdict_fails(outcome->verdict) && outcome->verdict != VERDICT_KNOWN_FAILURE;
    text_format(out, "%s %zu - %s %s: ", is_ok ? "ok" : "not ok",
                host * suite->cases.count + index + 1, column->bench.host->name, check->name);
    for (const char *next = check->claim->description; *next != '\0'; next++) {
        text_repeat(out, '\\', *next == '#' || *next == '\\');
        text_append_byte(out, *next);
    }
    text_format(out, "%s\n", tap_directive(outcome));
    if (!is_ok) {
        Details details = details_of_failure(suite, column, index);
        append_yaml(out, &details);
    }
}

void write_tap_report(const Suite *suite, Text *out)
{
    text_format(out, "TAP version 13\n1..%zu\n", suite->columns.count * suite->cases.count);
    for (size_t host = 0; host < suite->columns.count; host++) {
        for (size_t index = 0; index < suite->cases.count; index++) {
            append_tap_line(suite, host, index, out);
        }
    }
    Tally tally = tally_outcomes(suite, NULL, NULL);
    text_format(out, "# %s\n", tally_summary(&tally));
}

void write_known_failures(const Suite *suite, Text *out)
{
    text_append(out, KNOWN_FAILURES_HEADING "1\n");
    for (size_t index = 0; index < suite->cases.count; index++) {
        Text hosts = {0};
        for (size_t host = 0; host < suite->columns.count; host++) {
            const Column *column = &suite->columns.items[host];
            Verdict verdict = column->outcomes[index].verdict;
            if (verdict == VERDICT_FAILED || verdict == VERDICT_KNOWN_FAILURE) {
                text_format(&hosts, " %s", column->bench.host->name);
            }
        }
        const Case *check = suite->cases.items[index];
        if (hosts.length > 0) {
            text_format(out, "%s%s  # %s\n", check->name,
                        suite->columns.count > 1 ? text_string(&hosts) : "",
                        check->claim->description);
        }
    }
}
