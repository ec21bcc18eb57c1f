/* A finished suite as text, in each format. docs/guide/conformance.md describes them. */
#pragma once

#include "tools/conform/suite.h"

#define REPORT_FORMAT_NAMES "text|tap|junit|json|html|known-failures"

typedef struct ReportFormat {
    const char *extension;
    void (*write)(const Suite *suite, Text *out);
} ReportFormat;

/* In the order of REPORT_FORMAT_NAMES. */
extern const ReportFormat report_formats[];

/* Chosen by the file's extension. Fails with STATUS_USAGE. */
const ReportFormat *report_format_for_file(const char *path);

/* The rest is for the formats' own use. */

void write_text_report(const Suite *suite, Text *out);
void write_tap_report(const Suite *suite, Text *out);
void write_junit_report(const Suite *suite, Text *out);
void write_json_report(const Suite *suite, Text *out);
void write_html_report(const Suite *suite, Text *out);
void write_known_failures(const Suite *suite, Text *out);

extern const char *const verdict_names[VERDICT_COUNT];

/* One labelled fact about a case that did not pass. The text is printable, and not empty. */
typedef struct Detail {
    const char *label;
    const char *text;
} Detail;

typedef ARRAY(Detail) Details;

/* Section, shows, source, setup, expression and allowed. */
Details details_of_case(const Case *check);
/* Got, output and rerun. */
Details details_of_outcome(const Suite *suite, const Column *column, size_t index);
/* Both of those, for the shrunk case if there is one. */
Details details_of_failure(const Suite *suite, const Column *column, size_t index);
/* One to a line, with the labels aligned. */
void append_details(Text *out, const Details *details);

/* Their numbers, in the report's order. */
Words sections_of_suite(const Suite *suite);
/* Empty if the report has no such section. */
const char *section_title(const char *section);

/* Such as "Guile 3.0.8". */
const char *column_title(const Column *column);
/* "N passed, N failed", and ", N skipped" if any were. */
const char *tally_summary(const Tally *tally);
