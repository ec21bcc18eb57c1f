/* The trace for a terminal: a line for the step, and one each for ρ, κ, the store and the output. */
#include "tools/common/escape.h"
#include "tools/trace/describe.h"
#include "tools/trace/places.h"

#include <inttypes.h>

enum {
    BINDINGS_SHOWN = 6,
    FRAMES_SHOWN = 3,
};

typedef struct TextFormat {
    Format format;
    Places places;
    Text context; /* the lines for ρ and κ */
} TextFormat;

static const char *styled(const Format *format, const char *style, const char *text)
{
    text = printable_text(text, strlen(text));
    return format->scene->plan->with_colour ? format_text("\033[%sm%s\033[0m", style, text) : text;
}

static void append_line(const Format *format, Text *out, const char *mark, const char *style,
                        const char *text)
{
    text_format(out, "        %s %s\n", styled(format, "2", mark), styled(format, style, text));
}

static const char *environment_text(Scene *scene, const Env *rho)
{
    bool is_cut = false;
    ShownBindings bindings = innermost_bindings(scene, rho, BINDINGS_SHOWN, &is_cut);
    Text text = {0};
    for (size_t index = 0; index < bindings.count; index++) {
        const ShownBinding *binding = &bindings.items[index];
        text_format(&text, "%s%s: %s = %s", index == 0 ? "" : ", ", binding->name,
                    binding->location, binding->value);
    }
    text_append(&text, is_cut ? ", ..." : bindings.count == 0 ? "top level" : "");
    return text_string(&text);
}

static const char *continuation_text(const Scene *scene, const ExprCont *kappa)
{
    Text text = {0};
    for (size_t count = 0; kappa != NULL && count < FRAMES_SHOWN; count++) {
        Frame frame = top_frame(scene, kappa);
        text_format(&text, "%s%s", count == 0 ? "" : " → ", frame.text);
        kappa = frame.next;
    }
    text_append(&text, kappa == NULL ? "" : " → ...");
    return text_string(&text);
}

static void begin_step(Format *format, const Step *step)
{
    TextFormat *self = (TextFormat *)format;
    text_truncate(&self->context, 0);
    if (step->kappa != NULL) {
        append_line(format, &self->context, "ρ", "0", environment_text(format->scene, step->rho));
        append_line(format, &self->context, "κ", "0",
                    continuation_text(format->scene, step->kappa));
    }
}

static void append_output(const Format *format, Text *out, const Text *output)
{
    Text quoted = {0};
    for (const char *rest = printable_text(text_string(output), output->length); *rest != '\0';
         rest++) {
        text_append_bytes(&quoted, *rest == '\n' ? "\\n" : rest, *rest == '\n' ? 2 : 1);
    }
    if (output->length > 0) {
        append_line(format, out, ">", "32", format_text("\"%s\"", text_string(&quoted)));
    }
}

static void end_step(Format *format, const Step *step)
{
    TextFormat *self = (TextFormat *)format;
    Text lines = {0};
    text_format(&lines, "%6" PRIu64 "  %s", step->number, styled(format, "1;34", step->equation));
    if (*step->detail != '\0') {
        text_format(&lines, " %s", styled(format, "0", step->detail));
    }
    if (step->exp != NULL) {
        text_format(&lines, "  %s", styled(format, "1", source_text(step->exp)));
    }
    if (step->exp != NULL && step->exp->span.source != NULL) {
        Position position = cached_position(&self->places, step->exp);
        const char *place =
            format_text("%s:%zu:%zu", step->exp->span.source->name, position.line, position.column);
        text_format(&lines, "  %s", styled(format, "2", place));
    }
    text_format(&lines, "\n%s", text_string(&self->context));
    if (step->changes.count > 0) {
        append_line(format, &lines, "σ", "33", changes_text(step));
    }
    append_output(format, &lines, &step->output);
    port_write(format->scene->out, lines.bytes, lines.length);
}

static void finish(Format *format, const Ending *ending)
{
    Text lines = {0};
    append_output(format, &lines, &ending->output);
    const char *last = ending->kind != ENDING_ERROR ? ending->message
                                                    : format_text("failed in step %" PRIu64 ": %s",
                                                                  ending->steps, ending->message);
    text_format(&lines, "%s\n", styled(format, "1", last));
    port_write(format->scene->out, lines.bytes, lines.length);
}

Format *text_format_create(Scene *scene)
{
    return &NEW(TextFormat, {scene, begin_step, .end_step = end_step, .finish = finish})->format;
}
