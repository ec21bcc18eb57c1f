#include "tools/explore/steering/sharing.h"

#include "base/stack.h"
#include "datum/writer.h"
#include "tools/explore/steering/reach.h"

typedef struct Sharing {
    Question question;
    ARRAY(struct Sharing *) others; /* which share some of this one's objects too */
    bool is_noticed;
} Sharing;

void notice_sharing(Steering *steering, Value object)
{
    bool may_be_shared = steering->sharings.count > 0 && (is_pair(object) || is_vector(object));
    Sharing *first = may_be_shared ? table_get(&steering->sharings, object) : NULL;
    if (first == NULL || first->is_noticed) {
        return;
    }
    ARRAY(Sharing *) pending = {0};
    ARRAY_PUSH(&pending, first);
    while (pending.count > 0) {
        Sharing *sharing = ARRAY_POP(&pending);
        sharing->is_noticed = true;
        TELL_LISTENER(steering, on_consequence, &sharing->question);
        while (sharing->others.count > 0) {
            ARRAY_PUSH(&pending, ARRAY_POP(&sharing->others));
        }
    }
}

/* A list that grows by splicing is marked only as far as is new. */
bool copies_spliced_list(Steering *steering, Value list, const Exp *spliced)
{
    if (!is_pair(list)) {
        return false;
    }
    TELL_LISTENER(steering, on_list_read, list);
    Sharing *sharing =
        NEW(Sharing, {"the quasiquotation copies the list that it splices", spliced});
    if (steering_pose(steering, &sharing->question)) {
        return true;
    }
    for (; is_pair(list); list = cdr_of(list)) {
        Sharing *earlier = table_get(&steering->sharings, list);
        if (earlier != NULL && !earlier->is_noticed) {
            ARRAY_PUSH(&earlier->others, sharing);
            break;
        }
        table_put(&steering->sharings, list, sharing);
        steering->work += WORK_PER_APPLICATION;
    }
    return false;
}

typedef struct Marking {
    Table *sharings;
    Sharing *sharing;
} Marking;

static void mark_cell(void *context, Value owner, Location cell)
{
    (void)owner;
    const Marking *marking = context;
    if (is_pair(*cell) || is_vector(*cell)) {
        table_put(marking->sharings, *cell, marking->sharing);
    }
}

static Rebuilding choose_rebuilding(Steering *steering, const ConstantExp *literal)
{
    Value value = literal->value;
    const char *text = describe_value(value);
    Sharing *fresh = NEW(Sharing, {format_text("%s is built anew each time", text), &literal->exp});
    if (steering_pose(steering, &fresh->question)) {
        return REBUILDING_FRESH;
    }
    Sharing *constant =
        NEW(Sharing, {format_text("%s is not always the same object", text), &literal->exp});
    ARRAY_PUSH(&fresh->others, constant);
    if (steering_pose(steering, &constant->question)) {
        return REBUILDING_CONSTANT;
    }
    each_cell(&value, SIZE_MAX, mark_cell, &(Marking){&steering->sharings, fresh});
    return REBUILDING_NONE;
}

static Value copy_of(Steering *steering, Value value, bool is_fresh)
{
    Store *sigma = &steering->interpreter->world.machine.store;
    check_stack(NO_SPAN);
    steering->work++;
    if (is_pair(value)) {
        Value car = copy_of(steering, car_of(value), is_fresh);
        value = new_pair(sigma, car, copy_of(steering, cdr_of(value), is_fresh));
    } else if (is_vector(value)) {
        const Vector *original = as_vector(value);
        value = new_vector(sigma, original->length, NULL_VALUE);
        for (size_t index = 0; index < original->length; index++) {
            as_vector(value)->elements[index] =
                copy_of(steering, original->elements[index], is_fresh);
        }
    }
    return is_fresh ? value : freeze(value);
}

Value literal_part(Steering *steering, const ConstantExp *literal, Rebuilding *rebuilding)
{
    if (*rebuilding == REBUILDING_UNKNOWN) {
        *rebuilding = choose_rebuilding(steering, literal);
    }
    return *rebuilding == REBUILDING_NONE
               ? literal->value
               : copy_of(steering, literal->value, *rebuilding == REBUILDING_FRESH);
}
