/* JUnit XML: a testsuite for each host, and a class for each section. */
#include "tools/common/escape.h"
#include "tools/conform/report.h"

static void append_attribute(Text *out, const char *name, const char *value)
{
    text_format(out, " %s=\"", name);
    append_markup(out, value);
    text_append_byte(out, '"');
}

static void append_counts(Text *out, const Tally *tally, size_t tests)
{
    size_t failed = tally_failed(tally);
    text_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n", tests,
                failed, tests - failed - tally->of[VERDICT_PASSED]);
}

static void append_testcase(const Suite *suite, const Column *column, size_t index, Text *out)
{
    const Case *check = suite->cases.items[index];
    const CaseOutcome *outcome = &column->outcomes[index];
    text_append(out, "    <testcase");
    append_attribute(out, "classname",
                     format_text("%s.%s", column->bench.host->name, check->claim->section));
    append_attribute(out, "name", format_text("%s: %s", check->name, check->claim->description));
    text_append_byte(out, '>');
    if (verdict_fails(outcome->verdict)) {
        Details details = details_of_failure(suite, column, index);
        Text text = {0};
        append_details(&text, &details);
        text_append(out, "<failure");
        append_attribute(out, "message", format_text("got %s", outcome->got));
        text_append_byte(out, '>');
        append_markup(out, text_string(&text));
        text_append(out, "</failure>");
    } else if (outcome->verdict != VERDICT_PASSED) {
        text_append(out, "<skipped");
        append_attribute(out, "message",
                         outcome->verdict == VERDICT_SKIPPED ? outcome->got
                                                             : verdict_names[outcome->verdict]);
        text_append(out, "/>");
    }
    text_append(out, "</testcase>\n");
}

void write_junit_report(const Suite *suite, Text *out)
{
    Tally all = tally_outcomes(suite, NULL, NULL);
    text_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"r5rs-cases\"");
    append_counts(out, &all, suite->columns.count * suite->cases.count);
    for (size_t host = 0; host < suite->columns.count; host++) {
        const Column *column = &suite->columns.items[host];
        Tally tally = tally_outcomes(suite, column, NULL);
        text_append(out, "  <testsuite");
        append_attribute(out, "name", column_title(column));
        append_counts(out, &tally, suite->cases.count);
        for (size_t index = 0; index < suite->cases.count; index++) {
            append_testcase(suite, column, index, out);
        }
        text_append(out, "  </testsuite>\n");
    }
    text_append(out, "</testsuites>\n");
}
