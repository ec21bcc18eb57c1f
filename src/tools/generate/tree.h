/* Program text as plain trees, which the shrinker can edit without knowing what they mean.
 * Trees never change, and their nodes are numbered in preorder from zero. */
#pragma once

#include "base/array.h"
#include "base/text.h"

typedef ARRAY(const struct Tree *) Trees;

/* The dot of a dotted list is an atom among its items. */
typedef struct Tree {
    const char *atom; /* NULL in a list or a vector */
    bool is_vector;
    Trees items;
    size_t size; /* in nodes */
} Tree;

const Tree *tree_atom(const char *text);
const Tree *tree_list(Trees items);

/* The list of a program's top-level forms. Fails with STATUS_SYNTAX if it cannot be read. */
const Tree *tree_of_program(const char *text);
/* The inverse, on one line. */
const char *program_of_tree(const Tree *forms);

bool tree_is_atom(const Tree *tree, const char *text);
/* Whether it is a list of at least `least` items, of which the first is that atom. */
bool tree_is_form(const Tree *tree, const char *keyword, size_t least);

const Tree *tree_at(const Tree *tree, size_t position);
const Tree *tree_replace(const Tree *tree, size_t position, const Tree *replacement);
const Tree *tree_with_item(const Tree *list, size_t index, const Tree *item);
const Tree *tree_without_item(const Tree *list, size_t index);
/* Replaces every atom with that text, whatever binds it. */
const Tree *tree_substitute(const Tree *tree, const char *atom, const Tree *replacement);
