#include "interpreter/explain.h"

#include "datum/writer.h"
#include "interpreter/library.h"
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

static Explanation explain_undefined(Interpreter *interpreter)
{
    const Exp *exp = interpreter->world.machine.current;
    if (exp == NULL || exp->kind != EXP_VARIABLE) {
        return (Explanation){0};
    }
    const VariableExp *reference = (const VariableExp *)exp;
    return (Explanation){name_text(reference->variable->name),
                         interpreter->catalogue->hint_for_undefined(interpreter, reference)};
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

static Explanation explain_arity(const Interpreter *interpreter, Value procedure, Values arguments)
{
    Signature signature = signature_of(procedure);
    const char *name = signature.name != NULL ? signature.name : "the procedure";
    Explanation explanation = {format_text("%s takes %s, but was given %zu", name,
                                           arity_text(signature), values_count(arguments))};
    const LambdaExp *lambda = signature.lambda;
    if (lambda != NULL && lambda->exp.is_users) {
        explanation.hint = format_text("%s is defined at %s, with the parameters (%s)", name,
                                       span_place(lambda->exp.span), formals_text(lambda));
    } else if (library_entry_of(interpreter, procedure) != NULL) {
        explanation.hint = library_entry_of(interpreter, procedure)->arity_hint;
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

static Explanation explain_thunks(Values arguments)
{
    while (is_procedure(arguments.first)) {
        arguments = values_rest(arguments);
    }
    return (Explanation){format_text("dynamic-wind was given %s", describe_value(arguments.first)),
                         "each of its three arguments is a thunk, such as (lambda () ...)"};
}

static Explanation explain_application(const Interpreter *interpreter, Phrase phrase)
{
    const Machine *machine = &interpreter->world.machine;
    Value procedure = machine->theta.call.procedure;
    Values arguments = machine->theta.call.arguments;
    Value first = arguments.first;
    switch (phrase) {
    case WRONG_BAD_PROCEDURE:
        return explain_operator(machine, procedure, arguments);
    case WRONG_NUMBER_OF_ARGUMENTS:
    case WRONG_TOO_FEW_ARGUMENTS:
        return explain_arity(interpreter, procedure, arguments);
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
    case WRONG_ARGUMENT_TO_DYNAMICWIND:
        return explain_thunks(arguments);
    case WRONG_ARGUMENT_TO_VALUESLIST:
        return explain_spread(arguments);
    case WRONG_ARGUMENT_TO_CAR:
    case WRONG_ARGUMENT_TO_CDR:
    case WRONG_ARGUMENT_TO_SETCAR:
    case WRONG_ARGUMENT_TO_APPLY:
        return (Explanation){describe_value(first)};
    case WRONG_UNDEFINED_VARIABLE:
    case WRONG_OUT_OF_MEMORY:
    case WRONG_NUMBER_OF_RETURN_VALUES:
    case PHRASE_COUNT:
        break;
    }
    return (Explanation){0};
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
        return explain_application(interpreter, phrase);
    }
    if (phrase == WRONG_NUMBER_OF_RETURN_VALUES) {
        return explain_results(machine->theta.values);
    }
    return phrase == WRONG_ARGUMENT_TO_VALUESLIST && machine->theta.kind == &resume_kind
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
