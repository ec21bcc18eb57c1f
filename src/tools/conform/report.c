#include "tools/conform/report.h"

#include "base/embedded.h"
#include "base/failure.h"
#include "tools/common/escape.h"
#include "tools/conform/forms.h"

#include <stdlib.h>

enum {
    LABEL_WIDTH = 12
};

const ReportFormat report_formats[] = {
    {".txt", write_text_report},  {".tap", write_tap_report},   {".xml", write_junit_report},
    {".json", write_json_report}, {".html", write_html_report}, {".known", write_known_failures},
};

const char *const verdict_names[VERDICT_COUNT] = {
    [VERDICT_PASSED] = "passed",
    [VERDICT_FAILED] = "failed",
    [VERDICT_SKIPPED] = "skipped",
    [VERDICT_KNOWN_FAILURE] = "known-failure",
    [VERDICT_UNEXPECTED_PASS] = "unexpected-pass",
    [VERDICT_ERROR_DETECTED] = "error-detected",
    [VERDICT_ERROR_UNDETECTED] = "error-undetected",
    [VERDICT_ERROR_UNTRIED] = "error-untried",
};

const ReportFormat *report_format_for_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    Text extensions = {0};
    for (size_t index = 0; index < COUNT_OF(report_formats); index++) {
        if (extension != NULL && strcmp(extension, report_formats[index].extension) == 0) {
            return &report_formats[index];
        }
        text_format(&extensions, " %s", report_formats[index].extension);
    }
    fail(STATUS_USAGE, NO_SPAN, "the name of the report %s must end in one of%s", path,
         text_string(&extensions));
}

const char *section_title(const char *section)
{
    const char *start = format_text("\n%s ", section);
    const char *line = strstr(embedded_file("src/tools/conform/sections.txt")->text, start);
    const char *title = line == NULL ? "" : line + strlen(start);
    return copy_bytes(title, strcspn(title, "\n"));
}

static void add_detail(Details *details, const char *label, const char *text)
{
    if (text[0] != '\0') {
        ARRAY_PUSH(details, (Detail){label, printable_text(text, strlen(text))});
    }
}

Details details_of_case(const Case *check)
{
    const Claim *claim = check->claim;
    const char *title = section_title(claim->section);
    Text setup = {0};
    for (size_t index = 0; index < check->setup_count; index++) {
        text_format(&setup, "%s%s", index > 0 ? "\n" : "", form_text(claim->setup.items[index]));
    }
    Details details = {0};
    add_detail(&details, "section",
               format_text("%s%s%s", claim->section, title[0] != '\0' ? ", " : "", title));
    add_detail(&details, "shows", claim->description);
    add_detail(&details, "source", span_is_users(check->form) ? span_place(check->form) : "");
    add_detail(&details, "setup", text_string(&setup));
    add_detail(&details, "expression", check->expression);
    add_detail(&details, "allowed", check->allowed);
    return details;
}

Details details_of_outcome(const Suite *suite, const Column *column, size_t index)
{
    Details details = {0};
    add_detail(&details, "got", column->outcomes[index].got);
    add_detail(&details, "output", column->outcomes[index].output);
    add_detail(&details, "rerun", rerun_command(suite, column, suite->cases.items[index]));
    return details;
}

Details details_of_failure(const Suite *suite, const Column *column, size_t index)
{
    const Case *shrunk = column->outcomes[index].shrunk;
    Details details = details_of_case(shrunk != NULL ? shrunk : suite->cases.items[index]);
    Details more = details_of_outcome(suite, column, index);
    for (size_t detail = 0; detail < more.count; detail++) {
        ARRAY_PUSH(&details, more.items[detail]);
    }
    return details;
}

void append_details(Text *out, const Details *details)
{
    for (size_t index = 0; index < details->count; index++) {
        const Detail *detail = &details->items[index];
        text_format(out, "  %-*s", LABEL_WIDTH, format_text("%s:", detail->label));
        for (const char *next = detail->text; *next != '\0'; next++) {
            text_append_byte(out, *next);
            text_repeat(out, ' ', *next == '\n' ? 2 + LABEL_WIDTH : 0);
        }
        text_append_byte(out, '\n');
    }
}

static int compare_sections(const void *left, const void *right)
{
    return strverscmp(*(const char *const *)left, *(const char *const *)right);
}

Words sections_of_suite(const Suite *suite)
{
    Words sections = {0};
    for (size_t index = 0; index < suite->cases.count; index++) {
        const char *section = suite->cases.items[index]->claim->section;
        if (!words_include(&sections, section)) {
            ARRAY_PUSH(&sections, section);
        }
    }
    if (sections.count > 0) {
        qsort(sections.items, sections.count, sizeof sections.items[0], compare_sections);
    }
    return sections;
}

const char *column_title(const Column *column)
{
    const char *title = format_text("%s%s%s", column->bench.host->title,
                                    column->version[0] != '\0' ? " " : "", column->version);
    char *line = copy_bytes(title, strlen(title));
    for (char *end = line; (end = strchr(end, '\n')) != NULL;) {
        *end = ' ';
    }
    return printable_text(line, strlen(line));
}

const char *tally_summary(const Tally *tally)
{
    size_t skipped = tally->of[VERDICT_SKIPPED];
    return format_text("%zu passed, %zu failed%s", tally->of[VERDICT_PASSED], tally_failed(tally),
                       skipped == 0 ? "" : format_text(", %zu skipped", skipped));
}
