#include "interpreter/core_names.h"

#include "interpreter/library.h"

typedef struct Spelling {
    VariableList in_scope; /* the local variables that still have this name, outermost first */
    Variable *toplevel;    /* the program's variable that has it */
    bool is_librarys;      /* the library's variable of this name is used */
    size_t last_suffix;
} Spelling;

static Spelling *spelling_of(CoreNames *names, const Symbol *symbol)
{
    Spelling *spelling = table_get(&names->spellings, symbol);
    if (spelling == NULL) {
        spelling = allocate(sizeof(Spelling));
        table_put(&names->spellings, symbol, spelling);
    }
    return spelling;
}

static bool is_renamed(const CoreNames *names, const Variable *variable)
{
    return table_get(&names->renamed, variable) != NULL;
}

static void rename_later(CoreNames *names, Variable *variable)
{
    table_put(&names->renamed, variable, variable->name);
    ARRAY_PUSH(&names->to_rename, variable);
}

void names_enter_lambda(CoreNames *names, const LambdaExp *lambda)
{
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        Variable *parameter = lambda->parameters[index];
        VariableList *in_scope = &spelling_of(names, parameter->name)->in_scope;
        if (in_scope->count > 0 && ARRAY_LAST(in_scope)->binder == lambda) {
            rename_later(names, parameter);
        } else {
            ARRAY_PUSH(in_scope, parameter);
        }
    }
}

void names_leave_lambda(CoreNames *names, const LambdaExp *lambda)
{
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        if (!is_renamed(names, lambda->parameters[index])) {
            spelling_of(names, lambda->parameters[index]->name)->in_scope.count--;
        }
    }
}

/* Renames the local variables that would hide this one, or all of them if it is not local. */
static void uncover(CoreNames *names, Spelling *spelling, const Variable *variable)
{
    while (spelling->in_scope.count > 0 && ARRAY_LAST(&spelling->in_scope) != variable) {
        rename_later(names, ARRAY_POP(&spelling->in_scope));
    }
}

static void claim_toplevel_name(CoreNames *names, Spelling *spelling, Variable *variable)
{
    if (library_variable(names->interpreter, variable->name) == variable) {
        if (!spelling->is_librarys) {
            ARRAY_PUSH(&names->of_library, variable);
        }
        spelling->is_librarys = true;
    } else if (spelling->toplevel != NULL ||
               library_has_keyword(names->interpreter, variable->name)) {
        rename_later(names, variable);
    } else {
        spelling->toplevel = variable;
    }
}

void names_use_variable(CoreNames *names, Variable *variable)
{
    Spelling *spelling = spelling_of(names, variable->name);
    if (variable->binder == NULL && spelling->toplevel != variable &&
        !is_renamed(names, variable)) {
        claim_toplevel_name(names, spelling, variable);
    }
    if (!is_renamed(names, variable)) {
        uncover(names, spelling, variable);
    }
}

void names_use_keyword(CoreNames *names, const char *keyword)
{
    uncover(names, spelling_of(names, intern(keyword)), NULL);
}

void names_settle(CoreNames *names)
{
    for (size_t index = 0; index < names->of_library.count; index++) {
        Variable *variable = names->of_library.items[index];
        const Variable *namesake = spelling_of(names, variable->name)->toplevel;
        if (namesake != NULL && namesake->is_assigned) {
            rename_later(names, variable);
            ARRAY_PUSH(&names->to_save, variable);
        }
    }
    for (size_t index = 0; index < names->to_rename.count; index++) {
        const Variable *variable = names->to_rename.items[index];
        Spelling *stem = spelling_of(names, variable->name);
        const Symbol *name = NULL;
        do {
            name = intern(format_text("%s.%zu", variable->name->name, ++stem->last_suffix));
        } while (table_get(&names->spellings, name) != NULL);
        table_put(&names->renamed, variable, name);
    }
}

const Symbol *printed_name(const CoreNames *names, const Variable *variable)
{
    const Symbol *name = table_get(&names->renamed, variable);
    return name != NULL ? name : variable->name;
}
