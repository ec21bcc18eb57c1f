#include "tools/conform/known_failures.h"

#include "base/failure.h"
#include "base/symbol.h"
#include "tools/conform/forms.h"

#define EVERY_HOST "*"

static FormSpans words_of_line(Span line)
{
    const char *text = line.source->text;
    FormSpans words = {0};
    for (uint32_t start = line.start;;) {
        start += (uint32_t)strspn(text + start, " \t");
        uint32_t end = start + (uint32_t)strcspn(text + start, " \t\n#");
        if (end == start) {
            return words;
        }
        ARRAY_PUSH(&words, (Span){line.source, start, end});
        start = end;
    }
}

static void require_case(Span word, const Cases *every_case)
{
    const char *name = form_text(word);
    for (size_t index = 0; index < every_case->count; index++) {
        if (strcmp(every_case->items[index]->name, name) == 0) {
            return;
        }
    }
    fail(STATUS_SYNTAX, word, "no case is named %s", name);
}

static void add_line(KnownFailures *known, FormSpans words)
{
    const void *key = intern(form_text(words.items[0]));
    Words *hosts = table_get(known, key);
    if (hosts == NULL) {
        hosts = NEW(Words, 0);
        table_put(known, key, hosts);
    }
    for (size_t index = 1; index < words.count; index++) {
        ARRAY_PUSH(hosts, form_text(words.items[index]));
    }
    if (words.count == 1) {
        ARRAY_PUSH(hosts, EVERY_HOST);
    }
}

KnownFailures read_known_failures(const char *path, const Cases *every_case)
{
    const Source *source = source_from_file(path);
    const char *first_line = form_text(span_line((Span){source}));
    if (strncmp(first_line, KNOWN_FAILURES_HEADING, strlen(KNOWN_FAILURES_HEADING)) == 0 &&
        strcmp(first_line, KNOWN_FAILURES_HEADING "1") != 0) {
        fail(STATUS_SYNTAX, span_line((Span){source}),
             "this Denote reads only version 1 of the known-failures format");
    }
    KnownFailures known = {0};
    for (uint32_t start = 0; start < source->length;) {
        Span line = span_line((Span){source, start, start});
        FormSpans words = words_of_line(line);
        if (words.count > 0 && every_case != NULL) {
            require_case(words.items[0], every_case);
        }
        if (words.count > 0) {
            add_line(&known, words);
        }
        start = line.end + 1;
    }
    return known;
}

static void expect_failure(CaseOutcome *outcome)
{
    if (outcome->verdict == VERDICT_FAILED) {
        outcome->verdict = VERDICT_KNOWN_FAILURE;
    } else if (outcome->verdict == VERDICT_PASSED) {
        *outcome = (CaseOutcome){VERDICT_UNEXPECTED_PASS,
                                 "an unexpected pass: take it out of the known failures", ""};
    }
}

void apply_known_failures(const KnownFailures *known, Suite *suite)
{
    for (size_t index = 0; index < suite->cases.count; index++) {
        const Words *hosts = table_get(known, intern(suite->cases.items[index]->name));
        for (size_t host = 0; hosts != NULL && host < suite->columns.count; host++) {
            Column *column = &suite->columns.items[host];
            if (words_include(hosts, EVERY_HOST) ||
                words_include(hosts, column->bench.host->name)) {
                expect_failure(&column->outcomes[index]);
            }
        }
    }
}
