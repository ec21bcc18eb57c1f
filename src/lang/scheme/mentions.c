#include "lang/scheme/mentions.h"

enum {
    NAMES_BETWEEN_REVIEWS = 1024
};

/* Code refers to the variable alone, and must keep the binding alive. */
typedef struct MentionedVariable {
    Variable variable;
    Binding *binding;
} MentionedVariable;

Binding *mentioned_binding(Toplevel *toplevel, const Symbol *name)
{
    Binding *binding = table_get(&toplevel->bindings, name);
    const Weak *dormant = binding == NULL ? table_get(&toplevel->dormant, name) : NULL;
    if (dormant != NULL && (binding = weak_object(dormant)) != NULL) {
        table_put(&toplevel->bindings, name, binding);
        table_remove(&toplevel->dormant, name);
    }
    return binding;
}

static void forget_unused_names(Toplevel *toplevel)
{
    Table in_use = {0};
    for (size_t index = 0; index < toplevel->dormant.capacity; index++) {
        TableEntry entry = toplevel->dormant.entries[index];
        if (entry.key != NULL && weak_object(entry.value) != NULL) {
            table_put(&in_use, entry.key, entry.value);
        }
    }
    toplevel->dormant = in_use;
}

static void make_undefined_names_dormant(Toplevel *toplevel)
{
    Table *bindings = &toplevel->bindings;
    for (size_t index = 0; index < bindings->capacity;) {
        TableEntry entry = bindings->entries[index];
        if (entry.key == NULL || ((const Binding *)entry.value)->is_defined) {
            index++;
        } else {
            /* Removing it may bring another to this slot. */
            table_put(&toplevel->dormant, entry.key, make_weak(entry.value));
            table_remove(bindings, entry.key);
        }
    }
}

Binding *mention_name(Toplevel *toplevel, const Symbol *name)
{
    /* With --core, it is set! that gives a name its value, and nothing here learns of that. */
    if (toplevel->bindings.count > toplevel->next_review + NAMES_BETWEEN_REVIEWS &&
        !toplevel->interpreter->options.core) {
        forget_unused_names(toplevel);
        size_t surviving = toplevel->dormant.count;
        make_undefined_names_dormant(toplevel);
        toplevel->next_review = 2 * toplevel->bindings.count + surviving / 2;
    }
    MentionedVariable *mentioned = NEW(MentionedVariable, {.name = name, .cell = UNDEFINED});
    mentioned->binding = NEW(Binding, .variable = &mentioned->variable);
    table_put(&toplevel->bindings, name, mentioned->binding);
    return mentioned->binding;
}
