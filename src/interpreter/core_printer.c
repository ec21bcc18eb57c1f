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

/* An atom, a variable, or a list of pieces that starts with `text`. */
typedef struct Piece {
    const char *text;
    const Variable *variable;
    bool is_list;
    Style style;
    ARRAY(struct Piece *) items;
    size_t width; /* on one line */
} Piece;

typedef struct Printer {
    CoreNames names;
    Text *out;
    size_t line_start;
} Printer;

static Piece *atom_piece(const char *text)
{
    return NEW(Piece, .text = text);
}

static const char *written(const Printer *printer, Value value)
{
    Text text = {0};
    write_for_reader(value, printer->names.interpreter->options.case_sensitive, &text);
    return text_string(&text);
}

static Piece *list_piece(const char *opening, Style style)
{
    return NEW(Piece, .text = opening, .is_list = true, .style = style);
}

static Piece *variable_piece(Printer *printer, Variable *variable)
{
    names_use_variable(&printer->names, variable);
    return NEW(Piece, .variable = variable);
}

static Piece *keyword_form(Printer *printer, const char *keyword, Style style)
{
    names_use_keyword(&printer->names, keyword);
    Piece *form = list_piece("(", style);
    ARRAY_PUSH(&form->items, atom_piece(keyword));
    return form;
}

static Piece *datum_piece(Printer *printer, Span span, Value datum)
{
    check_stack(span);
    if (is_procedure(datum) || is_object(datum, OBJECT_OPAQUE) || datum == END_OF_FILE ||
        walk_to_end(datum).rest == NO_VALUE) {
        fail(STATUS_SYNTAX, span, "a macro made a constant that has no written form: %s",
             describe_value(datum));
    }
    if (!is_pair(datum) && !is_vector(datum)) {
        return atom_piece(written(printer, datum));
    }
    Piece *list = list_piece(is_pair(datum) ? "(" : "#(", STYLE_FILLED);
    if (is_vector(datum)) {
        for (size_t index = 0; index < as_vector(datum)->length; index++) {
            ARRAY_PUSH(&list->items, datum_piece(printer, span, as_vector(datum)->elements[index]));
        }
    } else {
        for (; is_pair(datum); datum = cdr_of(datum)) {
            ARRAY_PUSH(&list->items, datum_piece(printer, span, car_of(datum)));
        }
        if (datum != NULL_VALUE) {
            ARRAY_PUSH(&list->items, atom_piece("."));
            ARRAY_PUSH(&list->items, datum_piece(printer, span, datum));
        }
    }
    return list;
}

static Piece *constant_piece(Printer *printer, Span span, Value value)
{
    Piece *datum = datum_piece(printer, span, value);
    if (datum->is_list || is_symbol(value) || value == NULL_VALUE) {
        names_use_keyword(&printer->names, "quote");
        datum->text = format_text("'%s", datum->text);
    }
    return datum;
}

static Piece *exp_piece(Printer *printer, const Exp *exp);

static Piece *formals_piece(const LambdaExp *lambda)
{
    Piece *formals = list_piece("(", STYLE_FILLED);
    for (size_t index = 0; index < parameter_count(lambda); index++) {
        if (index == lambda->required) {
            ARRAY_PUSH(&formals->items, atom_piece("."));
        }
        ARRAY_PUSH(&formals->items, NEW(Piece, .variable = lambda->parameters[index]));
    }
    return lambda->has_rest && lambda->required == 0 ? ARRAY_LAST(&formals->items) : formals;
}

static void add_exps(Printer *printer, Piece *list, Exps exps)
{
    for (; !exps_are_empty(exps); exps = exps_rest(exps)) {
        ARRAY_PUSH(&list->items, exp_piece(printer, exps_first(exps)));
    }
}

static Piece *lambda_piece(Printer *printer, const LambdaExp *lambda)
{
    Piece *form = keyword_form(printer, "lambda", STYLE_BODY);
    ARRAY_PUSH(&form->items, formals_piece(lambda));
    names_enter_lambda(&printer->names, lambda);
    add_exps(printer, form, lambda->commands);
    ARRAY_PUSH(&form->items, exp_piece(printer, lambda->body));
    names_leave_lambda(&printer->names, lambda);
    return form;
}

static Piece *if_piece(Printer *printer, const IfExp *conditional)
{
    Piece *form = keyword_form(printer, "if", STYLE_CALL);
    ARRAY_PUSH(&form->items, exp_piece(printer, conditional->test));
    ARRAY_PUSH(&form->items, exp_piece(printer, conditional->consequent));
    if (conditional->alternate != NULL) {
        ARRAY_PUSH(&form->items, exp_piece(printer, conditional->alternate));
    }
    return form;
}

static Piece *assignment_piece(Printer *printer, const char *keyword, const SetExp *set)
{
    Piece *form = keyword_form(printer, keyword, STYLE_BODY);
    ARRAY_PUSH(&form->items, variable_piece(printer, set->variable));
    ARRAY_PUSH(&form->items, exp_piece(printer, set->value));
    return form;
}

static Piece *exp_piece(Printer *printer, const Exp *exp)
{
    check_stack(exp->span);
    switch (exp->kind) {
    case EXP_CONSTANT:
        return constant_piece(printer, exp->span, ((const ConstantExp *)exp)->value);
    case EXP_VARIABLE:
        return variable_piece(printer, ((const VariableExp *)exp)->variable);
    case EXP_LAMBDA:
        return lambda_piece(printer, (const LambdaExp *)exp);
    case EXP_IF:
        return if_piece(printer, (const IfExp *)exp);
    case EXP_SET:
        return assignment_piece(printer, "set!", (const SetExp *)exp);
    case EXP_CALL: {
        Piece *call = list_piece("(", STYLE_CALL);
        add_exps(printer, call, ((const CallExp *)exp)->parts);
        return call;
    }
    }
    UNREACHABLE();
}

/* Gives the variables their names, and every piece its width. */
static void measure(const Printer *printer, Piece *piece)
{
    check_stack(NO_SPAN);
    if (piece->variable != NULL) {
        piece->text =
            written(printer, symbol_value(printed_name(&printer->names, piece->variable)));
    }
    piece->width = strlen(piece->text) + (piece->is_list && piece->items.count == 0);
    for (size_t index = 0; index < piece->items.count; index++) {
        measure(printer, piece->items.items[index]);
        piece->width += piece->items.items[index]->width + 1;
    }
    /* Commands read best one to a line. */
    if (piece->style == STYLE_BODY && piece->items.count > 3) {
        piece->width += LINE_WIDTH;
    }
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

static bool is_all_atoms(const Piece *list)
{
    for (size_t index = 0; index < list->items.count; index++) {
        if (list->items.items[index]->is_list) {
            return false;
        }
    }
    return true;
}

static size_t right_margin(size_t indent)
{
    size_t start = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
    return start + LEAST_ROOM > LINE_WIDTH ? start + LEAST_ROOM : LINE_WIDTH;
}

static void print_piece(Printer *printer, const Piece *piece, bool is_flat);

static void print_broken_items(Printer *printer, const Piece *list)
{
    const Piece *head = list->items.items[0];
    bool is_filled = list->style == STYLE_FILLED || is_all_atoms(list);
    bool is_aligned =
        list->style == STYLE_CALL && !head->is_list && head->width <= LONGEST_ALIGNED_HEAD;
    size_t indent = column_of(printer) + (is_aligned ? head->width + 1 : list->style == STYLE_BODY);
    print_piece(printer, head, false);
    for (size_t index = 1; index < list->items.count; index++) {
        const Piece *item = list->items.items[index];
        bool stays = index == 1 && (is_aligned || list->style == STYLE_BODY);
        if (stays || (is_filled && column_of(printer) + item->width < right_margin(indent))) {
            text_append_byte(printer->out, ' ');
        } else {
            start_line(printer, indent);
        }
        print_piece(printer, item, false);
    }
}

static void print_piece(Printer *printer, const Piece *piece, bool is_flat)
{
    check_stack(NO_SPAN);
    size_t column = column_of(printer);
    text_append(printer->out, piece->text);
    if (!is_flat && piece->items.count > 0 && column + piece->width > right_margin(column)) {
        print_broken_items(printer, piece);
    } else {
        for (size_t index = 0; index < piece->items.count; index++) {
            text_append(printer->out, index == 0 ? "" : " ");
            print_piece(printer, piece->items.items[index], true);
        }
    }
    text_append(printer->out, piece->is_list ? ")" : "");
}

static void print_line(Printer *printer, Piece *form)
{
    measure(printer, form);
    print_piece(printer, form, false);
    start_line(printer, 0);
}

void print_core_program(Interpreter *interpreter, size_t count, const Exp *const *forms, Text *out)
{
    Printer printer = {{interpreter}, out, out->length};
    ARRAY(Piece *) pieces = {0};
    for (size_t index = 0; index < count; index++) {
        const SetExp *set = forms[index]->kind == EXP_SET ? (const SetExp *)forms[index] : NULL;
        ARRAY_PUSH(&pieces, set != NULL && set->is_definition
                                ? assignment_piece(&printer, "define", set)
                                : exp_piece(&printer, forms[index]));
    }
    names_settle(&printer.names);
    for (size_t index = 0; index < printer.names.to_save.count; index++) {
        const Variable *variable = printer.names.to_save.items[index];
        text_format(out, "(define %s %s)", printed_name(&printer.names, variable)->name,
                    variable->name->name);
        start_line(&printer, 0);
    }
    for (size_t index = 0; index < pieces.count; index++) {
        print_line(&printer, pieces.items[index]);
    }
}
