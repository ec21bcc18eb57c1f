/* The trace for other programs: one event on each line. docs/guide/trace.md lists the fields. */
#include "tools/trace/describe.h"
#include "tools/trace/json_lines.h"
#include "tools/trace/places.h"

enum {
    BINDINGS_GIVEN = 16,
    FRAMES_GIVEN = 8,
};

typedef struct JsonFormat {
    Format format;
    Places places;
    json_t *context; /* the members that depend on the store before the step */
} JsonFormat;

static json_t *json_of_place(Span span, Position position)
{
    return json_pack("{so sI sI sI sI}", "file", json_of_text(span.source->name), "line",
                     (json_int_t)position.line, "column", (json_int_t)position.column, "start",
                     (json_int_t)span.start, "end", (json_int_t)span.end);
}

static void add_environment(json_t *context, Scene *scene, const Env *rho)
{
    bool is_cut = false;
    ShownBindings bindings = innermost_bindings(scene, rho, BINDINGS_GIVEN, &is_cut);
    json_t *list = json_array();
    for (size_t index = 0; index < bindings.count; index++) {
        const ShownBinding *binding = &bindings.items[index];
        json_array_append_new(list, json_pack("{so ss so}", "name", json_of_text(binding->name),
                                              "location", binding->location, "value",
                                              json_of_text(binding->value)));
    }
    json_object_set_new(context, "environment", list);
    json_object_set_new(context, "environment_is_cut", json_boolean(is_cut));
}

static void add_continuation(json_t *context, const Scene *scene, const ExprCont *kappa)
{
    json_t *list = json_array();
    while (kappa != NULL && json_array_size(list) < FRAMES_GIVEN) {
        Frame frame = top_frame(scene, kappa);
        json_array_append_new(
            list, json_pack("{ss so}", "name", frame.name, "text", json_of_text(frame.text)));
        kappa = frame.next;
    }
    json_object_set_new(context, "continuation", list);
    json_object_set_new(context, "continuation_is_cut", json_boolean(kappa != NULL));
}

static void begin_step(Format *format, const Step *step)
{
    JsonFormat *self = (JsonFormat *)format;
    self->context = json_object();
    add_environment(self->context, format->scene, step->rho);
    add_continuation(self->context, format->scene, step->kappa);
}

static json_t *json_of_changes(const Step *step)
{
    json_t *list = json_array();
    for (size_t index = 0; index < step->changes.count; index++) {
        const StoreChange *change = &step->changes.items[index];
        json_array_append_new(
            list, json_pack("{so so so so}", "location", json_of_text(change->location), "variable",
                            json_of_text(change->variable), "before", json_of_text(change->before),
                            "after", json_of_text(change->after)));
    }
    return list;
}

static json_t *json_of_output(const Text *output)
{
    return json_of_bytes(text_string(output), output->length);
}

static void end_step(Format *format, const Step *step)
{
    JsonFormat *self = (JsonFormat *)format;
    const Exp *exp = step->exp;
    json_t *place = exp == NULL || exp->span.source == NULL
                        ? json_null()
                        : json_of_place(exp->span, cached_position(&self->places, exp));
    json_t *event = json_pack("{ss sI ss ss so so so so}", "event", "step", "step",
                              (json_int_t)step->number, "equation", step->equation, "part",
                              step->part, "detail", json_of_text(step->detail), "expression",
                              json_of_text(exp == NULL ? NULL : source_text(exp)), "core",
                              json_of_text(exp == NULL ? NULL : core_text(exp)), "place", place);
    json_object_update_new(event, self->context);
    json_object_update_new(event, json_pack("{so sI so}", "store", json_of_changes(step),
                                            "store_omitted", (json_int_t)step->changes_omitted,
                                            "output", json_of_output(&step->output)));
    write_json(format->scene->out, event, "\n");
}

static void finish(Format *format, const Ending *ending)
{
    json_t *place = ending->span.source == NULL
                        ? json_null()
                        : json_of_place(ending->span, span_position(ending->span));
    write_json(format->scene->out,
               json_pack("{ss ss sI si so so so}", "event", "end", "reason",
                         ending_name(ending->kind), "steps", (json_int_t)ending->steps, "status",
                         (int)ending->status, "message", json_of_text(ending->message), "place",
                         place, "output", json_of_output(&ending->output)),
               "\n");
}

Format *json_format_create(Scene *scene)
{
    const Program *program = scene->plan->program;
    write_json(scene->out,
               json_pack("{ss si so ss}", "event", "start", "version", TRACE_VERSION, "file",
                         json_of_text(program->source->name), "language", program->language->name),
               "\n");
    return &NEW(JsonFormat, {scene, begin_step, .end_step = end_step, .finish = finish})->format;
}
