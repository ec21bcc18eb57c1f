#include "tools/conform/judge.h"

#include "base/failure.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"
#include "tools/conform/forms.h"

#include <inttypes.h>

#define PROGRAM_NAME "case.scm"

enum {
    LONGEST_VALUE = 400,
    LONGEST_OUTPUT = 600,
    TIME_FACTOR_FOR_SPACE = 6,
};

static void append_forms(Text *program, const FormSpans *forms, size_t from, size_t to)
{
    for (size_t index = from; index < to; index++) {
        text_format(program, "%s\n", form_text(forms->items[index]));
    }
}

const char *program_for_cases(const Bench *bench, const Case *const *cases, size_t count)
{
    Text program = {0};
    text_format(&program, "%s\n%s\n%s\n", bench->host->preamble, bench->preload, bench->harness);
    text_format(&program, "(set! tail-calls %" PRIu64 ")\n", bench->tail_calls);
    const FormSpans *helpers = &cases[0]->claim->file->helpers;
    append_forms(&program, helpers, 0, helpers->count);
    for (size_t index = 0; index < count; index++) {
        const Case *check = cases[index];
        bool continues = index > 0 && cases[index - 1]->claim == check->claim;
        if (!continues) {
            text_format(&program, "\n%s\n", form_text(check->claim->form));
        }
        append_forms(&program, &check->claim->setup, continues ? cases[index - 1]->setup_count : 0,
                     check->setup_count);
        text_format(&program, "(start-case %zu)\n%s\n", check->number, form_text(check->form));
    }
    return text_string(&program);
}

bool case_is_sociable(const Case *check)
{
    return check->kind != CHECK_SIGNALS && check->kind != CHECK_ERROR &&
           !case_has_tag(check, "alone") && !case_has_tag(check, "space");
}

typedef struct Run {
    const Bench *bench;
    const char *program;
    ChildPlan plan;
    ChildResult result;
} Run;

static void run_in_folder(void *context)
{
    Run *run = context;
    const char *path = format_text("%s/" PROGRAM_NAME, run->plan.folder);
    write_file(path, run->program, strlen(run->program));
    /* A path that needs no quotes is right even where the user has put {} inside quotes. */
    run->plan.command =
        host_command(run->bench->host, shell_quote(path) == path ? path : "./" PROGRAM_NAME);
    run->result = child_run(&run->plan);
}

/* The name of the scratch folder would make reports differ from run to run. */
static Text without_folder(const Text *text, const char *folder)
{
    const char *prefix = format_text("%s/", folder);
    const char *rest = text_string(text);
    const char *end = rest + text->length;
    Text kept = {0};
    for (const char *found; (found = memmem(rest, (size_t)(end - rest), prefix, strlen(prefix)));) {
        text_append_bytes(&kept, rest, (size_t)(found - rest));
        rest = found + strlen(prefix);
    }
    text_append_bytes(&kept, rest, (size_t)(end - rest));
    return kept;
}

static ChildLimits limits_for(const Bench *bench, const Case *check)
{
    ChildLimits limits = bench->limits;
    if (case_has_tag(check, "space")) {
        limits.seconds *= TIME_FACTOR_FOR_SPACE;
        limits.memory = bench->space_limit != 0 ? bench->space_limit : limits.memory;
    }
    return limits;
}

static ChildResult run_cases(const Bench *bench, const Case *const *cases, size_t count)
{
    Run run = {bench, program_for_cases(bench, cases, count)};
    run.plan = (ChildPlan){.folder = scratch_create(), .limits = limits_for(bench, cases[0])};
    const Diagnostic *failure = attempt(run_in_folder, &run);
    scratch_delete(run.plan.folder);
    if (failure != NULL) {
        fail_with(failure);
    }
    run.result.output = without_folder(&run.result.output, run.plan.folder);
    run.result.errors = without_folder(&run.result.errors, run.plan.folder);
    return run.result;
}

/* What follows the harness's line "WORD NAME" in the output, or NULL if there is no such line. */
static const char *find_line(const ChildResult *result, const char *word, const Case *check)
{
    const char *start = format_text("\n%s %s", word, check->name);
    const char *rest = text_string(&result->output);
    const char *end = rest + result->output.length;
    while ((rest = memmem(rest, (size_t)(end - rest), start, strlen(start))) != NULL) {
        rest += strlen(start);
        if (*rest == ' ' || *rest == '\n' || *rest == '\r') {
            return rest + (*rest == ' ');
        }
    }
    return NULL;
}

static bool says_pass(const ChildResult *result, const Case *check)
{
    return find_line(result, "PASS", check) != NULL && find_line(result, "FAIL", check) == NULL;
}

static const char *excerpt(const char *bytes, size_t length, size_t longest)
{
    if (length <= longest) {
        return printable_text(bytes, length);
    }
    while (longest > 0 && is_utf8_continuation(bytes[longest])) {
        longest--;
    }
    return format_text("%s ...", printable_text(bytes, longest));
}

/* Adds the lines that are neither blank nor the harness's. */
static void append_other_lines(Text *kept, const Text *stream, const Case *check)
{
    const char *end = text_string(stream) + stream->length;
    for (const char *line = text_string(stream); line < end && kept->length <= LONGEST_OUTPUT;) {
        const char *line_end = memchr(line, '\n', (size_t)(end - line));
        size_t length = (size_t)((line_end == NULL ? end : line_end) - line);
        const char *after_word = line + strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        bool is_harness = after_word > line && *after_word == ' ' &&
                          strncmp(after_word + 1, check->name, strlen(check->name)) == 0;
        if (!is_harness && strspn(line, " \t\r") < length) {
            text_append(kept, kept->length > 0 ? "\n" : "");
            text_append_bytes(kept, line, length);
        }
        line += length + (line_end != NULL);
    }
}

static const char *other_output(const ChildResult *result, const Case *check)
{
    Text kept = {0};
    append_other_lines(&kept, &result->errors, check);
    append_other_lines(&kept, &result->output, check);
    return excerpt(text_string(&kept), kept.length, LONGEST_OUTPUT);
}

static const char *describe_end(const Bench *bench, const Case *check, const ChildResult *result)
{
    ChildLimits limits = limits_for(bench, check);
    const char *end = format_text("the host %s", child_describe_end(result));
    if (result->end == CHILD_OUT_OF_TIME) {
        return format_text("%s (the limit is %g s)", end, limits.seconds);
    }
    if (result->end == CHILD_OUT_OF_MEMORY) {
        return format_text("%s (the limit is %zuM)", end, limits.memory >> 20);
    }
    return end;
}

static const char *what_came_back(const Bench *bench, const Case *check, const ChildResult *result)
{
    const char *value = find_line(result, "FAIL", check);
    if (value != NULL) {
        return excerpt(value, strcspn(value, "\r\n"), LONGEST_VALUE);
    }
    if (find_line(result, "RETURNED", check) != NULL) {
        return "a value";
    }
    return format_text("%s %s", says_pass(result, check) ? "the right value, but" : "no value:",
                       describe_end(bench, check, result));
}

/* A crash or a hang is not a way to signal an error. One host signals by its exit status and may
 * lose its output; another, like a REPL, goes on and exits well. */
static Verdict verdict_of(const Case *check, const ChildResult *result)
{
    bool has_exited = result->end == CHILD_EXITED;
    if (check->kind == CHECK_ERROR) {
        return has_exited && find_line(result, "RETURNED", check) == NULL
                   ? VERDICT_ERROR_DETECTED
                   : VERDICT_ERROR_UNDETECTED;
    }
    bool has_passed = check->kind == CHECK_SIGNALS
                          ? has_exited && find_line(result, "FAIL", check) == NULL &&
                                (result->code != 0 || find_line(result, "START", check) != NULL)
                          : child_succeeded(result) && says_pass(result, check);
    return has_passed ? VERDICT_PASSED : VERDICT_FAILED;
}

CaseOutcome judge_case(const Bench *bench, const Case *check, ChildResult *result)
{
    ChildResult own = run_cases(bench, &check, 1);
    CaseOutcome outcome = {verdict_of(check, &own), "", ""};
    if (outcome.verdict == VERDICT_FAILED || outcome.verdict == VERDICT_ERROR_UNDETECTED) {
        outcome.got = what_came_back(bench, check, &own);
        outcome.output = other_output(&own, check);
        outcome.has_value = says_pass(&own, check) || find_line(&own, "FAIL", check) != NULL ||
                            find_line(&own, "RETURNED", check) != NULL;
    }
    if (result != NULL) {
        *result = own;
    }
    return outcome;
}

static size_t count_answered(const ChildResult *result, const Case *const *cases, size_t count)
{
    size_t answered = 0;
    while (answered < count && (find_line(result, "PASS", cases[answered]) != NULL ||
                                find_line(result, "FAIL", cases[answered]) != NULL)) {
        answered++;
    }
    return answered;
}

void judge_cases(const Bench *bench, const Case *const *cases, size_t count, CaseOutcome *outcomes)
{
    if (count <= 1) {
        for (size_t index = 0; index < count; index++) {
            outcomes[index] = judge_case(bench, cases[index], NULL);
        }
        return;
    }
    ChildResult result = run_cases(bench, cases, count);
    size_t answered = count_answered(&result, cases, count);
    /* A host that reads the whole file first, or loses its output, does not show which case
     * stopped it. */
    if (answered == 0 || (answered == count && !child_succeeded(&result))) {
        size_t half = count / 2;
        judge_cases(bench, cases, half, outcomes);
        judge_cases(bench, cases + half, count - half, outcomes + half);
        return;
    }
    size_t settled = answered < count ? answered + 1 : count;
    for (size_t index = 0; index < settled; index++) {
        outcomes[index] = says_pass(&result, cases[index]) ? (CaseOutcome){VERDICT_PASSED, "", ""}
                                                           : judge_case(bench, cases[index], NULL);
    }
    judge_cases(bench, cases + settled, count - settled, outcomes + settled);
}

void outcome_encode(const CaseOutcome *outcome, Text *out)
{
    text_append_byte(out, (char)outcome->verdict);
    text_append_byte(out, (char)outcome->has_value);
    text_append_bytes(out, outcome->got, strlen(outcome->got) + 1);
    text_append_bytes(out, outcome->output, strlen(outcome->output) + 1);
}

const char *outcome_decode(const char *bytes, CaseOutcome *outcome)
{
    const char *got = bytes + 2;
    const char *output = got + strlen(got) + 1;
    *outcome = (CaseOutcome){(Verdict)bytes[0], copy_bytes(got, strlen(got)),
                             copy_bytes(output, strlen(output)), .has_value = bytes[1] != 0};
    return output + strlen(output) + 1;
}
