#include "lang/textbook/block/residual.h"

#include "base/failure.h"
#include "base/stack.h"
#include "lang/textbook/scope.h"
#include "numbers/numeral.h"

enum {
    INDENT = 4,
    DEEPEST_INDENT = 64,
    NEXT_LOCNS_WRITTEN = 4, /* a later location is written with a power */
};

/* Denotable-value = Location + Nat, and NULL is Errvalue. */
typedef struct Denotable {
    const BlockNode *numeral; /* NULL for a location */
    size_t offset;            /* of a location from l */
} Denotable;

/* Environment = (Id → Denotable-value) × Location */
typedef struct Residual {
    NameScope map;
    size_t next_location;
    size_t depth;
    Text *out;
} Residual;

static void print_command(Residual *residual, const BlockNode *node, bool is_checked);
static bool print_expression(Residual *residual, const BlockNode *node);

static noreturn void fail_outside_figure(const BlockNode *node, const char *what)
{
    fail_with(NEW(Diagnostic, .status = STATUS_USAGE, .span = node->span,
                  .message = format_text("only the language of Figure 7.2 has a residual, and it "
                                         "has no %s",
                                         what),
                  .hint = "`denote expand` prints the core of any block program"));
}

static void start_line(Residual *residual)
{
    size_t indent = INDENT * residual->depth;
    text_append_byte(residual->out, '\n');
    text_repeat(residual->out, ' ', indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT);
}

static void print_numeral(Text *out, Value number)
{
    static const char *const words[] = {"zero", "one",   "two",   "three", "four", "five",
                                        "six",  "seven", "eight", "nine",  "ten"};
    if (is_fixnum(number) && (size_t)as_fixnum(number) < COUNT_OF(words)) {
        text_append(out, words[as_fixnum(number)]);
    } else {
        number_print(number, 10, out);
    }
}

static void print_location(Text *out, size_t offset)
{
    if (offset > NEXT_LOCNS_WRITTEN) {
        text_format(out, "(next-locn^%zu l)", offset);
        return;
    }
    for (size_t count = 0; count < offset; count++) {
        text_append(out, "(next-locn ");
    }
    text_append_byte(out, 'l');
    text_repeat(out, ')', offset);
}

static const Denotable *denotation(const Residual *residual, const BlockNode *variable)
{
    if (variable->kind != BLOCK_IDENTIFIER) {
        fail_outside_figure(variable, "arrays or records");
    }
    return scope_lookup(&residual->map, variable->name);
}

/* The printers of expressions and tests return false for inErrvalue(), and then their text is void. */

static bool print_infix(Residual *residual, const BlockNode *node, const char *operation)
{
    bool is_left_proper = print_expression(residual, node->parts.items[0]);
    text_format(residual->out, " %s ", operation);
    return print_expression(residual, node->parts.items[1]) && is_left_proper;
}

static bool print_identifier(Residual *residual, const BlockNode *node)
{
    const Denotable *denoted = denotation(residual, node);
    if (denoted != NULL && denoted->numeral != NULL) {
        print_numeral(residual->out, denoted->numeral->value);
    } else if (denoted != NULL) {
        text_append(residual->out, "(access ");
        print_location(residual->out, denoted->offset);
        text_append(residual->out, " s)");
    }
    return denoted != NULL;
}

/* E[[E]]e s */
static bool print_expression(Residual *residual, const BlockNode *node)
{
    check_stack(node->span);
    switch (node->kind) {
    case BLOCK_NUMERAL:
        print_numeral(residual->out, node->value);
        return true;
    case BLOCK_PLUS: {
        text_append_byte(residual->out, '(');
        bool is_proper = print_infix(residual, node, "plus");
        text_append_byte(residual->out, ')');
        return is_proper;
    }
    case BLOCK_IDENTIFIER:
    case BLOCK_INDEX:
    case BLOCK_FIELD:
        return print_identifier(residual, node);
    default:
        fail_outside_figure(node, "truth values outside tests");
    }
}

/* B[[B]]e s */
static bool print_test(Residual *residual, const BlockNode *node)
{
    check_stack(node->span);
    switch (node->kind) {
    case BLOCK_TRUE:
    case BLOCK_FALSE:
        text_append(residual->out, node->kind == BLOCK_TRUE ? "true" : "false");
        return true;
    case BLOCK_EQUAL:
    case BLOCK_LESS:
        return print_infix(residual, node, node->kind == BLOCK_EQUAL ? "equals" : "lessthan");
    case BLOCK_NOT: {
        text_append(residual->out, "not(");
        bool is_proper = print_test(residual, node->parts.items[0]);
        text_append_byte(residual->out, ')');
        return is_proper;
    }
    default:
        fail_outside_figure(node, "expressions as tests");
    }
}

/* Replaces what was printed from `start` on. */
static void print_error_instead(Residual *residual, size_t start)
{
    text_truncate(residual->out, start);
    text_append(residual->out, "(λs. signalerr s)");
}

static void print_assignment(Residual *residual, const BlockNode *node)
{
    size_t start = residual->out->length;
    const Denotable *target = denotation(residual, node->parts.items[0]);
    bool is_location = target != NULL && target->numeral == NULL;
    text_append(residual->out, "(λs. return(update ");
    print_location(residual->out, is_location ? target->offset : 0);
    text_append_byte(residual->out, ' ');
    bool is_proper = print_expression(residual, node->parts.items[1]);
    text_append(residual->out, " s))");
    if (!is_location || !is_proper) {
        print_error_instead(residual, start);
    }
}

static void print_while(Residual *residual, const BlockNode *node)
{
    size_t start = residual->out->length;
    text_append(residual->out, "(fix(λf. λs. (");
    bool is_proper = print_test(residual, node->parts.items[0]);
    text_append(residual->out, " →");
    residual->depth++;
    start_line(residual);
    print_command(residual, node->parts.items[1], false);
    text_append(residual->out, " ! (check f)");
    start_line(residual);
    text_append(residual->out, "[] return) s))");
    residual->depth--;
    if (!is_proper) {
        print_error_instead(residual, start);
    }
}

static void declare(Residual *residual, const BlockNode *declaration)
{
    const BlockNode *part = declaration->parts.items[0];
    if (declaration->kind == BLOCK_PROC) {
        fail_outside_figure(declaration, "procedures");
    }
    if (declaration->kind == BLOCK_VAR && part->kind != BLOCK_NAT) {
        fail_outside_figure(part, "types but nat");
    }
    scope_bind(&residual->map, declaration->name,
               declaration->kind == BLOCK_CONST
                   ? NEW(Denotable, .numeral = part)
                   : NEW(Denotable, .offset = residual->next_location++));
}

static void print_block(Residual *residual, const BlockNode *node, bool is_checked)
{
    size_t mark = scope_mark(&residual->map);
    size_t next_location = residual->next_location;
    for (size_t index = 0; index + 1 < node->parts.count; index++) {
        declare(residual, node->parts.items[index]);
    }
    print_command(residual, ARRAY_LAST(&node->parts), is_checked);
    scope_leave(&residual->map, mark);
    residual->next_location = next_location;
}

/* f ! g is g ∘ f. Since check(f ! check g) = check f ! check g, nested sequences print flat. */
static void print_command(Residual *residual, const BlockNode *node, bool is_checked)
{
    check_stack(node->span);
    if (node->kind == BLOCK_BEGIN) {
        print_block(residual, node, is_checked);
        return;
    }
    if (node->kind == BLOCK_SEQUENCE) {
        for (size_t index = 0; index < node->parts.count; index++) {
            print_command(residual, node->parts.items[index], is_checked || index > 0);
        }
        return;
    }
    if (node->kind == BLOCK_CALL) {
        fail_outside_figure(node, "procedures");
    }
    if (is_checked) {
        start_line(residual);
        text_append(residual->out, "! (check");
    }
    (node->kind == BLOCK_WHILE ? print_while : print_assignment)(residual, node);
    text_append(residual->out, is_checked ? ")" : "");
}

void block_print_residual(const BlockNode *program, Text *out)
{
    Residual residual = {.depth = 1, .out = out};
    text_append(out, "λl. ");
    print_command(&residual, program, false);
    text_append_byte(out, '\n');
}
