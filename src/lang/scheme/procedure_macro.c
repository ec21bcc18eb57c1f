#include "base/stack.h"
#include "datum/writer.h"
#include "lang/scheme/expander.h"
#include "lang/scheme/macro.h"
#include "semantics/auxiliary.h"

/* What a call of the transformer costs, so that an endless macro is stopped in about the same time
 * as one made of rules. */
enum {
    WORK_TO_CALL = 400
};

/* Expansion may happen inside a step of the machine. */
static Value run_now(Expander *expander, Span span, CommandCont theta)
{
    Values values = interpreter_run_inside(expander->scope.toplevel->interpreter, theta, span);
    if (values_count(values) != 1) {
        fail_syntax(expander, span, NULL, "a macro's transformer gave %zu values, not one",
                    values_count(values));
    }
    return values.first;
}

const Macro *compile_procedure_macro(Expander *expander, const Form *specification)
{
    Toplevel *toplevel = expander->scope.toplevel;
    const Exp *exp = expand_alone(toplevel, form_element(specification, 1));
    Value procedure = run_now(expander, specification->span,
                              interpreter_eval(toplevel->interpreter, exp, &final_continuation));
    if (!is_procedure(procedure)) {
        fail_syntax(expander, specification->span, NULL,
                    "a macro's transformer is not a procedure: %s", describe_value(procedure));
    }
    toplevel->has_procedure_macros = true;
    return NEW(Macro, expander->scope, .procedure = procedure);
}

/* The operand as data that the transformer may change. */
static Value operand_datum(Expander *expander, const Form *form)
{
    if (!form_is_pair(form) || form->datum != NULL) {
        return quoted_value(expander, form);
    }
    check_stack(form->span);
    Value car = operand_datum(expander, form->car);
    return make_pair(car, operand_datum(expander, form_cdr(form)));
}

/* Whether the transformer has left the datum as it was made from the form. The lists that it has,
 * and the identifiers that a hygienic macro inserted, go in `known`, so that they keep their places
 * and their meanings in the result. */
static bool note_unchanged(Expander *expander, const Form *form, Value datum, Table *known)
{
    check_stack(form->span);
    charge(expander, form->span, WORK_TO_MAKE);
    if (form_is_identifier(form)) {
        if (form->alias != NULL) {
            table_put(known, symbol_value(form->symbol), form);
        }
        return datum == symbol_value(form->symbol);
    }
    if (!form_is_pair(form) || !is_pair(datum)) {
        return form->kind == FORM_ATOM && form->atom == datum;
    }
    bool has_same_car = note_unchanged(expander, form->car, car_of(datum), known);
    bool is_same = note_unchanged(expander, form_cdr(form), cdr_of(datum), known) && has_same_car;
    if (is_same) {
        table_put(known, datum, form);
    }
    return is_same;
}

const Form *apply_procedure_macro(Expander *expander, const Macro *macro, const Form *use)
{
    if (!form_is_list(use)) {
        fail_syntax(expander, use->span, NULL, "the use of a macro is not a list: %s",
                    form_excerpt(use));
    }
    ARRAY(Value) operands = {0};
    for (const Form *rest = form_cdr(use); form_is_pair(rest); rest = form_cdr(rest)) {
        ARRAY_PUSH(&operands, operand_datum(expander, rest->car));
    }
    Values arguments = values_from_array(operands.count, operands.items);
    Value result =
        run_now(expander, use->span, applicate(macro->procedure, arguments, &final_continuation));
    Table known = {0};
    const Form *rest = form_cdr(use);
    for (size_t index = 0; index < operands.count; index++, rest = form_cdr(rest)) {
        note_unchanged(expander, rest->car, operands.items[index], &known);
    }
    const Form *form = form_of_datum(result, use->span, &known);
    charge(expander, use->span, WORK_TO_CALL + known.count * 4 * WORK_TO_MAKE);
    return form;
}
