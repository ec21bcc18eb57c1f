#include "tools/oracle/oracle.h"

#include "base/failure.h"
#include "datum/reader.h"
#include "datum/writer.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"

#include <inttypes.h>

typedef struct Consultation {
    Interpreter *interpreter;
    QuestionMeaning *meaning;
    const Source *question;
    Text line;
} Consultation;

CommandCont meaning_of_sole_expression(Interpreter *interpreter, const Source *question,
                                       const ExprCont *kappa)
{
    Reader *reader = reader_of_source(question, interpreter->options.case_sensitive);
    const Form *form = read_form(reader);
    if (form == NULL || read_form(reader) != NULL) {
        fail(STATUS_SYNTAX, NO_SPAN, "a line must hold one expression");
    }
    return interpreter_eval(interpreter, scheme_expand_expression(interpreter, form), kappa);
}

static void say_wrong(const Machine *machine, const char *phrase, Text *line)
{
    text_format(line, "wrong %" PRIu64 " %s", machine->store.count, phrase);
}

static void consult(void *context)
{
    Consultation *consultation = context;
    Interpreter *interpreter = consultation->interpreter;
    Machine *machine = &interpreter->world.machine;
    Text *line = &consultation->line;
    Answer answer = machine_run(
        machine, consultation->meaning(interpreter, consultation->question, &final_continuation));
    if (answer.kind == ANSWER_WRONG) {
        say_wrong(machine, phrase_text(answer.phrase), line);
    } else if (answer.kind != ANSWER_VALUES) {
        text_append(line, "fuel");
    } else {
        text_format(line, "ok %" PRIu64, machine->store.count);
        for (Values rest = answer.values; !values_are_empty(rest); rest = values_rest(rest)) {
            text_append_byte(line, ' ');
            write_value(rest.first, line);
        }
    }
}

const char *oracle_line(Interpreter *interpreter, QuestionMeaning *meaning, const Source *question)
{
    Consultation consultation = {interpreter, meaning, question, {0}};
    Machine *machine = &interpreter->world.machine;
    memory_restore_limit();
    const Diagnostic *failure = attempt(consult, &consultation);
    machine->theta = (CommandCont){0};
    if (failure == NULL) {
        return text_string(&consultation.line);
    }
    /* The heap is no part of the semantics: a run that fills it is one that did not end. */
    if (failure == &heap_exhausted) {
        return "fuel";
    }
    if (failure->status != STATUS_WRONG) {
        return "syntax";
    }
    Text line = {0};
    say_wrong(machine, failure->phrase != NULL ? failure->phrase : failure->message, &line);
    return text_string(&line);
}

const char *oracle_answer(const Options *options, const Source *question)
{
    Options exact = *options;
    exact.core = exact.literal = true;
    exact.fuel = options->fuel.is_set ? options->fuel : (Limit){true, ORACLE_DEFAULT_FUEL};
    return oracle_line(interpreter_create(&exact), meaning_of_sole_expression, question);
}
