/* Building, inspecting and keeping values. What a host builds is not counted against the store. */
#include "api/machine.h"
#include "datum/reader.h"
#include "datum/utf8.h"
#include "datum/writer.h"
#include "numbers/number.h"

/* What one of the functions below is given, and what it gives back. */
typedef struct Task {
    dn_machine *machine;
    dn_value value;
    const dn_value *items;
    size_t count;
    int64_t integer;
    double real;
    const char *text;
    Value result;
} Task;

/* Defines the part of a function that may fail. */
#define ACTION(name)                                                                               \
    static void name##_task(Task *task);                                                           \
    static void name(void *task)                                                                   \
    {                                                                                              \
        name##_task(task);                                                                         \
    }                                                                                              \
    static void name##_task(Task *task)

static dn_value result_of(void (*action)(void *task), Task task)
{
    return guarded(task.machine, action, &task) ? public_value(task.result) : DN_FAILED;
}

static Value expect_kind(const Task *task, bool (*is_of_kind)(Value), const char *kind)
{
    Value value = given_value(task->machine, task->value);
    if (!is_of_kind(value)) {
        fail(STATUS_WRONG, NO_SPAN, "not %s: %s", kind, describe_value(value));
    }
    return value;
}

dn_value dn_boolean(bool truth)
{
    return public_value(boolean_value(truth));
}

dn_value dn_null(void)
{
    return public_value(NULL_VALUE);
}

dn_value dn_unspecified(void)
{
    return public_value(UNSPECIFIED);
}

ACTION(build_integer)
{
    task->result = integer_value(task->integer);
}

dn_value dn_integer(dn_machine *machine, int64_t integer)
{
    return integer >= FIXNUM_MIN && integer <= FIXNUM_MAX
               ? public_value(fixnum_value(integer))
               : result_of(build_integer, (Task){machine, .integer = integer});
}

ACTION(build_real)
{
    task->result = flonum_value(task->real);
}

dn_value dn_real(dn_machine *machine, double real)
{
    return result_of(build_real, (Task){machine, .real = real});
}

ACTION(build_character)
{
    if (task->integer > INT32_MAX || !utf8proc_codepoint_valid((int32_t)task->integer)) {
        fail(STATUS_USAGE, NO_SPAN, "U+%04llX is not a character", (long long)task->integer);
    }
    task->result = character_value((uint32_t)task->integer);
}

dn_value dn_character(dn_machine *machine, uint32_t code_point)
{
    return result_of(build_character, (Task){machine, .integer = code_point});
}

ACTION(build_string)
{
    task->result = string_of_text(NULL, task->text, strlen(given_text(task->text)));
    as_string(task->result)->is_mutable = true;
}

dn_value dn_string(dn_machine *machine, const char *text)
{
    return result_of(build_string, (Task){machine, .text = text});
}

ACTION(build_symbol)
{
    task->result = symbol_value(intern(given_text(task->text)));
}

dn_value dn_symbol(dn_machine *machine, const char *name)
{
    return result_of(build_symbol, (Task){machine, .text = name});
}

/* The items, in front of `value`. */
ACTION(build_pairs)
{
    task->result = given_value(task->machine, task->value);
    for (size_t index = task->count; index-- > 0;) {
        task->result = make_pair(given_value(task->machine, task->items[index]), task->result);
    }
}

dn_value dn_cons(dn_machine *machine, dn_value car, dn_value cdr)
{
    /* Nothing can fail here, so it needs no guard, which costs more than the pair. */
    if (is_usable(machine) && car != DN_FAILED && cdr != DN_FAILED &&
        memory_free_lists[granules_for(sizeof(Pair))] != NULL) {
        return public_value(make_pair((Value)car, (Value)cdr));
    }
    return result_of(build_pairs, (Task){machine, cdr, &car, 1});
}

dn_value dn_list(dn_machine *machine, size_t count, const dn_value *items)
{
    return result_of(build_pairs, (Task){machine, dn_null(), items, count});
}

ACTION(build_vector)
{
    task->result = make_vector(task->count, UNSPECIFIED);
    for (size_t index = 0; index < task->count; index++) {
        as_vector(task->result)->elements[index] = given_value(task->machine, task->items[index]);
    }
}

dn_value dn_vector(dn_machine *machine, size_t count, const dn_value *items)
{
    return result_of(build_vector, (Task){machine, .items = items, .count = count});
}

ACTION(read_datum)
{
    Store uncounted = {.limit = NO_LIMIT};
    Port *port = port_reading(source_from_text("<text>", given_text(task->text)));
    task->result = read_value(port, &uncounted, task->machine->interpreter->options.case_sensitive);
}

dn_value dn_read(dn_machine *machine, const char *text)
{
    return result_of(read_datum, (Task){machine, .text = text});
}

dn_type dn_type_of(dn_value value)
{
    Value word = (Value)value;
    return value == DN_FAILED     ? DN_TYPE_FAILED
           : is_boolean(word)     ? DN_TYPE_BOOLEAN
           : word == NULL_VALUE   ? DN_TYPE_NULL
           : is_unspecified(word) ? DN_TYPE_UNSPECIFIED
           : is_number(word)      ? DN_TYPE_NUMBER
           : is_character(word)   ? DN_TYPE_CHARACTER
           : is_symbol(word)      ? DN_TYPE_SYMBOL
           : is_string(word)      ? DN_TYPE_STRING
           : is_pair(word)        ? DN_TYPE_PAIR
           : is_vector(word)      ? DN_TYPE_VECTOR
           : is_procedure(word)   ? DN_TYPE_PROCEDURE
                                  : DN_TYPE_OTHER;
}

bool dn_is_true(dn_value value)
{
    return value != DN_FAILED && (Value)value != FALSE_VALUE;
}

static bool fits_in_64_bits(Value value)
{
    return is_exact_integer(value) && integer_compare(value, integer_value(INT64_MIN)) >= 0 &&
           integer_compare(value, integer_value(INT64_MAX)) <= 0;
}

/* Both halves of such an integer are fixnums. */
ACTION(extract_integer)
{
    Value integer = expect_kind(task, fits_in_64_bits, "an exact integer of 64 bits");
    Division halves = integer_divide_down(integer, fixnum_value(INT64_C(1) << 32));
    task->integer = as_fixnum(halves.quotient) * (INT64_C(1) << 32) + as_fixnum(halves.remainder);
}

bool dn_to_integer(dn_machine *machine, dn_value value, int64_t *integer)
{
    if (is_fixnum((Value)value)) {
        *integer = as_fixnum((Value)value);
        return true;
    }
    Task task = {machine, value};
    bool succeeded = guarded(machine, extract_integer, &task);
    *integer = succeeded ? task.integer : 0;
    return succeeded;
}

ACTION(extract_real)
{
    task->real = real_to_double(expect_kind(task, is_real, "a real number"));
}

bool dn_to_real(dn_machine *machine, dn_value value, double *real)
{
    Task task = {machine, value};
    bool succeeded = guarded(machine, extract_real, &task);
    *real = task.real;
    return succeeded;
}

ACTION(extract_character)
{
    task->integer = as_character(expect_kind(task, is_character, "a character"));
}

bool dn_to_character(dn_machine *machine, dn_value value, uint32_t *code_point)
{
    Task task = {machine, value};
    bool succeeded = guarded(machine, extract_character, &task);
    *code_point = (uint32_t)task.integer;
    return succeeded;
}

ACTION(show_plainly)
{
    Text text = {0};
    display_value(given_value(task->machine, task->value), &text);
    task->text = text_string(&text);
}

ACTION(show_readably)
{
    Text text = {0};
    write_for_reader(given_value(task->machine, task->value),
                     task->machine->interpreter->options.case_sensitive, &text);
    task->text = text_string(&text);
}

const char *dn_display(dn_machine *machine, dn_value value)
{
    Task task = {machine, value};
    return guarded(machine, show_plainly, &task) ? task.text : NULL;
}

const char *dn_write(dn_machine *machine, dn_value value)
{
    Task task = {machine, value};
    return guarded(machine, show_readably, &task) ? task.text : NULL;
}

ACTION(refuse_non_pair)
{
    expect_kind(task, is_pair, "a pair");
}

dn_value dn_car(dn_machine *machine, dn_value pair)
{
    return is_usable(machine) && is_pair((Value)pair)
               ? public_value(car_of((Value)pair))
               : result_of(refuse_non_pair, (Task){machine, pair});
}

dn_value dn_cdr(dn_machine *machine, dn_value pair)
{
    return is_usable(machine) && is_pair((Value)pair)
               ? public_value(cdr_of((Value)pair))
               : result_of(refuse_non_pair, (Task){machine, pair});
}

size_t dn_vector_length(dn_value vector)
{
    return is_vector((Value)vector) ? as_vector((Value)vector)->length : 0;
}

ACTION(take_element)
{
    const Vector *vector = as_vector(expect_kind(task, is_vector, "a vector"));
    if (task->count >= vector->length) {
        fail(STATUS_WRONG, NO_SPAN, "a vector of %zu elements has no element %zu", vector->length,
             task->count);
    }
    task->result = vector->elements[task->count];
}

dn_value dn_vector_ref(dn_machine *machine, dn_value vector, size_t index)
{
    return result_of(take_element, (Task){machine, vector, .count = index});
}

/* A fixnum needs no keeping, and zero could not be a key. */
ACTION(keep)
{
    Value value = given_value(task->machine, task->value);
    Table *kept = &task->machine->kept;
    uintptr_t times = is_fixnum(value) ? 0 : (uintptr_t)table_get(kept, value);
    if (task->integer < 0 && times == 1) {
        table_remove(kept, value);
    } else if (!is_fixnum(value) && (task->integer > 0 || times > 0)) {
        table_put(kept, value, (void *)(times + (uintptr_t)task->integer));
    }
}

bool dn_keep(dn_machine *machine, dn_value value)
{
    return guarded(machine, keep, &(Task){machine, value, .integer = 1});
}

void dn_release(dn_machine *machine, dn_value value)
{
    guarded(machine, keep, &(Task){machine, value, .integer = -1});
}
