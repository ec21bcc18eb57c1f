#include "interpreter/core_printer.h"

#include "base/failure.h"
#include "base/stack.h"
#include "datum/writer.h"
#include "interpreter/core_names.h"
#include "procedures/list_walk.h"

enum {
    LINE_WIDTH = 80,
    /* Deeper lines are indented no further, which keeps the output linear in the program. */
    DEEPEST_INDENT = 100,
    /* A line that starts far to the right may still be this long. */
    LEAST_ROOM = 40,
    /* Operands line up after an operator that is no longer than this. */
    LONGEST_ALIGNED_HEAD = 12,
};

/* How a list that does not fit on one line is broken. */
typedef enum Style {
    STYLE_CALL,   /* operands under the first */
    STYLE_BODY,   /* two items, and the rest indented by two */
    STYLE_FILLED, /* as many on a line as fit */
} Style;

/* An atom, or a list that starts with `text`. Its items are made one by one as they are taken, so
 * printing needs no tree of its own. */
typedef struct Piece {
    const char *text;
    bool is_list;
    Style style;
    const Exp *exp; /* that the list shows, or whose formals if it is filled; NULL in a datum */
    Value datum;    /* a vector, or what is left of a list */
    size_t taken;   /* items, except in a vector and in formals */
    size_t index;   /* of the next element, formal or subexpression */
    bool has_shown_dot;
} Piece;

typedef struct Printer {
    CoreNames names;
    Table plain; /* the symbols that are known to be written as their names */
    Text *out;
    size_t line_start;
} Printer;

/* The first walk */

static void check_datum(Span span, Value datum)
{
    check_stack(span);
    if (is_procedure(datum) || is_object(datum, OBJECT_OPAQUE) || datum == END_OF_FILE ||
        walk_to_end(datum).rest == NO_VALUE) {
        fail(STATUS_SYNTAX, span, "a macro made a constant that has no written form: %s",
             describe_value(datum));
    }
    for (size_t index = 0; is_vector(datum) && index < as_vector(datum)->length; index++) {
        check_datum(span, as_vector(datum)->elements[index]);
    }
    if (is_pair(datum)) {
        for (; is_pair(datum); datum = cdr_of(datum)) {
            check_datum(span, car_of(datum));
        }
        check_datum(span, datum);
    }
}

static bool needs_quote(Value value)
{
    return is_pair(value) || is_vector(value) || is_symbol(value) || value == NULL_VALUE;
}

/* The keyword that it is written with, or NULL. */
static const char *keyword_of(const Exp *exp)
{
    switch (exp->kind) {
    case EXP_CONSTANT:
        return needs_quote(((const ConstantExp *)exp)->value) ? "quote" : NULL;
    case EXP_LAMBDA:
        return "lambda";
    case EXP_IF:
        return "if";
    case EXP_SET:
        return ((const SetExp *)exp)->is_definition ? "define" : "set!";
    case EXP_VARIABLE:
    case EXP_CALL:
        return NULL;
    }
    UNREACHABLE();
}

/* Its subexpressions in the order of the text, and then NULL. */
static const Exp *part_of(const Exp *exp, size_t index)
{
    switch (exp->kind) {
    case EXP_LAMBDA: {
        const LambdaExp *lambda = (const LambdaExp *)exp;
        return index < lambda->commands.count    ? lambda->commands.items[index]
               : index == lambda->commands.count ? lambda->body
                                                 : NULL;
    }
    case EXP_IF: {
        const IfExp *conditional = (const IfExp *)exp;
        return (const Exp *[]){conditional->test, conditional->consequent, conditional->alternate,
                               NULL}[index];
    }
    case EXP_SET:
        return index == 0 ? ((const SetExp *)exp)->value : NULL;
    case EXP_CALL: {
        Exps parts = ((const CallExp *)exp)->parts;
        return index < parts.count ? parts.items[index] : NULL;
    }
    case EXP_CONSTANT:
    case EXP_VARIABLE:
        return NULL;
    }
    UNREACHABLE();
}

static void report_names(CoreNames *names, const Exp *exp)
{
    check_stack(exp->span);
    if (keyword_of(exp) != NULL) {
        names_use_keyword(names, keyword_of(exp));
    }
    if (exp->kind == EXP_CONSTANT) {
        check_datum(exp->span, ((const ConstantExp *)exp)->value);
    } else if (exp->kind == EXP_VARIABLE) {
        names_use_variable(names, ((const VariableExp *)exp)->variable);
    } else if (exp->kind == EXP_SET) {
        names_use_variable(names, ((const SetExp *)exp)->variable);
    } else if (exp->kind == EXP_LAMBDA) {
        names_enter_lambda(names, (const LambdaExp *)exp);
    }
    for (size_t index = 0; part_of(exp, index) != NULL; index++) {
        report_names(names, part_of(exp, index));
    }
    if (exp->kind == EXP_LAMBDA) {
        names_leave_lambda(names, (const LambdaExp *)exp);
    }
}

/* Pieces */

static Piece datum_piece(Printer *printer, Value datum)
{
    if (is_pair(datum) || is_vector(datum)) {
        return (Piece){is_pair(datum) ? "(" : "#(", true, STYLE_FILLED, .datum = datum};
    }
    if (is_symbol(datum) && table_get(&printer->plain, datum) != NULL) {
        return (Piece){as_symbol(datum)->name};
    }
    Text text = {0};
    write_for_reader(datum, printer->names.interpreter->options.case_sensitive, &text);
    if (is_symbol(datum) && strcmp(text_string(&text), as_symbol(datum)->name) == 0) {
        table_put(&printer->plain, datum, datum);
    }
    return (Piece){text_string(&text)};
}

static Piece variable_piece(Printer *printer, const Variable *variable)
{
    return datum_piece(printer, symbol_value(printed_name(&printer->names, variable)));
}

static Piece exp_piece(Printer *printer, const Exp *exp)
{
    if (exp->kind == EXP_VARIABLE) {
        return variable_piece(printer, ((const VariableExp *)exp)->variable);
    }
    if (exp->kind != EXP_CONSTANT) {
        return (Piece){"(", true,
                       exp->kind == EXP_LAMBDA || exp->kind == EXP_SET ? STYLE_BODY : STYLE_CALL,
                       exp};
    }
    Value value = ((const ConstantExp *)exp)->value;
    Piece datum = datum_piece(printer, value);
    datum.text = needs_quote(value) ? format_text("'%s", datum.text) : datum.text;
    return datum;
}

static Piece dot_piece(Piece *list)
{
    list->has_shown_dot = true;
    return (Piece){"."};
}

static Piece take_datum(Printer *printer, Piece *list)
{
    Value rest = list->datum;
    if (is_vector(rest) && list->taken == 0) {
        const Vector *vector = as_vector(rest);
        return list->index < vector->length ? datum_piece(printer, vector->elements[list->index++])
                                            : (Piece){0};
    }
    if (rest == NULL_VALUE) {
        return (Piece){0};
    }
    list->taken++;
    if (!is_pair(rest) && !list->has_shown_dot) {
        return dot_piece(list);
    }
    list->datum = is_pair(rest) ? cdr_of(rest) : NULL_VALUE;
    return datum_piece(printer, is_pair(rest) ? car_of(rest) : rest);
}

static Piece take_formal(Printer *printer, Piece *list)
{
    const LambdaExp *lambda = (const LambdaExp *)list->exp;
    if (list->index == parameter_count(lambda)) {
        return (Piece){0};
    }
    return list->index == lambda->required && !list->has_shown_dot
               ? dot_piece(list)
               : variable_piece(printer, lambda->parameters[list->index++]);
}

/* The next item of a list. After the last, and in an atom, it has no text. */
static Piece take_item(Printer *printer, Piece *list)
{
    const Exp *exp = list->exp;
    if (!list->is_list) {
        return (Piece){0};
    }
    if (list->style == STYLE_FILLED) {
        return exp == NULL ? take_datum(printer, list) : take_formal(printer, list);
    }
    size_t position = list->taken++;
    if (position == 0 && exp->kind != EXP_CALL) {
        return (Piece){keyword_of(exp)};
    }
    if (position == 1 && exp->kind == EXP_SET) {
        return variable_piece(printer, ((const SetExp *)exp)->variable);
    }
    if (position == 1 && exp->kind == EXP_LAMBDA) {
        const LambdaExp *lambda = (const LambdaExp *)exp;
        return lambda->has_rest && lambda->required == 0
                   ? variable_piece(printer, lambda->parameters[0])
                   : (Piece){"(", true, STYLE_FILLED, exp};
    }
    const Exp *part = part_of(exp, list->index++);
    return part == NULL ? (Piece){0} : exp_piece(printer, part);
}

/* Layout */

/* On one line. It stops counting once it has passed `most`. */
static size_t width_of(Printer *printer, Piece piece, size_t most)
{
    size_t width = strlen(piece.text);
    size_t count = 0;
    for (Piece item; width <= most && (item = take_item(printer, &piece)).text != NULL; count++) {
        width += width_of(printer, item, most - width) + 1;
    }
    /* Commands read best one to a line. */
    return width + (piece.is_list && count == 0) +
           (piece.style == STYLE_BODY && count > 3 ? LINE_WIDTH : 0);
}

static size_t column_of(const Printer *printer)
{
    return printer->out->length - printer->line_start;
}

static void start_line(Printer *printer, size_t indent)
{
    text_append_byte(printer->out, '\n');
    printer->line_start = printer->out->length;
    text_repeat(printer->out, ' ', indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT);
}

static bool is_all_atoms(Printer *printer, Piece list)
{
    Piece item = take_item(printer, &list);
    while (item.text != NULL && !item.is_list) {
        item = take_item(printer, &list);
    }
    return item.text == NULL;
}

static size_t right_margin(size_t indent)
{
    size_t start = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
    return start + LEAST_ROOM > LINE_WIDTH ? start + LEAST_ROOM : LINE_WIDTH;
}

/* Whether the piece, started at the column, ends by the margin. */
static bool fits(Printer *printer, Piece piece, size_t column, size_t margin)
{
    return column <= margin && width_of(printer, piece, margin - column) <= margin - column;
}

static void print_piece(Printer *printer, Piece piece, bool is_flat);

static void print_broken_items(Printer *printer, Piece list)
{
    bool is_filled = list.style == STYLE_FILLED || is_all_atoms(printer, list);
    Piece item = take_item(printer, &list);
    if (item.text == NULL) {
        return;
    }
    bool is_aligned =
        list.style == STYLE_CALL && !item.is_list && strlen(item.text) <= LONGEST_ALIGNED_HEAD;
    size_t indent =
        column_of(printer) + (is_aligned ? strlen(item.text) + 1 : list.style == STYLE_BODY);
    print_piece(printer, item, false);
    for (bool stays = is_aligned || list.style == STYLE_BODY;
         (item = take_item(printer, &list)).text != NULL; stays = false) {
        if (stays ||
            (is_filled && fits(printer, item, column_of(printer) + 1, right_margin(indent)))) {
            text_append_byte(printer->out, ' ');
        } else {
            start_line(printer, indent);
        }
        print_piece(printer, item, false);
    }
}

static void print_piece(Printer *printer, Piece piece, bool is_flat)
{
    check_stack(NO_SPAN);
    size_t column = column_of(printer);
    text_append(printer->out, piece.text);
    if (!piece.is_list) {
        return;
    }
    if (!is_flat && !fits(printer, piece, column, right_margin(column))) {
        print_broken_items(printer, piece);
    } else {
        const char *space = "";
        for (Piece item; (item = take_item(printer, &piece)).text != NULL; space = " ") {
            text_append(printer->out, space);
            print_piece(printer, item, true);
        }
    }
    text_append_byte(printer->out, ')');
}

void print_core_program(Interpreter *interpreter, size_t count, const Exp *const *forms, Text *out)
{
    Printer printer = {{interpreter}, .out = out, .line_start = out->length};
    for (size_t index = 0; index < count; index++) {
        report_names(&printer.names, forms[index]);
    }
    names_settle(&printer.names);
    for (size_t index = 0; index < printer.names.to_save.count; index++) {
        const Variable *variable = printer.names.to_save.items[index];
        text_format(out, "(define %s %s)", printed_name(&printer.names, variable)->name,
                    variable->name->name);
        start_line(&printer, 0);
    }
    for (size_t index = 0; index < count; index++) {
        print_piece(&printer, exp_piece(&printer, forms[index]), false);
        start_line(&printer, 0);
        memory_keep_tight();
    }
}
