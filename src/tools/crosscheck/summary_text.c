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

/* Lists the engines that differ, or those that answered and do not. `line` needs no repeating. */
static void write_engines(const Engine *engines, const TrialComparison *comparison, bool differ,
                          const char *line, Text *out)
{
    const char *title = differ ? "  differ:  " : "  agree:   ";
    const char *before = title;
    for (size_t engine = 0; engines[engine].name != NULL; engine++) {
        const char *own = shown_answer(engines, engine, comparison);
        if (own == NULL || has_engine(comparison->differing, engine) != differ) {
            continue;
        }
        text_format(out, "%s%s", before, engines[engine].name);
        if (line == NULL || strcmp(own, line_as_shown_by(&engines[engine], line)) != 0) {
            text_format(out, " (%s)", printable(own));
        }
        before = ", ";
    }
    text_append(out, before != title ? "\n" : "");
}

static void write_difference(const Engine *engines, const char *name, const Finding *finding,
                             Text *out)
{
    const TrialComparison *smallest = &finding->smallest.comparison;
    const char *ours = shown_answer(engines, first_differing(smallest), smallest);
    text_format(out, "%s: the answers differ\n  program: %s\n", name,
                printable(program_of_trial(&smallest->trial)));
    if (smallest->trial.store.is_set) {
        text_format(out, "  store:   %" PRIu64 " locations\n", smallest->trial.store.most);
    }
    text_format(out, "  denote:  %s\n  model:   %s\n", printable(ours),
                smallest->model_line != NULL ? printable(smallest->model_line) : "not asked");
    write_engines(engines, smallest, true, ours, out);
    write_engines(engines, smallest, false, smallest->model_line, out);
    if (finding->smallest.recurs) {
        text_format(out, "  replay:  %s\n", finding->smallest.replay);
    } else {
        text_append(out, "  They do not differ when it is the first program, so the answers of one "
                         "side depend on earlier lines.\n");
    }
}

static void write_lacks(const char *name, Lacks lacks, Text *out)
{
    for (size_t index = 0; index < lacks.count; index++) {
        Span span = lacks.items[index].span;
        text_format(out, "%s: not compared: the model lacks %s\n",
                    span.source != NULL ? printable(span_place(span)) : name,
                    printable(lacks.items[index].what));
    }
}

static void write_agreement(const char *name, const char *line, Text *out)
{
    size_t length = strnlen(line, LONGEST_AGREED_ANSWER);
    while (is_utf8_continuation(line[length])) {
        length--;
    }
    text_format(out, "%s: both say %.*s%s\n", name, (int)length, line,
                line[length] != '\0' ? " ..." : "");
}

static void write_finding(const Campaign *campaign, const Finding *finding, Text *out)
{
    const char *name = printable(program_name(&campaign->programs, finding->number));
    const char *line = finding->comparison.answers.of[GUIDE].line;
    switch (finding->comparison.verdict) {
    case VERDICT_SAME_VALUES:
    case VERDICT_SAME_ERROR:
        write_agreement(name, line, out);
        break;
    case VERDICT_DIFFERENT:
        write_difference(campaign->engines, name, finding, out);
        break;
    case VERDICT_OUT_OF_FUEL:
        text_format(out, "%s: not compared: %s ran out of fuel\n", name,
                    is_out_of_fuel(line) ? "it" : "the oracle");
        break;
    case VERDICT_UNWRITABLE:
        text_format(out, "%s: not compared: its value is cyclic, or too large to write\n", name);
        break;
    case VERDICT_UNSUPPORTED:
        write_lacks(name, lacks_of(campaign, finding), out);
        break;
    case VERDICT_COUNT:
        UNREACHABLE();
    }
}

void write_findings(const Campaign *campaign, Text *out)
{
    for (size_t index = 0; index < campaign->findings.count; index++) {
        write_finding(campaign, &campaign->findings.items[index], out);
    }
}

static void write_goal(size_t goal, uint64_t programs, Text *out)
{
    const char *equation = goal_equation(goal);
    text_format(out, "%10" PRIu64 "  %s", programs, equation);
    if (goal_phrase(goal) != NULL) {
        size_t width = 0;
        for (; *equation != '\0'; equation++) {
            width += !is_utf8_continuation(*equation);
        }
        text_format(out, "%*s%s", (int)(EQUATION_COLUMN - width), "", goal_phrase(goal));
    }
    text_append_byte(out, '\n');
}

static void write_coverage(const Campaign *campaign, size_t first, size_t end, const char *title,
                           Text *out)
{
    size_t goals = 0;
    size_t reached = 0;
    Text rows = {0};
    for (size_t goal = first; goal < end; goal++) {
        if (goal_is_in(goal, campaign->programs.dialect)) {
            goals++;
            reached += campaign->tally.reached[goal] > 0;
            write_goal(goal, campaign->tally.reached[goal], &rows);
        }
    }
    text_format(out, "\n%zu of %zu %s reached, each by this many programs that agree:\n%s", reached,
                goals, title, text_string(&rows));
}

static void write_engine_counts(const Campaign *campaign, Text *out)
{
    text_append(out, "\nEach engine ran this many programs that agree:\n");
    for (size_t engine = 0; campaign->engines[engine].name != NULL; engine++) {
        text_format(out, "%10" PRIu64 "  %s\n", campaign->tally.answered[engine],
                    campaign->engines[engine].name);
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
        write_coverage(campaign, 0, FIRST_BRANCH_GOAL, "equations", out);
        write_coverage(campaign, FIRST_BRANCH_GOAL, GOAL_COUNT, "wrong branches", out);
        write_engine_counts(campaign, out);
        text_append_byte(out, '\n');
    }
    write_findings(campaign, out);
    write_counts(&campaign->tally, out);
}
