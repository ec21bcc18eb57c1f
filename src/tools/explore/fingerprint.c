#include "tools/explore/fingerprint.h"

#include "datum/writer.h"
#include "procedures/promise.h"
#include "semantics/number.h"
#include "semantics/procedures.h"
#include "tools/explore/built_ins.h"
#include "tools/explore/naming.h"
#include "tools/explore/steering/likeness.h"
#include "tools/explore/steering/unspecified.h"

#include <stdlib.h>

/* Fingerprints may visit this many objects in a run, so that they never dominate it. */
enum {
    FREE_WORK = 20000,
    ALLOWED_PER_APPLICATION = 4,
};

/* Each item of the hash starts with one of these, so that no two states give the same sequence. */
typedef enum Label {
    LABEL_ATOM,
    LABEL_TEXT,
    LABEL_NAMED,
    LABEL_OLD,
    LABEL_SEEN,
    LABEL_NEW,
    LABEL_CHANGE,
    LABEL_TEST,
} Label;

typedef struct Hasher {
    Monitor *monitor;
    uint64_t start;
    uint64_t hash;
    bool has_given_up;
    Table seen; /* from a new object to the order in which it was met */
    ARRAY(Value) pending;
} Hasher;

static uint64_t mixed(uint64_t hash, uint64_t word)
{
    return random_next(&(Random){random_next(&(Random){hash}) ^ word});
}

static void mix(Hasher *hasher, Label label, uint64_t word)
{
    hasher->hash = mixed(mixed(hasher->hash, label), word);
}

static bool spend(Hasher *hasher, size_t work)
{
    Monitor *monitor = hasher->monitor;
    uint64_t allowed = FREE_WORK + ALLOWED_PER_APPLICATION * monitor_applications(monitor);
    hasher->has_given_up |= monitor->fingerprint_work + work > allowed;
    monitor->fingerprint_work += hasher->has_given_up ? 0 : work;
    return !hasher->has_given_up;
}

static void mix_bytes(Hasher *hasher, const void *bytes, size_t length)
{
    mix(hasher, LABEL_TEXT, length);
    for (size_t at = 0; at < length && spend(hasher, 1); at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at,
               length - at < sizeof word ? length - at : sizeof word);
        hasher->hash = mixed(hasher->hash, word);
    }
}

static bool mix_name(Hasher *hasher, const void *object)
{
    const void *name = table_get(&hasher->monitor->names, object);
    if (name != NULL) {
        mix(hasher, LABEL_NAMED, (uintptr_t)name);
    }
    return name != NULL;
}

/* Mixes in which object it is. Returns true if it is new and its contents must follow. */
static bool mix_identity(Hasher *hasher, const void *object, uint64_t birth, uint64_t shape)
{
    const void *order = table_get(&hasher->seen, object);
    hasher->has_given_up |= birth == 0;
    if (birth < hasher->start || order != NULL) {
        mix(hasher, order == NULL ? LABEL_OLD : LABEL_SEEN,
            order == NULL ? birth : (uintptr_t)order);
        return false;
    }
    table_put(&hasher->seen, object, (const void *)(hasher->seen.count + 1));
    mix(hasher, LABEL_NEW, shape);
    return true;
}

static bool mix_object(Hasher *hasher, const void *object, Tag tag, size_t length)
{
    return mix_identity(hasher, object, birth_of(hasher->monitor, object),
                        length << TAG_BITS | tag);
}

static void mix_cells(Hasher *hasher, const Value *cells, Tag tag, size_t count)
{
    if (mix_object(hasher, cells, tag, count) && spend(hasher, count)) {
        for (size_t index = 0; index < count; index++) {
            ARRAY_PUSH(&hasher->pending, cells[index]);
        }
    }
}

static void mix_characters(Hasher *hasher, const String *string)
{
    mix_bytes(hasher, string->characters, string->length * sizeof(uint32_t));
}

static void mix_procedure(Hasher *hasher, Value value)
{
    const Procedure *procedure = as_procedure(value);
    const Closure *closure = as_closure(value);
    if (procedure->behaviour == &primitive_behaviour ||
        procedure->behaviour == &builtin_behaviour) {
        mix(hasher, LABEL_ATOM, bits_of(value));
    } else if (procedure->behaviour == &escape_behaviour) {
        hasher->has_given_up |=
            mix_object(hasher, &((const Escape *)procedure)->location, TAG_PROCEDURE, 0);
    } else if (closure == NULL) {
        hasher->has_given_up = true;
    } else if (mix_object(hasher, &closure->location, TAG_PROCEDURE, 0)) {
        hasher->has_given_up |= !mix_name(hasher, &closure->lambda->exp);
        for (const Env *rho = closure->rho; rho != NULL && spend(hasher, 1); rho = rho->outer) {
            mix_cells(hasher, rho->locations, TAG_FIXNUM, parameter_count(rho->lambda));
        }
    }
}

static void mix_unspecified(Hasher *hasher, Value value)
{
    if (mix_identity(hasher, value, unspecified_number(value), TAG_IMMEDIATE)) {
        mix(hasher, LABEL_TEST, (uintptr_t)table_get(&hasher->monitor->steering.truths, value));
    }
}

static void mix_opaque(Hasher *hasher, Value value)
{
    if (state_of_promise(value) != NO_VALUE) {
        mix(hasher, LABEL_NEW, TAG_OBJECT);
        ARRAY_PUSH(&hasher->pending, state_of_promise(value));
    } else if (!is_port(value) || !mix_name(hasher, as_port(value))) {
        hasher->has_given_up |=
            !is_port(value) || mix_object(hasher, as_port(value), TAG_OBJECT, 0);
    }
}

static void mix_boxed_number(Hasher *hasher, Value number)
{
    if (hasher->monitor->knowledge->compares_boxed_numbers) {
        hasher->has_given_up = true;
    } else if (is_flonum(number)) {
        mix(hasher, LABEL_ATOM, TAG_FLONUM);
        mix_bytes(hasher, &(double){as_flonum(number)}, sizeof(double));
    } else {
        Text numeral = {0};
        write_value(number, &numeral);
        mix_bytes(hasher, numeral.bytes, numeral.length);
    }
}

static void mix_one(Hasher *hasher, Value value)
{
    if (is_unspecified(value) && value != UNSPECIFIED) {
        mix_unspecified(hasher, value);
    } else if (is_symbol(value)) {
        mix(hasher, LABEL_ATOM, TAG_SYMBOL);
        mix_bytes(hasher, as_symbol(value)->name, as_symbol(value)->length);
    } else if (is_fixnum(value) || tag_of(value) == TAG_FLONUM || tag_of(value) == TAG_IMMEDIATE) {
        mix(hasher, LABEL_ATOM, bits_of(value));
    } else if (is_number(value)) {
        mix_boxed_number(hasher, value);
    } else if (mix_name(hasher, value)) {
        return;
    } else if (is_procedure(value)) {
        mix_procedure(hasher, value);
    } else if (!is_data(value)) {
        mix_opaque(hasher, value);
    } else if (!is_mutable(value) || (is_vector(value) && as_vector(value)->length == 0)) {
        hasher->has_given_up = true;
    } else if (is_pair(value)) {
        mix_cells(hasher, &as_pair(value)->car, TAG_PAIR, 2);
    } else if (is_vector(value)) {
        mix_cells(hasher, as_vector(value)->elements, TAG_VECTOR, as_vector(value)->length);
    } else if (mix_object(hasher, as_string(value), TAG_OBJECT, 1)) {
        mix_characters(hasher, as_string(value));
    }
}

static void mix_value(Hasher *hasher, Value value)
{
    ARRAY_PUSH(&hasher->pending, value);
    while (hasher->pending.count > 0 && spend(hasher, 1)) {
        mix_one(hasher, ARRAY_POP(&hasher->pending));
    }
}

static void mix_port_state(Hasher *hasher, const Port *port, size_t length_before)
{
    mix(hasher, LABEL_ATOM, port->is_closed);
    if (port->opaque.type == &input_port_type) {
        spend(hasher, port->position / sizeof(uint64_t));
        Position position = port_position_of(port, port->position);
        mix(hasher, LABEL_ATOM, mixed(position.line, position.column));
        return;
    }
    const Text *text = text_written_to(hasher->monitor, port);
    hasher->has_given_up |= text == NULL;
    if (text != NULL) {
        mix_bytes(hasher, text_string(text) + length_before, text->length - length_before);
    }
}

typedef struct Change {
    uint64_t place; /* the same in every run */
    const Access *access;
} Change;

static void mix_change(Hasher *hasher, const Change *change)
{
    const Access *access = change->access;
    mix(hasher, LABEL_CHANGE, change->place);
    switch (access->resource) {
    case RESOURCE_CELL:
        mix_value(hasher, access->after);
        break;
    case RESOURCE_STRING:
        mix_characters(hasher, access->key);
        break;
    case RESOURCE_PORT:
        mix_port_state(hasher, access->key, (size_t)as_fixnum(access->before));
        break;
    case RESOURCE_COUNTER:
        mix(hasher, LABEL_ATOM, *(const uint64_t *)access->key);
        break;
    case RESOURCE_OTHER:
        hasher->has_given_up = true;
        break;
    }
}

static int compare_places(const void *left, const void *right)
{
    uint64_t one = ((const Change *)left)->place;
    uint64_t other = ((const Change *)right)->place;
    return (one > other) - (one < other);
}

static void mix_changes(Hasher *hasher, const Table *accesses)
{
    ARRAY(Change) changes = {0};
    for (size_t slot = 0; slot < accesses->capacity; slot++) {
        const Access *access = accesses->entries[slot].value;
        if (access != NULL && access->birth < hasher->start && access_changes(access)) {
            uint64_t name = (uintptr_t)table_get(&hasher->monitor->names, access->owner);
            uint64_t owner = name != 0 ? 2 * name + 1 : 2 * access->birth;
            uint64_t offset = (uintptr_t)access->key - (uintptr_t)access->owner;
            hasher->has_given_up |= owner == 0;
            ARRAY_PUSH(&changes, (Change){mixed(owner, offset), access});
        }
    }
    if (changes.count > 1) {
        qsort(changes.items, changes.count, sizeof(Change), compare_places);
    }
    for (size_t index = 0; index < changes.count && !hasher->has_given_up; index++) {
        mix_change(hasher, &changes.items[index]);
    }
}

/* Older unspecified values that the call tested, in whatever order. */
static void mix_tests(Hasher *hasher)
{
    const Monitor *monitor = hasher->monitor;
    uint64_t sum = 0;
    for (size_t index = monitor->tests.count;
         index-- > 0 && monitor->tests.items[index].time > hasher->start && spend(hasher, 1);) {
        Value tested = monitor->tests.items[index].unspecified;
        if (unspecified_number(tested) < hasher->start) {
            sum += mixed(bits_of(tested), (uintptr_t)table_get(&monitor->steering.truths, tested));
        }
    }
    mix(hasher, LABEL_TEST, sum);
}

const void *fingerprint(Monitor *monitor, const Call *call, const Footprint *whole, Values values)
{
    Hasher hasher = {monitor, call->start};
    if (monitor->steering.last_private_change > call->start) {
        return NULL;
    }
    /* Steering makes such operators, and they are the same in every run that comes here. */
    if (call->exp->parts.items[0]->kind == EXP_CONSTANT) {
        values = values_rest(values);
    }
    if (whole->has_writes && spend(&hasher, whole->accesses.count)) {
        mix_changes(&hasher, &whole->accesses);
    }
    for (; !values_are_empty(values) && !hasher.has_given_up; values = values_rest(values)) {
        mix_value(&hasher, values.first);
    }
    mix_tests(&hasher);
    return hasher.has_given_up ? NULL : (const void *)(hasher.hash | 1);
}
