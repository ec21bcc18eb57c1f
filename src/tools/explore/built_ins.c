#include "tools/explore/built_ins.h"

#include "base/assertion.h"
#include "lang/scheme/scope.h"
#include "procedures/conduct.h"
#include "procedures/list_walk.h"
#include "semantics/number.h"
#include "tools/explore/effects.h"
#include "tools/explore/steering/reach.h"

/* Stands for the keywords and definitions of the top level. */
static const char top_level;

static Value read_car(Monitor *monitor, Value pair)
{
    record_read(monitor, &cars, &as_pair(pair)->car, as_pair(pair));
    return car_of(pair);
}

static Value read_cdr(Monitor *monitor, Value pair)
{
    record_read(monitor, &cdrs, &as_pair(pair)->cdr, as_pair(pair));
    return cdr_of(pair);
}

static bool watches_data(const Monitor *monitor)
{
    return is_watched(monitor, &cars) || is_watched(monitor, &cdrs) ||
           is_watched(monitor, &vectors) || is_watched(monitor, &strings);
}

static void read_cell(void *context, Value owner, Location cell)
{
    Monitor *monitor = context;
    if (is_pair(owner)) {
        note_pair_read(monitor, cell);
    } else if (is_vector(owner)) {
        record_read(monitor, &vectors, cell, as_vector(owner)->elements);
    }
    if (is_string(*cell)) {
        record_read(monitor, &strings, as_string(*cell), as_string(*cell));
    }
}

static void read_all_reachable(Monitor *monitor, Value value)
{
    monitor->steering.work += each_cell(&value, SIZE_MAX, read_cell, monitor) / 2 + 1;
}

/* What one built-in procedure touches. The arguments have not been checked. */
typedef void Touch(Monitor *monitor, const Conduct *conduct, Values arguments);

static Value second_of(Values arguments)
{
    return values_rest(arguments).first;
}

static void touch_nothing(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)monitor, (void)conduct, (void)arguments;
}

static void read_arguments(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    for (; watches_data(monitor) && !values_are_empty(arguments);
         arguments = values_rest(arguments)) {
        read_all_reachable(monitor, arguments.first);
    }
}

static void read_spine(Monitor *monitor, Value list, size_t most_steps, bool with_cars)
{
    bool matters = is_watched(monitor, &cdrs) || (with_cars && is_watched(monitor, &cars));
    for (ListWalk walk = walk_start(list); matters && is_pair(walk.rest) && walk.steps < most_steps;
         walk_advance(&walk)) {
        monitor->steering.work++;
        read_cdr(monitor, walk.rest);
        if (with_cars) {
            read_car(monitor, walk.rest);
        }
    }
}

void note_list_read(Monitor *monitor, Value list)
{
    read_spine(monitor, list, SIZE_MAX, true);
}

static void read_spines(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    for (; !values_are_empty(arguments); arguments = values_rest(arguments)) {
        read_spine(monitor, arguments.first, SIZE_MAX, false);
    }
}

static void read_elements(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    for (; !values_are_empty(arguments); arguments = values_rest(arguments)) {
        if (arguments.rest != NULL || conduct->manner != MANNER_READS_LISTS_BUT_LAST) {
            read_spine(monitor, arguments.first, SIZE_MAX, true);
        }
    }
}

static void read_up_to_index(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    if (is_fixnum(second_of(arguments))) {
        read_spine(monitor, arguments.first, (size_t)as_fixnum(second_of(arguments)) + 1, true);
    }
}

/* A search reads the keys as far as the first that is surely the one sought. */
static void read_keys(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    if (!watches_data(monitor)) {
        return;
    }
    if (conduct->is_deep) {
        read_all_reachable(monitor, arguments.first);
    }
    for (ListWalk walk = walk_start(second_of(arguments)); is_pair(walk.rest);
         walk_advance(&walk)) {
        Value key = read_car(monitor, walk.rest);
        key =
            conduct->manner == MANNER_SEARCHES_KEYS && is_pair(key) ? read_car(monitor, key) : key;
        monitor->steering.work++;
        bool may_not_be_eq = is_number(key) || is_character(key) || is_unspecified(key);
        if (key == arguments.first && !(conduct->is_finest && may_not_be_eq)) {
            return;
        }
        if (conduct->is_deep) {
            read_all_reachable(monitor, key);
        }
        read_cdr(monitor, walk.rest);
    }
}

static void read_path(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    Value value = arguments.first;
    for (size_t letter = strlen(conduct->path); letter > 0 && is_pair(value); letter--) {
        value =
            conduct->path[letter - 1] == 'a' ? read_car(monitor, value) : read_cdr(monitor, value);
    }
}

static void read_vector_element(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    Value index = second_of(arguments);
    Vector *vector = is_vector(arguments.first) ? as_vector(arguments.first) : NULL;
    if (vector != NULL && is_fixnum(index) && (size_t)as_fixnum(index) < vector->length) {
        record_read(monitor, &vectors, &vector->elements[as_fixnum(index)], vector->elements);
    }
}

/* Pairs and vectors are changed through `update`, which tells the location. */
static void write_first_argument(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    Value object = arguments.first;
    if (is_string(object)) {
        Access access = access_to(monitor, RESOURCE_STRING, as_string(object), as_string(object));
        access = as_write(access, UNSPECIFIED, NO_VALUE);
        record_write(monitor, &strings, &access);
    } else if (is_pair(object)) {
        monitor->updating = access_to(monitor, RESOURCE_CELL, NULL, as_pair(object));
        monitor->updating_kind = conduct->manner == MANNER_WRITES_CAR ? &cars : &cdrs;
    } else if (is_vector(object)) {
        monitor->updating = access_to(monitor, RESOURCE_CELL, NULL, as_vector(object)->elements);
        monitor->updating_kind = &vectors;
    }
}

/* The world, whose reads are always recorded */

static World *world_of_monitor(const Monitor *monitor)
{
    return &monitor->steering.interpreter->world;
}

static void use_state(Monitor *monitor, Resource resource, const void *state, bool changes_it)
{
    record(monitor, &(Access){state, state, 0, resource, changes_it, false, UNSPECIFIED, NO_VALUE});
}

const Text *text_written_to(const Monitor *monitor, const Port *port)
{
    return port->device == NULL                       ? port->text
           : !port->is_console                        ? NULL
           : port == world_of_monitor(monitor)->error ? monitor->errors
                                                      : monitor->output;
}

static void use_port(Monitor *monitor, const Port *port, bool changes_it)
{
    bool is_output = port->opaque.type == &output_port_type;
    const Text *text = is_output ? text_written_to(monitor, port) : NULL;
    Access access = access_to(monitor, RESOURCE_PORT, port, port);
    if (changes_it) {
        access =
            as_write(access, fixnum_value(text == NULL ? 0 : (intptr_t)text->length), NO_VALUE);
    }
    record(monitor, &access);
    World *world = world_of_monitor(monitor);
    if (port->device != NULL) {
        bool is_copied = port->is_console && world->ports->transcript != NULL;
        use_state(monitor, RESOURCE_OTHER, &world->ports, false);
        if (is_copied || !port->is_console) {
            use_state(monitor, RESOURCE_OTHER, &world->files, is_copied || is_output);
        }
    }
}

static void use_given_port(Monitor *monitor, Value given, Port *current, bool changes_it)
{
    if (is_port(given) || given == NO_VALUE) {
        use_port(monitor, is_port(given) ? as_port(given) : current, changes_it);
    }
}

static void write_to_port(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    read_arguments(monitor, conduct, arguments);
    use_given_port(monitor, second_of(arguments), current_output(world_of_monitor(monitor)), true);
}

static void change_output_port(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    bool is_file = is_port(arguments.first) && !as_port(arguments.first)->is_console;
    use_given_port(monitor, arguments.first, current_output(world_of_monitor(monitor)),
                   is_file || conduct->manner != MANNER_FLUSHES_OUTPUT_PORT);
}

static void change_input_port(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    use_given_port(monitor, arguments.first, current_input(world_of_monitor(monitor)), true);
}

static void inspect_port(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)conduct;
    use_given_port(monitor, arguments.first, current_input(world_of_monitor(monitor)), false);
}

static void use_files(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    read_arguments(monitor, conduct, arguments);
    bool only_reads = conduct->manner == MANNER_READS_FILES;
    use_state(monitor, RESOURCE_OTHER, &world_of_monitor(monitor)->files, !only_reads);
}

static void advance_counter(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    (void)arguments;
    use_state(monitor, RESOURCE_COUNTER,
              conduct->manner == MANNER_DRAWS_AT_RANDOM ? &world_of_monitor(monitor)->random.state
                                                        : &monitor->steering.runtime_readings,
              true);
}

/* Whether (eval datum specifier) might define something. */
static bool may_define(Value datum, Value specifier)
{
    if (!is_opaque(specifier, &environment_type) || !is_pair(datum) || !is_symbol(car_of(datum))) {
        return false;
    }
    Toplevel *toplevel = (Toplevel *)as_object(specifier);
    const Binding *head = toplevel_binding(toplevel, as_symbol(car_of(datum)));
    return toplevel->kind == TOPLEVEL_PROGRAM &&
           (head->macro != NULL ||
            (head->special != NULL && head->special->role != ROLE_EXPRESSION));
}

static void expand_forms(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    read_arguments(monitor, conduct, arguments);
    bool is_load = conduct->manner == MANNER_LOADS;
    use_state(monitor, RESOURCE_OTHER, &top_level,
              is_load || may_define(arguments.first, second_of(arguments)));
    if (is_load) {
        use_state(monitor, RESOURCE_OTHER, &world_of_monitor(monitor)->files, false);
    }
}

/* For transcripts, and any procedure of the world whose row says no more. */
static void touch_whole_world(Monitor *monitor, const Conduct *conduct, Values arguments)
{
    use_files(monitor, conduct, arguments);
    use_state(monitor, RESOURCE_OTHER, &world_of_monitor(monitor)->ports, true);
    for (; !values_are_empty(arguments); arguments = values_rest(arguments)) {
        if (is_port(arguments.first)) {
            use_port(monitor, as_port(arguments.first), true);
        }
    }
}

static Touch *touch_of(Manner manner)
{
    switch (manner) {
    case MANNER_NONE:
    case MANNER_ADDS:
    case MANNER_SUBTRACTS:
    case MANNER_TESTS_FOR_FALSE:
    case MANNER_TESTS_FOR_BOOLEAN:
    case MANNER_COMPARES_IDENTITY:
    case MANNER_MAKES_STRING:
        return touch_nothing;
    case MANNER_READS:
    case MANNER_COMPARES_CONTENTS:
    case MANNER_READS_CHARACTERS:
    case MANNER_GIVES_PORT:
    case MANNER_READS_PROCESS:
        return read_arguments;
    case MANNER_READS_PATH:
        return read_path;
    case MANNER_READS_SPINES:
    case MANNER_SPREADS_LAST:
        return read_spines;
    case MANNER_READS_LISTS:
    case MANNER_READS_LISTS_BUT_LAST:
        return read_elements;
    case MANNER_READS_LIST_TO_INDEX:
        return read_up_to_index;
    case MANNER_READS_VECTOR_AT_INDEX:
        return read_vector_element;
    case MANNER_SEARCHES_ELEMENTS:
    case MANNER_SEARCHES_KEYS:
        return read_keys;
    case MANNER_WRITES:
    case MANNER_WRITES_CAR:
        return write_first_argument;
    case MANNER_PRINTS:
        return write_to_port;
    case MANNER_CHANGES_OUTPUT_PORT:
    case MANNER_FLUSHES_OUTPUT_PORT:
        return change_output_port;
    case MANNER_CHANGES_INPUT_PORT:
        return change_input_port;
    case MANNER_INSPECTS_PORT:
        return inspect_port;
    case MANNER_DRAWS_AT_RANDOM:
    case MANNER_READS_CLOCK:
        return advance_counter;
    case MANNER_EVALUATES:
    case MANNER_LOADS:
        return expand_forms;
    case MANNER_READS_FILES:
    case MANNER_CHANGES_FILES:
        return use_files;
    case MANNER_WORLD:
    case MANNER_SYSTEM:
        return touch_whole_world;
    }
    UNREACHABLE();
}

void note_application(Monitor *monitor, const CommandCont *theta)
{
    if (!applies_built_in(theta)) {
        return;
    }
    Conduct conduct = conduct_of(as_procedure(theta->call.procedure));
    monitor->awaits_port = conduct.opens_port;
    if (conduct.manner == MANNER_DRAWS_AT_RANDOM) {
        monitor_remark(monitor, REMARK_INPUT, "only the numbers of one --seed are drawn");
    } else if (conduct.manner == MANNER_READS_CLOCK) {
        monitor_remark(monitor, REMARK_INPUT, "the clock is not the real one");
    }
    if (monitor->call != NULL) {
        touch_of(conduct.manner)(monitor, &conduct, theta->call.arguments);
    }
}

void note_new_port(Monitor *monitor, Value port)
{
    monitor->awaits_port = false;
    if (is_port(port)) {
        stamp(monitor, &monitor->knowledge->births, as_port(port));
    }
}
