/* names: the analyses of section 6.3 of the FL chapter, on FLK text from the command line. */
#include "base/failure.h"
#include "cli/command.h"
#include "lang/fl/desugar.h"
#include "lang/fl/diagrams.h"
#include "lang/fl/identifiers.h"

#include <stdio.h>

static const Sexp *read_operand(const char *name, const char *text)
{
    return fl_read_one(source_from_text(name, text), false);
}

static const Term *term_operand(const char *name, const char *text)
{
    return desugar_expression(&(Desugarer){.has_sugar = false}, read_operand(name, text));
}

static Status show_set(void (*collect)(const Term *term, Table *found), const char *text, Text *out)
{
    Table found = {0};
    collect(term_operand("E", text), &found);
    Names names = fl_sorted_identifiers(&found);
    for (size_t index = 0; index < names.count; index++) {
        text_format(out, "%s%s", index == 0 ? "" : " ", names.items[index]->name);
    }
    text_append_byte(out, '\n');
    return STATUS_OK;
}

static Status show_free(const char *const *operands, Text *out)
{
    return show_set(fl_free_identifiers, operands[0], out);
}

static Status show_bound(const char *const *operands, Text *out)
{
    return show_set(fl_bound_identifiers, operands[0], out);
}

static Status show_dag(const char *const *operands, Text *out)
{
    fl_draw_dag(term_operand("E", operands[0]), out);
    return STATUS_OK;
}

static Status show_stoy(const char *const *operands, Text *out)
{
    fl_draw_stoy(term_operand("E", operands[0]), out);
    return STATUS_OK;
}

static Status compare(const char *const *operands, Text *out)
{
    (void)out;
    const Term *left = term_operand("E1", operands[0]);
    return fl_alpha_equivalent(left, term_operand("E2", operands[1])) ? STATUS_OK
                                                                      : STATUS_DIFFERENT;
}

static Status show_substitution(const char *const *operands, Text *out)
{
    const Term *replacement = term_operand("NEW", operands[0]);
    const Symbol *name = desugar_identifier(read_operand("NAME", operands[1]));
    term_print(fl_substitute(replacement, name, term_operand("E", operands[2])), out);
    text_append_byte(out, '\n');
    return STATUS_OK;
}

static const struct {
    const char *name;
    size_t operand_count;
    const char *operands;
    Status (*run)(const char *const *operands, Text *out);
} analyses[] = {
    {"free", 1, "E", show_free},    {"bound", 1, "E", show_bound},
    {"dag", 1, "E", show_dag},      {"stoy", 1, "E", show_stoy},
    {"alpha", 2, "E1 E2", compare}, {"subst", 3, "NEW NAME E", show_substitution},
};

static Status run(const Invocation *invocation)
{
    const char *const *words = invocation->operands.items;
    for (size_t index = 0; invocation->operands.count > 0 && index < COUNT_OF(analyses); index++) {
        if (strcmp(words[0], analyses[index].name) != 0) {
            continue;
        }
        if (invocation->operands.count != 1 + analyses[index].operand_count) {
            fail(STATUS_USAGE, NO_SPAN, "names %s takes %s, with each expression as one word",
                 words[0], analyses[index].operands);
        }
        Text out = {0};
        Status status = analyses[index].run(words + 1, &out);
        fputs(text_string(&out), stdout);
        return status;
    }
    fail(STATUS_USAGE, NO_SPAN, "names needs one of free, bound, dag, stoy, alpha and subst%s",
         invocation->operands.count == 0 ? "" : format_text(", not \"%s\"", words[0]));
}

const Command names_command = {
    .name = "names",
    .operands = "free|bound|dag|stoy E | alpha E1 E2 | subst NEW NAME E",
    .summary = "Analyse the names in FLK text",
    .description = "free and bound print those identifiers of the FLK expression E, sorted. dag "
                   "prints its abstract syntax DAG for Graphviz, and stoy draws its Stoy diagram. "
                   "alpha exits with 0 if E1 and E2 are alpha-equivalent, and with 1 if not. subst "
                   "puts NEW for each free NAME in E, without capture.",
    .passes_arguments_on = true,
    .run = run,
};
