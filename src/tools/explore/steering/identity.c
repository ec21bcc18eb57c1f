#include "tools/explore/steering/identity.h"

#include "datum/writer.h"
#include "procedures/equivalence.h"
#include "semantics/procedures.h"
#include "tools/explore/steering/likeness.h"
#include "tools/explore/steering/sharing.h"

typedef struct Couple {
    Value left;
    Value right;
} Couple;

typedef ARRAY(Couple) Couples;

typedef struct Identities {
    Table numbers; /* answers, for two numbers or characters; their eq? is not even reflexive */
    Table objects; /* answers, for two of anything else */
    Table parents; /* the objects that are one, as a union-find forest */
    Couples apart; /* which no later answer may join */
} Identities;

/* Where the answer for two keys is kept, in either order. It starts as NO_VALUE. */
static Location answer_for(Table *answers, Value left, Value right)
{
    Value lesser = bits_of(left) < bits_of(right) ? left : right;
    Value greater = lesser == left ? right : left;
    Table *row = table_get(answers, lesser);
    if (row == NULL) {
        row = NEW(Table, 0);
        table_put(answers, lesser, row);
    }
    Location answer = table_get(row, greater);
    if (answer == NULL) {
        answer = allocate(sizeof(Value));
        *answer = NO_VALUE;
        table_put(row, greater, answer);
    }
    return answer;
}

static Identities *identities_of(Steering *steering)
{
    if (steering->identities == NULL) {
        steering->identities = allocate(sizeof(Identities));
    }
    return steering->identities;
}

/* The fixnum 0 is no key of a Table. */
static Value key_of_number(Value number)
{
    return is_fixnum(number) ? (Value)(bits_of(number) | 1) : number;
}

/* They are eqv?. */
static bool numbers_are_eq(Steering *steering, Value left, Value right)
{
    Location answer =
        answer_for(&identities_of(steering)->numbers, key_of_number(left), key_of_number(right));
    if (*answer == NO_VALUE) {
        bool is_plainly_eq =
            left == right || (is_flonum(left) && tag_of(self_tag(as_flonum(left))) == TAG_FLONUM);
        const char *text = describe_value(left);
        Question question = {
            format_text("%s is %seq? to %s", text, is_plainly_eq ? "not " : "", text)};
        *answer = boolean_value(is_plainly_eq != steering_ask(steering, question));
        steering->has_compared_boxed_numbers |= !is_fixnum(left) && !is_character(left);
    }
    return *answer == TRUE_VALUE;
}

static bool is_empty(Value value)
{
    return is_string(value) ? as_string(value)->length == 0
                            : is_vector(value) && as_vector(value)->length == 0;
}

/* eq? may be finer than eqv? on what is empty, so there it has a class of its own. */
static Value key_of_object(Value object, bool is_finest)
{
    return is_finest && is_empty(object) ? (Value)(bits_of(object) & ~(uintptr_t)TAG_MASK) : object;
}

/* Whether two data could be one, as far as can be seen without their parts. */
static bool could_be_shared(Value left, Value right)
{
    bool are_alike = is_pair(left) ? is_pair(right)
                     : is_vector(left)
                         ? is_vector(right) && as_vector(left)->length == as_vector(right)->length
                         : is_string(left) && is_string(right) &&
                               strings_are_same(as_string(left), as_string(right));
    return are_alike && (is_empty(left) || (!is_mutable(left) && !is_mutable(right)));
}

static Value class_of(const Identities *identities, Value key)
{
    for (Value parent = NULL; (parent = table_get(&identities->parents, key)) != NULL;) {
        key = parent;
    }
    return key;
}

/* A joining of classes that can still be taken back. */
typedef struct Union {
    Identities *identities;
    ARRAY(Value) joined;
    Couples pending;
} Union;

/* Returns false if they were one already. */
static bool join(Union *trial, Value left, Value right)
{
    left = class_of(trial->identities, left);
    right = class_of(trial->identities, right);
    if (left != right) {
        table_put(&trial->identities->parents, left, right);
        ARRAY_PUSH(&trial->joined, left);
    }
    return left != right;
}

static void join_objects(Union *trial, Value left, Value right, bool is_finest)
{
    if (is_finest && is_empty(left)) {
        join(trial, key_of_object(left, true), key_of_object(right, true));
    }
    if (!join(trial, left, right)) {
        return;
    }
    if (is_pair(left)) {
        ARRAY_PUSH(&trial->pending, (Couple){cdr_of(left), cdr_of(right)});
        ARRAY_PUSH(&trial->pending, (Couple){car_of(left), car_of(right)});
    }
    for (size_t index = 0; is_vector(left) && index < as_vector(left)->length; index++) {
        ARRAY_PUSH(&trial->pending,
                   (Couple){as_vector(left)->elements[index], as_vector(right)->elements[index]});
    }
}

/* Two objects that are one have the same parts. Returns false if that contradicts what is known. */
static bool join_with_parts(Steering *steering, Union *trial, Couple whole, bool is_finest)
{
    join_objects(trial, whole.left, whole.right, is_finest);
    while (trial->pending.count > 0) {
        Couple parts = ARRAY_POP(&trial->pending);
        steering->work++;
        if (!is_eqv(parts.left, parts.right)) {
            if (!could_be_shared(parts.left, parts.right)) {
                return false;
            }
            join_objects(trial, parts.left, parts.right, true);
        }
    }
    const Couples *apart = &trial->identities->apart;
    steering->work += apart->count;
    for (size_t index = 0; index < apart->count; index++) {
        if (class_of(trial->identities, apart->items[index].left) ==
            class_of(trial->identities, apart->items[index].right)) {
            return false;
        }
    }
    return true;
}

static const char *describe_sameness(Value left, Value right, bool is_finest)
{
    if (is_procedure(left)) {
        return "two procedures that behaved alike when tried are one";
    }
    return is_empty(left) ? format_text("%s is %s to %s", describe_value(left),
                                        is_finest ? "eq?" : "eqv?", describe_value(right))
                          : format_text("two constants %s are one object", describe_value(left));
}

static bool choose_sameness(Steering *steering, Couple objects, Couple keys, bool is_finest)
{
    Likeness likeness = is_procedure(objects.left)
                            ? likeness_of(steering, objects.left, objects.right)
                            : LIKENESS_ALIKE;
    if (likeness == LIKENESS_UNKNOWN) {
        TELL_LISTENER(steering, on_gap, "two procedures that could not be tried may be one");
    }
    Union trial = {steering->identities};
    bool is_open =
        likeness == LIKENESS_ALIKE && join_with_parts(steering, &trial, objects, is_finest);
    if (is_open && steering_ask(steering, (Question){describe_sameness(objects.left, objects.right,
                                                                       is_finest)})) {
        return true;
    }
    while (trial.joined.count > 0) {
        table_remove(&steering->identities->parents, ARRAY_POP(&trial.joined));
    }
    if (is_open || is_procedure(objects.left)) {
        ARRAY_PUSH(&steering->identities->apart, keys);
    }
    return false;
}

static bool objects_are_one(Steering *steering, Value left, Value right, bool is_finest)
{
    Identities *identities = identities_of(steering);
    Couple keys = {key_of_object(left, is_finest), key_of_object(right, is_finest)};
    if (class_of(identities, keys.left) == class_of(identities, keys.right)) {
        return true;
    }
    Location answer = answer_for(&identities->objects, keys.left, keys.right);
    if (*answer == NO_VALUE) {
        *answer = boolean_value(choose_sameness(steering, (Couple){left, right}, keys, is_finest));
    }
    return *answer == TRUE_VALUE;
}

bool are_identical(Steering *steering, Value left, Value right, bool is_finest)
{
    if (!opens_everything(steering)) {
        return is_finest ? left == right : is_eqv(left, right);
    }
    if (is_number(left) || is_character(left)) {
        return is_eqv(left, right) && (!is_finest || numbers_are_eq(steering, left, right));
    }
    bool are_one = left == right ||
                   (((is_procedure(left) && is_procedure(right)) || could_be_shared(left, right)) &&
                    objects_are_one(steering, left, right, is_finest));
    if (left == right) {
        notice_sharing(steering, left);
    }
    return are_one;
}
