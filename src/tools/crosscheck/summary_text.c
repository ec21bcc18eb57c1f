#include "tools/crosscheck/summary.h"

#include "tools/common/escape.h"

#include <inttypes.h>

enum {
    EQUATION_COLUMN = 30,
    LONGEST_AGREED_ANSWER = 200,
};

static const char *printable(const char *text)
{
    return printable_text(text, strlen(text));
}

static void write_difference(const char *name, const Finding *finding, Text *out)
{
    const AnswerPair *smallest = &finding->smallest.comparison;
    text_format(out, "%s: the answers differ\n  program: %s\n", name, smallest->trial.text);
    if (smallest->trial.store.is_set) {
        text_format(out, "  store:   %" PRIu64 " locations\n", smallest->trial.store.most);
    }
    text_format(out, "  denote:  %s\n  model:   %s\n", smallest->machine.line,
                printable(smallest->model_line));
    if (finding->smallest.recurs) {
        text_format(out, "  replay:  %s\n", finding->smallest.replay);
    } else {
        text_append(out, "  They do not differ when it is the model's first line, so the model's "
                         "answers depend on earlier lines.\n");
    }
}

static void write_finding(const Programs *programs, const Finding *finding, Text *out)
{
    const char *name = printable(program_name(programs, finding->number));
    const char *line = finding->comparison.machine.line;
    switch (finding->comparison.verdict) {
    case VERDICT_DIFFERENT:
        write_difference(name, finding, out);
        break;
    case VERDICT_OUT_OF_FUEL:
        text_format(out, "%s: not compared: %s ran out of fuel\n", name,
                    is_out_of_fuel(line) ? "it" : "the oracle");
        break;
    case VERDICT_UNWRITABLE:
        text_format(out, "%s: not compared: its value is cyclic, or too large to write\n", name);
        break;
    case VERDICT_UNSUPPORTED: {
        Lacks lacks = programs->files.items[finding->number].translation.lacks;
        for (size_t index = 0; index < lacks.count; index++) {
            Span span = lacks.items[index].span;
            text_format(out, "%s: not compared: the model lacks %s\n",
                        span.source != NULL ? printable(span_place(span)) : name,
                        printable(lacks.items[index].what));
        }
        break;
    }
    default: {
        size_t length = strnlen(line, LONGEST_AGREED_ANSWER);
        while (is_utf8_continuation(line[length])) {
            length--;
        }
        text_format(out, "%s: both say %.*s%s\n", name, (int)length, line,
                    line[length] != '\0' ? " ..." : "");
    }
    }
}

void write_findings(const Campaign *campaign, Text *out)
{
    for (size_t index = 0; index < campaign->findings.count; index++) {
        write_finding(&campaign->programs, &campaign->findings.items[index], out);
    }
}

static void write_coverage(const TrialTally *tally, size_t first, size_t end, const char *title,
                           Text *out)
{
    size_t reached = 0;
    for (size_t point = first; point < end; point++) {
        reached += tally->reached[point] > 0;
    }
    text_format(out, "\n%zu of %zu %s reached, each by this many programs that agree:\n", reached,
                end - first, title);
    for (size_t point = first; point < end; point++) {
        const char *equation = point_equation(point);
        text_format(out, "%10" PRIu64 "  %s", tally->reached[point], equation);
        if (point_phrase(point) != NULL) {
            size_t width = 0;
            for (; *equation != '\0'; equation++) {
                width += !is_utf8_continuation(*equation);
            }
            text_format(out, "%*s%s", (int)(EQUATION_COLUMN - width), "", point_phrase(point));
        }
        text_append_byte(out, '\n');
    }
}

static void write_counts(const TrialTally *tally, Text *out)
{
    const uint64_t *verdicts = tally->verdicts;
    text_format(out, "%" PRIu64 " agreed (%" PRIu64 " on values, %" PRIu64 " on errors), ",
                tally_agreements(tally), verdicts[VERDICT_SAME_VALUES],
                verdicts[VERDICT_SAME_ERROR]);
    text_format(out, "%" PRIu64 " differed, %" PRIu64 " out of fuel", verdicts[VERDICT_DIFFERENT],
                verdicts[VERDICT_OUT_OF_FUEL]);
    if (verdicts[VERDICT_UNWRITABLE] > 0) {
        text_format(out, ", %" PRIu64 " cyclic or too large", verdicts[VERDICT_UNWRITABLE]);
    }
    if (verdicts[VERDICT_UNSUPPORTED] > 0) {
        text_format(out, ", %" PRIu64 " beyond the model", verdicts[VERDICT_UNSUPPORTED]);
    }
    text_append_byte(out, '\n');
}

void write_text_summary(const Campaign *campaign, Text *out)
{
    bool is_generated = campaign->programs.origin != FROM_FILES;
    if (is_generated) {
        text_format(out, "Denote against %s, on %s\n",
                    printable(model_description(&campaign->model)),
                    describe_programs(&campaign->programs));
    }
    if (is_generated && campaign->findings.count == 0) {
        write_coverage(&campaign->tally, 0, FIRST_BRANCH_POINT, "equations", out);
        write_coverage(&campaign->tally, FIRST_BRANCH_POINT, POINT_COUNT, "wrong branches", out);
        text_append_byte(out, '\n');
    }
    write_findings(campaign, out);
    write_counts(&campaign->tally, out);
}
