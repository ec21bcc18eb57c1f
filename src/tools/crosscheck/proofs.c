#include "tools/crosscheck/proofs.h"

#include "base/stack.h"
#include "datum/writer.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "semantics/number.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_exp(const Exp *exp, Text *out);

void write_proofs_preamble(Edition edition, Text *out)
{
    text_format(out,
                "-- Each statement says that the Agda model gives a program Denote's answer.\n"
                "-- `denote crosscheck%s FILE.agda` has Agda's type checker check them.\n"
                "\n"
                "module _ where\n"
                "\n"
                "open import Model.Run\n",
                edition_options(edition));
}

/* The text has no control characters, since no constant of the model has. */
static void write_string(const char *text, Text *out)
{
    text_append_byte(out, '"');
    for (; *text != '\0'; text++) {
        text_append(out, *text == '"' || *text == '\\' ? "\\" : "");
        text_append_byte(out, *text);
    }
    text_append_byte(out, '"');
}

static const char *name_of_misc(Value value)
{
    if (is_boolean(value)) {
        return value == TRUE_VALUE ? "true" : "false";
    }
    if (value == NULL_VALUE) {
        return "null";
    }
    return value == UNDEFINED ? "undefined" : "unspecified";
}

static void write_atom(Value value, Text *out)
{
    Text shown = {0};
    display_value(value, &shown);
    const char *text = text_string(&shown);
    if (is_number(value)) {
        text_format(out, "(number (%s%s))", text[0] == '-' ? "minus " : "pos ",
                    text + (text[0] == '-'));
    } else if (is_character(value)) {
        text_format(out, "(character '\\%" PRIu32 "')", as_character(value));
    } else if (is_symbol(value) || is_string(value)) {
        text_append(out, is_symbol(value) ? "(symbol " : "(string ");
        write_string(text, out);
        text_append_byte(out, ')');
    } else {
        text_append(out, name_of_misc(value));
    }
}

static void write_constant(Value value, Text *out)
{
    check_stack(NO_SPAN);
    size_t pairs = 0;
    for (; is_pair(value); value = cdr_of(value), pairs++) {
        text_append(out, "(pair ");
        write_constant(car_of(value), out);
        text_append_byte(out, ' ');
    }
    if (is_vector(value)) {
        text_append(out, "(vector (");
        for (size_t index = 0; index < as_vector(value)->length; index++) {
            write_constant(as_vector(value)->elements[index], out);
            text_append(out, " ∷ ");
        }
        text_append(out, "[]))");
    } else {
        write_atom(value, out);
    }
    text_repeat(out, ')', pairs);
}

/* A sequence is its length and then its elements: (2 , x , y), or (0 , []). */
static void open_sequence(size_t count, Text *out)
{
    text_format(out, "(%zu%s", count, count == 0 ? " , []" : "");
}

static void write_exps(Exps exps, Text *out)
{
    open_sequence(exps.count - exps.from, out);
    for (; !exps_are_empty(exps); exps = exps_rest(exps)) {
        text_append(out, " , ");
        write_exp(exps_first(exps), out);
    }
    text_append_byte(out, ')');
}

static void write_formals(const LambdaExp *lambda, Text *out)
{
    if (lambda->has_rest && lambda->required == 0) {
        text_append(out, "⦅lambda ");
        write_string(lambda->parameters[0]->name->name, out);
        text_append(out, " ␣ ");
        return;
    }
    text_append(out, "⦅lambda␣⦅ ");
    open_sequence(lambda->required, out);
    for (size_t index = 0; index < lambda->required; index++) {
        text_append(out, " , ");
        write_string(lambda->parameters[index]->name->name, out);
    }
    text_append_byte(out, ')');
    if (lambda->has_rest) {
        text_append(out, " · ");
        write_string(lambda->parameters[lambda->required]->name->name, out);
    }
    text_append(out, " ⦆ ");
}

static void write_next_part(const Exp *exp, Text *out)
{
    text_append(out, " ␣ ");
    write_exp(exp, out);
}

static void write_compound(const Exp *exp, Text *out)
{
    if (exp->kind == EXP_CALL) {
        Exps parts = ((const CallExp *)exp)->parts;
        text_append(out, "⦅ ");
        write_exp(exps_first(parts), out);
        text_append(out, " ␣ ");
        write_exps(exps_rest(parts), out);
    } else if (exp->kind == EXP_LAMBDA) {
        const LambdaExp *lambda = (const LambdaExp *)exp;
        write_formals(lambda, out);
        write_exps(lambda->commands, out);
        write_next_part(lambda->body, out);
    } else if (exp->kind == EXP_IF) {
        const IfExp *conditional = (const IfExp *)exp;
        text_append(out, "⦅if ");
        write_exp(conditional->test, out);
        write_next_part(conditional->consequent, out);
        if (conditional->alternate != NULL) {
            write_next_part(conditional->alternate, out);
        }
    } else {
        const SetExp *set = (const SetExp *)exp;
        text_append(out, "⦅set! ");
        write_string(set->variable->name->name, out);
        write_next_part(set->value, out);
    }
    text_append(out, " ⦆");
}

static void write_exp(const Exp *exp, Text *out)
{
    check_stack(exp->span);
    text_append_byte(out, '(');
    if (exp->kind == EXP_CONSTANT) {
        text_append(out, "con ");
        write_constant(((const ConstantExp *)exp)->value, out);
    } else if (exp->kind == EXP_VARIABLE) {
        text_append(out, "ide ");
        write_string(((const VariableExp *)exp)->variable->name->name, out);
    } else {
        write_compound(exp, out);
    }
    text_append_byte(out, ')');
}

static void write_answer(const char *line, Text *out)
{
    char *rest = NULL;
    unsigned long long locations = strtoull(line + strcspn(line, " "), &rest, 10);
    text_format(out, "%s %llu ", line[0] == 'o' ? "ok" : "went-wrong", locations);
    write_string(rest + (*rest == ' '), out);
}

void write_proof(uint64_t number, const Trial *trial, const char *answer, Text *out)
{
    Interpreter *interpreter = interpreter_create(&(Options){.core = true, .literal = true});
    Exps forms = scheme_expand_program(interpreter, source_from_text("program", trial->text));
    const char *store =
        trial->store.is_set ? format_text("(just %" PRIu64 ")", trial->store.most) : "nothing";
    text_format(out, "\n-- %s\nprogram-%" PRIu64 " : run %" PRIu64 " %s\n  ", trial->text, number,
                trial->fuel, store);
    write_exp(exps_first(forms), out);
    text_append(out, "\n  ≡ ");
    write_answer(answer, out);
    text_format(out, "\nprogram-%" PRIu64 " = refl\n", number);
}
