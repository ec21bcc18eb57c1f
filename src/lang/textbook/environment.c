#include "lang/textbook/environment.h"

#include "lang/textbook/runtime.h"
#include "semantics/number.h"

/* The name of the table, which no identifier can have. */
static const Symbol *table_name(void)
{
    return intern("<environment>");
}

static Variable *current_table(const Environment *environment)
{
    return scope_lookup(&environment->variables, table_name());
}

static Variable *enter_new_table(Environment *environment)
{
    Variable *table = variable_named("environment");
    scope_bind(&environment->variables, table_name(), table);
    return table;
}

static const Exp *lower_key(Environment *environment, Span span, const Symbol *name)
{
    Table *numbers = &environment->numbers;
    if (table_get(numbers, name) == NULL) {
        table_put(numbers, name, fixnum_value((intptr_t)numbers->count + 1));
    }
    return make_constant(span, table_get(numbers, name));
}

Environment empty_environment(Interpreter *interpreter, Span span, Lets *lets)
{
    Environment environment = {interpreter, interpreter->options.scope != SCOPE_STATIC};
    if (environment.is_dynamic) {
        ARRAY_PUSH(lets, (Let){enter_new_table(&environment),
                               lower_library_call(interpreter, span, NAME_RADIX_EMPTY, 0, NULL)});
    }
    return environment;
}

const Exp *access_environment(Environment *environment, Span span, const Symbol *name)
{
    if (environment->is_dynamic) {
        return lower_library_call(environment->interpreter, span, NAME_RADIX_REF,
                                  EXPS(make_reference(span, current_table(environment)),
                                       lower_key(environment, span, name)));
    }
    Variable *variable = scope_lookup(&environment->variables, name);
    return variable == NULL ? make_constant(span, FALSE_VALUE) : make_reference(span, variable);
}

Update begin_update(Environment *environment, const Symbol *name)
{
    Update update = {name, .table_before = current_table(environment)};
    if (environment->is_dynamic) {
        update.variable = enter_new_table(environment);
    } else {
        update.variable = variable_named(name->name);
        scope_bind(&environment->variables, name, update.variable);
    }
    return update;
}

Let finish_update(Environment *environment, Span span, Update update, const Exp *value)
{
    if (environment->is_dynamic) {
        value = lower_library_call(environment->interpreter, span, NAME_RADIX_WITH,
                                   EXPS(make_reference(span, update.table_before),
                                        lower_key(environment, span, update.name), value));
    }
    return (Let){update.variable, value};
}

void receive_environment(Environment *environment, VariableList *parameters)
{
    if (environment->is_dynamic) {
        ARRAY_PUSH(parameters, enter_new_table(environment));
    }
}

void pass_environment(const Environment *environment, Span span, ExpList *operands)
{
    if (environment->is_dynamic) {
        ARRAY_PUSH(operands, make_reference(span, current_table(environment)));
    }
}
