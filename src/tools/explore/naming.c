#include "tools/explore/naming.h"

#include "base/assertion.h"

typedef struct Naming {
    Monitor *monitor;
    ARRAY(const Exp *) exps;
    ARRAY(Value) values;
} Naming;

/* Returns false if it already has one. */
static bool give_name(Monitor *monitor, const void *object)
{
    bool is_new = table_get(&monitor->names, object) == NULL;
    if (is_new) {
        table_put(&monitor->names, object, (const void *)(monitor->names.count + 1));
    }
    return is_new;
}

void name_world(Monitor *monitor)
{
    World *world = &monitor->steering.interpreter->world;
    const void *things[] = {
        world->input,
        world->output,
        world->error,
        &world->random.state,
        &monitor->steering.runtime_readings,
    };
    for (size_t index = 0; index < COUNT_OF(things); index++) {
        give_name(monitor, things[index]);
    }
}

static void name_variable(Naming *naming, Variable *variable)
{
    if (variable->binder == NULL && give_name(naming->monitor, variable)) {
        ARRAY_PUSH(&naming->values, variable->cell);
    }
}

static void name_later(Naming *naming, const Exp *exp)
{
    if (exp != NULL && give_name(naming->monitor, exp)) {
        ARRAY_PUSH(&naming->exps, exp);
    }
}

static void name_all_later(Naming *naming, Exps exps)
{
    for (uint32_t index = 0; index < exps.count; index++) {
        name_later(naming, exps.items[index]);
    }
}

static void name_parts_of_exp(Naming *naming, const Exp *exp)
{
    switch (exp->kind) {
    case EXP_CONSTANT:
        ARRAY_PUSH(&naming->values, ((const ConstantExp *)exp)->value);
        break;
    case EXP_VARIABLE:
        name_variable(naming, ((const VariableExp *)exp)->variable);
        break;
    case EXP_CALL:
        name_all_later(naming, ((const CallExp *)exp)->parts);
        break;
    case EXP_LAMBDA:
        name_all_later(naming, ((const LambdaExp *)exp)->commands);
        name_later(naming, ((const LambdaExp *)exp)->body);
        break;
    case EXP_IF:
        name_later(naming, ((const IfExp *)exp)->test);
        name_later(naming, ((const IfExp *)exp)->consequent);
        name_later(naming, ((const IfExp *)exp)->alternate);
        break;
    case EXP_SET:
        name_variable(naming, ((const SetExp *)exp)->variable);
        name_later(naming, ((const SetExp *)exp)->value);
        break;
    }
}

/* Constants and the prelude's procedures. */
static void name_value(Naming *naming, Value value)
{
    const Closure *closure = as_closure(value);
    if (closure != NULL && !closure->lambda->exp.is_users && closure->rho == NULL) {
        give_name(naming->monitor, value);
        name_later(naming, &closure->lambda->exp);
    }
    if (!is_data(value) || is_mutable(value) || !give_name(naming->monitor, value)) {
        return;
    }
    if (is_pair(value)) {
        ARRAY_PUSH(&naming->values, car_of(value));
        ARRAY_PUSH(&naming->values, cdr_of(value));
    }
    for (size_t index = 0; is_vector(value) && index < as_vector(value)->length; index++) {
        ARRAY_PUSH(&naming->values, as_vector(value)->elements[index]);
    }
}

void name_code(Monitor *monitor, const Exp *exp)
{
    ASSERT(monitor->call == NULL);
    Naming naming = {monitor};
    name_later(&naming, exp);
    while (naming.exps.count > 0 || naming.values.count > 0) {
        if (naming.exps.count > 0) {
            name_parts_of_exp(&naming, ARRAY_POP(&naming.exps));
        } else {
            name_value(&naming, ARRAY_POP(&naming.values));
        }
    }
}
