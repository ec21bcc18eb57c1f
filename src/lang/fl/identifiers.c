#include "lang/fl/identifiers.h"

#include "base/stack.h"

#include <stdlib.h>

static void note_occurrence(const Term *term, Table *found)
{
    if (table_get(found, term->name) == NULL) {
        table_put(found, term->name, term);
    }
}

static void collect_free(const Term *term, Table *binders, Table *found)
{
    check_stack(term->span);
    if (term->kind == TERM_VARIABLE && table_get(binders, term->name) == NULL) {
        note_occurrence(term, found);
    }
    bool opens_scope = term_binds(term) && table_get(binders, term->name) == NULL;
    if (opens_scope) {
        table_put(binders, term->name, term);
    }
    for (size_t index = 0; index < term->count; index++) {
        collect_free(term->parts[index], binders, found);
    }
    if (opens_scope) {
        table_put(binders, term->name, NULL);
    }
}

void fl_free_identifiers(const Term *term, Table *found)
{
    collect_free(term, &(Table){0}, found);
}

void fl_bound_identifiers(const Term *term, Table *found)
{
    check_stack(term->span);
    if (term_binds(term)) {
        note_occurrence(term, found);
    }
    for (size_t index = 0; index < term->count; index++) {
        fl_bound_identifiers(term->parts[index], found);
    }
}

static int compare_names(const void *left, const void *right)
{
    return strcmp((*(const Symbol *const *)left)->name, (*(const Symbol *const *)right)->name);
}

Names fl_sorted_identifiers(const Table *found)
{
    Names names = {0};
    for (size_t index = 0; index < found->capacity; index++) {
        if (found->entries[index].key != NULL) {
            ARRAY_PUSH(&names, found->entries[index].key);
        }
    }
    if (names.count > 1) {
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    }
    return names;
}

/* Each table takes an identifier to the variable that it names on that side. Two binders in the same
 * position declare one variable, which the left one stands for. */
typedef struct Scopes {
    Table left;
    Table right;
} Scopes;

static bool equivalent_in(Scopes *scopes, const Term *left, const Term *right);

static bool bodies_are_equivalent(Scopes *scopes, const Term *left, const Term *right)
{
    const void *left_outer = table_get(&scopes->left, left->name);
    const void *right_outer = table_get(&scopes->right, right->name);
    table_put(&scopes->left, left->name, left);
    table_put(&scopes->right, right->name, left);
    bool are_equivalent = equivalent_in(scopes, left->parts[0], right->parts[0]);
    table_put(&scopes->left, left->name, left_outer);
    table_put(&scopes->right, right->name, right_outer);
    return are_equivalent;
}

static bool equivalent_in(Scopes *scopes, const Term *left, const Term *right)
{
    check_stack(left->span);
    if (left->kind != right->kind || left->count != right->count) {
        return false;
    }
    if (left->kind == TERM_LITERAL || left->kind == TERM_ERROR) {
        return strcmp(term_text(left), term_text(right)) == 0;
    }
    if (left->kind == TERM_VARIABLE) {
        const void *variable = table_get(&scopes->left, left->name);
        return variable == table_get(&scopes->right, right->name) &&
               (variable != NULL || left->name == right->name);
    }
    if (term_binds(left)) {
        return bodies_are_equivalent(scopes, left, right);
    }
    bool are_equivalent = left->kind != TERM_PRIMOP || left->primop == right->primop ||
                          (left->primop->operation == OPERATION_REMAINDER &&
                           right->primop->operation == OPERATION_REMAINDER);
    for (size_t index = 0; are_equivalent && index < left->count; index++) {
        are_equivalent = equivalent_in(scopes, left->parts[index], right->parts[index]);
    }
    return are_equivalent;
}

bool fl_alpha_equivalent(const Term *left, const Term *right)
{
    return equivalent_in(&(Scopes){0}, left, right);
}

static bool occurs_free(const Symbol *name, const Term *term)
{
    check_stack(term->span);
    if ((term->mentions & name_bit(name)) == 0 || (term_binds(term) && term->name == name)) {
        return false;
    }
    for (size_t index = 0; index < term->count; index++) {
        if (occurs_free(name, term->parts[index])) {
            return true;
        }
    }
    return term->kind == TERM_VARIABLE && term->name == name;
}

/* Ifresh ∉ {Isub} ∪ FreeIds[[Enew]] ∪ FreeIds[[Ebody]], where Isub is free in Ebody. */
static const Symbol *fresh_for(const Term *replacement, const Term *body)
{
    Table taken = {0};
    fl_free_identifiers(replacement, &taken);
    fl_free_identifiers(body, &taken);
    for (size_t number = 1;; number++) {
        const Symbol *fresh = intern(format_text("v%zu", number));
        if (table_get(&taken, fresh) == NULL) {
            return fresh;
        }
    }
}

/* [Enew/Isub](proc I Ebody) = (proc Ifresh [Enew/Isub]([Ifresh/I]Ebody)), and likewise for rec */
static const Term *substitute_in_binder(const Term *replacement, const Symbol *name,
                                        const Term *term)
{
    const Symbol *bound = term->name;
    const Term *body = term->parts[0];
    if (occurs_free(bound, replacement) && occurs_free(name, body)) {
        bound = fresh_for(replacement, body);
        body = fl_substitute(term_variable(term->span, bound), term->name, body);
    }
    body = fl_substitute(replacement, name, body);
    return body == term->parts[0] ? term : term_binder(term->kind, term->span, bound, body);
}

const Term *fl_substitute(const Term *replacement, const Symbol *name, const Term *term)
{
    check_stack(term->span);
    if ((term->mentions & name_bit(name)) == 0) {
        return term;
    }
    if (term->kind == TERM_VARIABLE) {
        return term->name == name ? replacement : term;
    }
    if (term_binds(term)) {
        return term->name == name ? term : substitute_in_binder(replacement, name, term);
    }
    const Term **parts = NEW_ARRAY(const Term *, term->count);
    bool is_changed = false;
    for (size_t index = 0; index < term->count; index++) {
        parts[index] = fl_substitute(replacement, name, term->parts[index]);
        is_changed |= parts[index] != term->parts[index];
    }
    return is_changed ? term_like(term, parts) : term;
}
