#include "tools/crosscheck/model.h"

#include "base/failure.h"
#include "tools/common/escape.h"

#include <inttypes.h>

#define MOST_MEMORY ((size_t)8 << 30)
#define LONGEST_ANSWER ((size_t)256 << 20)

enum {
    LONGEST_QUOTATION = 2000
};

void model_prepare(Model *model)
{
    model->command = model->oracle != NULL
                         ? model->oracle
                         : format_text("exec %s", shell_quote(agda_model_program(model->edition)));
}

const char *model_description(const Model *model)
{
    return model->oracle != NULL ? format_text("the oracle %s", shell_quote(model->oracle))
                                 : format_text("the Agda model (%s)", edition_name(model->edition));
}

/* Only the Agda model can be told the limits of a run. */
static const char *question_for(const Model *model, const Trial *trial)
{
    if (model->oracle != NULL) {
        return trial->text;
    }
    const char *store =
        trial->store.is_set ? format_text(" store %" PRIu64, trial->store.most) : "";
    return format_text("fuel %" PRIu64 "%s %s", trial->fuel, store, trial->text);
}

void model_ask(Model *model, const Trial *trial)
{
    if (model->child == NULL) {
        /* Watching memory takes time, and fuel already bounds the Agda model's. */
        ChildLimits limits = {(double)model->seconds, model->oracle != NULL ? MOST_MEMORY : 0,
                              LONGEST_ANSWER};
        model->child = child_start(&(ChildPlan){model->command, .limits = limits});
        model->has_answered = false;
    }
    child_send(model->child, question_for(model, trial));
}

static const char *quotation(const char *text)
{
    size_t length = strnlen(text, LONGEST_QUOTATION);
    return format_text("%s%s", printable_text(text, length), text[length] != '\0' ? " ..." : "");
}

static noreturn void give_up(const Model *model, const Trial *trial, const char *complaint,
                             const char *hint)
{
    fail_with(NEW(Diagnostic, .status = STATUS_CANNOT_OPEN, .hint = hint,
                  .message = format_text("%s %s\n  program: %s", model_description(model),
                                         complaint, quotation(trial->text))));
}

static noreturn void report_silence(Model *model, const Trial *trial)
{
    ChildResult result = child_finish(model->child);
    model->child = NULL;
    if (result.end == CHILD_OUT_OF_TIME) {
        give_up(model, trial,
                format_text("hangs: it gave no answer in %" PRIu64 " s", model->seconds),
                "an oracle must flush each line; --timeout=SECONDS sets the limit");
    }
    while (result.errors.length > 0 && result.errors.bytes[result.errors.length - 1] == '\n') {
        text_truncate(&result.errors, result.errors.length - 1);
    }
    const char *errors = quotation(text_string(&result.errors));
    const char *what = child_never_started(&result) && !model->has_answered
                           ? "cannot be started"
                           : "died without answering";
    give_up(model, trial,
            format_text("%s: it %s%s%s", what, child_describe_end(&result),
                        errors[0] != '\0' ? "\n  it said: " : "", errors),
            NULL);
}

static bool is_protocol_line(const char *line)
{
    const char *phrase = after_count(line, "wrong");
    return after_count(line, "ok") != NULL || (phrase != NULL && *phrase != '\0') ||
           is_out_of_fuel(line) || strcmp(line, "syntax") == 0;
}

const char *model_answer(Model *model, const Trial *trial)
{
    const char *received = child_receive(model->child);
    if (received == NULL) {
        report_silence(model, trial);
    }
    size_t length = strlen(received);
    while (length > 0 && strchr(" \r", received[length - 1]) != NULL) {
        length--;
    }
    const char *line = copy_bytes(received, length);
    if (!is_protocol_line(line)) {
        model_stop(model);
        give_up(model, trial, format_text("printed nonsense: \"%s\"", quotation(line)),
                "an answer is \"ok LOCATIONS VALUE...\", \"wrong LOCATIONS MESSAGE\", \"fuel\" or "
                "\"syntax\"");
    }
    model->has_answered = true;
    return line;
}

void model_stop(Model *model)
{
    if (model->child != NULL) {
        child_finish(model->child);
        model->child = NULL;
    }
}
