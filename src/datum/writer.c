/* Most data have no cycle, so the writer first goes ahead as if there were none, watching its path
 * by Brent's method. If the path repeats, it takes back what it wrote, finds the objects that need
 * labels, and starts again. */
#include "datum/writer.h"

#include "base/array.h"
#include "base/table.h"
#include "datum/atom_writer.h"

/* Where a description is cut short. */
enum {
    MOST_BYTES_DESCRIBED = 160,
    MOST_ELEMENTS_DESCRIBED = 20,
    DEEPEST_DESCRIBED = 10,
};

/* The steps from the whole value down to one pair or vector in it. */
typedef struct Trail {
    size_t length;
    Value landmark; /* where it was when its length was last a power of two */
} Trail;

/* A list or vector whose closing parenthesis is still to come. */
typedef struct Open {
    Value object; /* the vector, or the pair whose car was written last */
    size_t written;
    bool is_past_dot;
    Trail path;
} Open;

typedef struct Visit {
    bool is_finished;
    bool is_in_cycle;
    bool is_labelled;
    size_t label;
} Visit;

typedef struct Writer {
    WriteStyle style;
    Text *out;
    size_t start;
    ARRAY(Open) open; /* outermost first */
    bool has_met_cycle;
    Table visits; /* empty in the first try */
    size_t label_count;
} Writer;

static bool is_compound(Value value)
{
    return is_pair(value) || is_vector(value);
}

/* Cycles */

/* The car and then the cdr, or the elements; NO_VALUE after them. */
static Value part_of(Value object, size_t index)
{
    if (is_vector(object)) {
        return index < as_vector(object)->length ? as_vector(object)->elements[index] : NO_VALUE;
    }
    if (index > 1) {
        return NO_VALUE;
    }
    return index == 0 ? car_of(object) : cdr_of(object);
}

typedef struct Search {
    Value object;
    size_t next_part;
    Visit *visit;
} Search;

static Search begin_search(Value object, Table *visits)
{
    Visit *visit = NEW(Visit, 0);
    table_put(visits, object, visit);
    return (Search){object, 0, visit};
}

/* Every cycle holds an object that a depth-first search meets again while it is inside it. */
static void find_cycles(Value whole, Table *visits)
{
    ARRAY(Search) stack = {0};
    ARRAY_PUSH(&stack, begin_search(whole, visits));
    while (stack.count > 0) {
        Search *search = &ARRAY_LAST(&stack);
        Value part = part_of(search->object, search->next_part++);
        if (part == NO_VALUE) {
            search->visit->is_finished = true;
            stack.count--;
        } else if (is_compound(part)) {
            Visit *visit = table_get(visits, part);
            if (visit == NULL) {
                ARRAY_PUSH(&stack, begin_search(part, visits));
            } else if (!visit->is_finished) {
                visit->is_in_cycle = true;
            }
        }
    }
}

/* NULL unless the object needs a label. */
static Visit *cycle_at(const Writer *writer, Value object)
{
    Visit *visit = writer->visits.count == 0 ? NULL : table_get(&writer->visits, object);
    return visit != NULL && visit->is_in_cycle ? visit : NULL;
}

static Trail step_to(Writer *writer, Trail path, Value object)
{
    if (object == path.landmark && writer->visits.count == 0) {
        writer->has_met_cycle = true;
    }
    path.length++;
    if ((path.length & (path.length - 1)) == 0) {
        path.landmark = object;
    }
    return path;
}

/* Writing */

/* Returns true if the label is all that is written of the object. */
static bool write_label(Writer *writer, Value object)
{
    Visit *visit = cycle_at(writer, object);
    if (visit == NULL) {
        return false;
    }
    bool is_reference = visit->is_labelled;
    if (!is_reference) {
        visit->is_labelled = true;
        visit->label = writer->label_count++;
    }
    text_format(writer->out, "#%zu%c", visit->label, is_reference ? '#' : '=');
    return is_reference;
}

static void begin_value(Writer *writer, Value value, Trail path)
{
    if (!is_compound(value)) {
        write_atom(value, writer->style, writer->out);
    } else if (!write_label(writer, value)) {
        text_append(writer->out, is_pair(value) ? "(" : "#(");
        ARRAY_PUSH(&writer->open, (Open){value, .path = step_to(writer, path, value)});
    }
}

/* Moves on to the next element of a list or vector, which is NO_VALUE if there is none. */
static Value next_element(Writer *writer, Open *open)
{
    if (is_vector(open->object) || open->written == 0) {
        return part_of(open->object, open->written);
    }
    Value rest = cdr_of(open->object);
    if (rest == NULL_VALUE || open->is_past_dot) {
        return NO_VALUE;
    }
    if (!is_pair(rest) || cycle_at(writer, rest) != NULL) {
        open->is_past_dot = true;
        return rest;
    }
    open->object = rest;
    open->path = step_to(writer, open->path, rest);
    return car_of(rest);
}

static bool has_said_enough(const Writer *writer, const Open *open)
{
    return writer->style == STYLE_DESCRIBE &&
           (open->written == MOST_ELEMENTS_DESCRIBED || writer->open.count > DEEPEST_DESCRIBED ||
            writer->out->length - writer->start > MOST_BYTES_DESCRIBED);
}

static void write_until_cycle(Writer *writer, Value whole)
{
    begin_value(writer, whole, (Trail){0, NO_VALUE});
    while (writer->open.count > 0 && !writer->has_met_cycle) {
        Open *open = &ARRAY_LAST(&writer->open);
        Value element = next_element(writer, open);
        if (element != NO_VALUE && open->written > 0) {
            text_append(writer->out, open->is_past_dot ? " . " : " ");
        }
        if (element == NO_VALUE || has_said_enough(writer, open)) {
            text_append(writer->out, element == NO_VALUE ? ")" : "...)");
            writer->open.count--;
        } else {
            open->written++;
            begin_value(writer, element, open->path);
        }
    }
}

static void write_in_style(Value value, WriteStyle style, Text *out)
{
    Writer writer = {style, out, out->length};
    write_until_cycle(&writer, value);
    if (writer.has_met_cycle) {
        text_truncate(out, writer.start);
        writer = (Writer){style, out, out->length};
        find_cycles(value, &writer.visits);
        write_until_cycle(&writer, value);
    }
}

void write_value(Value value, Text *out)
{
    write_in_style(value, STYLE_WRITE, out);
}

void write_for_reader(Value value, bool is_case_sensitive, Text *out)
{
    write_in_style(value, is_case_sensitive ? STYLE_WRITE_KEEPING_CASE : STYLE_WRITE, out);
}

void display_value(Value value, Text *out)
{
    write_in_style(value, STYLE_DISPLAY, out);
}

const char *describe_value(Value value)
{
    Text text = {0};
    write_in_style(value, STYLE_DESCRIBE, &text);
    return text_string(&text);
}
