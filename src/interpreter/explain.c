#include "interpreter/explain.h"

#include "datum/writer.h"
#include "interpreter/library.h"
#include "interpreter/library_index.h"
#include "lang/scheme/advice.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/scope.h"
#include "procedures/list_walk.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"

#include <inttypes.h>

enum {
    VALUES_SHOWN = 4,
    PARAMETERS_SHOWN = 12,
};

/* What follows the phrase and a colon, and the hint. Either may be NULL. */
typedef struct Explanation {
    const char *detail;
    const char *hint;
} Explanation;

static const char *name_text(const Symbol *name)
{
    return describe_value(symbol_value(name));
}

static const char *hint_for_local(const Interpreter *interpreter)
{
    return interpreter->options.sequential_defines
               ? "it is used before its definition or letrec has given it a value"
               : "letrec and internal definitions compute every value before any variable has "
                 "one; --defines=sequential lets an internal definition use earlier ones";
}

/* The program's binding of the variable, or NULL if it belongs to another environment. */
static const Binding *program_binding(Interpreter *interpreter, const Variable *variable)
{
    const Binding *binding =
        table_get(&toplevel_of(interpreter, TOPLEVEL_PROGRAM)->bindings, variable->name);
    return binding != NULL && binding->variable == variable ? binding : NULL;
}

static const Symbol *nearest_name(Interpreter *interpreter, const Binding *binding, Span use)
{
    NameSearch search = {binding->variable->name};
    if (binding->mention != NULL && span_equals(binding->mention->span, use)) {
        for (const Binding *local = binding->nearby; local != NULL; local = local->nearby) {
            if (local->variable != NULL) {
                consider_name(&search, local->variable->name, 0);
            }
        }
    }
    for (const Symbol *const *name = scheme_bound_names(interpreter); *name != NULL; name++) {
        consider_name(&search, *name, table_get(library_index(), *name) == NULL ? 1 : 2);
    }
    return search.nearest;
}

static const char *hint_for_toplevel(Interpreter *interpreter, const VariableExp *reference)
{
    const Symbol *name = reference->variable->name;
    const Binding *binding = program_binding(interpreter, reference->variable);
    if (library_withholds(interpreter, name)) {
        return interpreter->options.core ? "--core has only the procedures of R5RS 7.2.4, - and *"
                                         : "--sandbox leaves out whatever touches files or the "
                                           "process environment";
    }
    if (binding == NULL) {
        return "only (interaction-environment) has the program's definitions and the extensions, "
               "and (null-environment 5) has no procedures";
    }
    if (binding->macro != NULL) {
        return "a macro must be defined before the code that uses it";
    }
    if (binding->is_defined && binding->mention != NULL) {
        return format_text("its definition at %s has not given it a value yet",
                           span_place(binding->mention->span));
    }
    const char *advice = advice_on_habit(name);
    if (advice != NULL) {
        return advice;
    }
    const Symbol *nearest = nearest_name(interpreter, binding, reference->exp.span);
    if (nearest != NULL) {
        return format_text("did you mean %s?", name_text(nearest));
    }
    return reference->variable->is_assigned && !interpreter->options.core
               ? "set! changes a variable that exists; define makes one"
               : NULL;
}

static Explanation explain_undefined(Interpreter *interpreter)
{
    const Exp *exp = interpreter->world.machine.current;
    if (exp == NULL || exp->kind != EXP_VARIABLE) {
        return (Explanation){0};
    }
    const VariableExp *reference = (const VariableExp *)exp;
    return (Explanation){name_text(reference->variable->name),
                         reference->variable->binder != NULL
                             ? hint_for_local(interpreter)
                             : hint_for_toplevel(interpreter, reference)};
}

static const char *arity_text(Signature signature)
{
    const char *plural = signature.least == 1 ? "" : "s";
    if (signature.most == ANY_NUMBER) {
        return format_text("at least %zu argument%s", signature.least, plural);
    }
    if (signature.most == signature.least) {
        return format_text("%zu argument%s", signature.least, plural);
    }
    return format_text("%zu %s %zu arguments", signature.least,
                       signature.most == signature.least + 1 ? "or" : "to", signature.most);
}

static const char *formals_text(const LambdaExp *lambda)
{
    Text text = {0};
    for (size_t index = 0; index < parameter_count(lambda) && index <= PARAMETERS_SHOWN; index++) {
        text_format(&text, "%s%s%s", index == 0 ? "" : " ", index == lambda->required ? ". " : "",
                    index == PARAMETERS_SHOWN ? "..." : name_text(lambda->parameters[index]->name));
    }
    return text_string(&text);
}

static Explanation explain_arity(Value procedure, Values arguments)
{
    Signature signature = signature_of(procedure);
    const char *name = signature.name != NULL ? signature.name : "the procedure";
    Explanation explanation = {format_text("%s takes %s, but was given %zu", name,
                                           arity_text(signature), values_count(arguments))};
    const LambdaExp *lambda = signature.lambda;
    if (lambda != NULL && lambda->exp.is_users) {
        explanation.hint = format_text("%s is defined at %s, with the parameters (%s)", name,
                                       span_place(lambda->exp.span), formals_text(lambda));
    } else if (lambda == NULL && strcmp(name, "eval") == 0) {
        explanation.hint = "the second is an environment, such as (interaction-environment)";
    }
    return explanation;
}

static Explanation explain_operator(const Machine *machine, Value callee, Values arguments)
{
    Explanation explanation = {format_text("%s is not a procedure", describe_value(callee))};
    const Exp *call = machine->current;
    if (call == NULL || call->kind != EXP_CALL || !call->is_users) {
        return explanation;
    }
    const Exp *head = exps_first(((const CallExp *)call)->parts);
    if (head->kind == EXP_VARIABLE) {
        explanation.detail =
            format_text("%s, the value of %s, is not a procedure", describe_value(callee),
                        name_text(((const VariableExp *)head)->variable->name));
    }
    if (is_number(callee) && values_count(arguments) > 1 && is_procedure(arguments.first)) {
        explanation.hint = "the operator comes first: (+ 1 2)";
    } else if (head->kind == EXP_CALL || values_are_empty(arguments)) {
        explanation.hint = "parentheses always mean a call, so there may be a pair too many; "
                           "begin groups expressions";
    } else if (head->kind == EXP_CONSTANT) {
        explanation.hint = "a list that is data must be quoted: '(1 2 3)";
    }
    return explanation;
}

static Explanation explain_results(Values results)
{
    Text text = {0};
    size_t count = values_count(results);
    text_format(&text, "expected 1, but got %zu", count);
    for (size_t index = 0; index < count && index <= VALUES_SHOWN; index++) {
        text_format(&text, "%s%s", index == 0 ? " (" : " ",
                    index == VALUES_SHOWN ? "..." : describe_value(results.first));
        results = values_rest(results);
    }
    text_append(&text, count == 0 ? "" : ")");
    return (Explanation){text_string(&text), "call-with-values receives any number of values"};
}

static Explanation explain_spread(Values arguments)
{
    Value last = dropfirst(arguments, values_count(arguments) - 1).first;
    bool is_circular = walk_to_end(last).rest == NO_VALUE;
    return (Explanation){
        format_text("%s%s", describe_value(last), is_circular ? " (it is circular)" : ""),
        "the last argument of apply must be a list"};
}

static Explanation explain_argument(Phrase phrase, Values arguments)
{
    Value first = arguments.first;
    switch (phrase) {
    case WRONG_ARGUMENT_TO_LESS:
    case WRONG_ARGUMENT_TO_ADD:
        return (Explanation){
            describe_value(is_number(first) ? values_rest(arguments).first : first)};
    case WRONG_IMMUTABLE_PAIR:
        return (Explanation){describe_value(first),
                             "literals cannot be changed; build the value with list or cons"};
    case WRONG_ARGUMENT_TO_CWCC:
        return (Explanation){
            format_text("call-with-current-continuation was given %s", describe_value(first))};
    case WRONG_ARGUMENT_TO_VALUESLIST:
        return explain_spread(arguments);
    default:
        return (Explanation){describe_value(first)};
    }
}

static Explanation explain_application(const Machine *machine, Phrase phrase)
{
    Value procedure = machine->theta.call.procedure;
    Values arguments = machine->theta.call.arguments;
    switch (phrase) {
    case WRONG_BAD_PROCEDURE:
        return explain_operator(machine, procedure, arguments);
    case WRONG_NUMBER_OF_ARGUMENTS:
    case WRONG_TOO_FEW_ARGUMENTS:
        return explain_arity(procedure, arguments);
    default:
        return values_are_empty(arguments) ? (Explanation){0} : explain_argument(phrase, arguments);
    }
}

static Explanation explain(Interpreter *interpreter, Phrase phrase)
{
    const Machine *machine = &interpreter->world.machine;
    if (phrase == WRONG_UNDEFINED_VARIABLE) {
        return explain_undefined(interpreter);
    }
    if (phrase == WRONG_OUT_OF_MEMORY) {
        return (Explanation){format_text("all %" PRIu64 " locations of the store have been used",
                                         machine->store.limit),
                             "--store=N sets the limit"};
    }
    if (machine->theta.kind == &applicate_kind) {
        return explain_application(machine, phrase);
    }
    if (machine->theta.kind != &resume_kind) {
        return (Explanation){0};
    }
    return phrase == WRONG_NUMBER_OF_RETURN_VALUES ? explain_results(machine->theta.values)
           : phrase == WRONG_ARGUMENT_TO_VALUESLIST
               ? (Explanation){format_text("the list ends in %s",
                                           describe_value(machine->theta.values.first))}
               : (Explanation){0};
}

void explain_wrong(Interpreter *interpreter, Phrase phrase, Diagnostic *diagnostic)
{
    Explanation explanation = explain(interpreter, phrase);
    diagnostic->message = explanation.detail == NULL
                              ? phrase_text(phrase)
                              : format_text("%s: %s", phrase_text(phrase), explanation.detail);
    diagnostic->hint = explanation.hint;
}
