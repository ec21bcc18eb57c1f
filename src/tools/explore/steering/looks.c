#include "tools/explore/steering/looks.h"

#include "procedures/list_walk.h"
#include "semantics/number.h"
#include "tools/explore/steering/reach.h"
#include "tools/explore/steering/unspecified.h"

Value look_at(Steering *steering, Value value)
{
    if (!is_unspecified(value)) {
        return value;
    }
    value = settle_unseen(steering, value);
    if (is_unspecified(value)) {
        TELL_LISTENER(steering, on_gap, "an unspecified value is looked at");
    }
    return value;
}

void note_blank_string(Steering *steering, Value string)
{
    steering->awaits_blank_string = false;
    if (is_string(string) && as_string(string)->length > 0) {
        size_t length = as_string(string)->length;
        table_put(&steering->blanks, string, memset(allocate_atomic(length), true, length));
        note_private_change(steering);
    }
}

typedef struct Blanks {
    char *flags;
    size_t count;
} Blanks;

/* Those of the characters from `start` up to `end`. With a start that is no index, those of all. */
static Blanks blanks_of(const Steering *steering, Value string, Value start, Value end)
{
    char *flags = is_string(string) ? table_get(&steering->blanks, string) : NULL;
    if (flags == NULL || !is_fixnum(start)) {
        return (Blanks){flags, flags == NULL ? 0 : as_string(string)->length};
    }
    size_t from = (size_t)as_fixnum(start);
    size_t to = is_fixnum(end) ? (size_t)as_fixnum(end) : from + 1;
    return from < to && to <= as_string(string)->length ? (Blanks){flags + from, to - from}
                                                        : (Blanks){0};
}

static void look_at_blanks(Steering *steering, Blanks blanks)
{
    if (blanks.count > 0 && memchr(blanks.flags, true, blanks.count) != NULL) {
        TELL_LISTENER(steering, on_gap, "an unspecified character is looked at");
    }
}

static void fill_blanks(Steering *steering, Blanks blanks)
{
    if (blanks.count > 0 && memchr(blanks.flags, true, blanks.count) != NULL) {
        memset(blanks.flags, false, blanks.count);
        note_private_change(steering);
    }
}

void look_at_characters(Steering *steering, Value string)
{
    look_at_blanks(steering, blanks_of(steering, string, NO_VALUE, NO_VALUE));
}

static void look_at_cell(void *context, Value owner, Location cell)
{
    (void)owner;
    *cell = look_at(context, *cell);
    look_at_characters(context, *cell);
}

void look_within(Steering *steering, Value value)
{
    each_cell(&value, SIZE_MAX, look_at_cell, steering);
}

static void look_along_path(Steering *steering, Value value, const char *path)
{
    for (size_t letter = strlen(path); letter > 1 && is_pair(value); letter--) {
        value = look_at(steering, path[letter - 1] == 'a' ? car_of(value) : cdr_of(value));
    }
}

/* At what ends the list, if that comes within `steps` cdrs. */
static void look_along_list(Steering *steering, Value list, size_t steps)
{
    ListWalk walk = walk_start(list);
    while (is_pair(walk.rest) && walk.steps < steps) {
        walk_advance(&walk);
    }
    look_at(steering, walk.rest);
}

static bool is_only_stored(const Conduct *conduct, size_t position, bool is_last)
{
    if (conduct->manner == MANNER_SPREADS_LAST) {
        return position > 1 && !is_last;
    }
    return conduct->manner == MANNER_READS_LISTS_BUT_LAST
               ? is_last
               : conduct->stores_from != 0 && position >= conduct->stores_from;
}

/* `rest` starts with the argument. */
static void look_into(Steering *steering, const Conduct *conduct, Values rest)
{
    Value second = values_rest(rest).first;
    Manner manner = conduct->manner;
    if (conduct->is_deep || EFFECT_OF_MANNER(manner) >= EFFECT_WORLD) {
        look_within(steering, rest.first);
    } else if (manner == MANNER_READS) {
        look_at_characters(steering, rest.first);
    } else if (manner == MANNER_READS_CHARACTERS) {
        Value third = values_rest(values_rest(rest)).first;
        look_at_blanks(steering, blanks_of(steering, rest.first, second, third));
    } else if (manner == MANNER_WRITES) {
        fill_blanks(steering, blanks_of(steering, rest.first, second, NO_VALUE));
    } else if (manner == MANNER_READS_PATH) {
        look_along_path(steering, rest.first, conduct->path);
    } else if (manner == MANNER_READS_LIST_TO_INDEX && is_fixnum(second)) {
        look_along_list(steering, rest.first, (size_t)as_fixnum(second));
    } else if (manner == MANNER_READS_SPINES || manner == MANNER_SPREADS_LAST ||
               manner == MANNER_READS_LISTS || manner == MANNER_READS_LISTS_BUT_LAST) {
        look_along_list(steering, rest.first, SIZE_MAX);
    }
}

void look_at_arguments(Steering *steering, const Conduct *conduct, Values arguments)
{
    steering->awaits_blank_string =
        conduct->manner == MANNER_MAKES_STRING && arguments.rest == NULL;
    size_t position = 1;
    for (Values rest = arguments; !values_are_empty(rest); rest = values_rest(rest), position++) {
        Value argument = rest.first;
        bool has_parts = is_pair(argument) || is_vector(argument) || is_string(argument);
        if ((has_parts || is_unspecified(argument)) &&
            !is_only_stored(conduct, position, rest.rest == NULL)) {
            look_at(steering, argument);
            look_into(steering, conduct, rest);
        }
    }
}
