/* The JSON report, version 1. */
#include "tools/common/escape.h"
#include "tools/conform/report.h"

#include <jansson.h>

static json_t *string_of(const char *text)
{
    return json_string(printable_text(text, strlen(text)));
}

static void set_details(json_t *object, Details details)
{
    for (size_t index = 0; index < details.count; index++) {
        json_object_set_new(object, details.items[index].label,
                            json_string(details.items[index].text));
    }
}

static json_t *json_of_tally(Tally tally)
{
    json_t *counts = json_object();
    for (size_t verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        json_object_set_new(counts, verdict_names[verdict],
                            json_integer((json_int_t)tally.of[verdict]));
    }
    return counts;
}

static json_t *json_of_host(const Suite *suite, const Column *column)
{
    const Host *host = column->bench.host;
    return json_pack("{s:s, s:o, s:s, s:o, s:o}", "name", host->name, "title",
                     string_of(host->title), "version", column->version, "command",
                     string_of(host->command), "counts",
                     json_of_tally(tally_outcomes(suite, column, NULL)));
}

static json_t *json_of_outcome(const Suite *suite, const Column *column, size_t index)
{
    const CaseOutcome *outcome = &column->outcomes[index];
    json_t *object = json_pack("{s:s}", "verdict", verdict_names[outcome->verdict]);
    if (outcome->verdict != VERDICT_PASSED && outcome->verdict != VERDICT_ERROR_DETECTED) {
        set_details(object, details_of_outcome(suite, column, index));
    }
    if (outcome->shrunk != NULL) {
        json_object_set_new(object, "expression", string_of(outcome->shrunk->expression));
        json_object_set_new(object, "allowed", string_of(outcome->shrunk->allowed));
    }
    return object;
}

static json_t *json_of_case(const Suite *suite, size_t index)
{
    const Case *check = suite->cases.items[index];
    json_t *object = json_pack("{s:s}", "name", check->name);
    set_details(object, details_of_case(check));
    json_object_set_new(object, "section", json_string(check->claim->section));
    json_t *tags = json_array();
    for (size_t tag = 0; tag < check->claim->tags.count; tag++) {
        json_array_append_new(tags, string_of(check->claim->tags.items[tag]));
    }
    if (check->kind == CHECK_ERROR) {
        json_array_append_new(tags, json_string("error"));
    }
    json_object_set_new(object, "tags", tags);
    json_t *results = json_object();
    for (size_t host = 0; host < suite->columns.count; host++) {
        const Column *column = &suite->columns.items[host];
        json_object_set_new(results, column->bench.host->name,
                            json_of_outcome(suite, column, index));
    }
    json_object_set_new(object, "results", results);
    return object;
}

static int append_piece(const char *bytes, size_t length, void *out)
{
    text_append_bytes(out, bytes, length);
    return 0;
}

void write_json_report(const Suite *suite, Text *out)
{
    json_t *hosts = json_array();
    for (size_t host = 0; host < suite->columns.count; host++) {
        json_array_append_new(hosts, json_of_host(suite, &suite->columns.items[host]));
    }
    json_t *cases = json_array();
    for (size_t index = 0; index < suite->cases.count; index++) {
        json_array_append_new(cases, json_of_case(suite, index));
    }
    json_t *report =
        json_pack("{s:s, s:i, s:o, s:o, s:o}", "format", "denote-conform", "version", 1, "counts",
                  json_of_tally(tally_outcomes(suite, NULL, NULL)), "hosts", hosts, "cases", cases);
    json_dump_callback(report, append_piece, out, JSON_INDENT(2));
    json_decref(report);
    text_append_byte(out, '\n');
}
