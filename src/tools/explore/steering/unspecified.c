#include "tools/explore/steering/unspecified.h"

#include "tools/explore/steering/reach.h"

typedef enum Truth {
    TRUTH_UNKNOWN,
    TRUTH_FALSE,
    TRUTH_NOT_FALSE,
    TRUTH_TRUE,
    TRUTH_NOT_BOOLEAN,
} Truth;

static const char is_false[] = "an unspecified value is false";

Value numbered(Steering *steering, Value value)
{
    bool needs_number = value == UNSPECIFIED && steering->is_scheme;
    return needs_number ? (Value)(bits_of(UNSPECIFIED) | ++steering->clock << 16) : value;
}

void number_new_cells(Observer *self, Location first, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        first[index] = numbered((Steering *)self, first[index]);
    }
}

static bool is_numbered(Value value)
{
    return is_unspecified(value) && value != UNSPECIFIED;
}

static Truth truth_of(const Steering *steering, Value unspecified)
{
    return (Truth)(uintptr_t)table_get(&steering->truths, unspecified);
}

static void set_truth(Steering *steering, Value unspecified, Truth truth)
{
    table_put(&steering->truths, unspecified, (const void *)(uintptr_t)truth);
    steering->has_booleans |= truth == TRUTH_FALSE || truth == TRUTH_TRUE;
}

Value as_settled(const Steering *steering, Value value)
{
    Truth truth =
        steering->has_booleans && is_unspecified(value) ? truth_of(steering, value) : TRUTH_UNKNOWN;
    return truth == TRUTH_FALSE ? FALSE_VALUE : truth == TRUTH_TRUE ? TRUE_VALUE : value;
}

static void replace_settled(void *context, Value owner, Location cell)
{
    (void)owner;
    *cell = as_settled(context, *cell);
}

Values with_booleans(Steering *steering, Values values, size_t most)
{
    if (!steering->has_booleans) {
        return values;
    }
    size_t count = values_count(values);
    Value *array = NEW_ARRAY(Value, count + 1);
    values_to_array(values, array);
    for (size_t index = 0; index < count; index++) {
        steering->work +=
            each_cell(&array[index], most, replace_settled, steering) / WORK_PER_APPLICATION;
    }
    return values_from_array(count, array);
}

bool settle_false(Steering *steering, Value value, const Exp *test)
{
    if (!is_numbered(value)) {
        return value == FALSE_VALUE;
    }
    Question *earlier = table_get(&steering->looked_at, value);
    if (earlier != NULL) {
        TELL_LISTENER(steering, on_consequence, earlier);
    } else if (truth_of(steering, value) == TRUTH_UNKNOWN) {
        bool is_flipped = steering_ask(steering, (Question){is_false, test, value});
        set_truth(steering, value, is_flipped ? TRUTH_FALSE : TRUTH_NOT_FALSE);
    }
    return truth_of(steering, value) == TRUTH_FALSE;
}

bool settle_true(Steering *steering, Value value)
{
    if (is_numbered(value) && opens_everything(steering) && !settle_false(steering, value, NULL) &&
        truth_of(steering, value) == TRUTH_NOT_FALSE) {
        bool is_flipped = steering_ask(steering, (Question){"an unspecified value is #t"});
        set_truth(steering, value, is_flipped ? TRUTH_TRUE : TRUTH_NOT_BOOLEAN);
    }
    return as_settled(steering, value) == TRUE_VALUE;
}

Value settle_unseen(Steering *steering, Value value)
{
    if (!is_numbered(value) || !opens_everything(steering)) {
        return as_settled(steering, value);
    }
    if (truth_of(steering, value) == TRUTH_UNKNOWN) {
        Question *question = NEW(Question, is_false);
        table_put(&steering->looked_at, value, question);
        set_truth(steering, value,
                  steering_pose(steering, question) ? TRUTH_FALSE : TRUTH_NOT_BOOLEAN);
    }
    return as_settled(steering, value);
}
