#include "lang/fl/diagrams.h"

#include "base/stack.h"
#include "base/table.h"

#include <utf8proc.h>

/* The DAG. Its nodes are numbered from 1. */

typedef struct Dag {
    Text *out;
    size_t node_count;
    Table variables; /* from an identifier to the number of the node that it names here */
} Dag;

static size_t add_node(Dag *dag, const char *label, const char *shape)
{
    text_format(dag->out, "  n%zu [label=\"", ++dag->node_count);
    for (; *label != '\0'; label++) {
        if (*label == '\\' || *label == '"') {
            text_append_byte(dag->out, '\\');
        }
        text_append_byte(dag->out, *label);
        text_append(dag->out, *label == '&' ? "amp;" : "");
    }
    text_format(dag->out, "\", shape=%s];\n", shape);
    return dag->node_count;
}

static void add_edge(Dag *dag, size_t from, size_t to, const char *label)
{
    text_format(dag->out, "  n%zu -> n%zu [label=\"%s\"];\n", from, to, label);
}

/* As the subscripts of Figure 6.1 have it. */
static const char *role_of_part(const Term *term, size_t index)
{
    static const char *const roles[][3] = {
        [TERM_PROC] = {"body"},       [TERM_CALL] = {"rator", "rand"},
        [TERM_PAIR] = {"fst", "snd"}, [TERM_IF] = {"test", "then", "else"},
        [TERM_REC] = {"body"},
    };
    return term->kind == TERM_PRIMOP ? format_text("arg %zu", index + 1) : roles[term->kind][index];
}

static size_t add_reference(Dag *dag, const Symbol *name)
{
    size_t reference = add_node(dag, "reference", "box");
    size_t variable = (size_t)table_get(&dag->variables, name);
    if (variable == 0) {
        variable = add_node(dag, format_text("free variable %s", name->name), "ellipse");
        table_put(&dag->variables, name, (void *)variable);
    }
    add_edge(dag, reference, variable, "");
    return reference;
}

static size_t add_term(Dag *dag, const Term *term)
{
    check_stack(term->span);
    if (term->kind == TERM_VARIABLE) {
        return add_reference(dag, term->name);
    }
    if (term->count == 0) {
        return add_node(dag, term_text(term), "box");
    }
    const char *label = term->kind == TERM_PRIMOP ? format_text("primop %s", term->primop->name)
                                                  : term_keyword(term);
    size_t node = add_node(dag, label, "box");
    const void *outer = NULL;
    if (term_binds(term)) {
        size_t variable = add_node(dag, "variable", "ellipse");
        add_edge(dag, node, variable, term->kind == TERM_PROC ? "formal" : "var");
        outer = table_get(&dag->variables, term->name);
        table_put(&dag->variables, term->name, (void *)variable);
    }
    for (size_t index = 0; index < term->count; index++) {
        add_edge(dag, node, add_term(dag, term->parts[index]), role_of_part(term, index));
    }
    if (term_binds(term)) {
        table_put(&dag->variables, term->name, outer);
    }
    return node;
}

void fl_draw_dag(const Term *term, Text *out)
{
    text_append(out, "digraph flk {\n  ordering=out;\n");
    add_term(&(Dag){out}, term);
    text_append(out, "}\n");
}

/* The Stoy diagram. */

typedef struct Wire {
    size_t first; /* the columns of its declaration and of its last reference */
    size_t last;
    size_t row; /* counted from 1; zero while it is not placed, or if nothing refers to it */
} Wire;

typedef struct Stoy {
    Text *out;
    ARRAY(Wire *) dots; /* for each column, the wire of the dot there, or NULL */
    Table wires;        /* from an identifier to the wire that it names here */
    size_t row_count;
} Stoy;

static void add_text(Stoy *stoy, const char *text)
{
    text_append(stoy->out, text);
    while (*text != '\0') {
        int32_t character = 0;
        text += utf8proc_iterate((const uint8_t *)text, -1, &character);
        for (int width = utf8proc_charwidth(character); width > 0; width--) {
            ARRAY_PUSH(&stoy->dots, NULL);
        }
    }
}

static void add_dot(Stoy *stoy, Wire *wire)
{
    text_append(stoy->out, "●");
    wire->last = stoy->dots.count;
    ARRAY_PUSH(&stoy->dots, wire);
}

/* A wire runs below every wire that is declared along it. Those are placed by now, since their
 * scopes lie within its scope. */
static void place_wire(Stoy *stoy, Wire *wire)
{
    size_t lowest = 0;
    for (size_t column = wire->first; column < wire->last; column++) {
        const Wire *other = stoy->dots.items[column];
        lowest = other != NULL && other->row > lowest ? other->row : lowest;
    }
    wire->row = wire->first == wire->last ? 0 : lowest + 1;
    stoy->row_count = wire->row > stoy->row_count ? wire->row : stoy->row_count;
}

static void lay_out(Stoy *stoy, const Term *term)
{
    check_stack(term->span);
    if (term->kind == TERM_VARIABLE && table_get(&stoy->wires, term->name) != NULL) {
        add_dot(stoy, table_get(&stoy->wires, term->name));
        return;
    }
    if (term->count == 0) {
        add_text(stoy, term_text(term));
        return;
    }
    add_text(stoy, format_text("(%s ", term_keyword(term)));
    if (term_binds(term)) {
        Wire *wire = NEW(Wire, .first = stoy->dots.count);
        const Wire *outer = table_get(&stoy->wires, term->name);
        table_put(&stoy->wires, term->name, wire);
        add_dot(stoy, wire);
        add_text(stoy, " ");
        lay_out(stoy, term->parts[0]);
        table_put(&stoy->wires, term->name, outer);
        place_wire(stoy, wire);
    } else {
        add_text(stoy, term->kind == TERM_PRIMOP ? format_text("%s ", term->primop->name) : "");
        for (size_t index = 0; index < term->count; index++) {
            add_text(stoy, index == 0 ? "" : " ");
            lay_out(stoy, term->parts[index]);
        }
    }
    add_text(stoy, ")");
}

/* Where wires cross, the upright one passes in front. */
static void draw_row(const Stoy *stoy, size_t row)
{
    bool is_along_wire = false;
    size_t blanks = 0;
    for (size_t column = 0; column < stoy->dots.count; column++) {
        const Wire *wire = stoy->dots.items[column];
        const char *piece = is_along_wire ? "─" : NULL;
        if (wire != NULL && wire->row > row) {
            piece = "│";
        } else if (wire != NULL && wire->row == row) {
            is_along_wire = column < wire->last;
            piece = column == wire->first ? "└" : is_along_wire ? "┴" : "┘";
        }
        if (piece == NULL) {
            blanks++;
        } else {
            text_repeat(stoy->out, ' ', blanks);
            text_append(stoy->out, piece);
            blanks = 0;
        }
    }
    text_append_byte(stoy->out, '\n');
}

void fl_draw_stoy(const Term *term, Text *out)
{
    Stoy stoy = {out};
    lay_out(&stoy, term);
    text_append_byte(out, '\n');
    for (size_t row = 1; row <= stoy.row_count; row++) {
        draw_row(&stoy, row);
    }
}
