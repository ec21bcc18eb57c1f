/* A greedy search over edits of one node. No edit need keep the meaning, since the test decides.
 * Each accepted program is less than the last by nodes, then length, then spelling, so it ends. */
#include "tools/generate/shrink.h"

#include "base/symbol.h"
#include "base/table.h"
#include "tools/generate/tree.h"

typedef struct Shrinker {
    const Tree *best;
    const char *best_text;
    size_t position; /* of the node being edited */
    size_t tests_left;
    bool is_thorough; /* it also tries the edit that is too dear for a large program */
    Table tested;     /* the candidates, as symbols */
    ShowsFault *shows_fault;
    void *context;
} Shrinker;

/* Tries the edits of one kind, and returns whether one was accepted. */
typedef bool Edit(Shrinker *shrinker, const Tree *node);

static bool is_earlier(const char *text, const char *other)
{
    return strlen(text) != strlen(other) ? strlen(text) < strlen(other) : strcmp(text, other) < 0;
}

static bool try_program(Shrinker *shrinker, const Tree *candidate)
{
    if (candidate->size > shrinker->best->size || candidate->items.count == 0) {
        return false;
    }
    const char *text = program_of_tree(candidate);
    const Symbol *key = intern(text);
    if ((candidate->size == shrinker->best->size && !is_earlier(text, shrinker->best_text)) ||
        table_get(&shrinker->tested, key) != NULL) {
        return false;
    }
    table_put(&shrinker->tested, key, key);
    shrinker->tests_left--;
    if (!shrinker->shows_fault(text, shrinker->context)) {
        return false;
    }
    shrinker->best = candidate;
    shrinker->best_text = text;
    return true;
}

static bool is_dot(const Tree *tree)
{
    return tree_is_atom(tree, ".");
}

/* Whether each dot stands second to last in a list, and after something. */
static bool is_readable(const Tree *tree)
{
    for (size_t index = 0; index < tree->items.count; index++) {
        if (is_dot(tree->items.items[index]) && (index == 0 || index + 2 != tree->items.count)) {
            return false;
        }
    }
    return !is_dot(tree);
}

static bool try_node(Shrinker *shrinker, const Tree *replacement)
{
    return shrinker->tests_left > 0 && is_readable(replacement) &&
           try_program(shrinker, tree_replace(shrinker->best, shrinker->position, replacement));
}

static bool use_constant(Shrinker *shrinker, const Tree *node)
{
    return try_node(shrinker, tree_atom("0")) ||
           (node->atom == NULL && try_node(shrinker, tree_atom("#f")));
}

/* An item, or any list further down, takes the node's place. */
static bool hoist(Shrinker *shrinker, const Tree *node)
{
    for (size_t index = 0; index < node->items.count; index++) {
        if (try_node(shrinker, node->items.items[index])) {
            return true;
        }
    }
    for (size_t position = 1; position < node->size && shrinker->tests_left > 0; position++) {
        const Tree *part = tree_at(node, position);
        if (part->atom == NULL && try_node(shrinker, part)) {
            return true;
        }
    }
    return false;
}

static bool drop_item(Shrinker *shrinker, const Tree *node)
{
    for (size_t index = 0; index < node->items.count; index++) {
        if (try_node(shrinker, tree_without_item(node, index))) {
            return true;
        }
    }
    return false;
}

static size_t required_count(const Tree *formals)
{
    size_t count = 0;
    while (count < formals->items.count && !is_dot(formals->items.items[count])) {
        count++;
    }
    return count;
}

/* However a procedure came to be called, call it directly: ... (lambda (x) E) ... becomes
 * ((lambda (x) E) 0). */
static bool call_directly(Shrinker *shrinker, const Tree *node)
{
    for (size_t position = 1; position < node->size && shrinker->tests_left > 0; position++) {
        const Tree *lambda = tree_at(node, position);
        if (!tree_is_form(lambda, "lambda", 3)) {
            continue;
        }
        Trees call = {0};
        ARRAY_PUSH(&call, lambda);
        while (call.count <= required_count(lambda->items.items[1])) {
            ARRAY_PUSH(&call, tree_atom("0"));
        }
        if (try_node(shrinker, tree_list(call))) {
            return true;
        }
    }
    return false;
}

/* ((lambda (x y) E) A B) becomes ((lambda (y) E′) B), where E′ has A, or else 0, for x. */
static bool drop_parameter(Shrinker *shrinker, const Tree *node)
{
    if (node->items.count == 0 || !tree_is_form(node->items.items[0], "lambda", 3)) {
        return false;
    }
    const Tree *lambda = node->items.items[0];
    const Tree *formals = lambda->items.items[1];
    for (size_t index = 0; index < required_count(formals) && index + 1 < node->items.count;
         index++) {
        const char *name = formals->items.items[index]->atom;
        const Tree *fewer = tree_without_item(formals, index);
        if (name == NULL || !is_readable(fewer)) {
            continue;
        }
        const Tree *call = tree_without_item(node, index + 1);
        const Tree *values[] = {node->items.items[index + 1], tree_atom("0")};
        for (size_t value = 0; value < COUNT_OF(values); value++) {
            const Tree *callee =
                tree_substitute(tree_with_item(lambda, 1, fewer), name, values[value]);
            if (!is_dot(values[value]) && try_node(shrinker, tree_with_item(call, 0, callee))) {
                return true;
            }
        }
    }
    return false;
}

static bool mentions(const Tree *tree, const char *atom)
{
    for (size_t position = 0; position < tree->size; position++) {
        if (tree_is_atom(tree_at(tree, position), atom)) {
            return true;
        }
    }
    return false;
}

/* A parameter takes the first letter that its lambda expression does not use. */
static bool rename_parameter(Shrinker *shrinker, const Tree *node)
{
    if (!tree_is_form(node, "lambda", 3)) {
        return false;
    }
    char letter[] = "a";
    while (letter[0] < 'z' && mentions(node, letter)) {
        letter[0]++;
    }
    const Tree *formals = node->items.items[1];
    for (size_t position = 0; position < formals->size; position++) {
        const Tree *name = tree_at(formals, position);
        if (name->atom != NULL && !is_dot(name) &&
            try_node(shrinker,
                     tree_substitute(node, name->atom, tree_atom(copy_bytes(letter, 1))))) {
            return true;
        }
    }
    return false;
}

/* A list gives way to a shorter atom of the program, or to a procedure that takes any arguments. So a
 * thunk that only makes a jump can become the continuation itself. */
static bool use_name(Shrinker *shrinker, const Tree *node)
{
    if (node->items.count == 0) {
        return false;
    }
    const Tree *program = shrinker->best;
    size_t length = strlen(program_of_tree(node));
    for (size_t position = 1; position < program->size && shrinker->tests_left > 0; position++) {
        const Tree *name = tree_at(program, position);
        if (name->atom != NULL && strlen(name->atom) <= length && try_node(shrinker, name)) {
            return true;
        }
    }
    return try_node(shrinker, tree_atom("list"));
}

static bool edit_node(Shrinker *shrinker)
{
    static Edit *const edits[] = {use_constant,   hoist,     call_directly,
                                  drop_parameter, drop_item, rename_parameter};
    const Tree *node = tree_at(shrinker->best, shrinker->position);
    if (shrinker->position == 0) {
        return drop_item(shrinker, node);
    }
    for (size_t index = 0; index < COUNT_OF(edits) && !is_dot(node); index++) {
        if (edits[index](shrinker, node)) {
            return true;
        }
    }
    return shrinker->is_thorough && use_name(shrinker, node);
}

static void edit_until_stuck(Shrinker *shrinker)
{
    for (const Tree *before = NULL; shrinker->best != before;) {
        before = shrinker->best;
        shrinker->position = 0;
        while (shrinker->position < shrinker->best->size && shrinker->tests_left > 0) {
            shrinker->position += !edit_node(shrinker);
        }
    }
}

const char *shrink_program(const char *program, size_t most_tests, ShowsFault *shows_fault,
                           void *context)
{
    Shrinker shrinker = {.best = tree_of_program(program),
                         .tests_left = most_tests,
                         .shows_fault = shows_fault,
                         .context = context};
    shrinker.best_text = program_of_tree(shrinker.best);
    edit_until_stuck(&shrinker);
    shrinker.is_thorough = true;
    edit_until_stuck(&shrinker);
    return shrinker.best_text;
}
