/* The trace as one page. Its data is a list of records, which model.js reads. Each text, expression,
 * frame, cell and object is written once, when a step first reaches it, and later records refer to
 * it by its number among those of its kind. So the page grows with the steps and not with the depth.
 *
 * A value is the number of a text, or -1 - the number of an object. Elsewhere -1 means none. */
#include "base/embedded.h"
#include "procedures/promise.h"
#include "semantics/continuations.h"
#include "tools/trace/describe.h"
#include "tools/trace/json_lines.h"

enum {
    /* Far more than the page can draw. */
    OBJECTS_PER_STEP = 150,
    CELLS_PER_OBJECT = 24,
    FRAMES_PER_STEP = 2000,
    NONE = -1,
};

/* An object that has a number, and whose record is still to be written. */
typedef struct Unwritten {
    Value value; /* NO_VALUE for an environment */
    const Env *rho;
} Unwritten;

typedef struct Page {
    Format format;
    /* Each is from a thing to one more than its number. */
    Table texts, sources, exps, frames, cells, objects;
    ARRAY(Unwritten) unwritten;
    size_t objects_left; /* in this step */
    size_t globals_written;
    json_t *context;         /* of the open step */
    ARRAY(Location) updated; /* by it, of the known cells */
    Table is_updated;
    const char *rest_of_template;
} Page;

static void write_record(Page *page, json_t *record)
{
    write_json(page->format.scene->out, record, ",\n");
}

static int number_in(const Table *table, const void *thing)
{
    return (int)(intptr_t)table_get(table, thing) - 1;
}

static int add_to(Table *table, const void *thing)
{
    table_put(table, thing, (const void *)(table->count + 1));
    return (int)table->count - 1;
}

static int text_number(Page *page, const char *text)
{
    const Symbol *key = intern(text);
    int number = number_in(&page->texts, key);
    if (number == NONE) {
        number = add_to(&page->texts, key);
        write_record(page, json_pack("[so]", "text", json_of_text(text)));
    }
    return number;
}

static int source_number(Page *page, const Source *source)
{
    int number = source == NULL ? NONE : number_in(&page->sources, source);
    if (number == NONE && source != NULL) {
        number = add_to(&page->sources, source);
        write_record(page, json_pack("[soo]", "source", json_of_text(source->name),
                                     json_of_bytes(source->text, source->length)));
    }
    return number;
}

static int exp_number(Page *page, const Exp *exp)
{
    int number = exp == NULL ? NONE : number_in(&page->exps, exp);
    if (number == NONE && exp != NULL) {
        int source = source_number(page, exp->span.source);
        number = add_to(&page->exps, exp);
        write_record(page, json_pack("[siiio]", "exp", source, (int)exp->span.start,
                                     (int)exp->span.end, json_of_text(core_text(exp))));
    }
    return number;
}

/* Writes the new frames from the bottom up, so that each can refer to the next. */
static int frame_number(Page *page, const ExprCont *kappa)
{
    ARRAY(const ExprCont *) tops = {0};
    ARRAY(Frame) frames = {0};
    while (kappa != NULL && number_in(&page->frames, kappa) == NONE &&
           frames.count < FRAMES_PER_STEP) {
        ARRAY_PUSH(&tops, kappa);
        ARRAY_PUSH(&frames, top_frame(page->format.scene, kappa));
        kappa = ARRAY_LAST(&frames).next;
    }
    int number = kappa == NULL ? NONE : number_in(&page->frames, kappa);
    if (kappa != NULL && number == NONE) {
        ARRAY_PUSH(&tops, NEW(ExprCont, .next = kappa));
        ARRAY_PUSH(&frames, (Frame){"other", "older frames, left out"});
    }
    while (frames.count > 0) {
        Frame frame = ARRAY_POP(&frames);
        int name = text_number(page, frame.name);
        int text = text_number(page, frame.text);
        write_record(
            page, json_pack("[siiii]", "frame", name, text, exp_number(page, frame.exp), number));
        number = add_to(&page->frames, ARRAY_POP(&tops));
    }
    return number;
}

static const Closure *closure_with_environment(Value value)
{
    bool is_closure = is_procedure(value) && signature_of(value).lambda != NULL;
    const Closure *closure = is_closure ? (const Closure *)as_procedure(value) : NULL;
    return closure != NULL && closure->rho != NULL ? closure : NULL;
}

static bool is_drawn_as_object(Value value)
{
    return is_pair(value) || is_vector(value) || (is_string(value) && is_mutable(value)) ||
           closure_with_environment(value) != NULL || state_of_promise(value) != NO_VALUE;
}

static int object_number(Page *page, Unwritten object)
{
    const void *key = object.value == NO_VALUE ? (const void *)object.rho : object.value;
    int number = number_in(&page->objects, key);
    if (number == NONE && page->objects_left > 0) {
        page->objects_left--;
        number = add_to(&page->objects, key);
        ARRAY_PUSH(&page->unwritten, object);
    }
    return number;
}

static int environment_number(Page *page, const Env *rho)
{
    return rho == NULL ? NONE : object_number(page, (Unwritten){NO_VALUE, rho});
}

static int value_number(Page *page, Value value)
{
    int object = is_drawn_as_object(value) ? object_number(page, (Unwritten){value}) : NONE;
    return object != NONE ? -1 - object : text_number(page, value_text(value));
}

/* `key` is a location, or a string as a whole. */
static int cell_number(Page *page, const void *key, const char *label, int contents)
{
    int number = number_in(&page->cells, key);
    if (number == NONE) {
        number = add_to(&page->cells, key);
        write_record(page, json_pack("[ssi]", "cell", label, contents));
    }
    return number;
}

static json_t *cells_of(Page *page, Location first, size_t count, bool is_in_store)
{
    json_t *cells = json_array();
    for (size_t index = 0; index < count && index < CELLS_PER_OBJECT; index++) {
        const char *label = is_in_store ? location_text(page->format.scene, first + index) : "";
        int cell = cell_number(page, first + index, label, value_number(page, first[index]));
        json_array_append_new(cells, json_integer(cell));
    }
    return cells;
}

static json_t *environment_record(Page *page, const Env *rho)
{
    size_t count = parameter_count(rho->lambda);
    json_t *names = json_array();
    for (size_t index = 0; index < count && index < CELLS_PER_OBJECT; index++) {
        json_array_append_new(names, json_of_text(rho->lambda->parameters[index]->name->name));
    }
    const char *title = rho->lambda->name == NULL ? "" : rho->lambda->name->name;
    return json_pack("{ss so so so sI si}", "kind", "environment", "title", json_of_text(title),
                     "names", names, "cells", cells_of(page, rho->locations, count, true), "length",
                     (json_int_t)count, "outer", environment_number(page, rho->outer));
}

static json_t *value_record(Page *page, Value value)
{
    if (is_pair(value)) {
        return json_pack("{ss so}", "kind", "pair", "cells",
                         cells_of(page, &as_pair(value)->car, 2, is_mutable(value)));
    }
    if (is_vector(value)) {
        Vector *vector = as_vector(value);
        return json_pack("{ss so sI}", "kind", "vector", "cells",
                         cells_of(page, vector->elements, vector->length, is_mutable(value)),
                         "length", (json_int_t)vector->length);
    }
    if (is_string(value)) {
        int cell = cell_number(page, value, "", text_number(page, value_text(value)));
        return json_pack("{ss s[i]}", "kind", "string", "cells", cell);
    }
    const Closure *closure = closure_with_environment(value);
    if (closure == NULL) {
        return json_pack("{ss si}", "kind", "promise", "state",
                         value_number(page, state_of_promise(value)));
    }
    return json_pack("{ss so si}", "kind", "closure", "title",
                     json_of_text(core_text(&closure->lambda->exp)), "outer",
                     environment_number(page, closure->rho));
}

/* Breadth first, which is the order of their numbers. */
static void write_objects(Page *page)
{
    for (size_t index = 0; index < page->unwritten.count; index++) {
        Unwritten object = page->unwritten.items[index];
        json_t *record = object.value == NO_VALUE ? environment_record(page, object.rho)
                                                  : value_record(page, object.value);
        write_record(page, json_pack("[so]", "object", record));
    }
    page->unwritten.count = 0;
}

static void write_new_globals(Page *page)
{
    const VariableList *globals = &page->format.scene->globals;
    for (; page->globals_written < globals->count; page->globals_written++) {
        Variable *variable = globals->items[page->globals_written];
        int cell = cell_number(page, &variable->cell, "", value_number(page, variable->cell));
        write_record(page, json_pack("[soi]", "global", json_of_text(variable->name->name), cell));
    }
}

static void begin_step(Format *format, const Step *step)
{
    Page *page = (Page *)format;
    page->objects_left = OBJECTS_PER_STEP;
    int environment = environment_number(page, step->rho);
    json_t *values = json_array();
    for (Values rest = step->values;
         !values_are_empty(rest) && json_array_size(values) < CELLS_PER_OBJECT;
         rest = values_rest(rest)) {
        json_array_append_new(values, json_integer(value_number(page, rest.first)));
    }
    write_new_globals(page);
    write_objects(page);
    int exp = exp_number(page, step->exp);
    int frame = frame_number(page, step->kappa);
    int cell = step->alpha == NULL ? NONE : number_in(&page->cells, step->alpha);
    page->context = json_pack("[iiioi]", exp, environment, frame, values, cell);
    page->is_updated = (Table){0};
    page->updated.count = 0;
}

/* A cell that the page does not know yet will be read when it is first reached. */
static void note_update(Format *format, Location alpha)
{
    Page *page = (Page *)format;
    if (number_in(&page->cells, alpha) != NONE && table_get(&page->is_updated, alpha) == NULL) {
        table_put(&page->is_updated, alpha, alpha);
        ARRAY_PUSH(&page->updated, alpha);
    }
}

static void write_updates(Page *page, const Step *step)
{
    for (size_t index = 0; index < page->updated.count; index++) {
        Location alpha = page->updated.items[index];
        int contents = value_number(page, *alpha);
        write_record(page, json_pack("[sii]", "update", number_in(&page->cells, alpha), contents));
    }
    if (step->string != NO_VALUE && number_in(&page->cells, step->string) != NONE) {
        int contents = text_number(page, value_text(step->string));
        write_record(page,
                     json_pack("[sii]", "update", number_in(&page->cells, step->string), contents));
    }
    write_objects(page);
}

static void write_output(Page *page, const Text *output)
{
    if (output->length > 0) {
        write_record(page,
                     json_pack("[so]", "output", json_of_bytes(output->bytes, output->length)));
    }
}

static void end_step(Format *format, const Step *step)
{
    Page *page = (Page *)format;
    write_updates(page, step);
    write_output(page, &step->output);
    int equation = text_number(page, step->equation);
    int part = text_number(page, step->part);
    int detail = text_number(page, step->detail);
    json_t *record =
        json_pack("[siiii]", "step", equation, part, detail, text_number(page, changes_text(step)));
    json_array_extend(record, page->context);
    json_decref(page->context);
    write_record(page, record);
}

/* A line that is just @NAME stands for that file. */
static const char *write_template(Page *page, const char *template)
{
    Port *out = page->format.scene->out;
    for (size_t length = 0; *template != '\0'; template += length + 1) {
        length = strcspn(template, "\n");
        const char *name = copy_bytes(template + 1, length == 0 ? 0 : length - 1);
        if (*template != '@') {
            port_write(out, template, length + 1);
        } else if (strcmp(name, "records") == 0) {
            return template + length + 1;
        } else {
            port_write_string(out, embedded_file(format_text("src/tools/trace/%s", name))->text);
        }
    }
    return template;
}

static void finish(Format *format, const Ending *ending)
{
    Page *page = (Page *)format;
    write_output(page, &ending->output);
    int source = source_number(page, ending->span.source);
    write_json(format->scene->out,
               json_pack("[ssoiii]", "end", ending_name(ending->kind),
                         json_of_text(ending->message), source, (int)ending->span.start,
                         (int)ending->span.end),
               "\n");
    write_template(page, page->rest_of_template);
}

Format *page_format_create(Scene *scene)
{
    Page *page = NEW(Page, {scene, begin_step, note_update, end_step, finish});
    page->rest_of_template = write_template(page, embedded_file("src/tools/trace/page.html")->text);
    write_record(page, json_pack("[siI]", "start", TRACE_VERSION, (json_int_t)scene->plan->first));
    source_number(page, scene->plan->program->source);
    return &page->format;
}
