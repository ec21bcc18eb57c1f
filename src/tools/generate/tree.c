#include "tools/generate/tree.h"

#include "base/stack.h"
#include "datum/reader.h"
#include "datum/writer.h"

const Tree *tree_atom(const char *text)
{
    return NEW(Tree, .atom = text, .size = 1);
}

static const Tree *make_compound(bool is_vector, Trees items)
{
    size_t size = 1;
    for (size_t index = 0; index < items.count; index++) {
        size += items.items[index]->size;
    }
    return NEW(Tree, NULL, is_vector, items, size);
}

const Tree *tree_list(Trees items)
{
    return make_compound(false, items);
}

static bool is_empty_list(const Form *form)
{
    return form->kind == FORM_ATOM && form->atom == NULL_VALUE;
}

static const Tree *tree_of_form(const Form *form)
{
    check_stack(form->span);
    Trees items = {0};
    if (form->kind == FORM_VECTOR) {
        for (form = form->elements; form->kind == FORM_PAIR; form = form_cdr(form)) {
            ARRAY_PUSH(&items, tree_of_form(form->car));
        }
        return make_compound(true, items);
    }
    if (form->kind != FORM_PAIR && !is_empty_list(form)) {
        Text text = {0};
        write_value(form->kind == FORM_SYMBOL ? symbol_value(form->symbol) : form->atom, &text);
        return tree_atom(text_string(&text));
    }
    for (; form->kind == FORM_PAIR; form = form_cdr(form)) {
        ARRAY_PUSH(&items, tree_of_form(form->car));
    }
    if (!is_empty_list(form)) {
        ARRAY_PUSH(&items, tree_atom("."));
        ARRAY_PUSH(&items, tree_of_form(form));
    }
    return tree_list(items);
}

const Tree *tree_of_program(const char *text)
{
    Reader *reader = reader_of_source(source_from_text("program", text), true);
    Trees forms = {0};
    for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
        ARRAY_PUSH(&forms, tree_of_form(form));
    }
    return tree_list(forms);
}

static void write_items(const Tree *list, Text *out);

static void write_tree(const Tree *tree, Text *out)
{
    check_stack(NO_SPAN);
    if (tree->atom != NULL) {
        text_append(out, tree->atom);
    } else if (tree_is_form(tree, "quote", 2) && tree->items.count == 2) {
        text_append_byte(out, '\'');
        write_tree(tree->items.items[1], out);
    } else {
        text_append(out, tree->is_vector ? "#(" : "(");
        write_items(tree, out);
        text_append_byte(out, ')');
    }
}

static void write_items(const Tree *list, Text *out)
{
    for (size_t index = 0; index < list->items.count; index++) {
        text_append(out, index > 0 ? " " : "");
        write_tree(list->items.items[index], out);
    }
}

const char *program_of_tree(const Tree *forms)
{
    Text text = {0};
    write_items(forms, &text);
    return text_string(&text);
}

bool tree_is_atom(const Tree *tree, const char *text)
{
    return tree->atom != NULL && strcmp(tree->atom, text) == 0;
}

bool tree_is_form(const Tree *tree, const char *keyword, size_t least)
{
    return !tree->is_vector && tree->items.count >= least && tree->items.count > 0 &&
           tree_is_atom(tree->items.items[0], keyword);
}

/* The item that holds a position other than zero. The position becomes one within that item. */
static size_t descend(const Tree *tree, size_t *position)
{
    size_t index = 0;
    for (--*position; *position >= tree->items.items[index]->size; index++) {
        *position -= tree->items.items[index]->size;
    }
    return index;
}

const Tree *tree_at(const Tree *tree, size_t position)
{
    while (position > 0) {
        tree = tree->items.items[descend(tree, &position)];
    }
    return tree;
}

const Tree *tree_replace(const Tree *tree, size_t position, const Tree *replacement)
{
    check_stack(NO_SPAN);
    if (position == 0) {
        return replacement;
    }
    size_t index = descend(tree, &position);
    return tree_with_item(tree, index,
                          tree_replace(tree->items.items[index], position, replacement));
}

/* With no item, the place is left out. */
static const Tree *edit_item(const Tree *list, size_t place, const Tree *item)
{
    Trees items = {0};
    for (size_t index = 0; index < list->items.count; index++) {
        if (index != place || item != NULL) {
            ARRAY_PUSH(&items, index == place ? item : list->items.items[index]);
        }
    }
    return make_compound(list->is_vector, items);
}

const Tree *tree_with_item(const Tree *list, size_t index, const Tree *item)
{
    return edit_item(list, index, item);
}

const Tree *tree_without_item(const Tree *list, size_t index)
{
    return edit_item(list, index, NULL);
}

const Tree *tree_substitute(const Tree *tree, const char *atom, const Tree *replacement)
{
    check_stack(NO_SPAN);
    if (tree->atom != NULL) {
        return tree_is_atom(tree, atom) ? replacement : tree;
    }
    Trees items = {0};
    for (size_t index = 0; index < tree->items.count; index++) {
        ARRAY_PUSH(&items, tree_substitute(tree->items.items[index], atom, replacement));
    }
    return make_compound(tree->is_vector, items);
}
