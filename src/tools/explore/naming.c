#include "tools/explore/naming.h"

#include "base/assertion.h"
#include "tools/explore/steering/likeness.h"
#include "tools/explore/steering/reach.h"

typedef struct Naming {
    Monitor *monitor;
    ExpList exps;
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

static void name_parts_of_exp(Naming *naming, const Exp *exp)
{
    if (!give_name(naming->monitor, exp)) {
        return;
    }
    if (exp->kind == EXP_CONSTANT) {
        ARRAY_PUSH(&naming->values, ((const ConstantExp *)exp)->value);
    } else if (exp->kind == EXP_VARIABLE) {
        name_variable(naming, ((const VariableExp *)exp)->variable);
    } else if (exp->kind == EXP_SET) {
        name_variable(naming, ((const SetExp *)exp)->variable);
    }
    add_subexpressions(&naming->exps, exp);
}

/* Constants and the prelude's procedures. */
static void name_value(Naming *naming, Value value)
{
    const Closure *closure = as_closure(value);
    if (closure != NULL && !closure->lambda->exp.is_users && closure->rho == NULL) {
        give_name(naming->monitor, value);
        ARRAY_PUSH(&naming->exps, &closure->lambda->exp);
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
    ARRAY_PUSH(&naming.exps, exp);
    while (naming.exps.count > 0 || naming.values.count > 0) {
        if (naming.exps.count > 0) {
            name_parts_of_exp(&naming, ARRAY_POP(&naming.exps));
        } else {
            name_value(&naming, ARRAY_POP(&naming.values));
        }
    }
}
