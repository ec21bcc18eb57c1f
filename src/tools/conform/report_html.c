/* One page with no script and no outside resource: a table of sections by hosts, whose cells link
 * to the cases that did not pass. */
#include "base/embedded.h"
#include "tools/common/escape.h"
#include "tools/conform/report.h"

static void append_element(Text *out, const char *tag, const char *text)
{
    text_format(out, "<%s>", tag);
    append_markup(out, text);
    text_format(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

static size_t count_wrong(const Tally *tally)
{
    return tally_failed(tally) + tally->of[VERDICT_KNOWN_FAILURE];
}

static void append_cell(Text *out, const Tally *tally, const char *section)
{
    size_t passed = tally->of[VERDICT_PASSED];
    size_t wrong = count_wrong(tally);
    const char *class = passed + wrong == 0   ? "none"
                        : wrong == 0          ? "all"
                        : wrong * 9 <= passed ? "most"
                                              : "some";
    const char *score = format_text("%zu/%zu", passed, passed + wrong);
    text_format(out, "<td class=\"%s\">", class);
    if (wrong > 0 && section != NULL) {
        text_format(out, "<a href=\"#section-%s\">%s</a>", section, score);
    } else {
        text_append(out, passed + wrong == 0 ? "–" : score);
    }
    if (tally->of[VERDICT_SKIPPED] > 0) {
        text_format(out, " <small>%zu skipped</small>", tally->of[VERDICT_SKIPPED]);
    }
    text_append(out, "</td>");
}

static void append_cells(const Suite *suite, const char *section, Text *out)
{
    for (size_t host = 0; host < suite->columns.count; host++) {
        Tally tally = tally_outcomes(suite, &suite->columns.items[host], section);
        append_cell(out, &tally, section);
    }
    text_append(out, "</tr>\n");
}

static void append_section_name(Text *out, const char *section)
{
    append_element(out, "b", section);
    text_append_byte(out, ' ');
    append_markup(out, section_title(section));
}

static void append_table(const Suite *suite, const Words *sections, Text *out)
{
    text_append(out, "<div class=\"matrix\"><table>\n<thead><tr><th scope=\"col\">Section</th>");
    for (size_t host = 0; host < suite->columns.count; host++) {
        text_append(out, "<th scope=\"col\">");
        append_markup(out, suite->columns.items[host].bench.host->title);
        append_element(out, "small", suite->columns.items[host].version);
        text_append(out, "</th>");
    }
    text_append(out, "</tr></thead>\n<tbody>\n");
    for (size_t index = 0; index < sections->count; index++) {
        text_append(out, "<tr><th scope=\"row\">");
        append_section_name(out, sections->items[index]);
        text_append(out, "</th>");
        append_cells(suite, sections->items[index], out);
    }
    text_append(out, "</tbody>\n<tfoot><tr><th scope=\"row\">All sections</th>");
    append_cells(suite, NULL, out);
    text_append(out, "<tr><th scope=\"row\"><a href=\"#errors\">Errors detected</a></th>");
    for (size_t host = 0; host < suite->columns.count; host++) {
        Tally tally = tally_outcomes(suite, &suite->columns.items[host], NULL);
        size_t detected = tally.of[VERDICT_ERROR_DETECTED];
        text_format(out, "<td>%zu/%zu</td>", detected,
                    detected + tally.of[VERDICT_ERROR_UNDETECTED]);
    }
    text_append(out, "</tr></tfoot>\n</table></div>\n");
}

static void append_list(Text *out, Details details)
{
    text_append(out, "<dl>");
    for (size_t index = 0; index < details.count; index++) {
        append_element(out, "dt", details.items[index].label);
        append_element(out, "dd", details.items[index].text);
    }
    text_append(out, "</dl>\n");
}

static bool is_worth_showing(Verdict verdict)
{
    return verdict_fails(verdict) || verdict == VERDICT_KNOWN_FAILURE ||
           verdict == VERDICT_ERROR_UNDETECTED;
}

/* Appends nothing if every host did well. */
static void append_case(const Suite *suite, size_t index, Text *out)
{
    const Case *check = suite->cases.items[index];
    Text badges = {0};
    Text outcomes = {0};
    for (size_t host = 0; host < suite->columns.count; host++) {
        const Column *column = &suite->columns.items[host];
        const CaseOutcome *outcome = &column->outcomes[index];
        if (is_worth_showing(outcome->verdict)) {
            text_append_byte(&badges, ' ');
            append_element(&badges, "span class=\"host\"", column->bench.host->name);
            append_element(
                &outcomes, "h4",
                format_text("%s: %s", column_title(column), verdict_names[outcome->verdict]));
            append_list(&outcomes, outcome->shrunk != NULL
                                       ? details_of_failure(suite, column, index)
                                       : details_of_outcome(suite, column, index));
        }
    }
    if (badges.length > 0) {
        text_append(out, "<details><summary>");
        append_element(out, "code", check->name);
        text_append_byte(out, ' ');
        append_markup(out, check->claim->description);
        text_format(out, "%s</summary>\n", text_string(&badges));
        append_list(out, details_of_case(check));
        text_format(out, "%s</details>\n", text_string(&outcomes));
    }
}

static void append_failures(const Suite *suite, const Words *sections, Text *out)
{
    Tally all = tally_outcomes(suite, NULL, NULL);
    text_format(out, "<h2>Failures</h2>\n%s", count_wrong(&all) == 0 ? "<p>None.</p>\n" : "");
    for (size_t row = 0; row < sections->count; row++) {
        const char *section = sections->items[row];
        Tally tally = tally_outcomes(suite, NULL, section);
        if (count_wrong(&tally) == 0) {
            continue;
        }
        text_format(out, "<h3 id=\"section-%s\">", section);
        append_section_name(out, section);
        text_append(out, "</h3>\n");
        for (size_t index = 0; index < suite->cases.count; index++) {
            const Case *check = suite->cases.items[index];
            if (check->kind != CHECK_ERROR && strcmp(check->claim->section, section) == 0) {
                append_case(suite, index, out);
            }
        }
    }
}

static void append_errors(const Suite *suite, Text *out)
{
    text_append(out, "<h2 id=\"errors\">Errors that went undetected</h2>\n"
                     "<p>Where the report says “it is an error”, a Scheme need not notice. "
                     "These cases fail nobody.</p>\n<div class=\"errors\">\n");
    for (size_t index = 0; index < suite->cases.count; index++) {
        if (suite->cases.items[index]->kind == CHECK_ERROR) {
            append_case(suite, index, out);
        }
    }
    text_append(out, "</div>\n");
}

void write_html_report(const Suite *suite, Text *out)
{
    Words sections = sections_of_suite(suite);
    Tally all = tally_outcomes(suite, NULL, NULL);
    text_format(out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>R5RS conformance</title>\n<style>\n%s</style>\n</head>\n<body>\n"
                "<h1>R5RS conformance</h1>\n<p>%s. Each cell gives the cases that passed, of those "
                "that ran, and links to the failures. A case is skipped where it needs a feature "
                "that the report makes optional.</p>\n",
                embedded_file("src/tools/conform/report.css")->text, tally_summary(&all));
    append_table(suite, &sections, out);
    append_failures(suite, &sections, out);
    append_errors(suite, out);
    text_append(out, "</body>\n</html>\n");
}
