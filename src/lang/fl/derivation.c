#include "lang/fl/derivation.h"

#include "base/failure.h"
#include "lang/fl/rewrite.h"

#include <inttypes.h>

typedef struct Derivation {
    Port *port;
    Text line;
    size_t judgement_count;
    Text conclusions; /* the numbers of the judgements about whole configurations */
} Derivation;

static void end_line_with(Derivation *derivation, const Term *term)
{
    term_print(term, &derivation->line);
    text_append_byte(&derivation->line, '\n');
    port_write(derivation->port, derivation->line.bytes, derivation->line.length);
    text_truncate(&derivation->line, 0);
}

static void print_proof(Derivation *derivation, const Transition *transition)
{
    for (size_t index = 0; index < transition->proof.count; index++) {
        const Judgement *judgement = &transition->proof.items[index];
        size_t number = ++derivation->judgement_count;
        text_format(&derivation->line, "%zu: %s[%s] ", number,
                    index == 0 ? "" : format_text("%zu & ", number - 1), judgement->rule);
        term_print(judgement->before, &derivation->line);
        text_append(&derivation->line, " => ");
        end_line_with(derivation, judgement->after);
    }
    text_format(&derivation->conclusions, "%s%zu", derivation->conclusions.length == 0 ? "" : " & ",
                derivation->judgement_count);
}

static void print_conclusion(Derivation *derivation, const Term *first, const Term *last)
{
    text_format(&derivation->line, "%zu: %s %s =>* ", derivation->judgement_count + 1,
                text_string(&derivation->conclusions), term_text(first));
    end_line_with(derivation, last);
}

static noreturn void fail_out_of_fuel(uint64_t steps, Span span)
{
    fail_with(NEW(Diagnostic, .status = STATUS_INCOMPLETE, .phrase = "out of fuel", .span = span,
                  .message = format_text("out of fuel after %" PRIu64 " steps", steps),
                  .hint = "the program may not end; --fuel=N sets the limit"));
}

void fl_print_derivation(const Term *term, bool with_proof, Limit fuel, Port *port)
{
    Derivation derivation = {port};
    const Term *first = term;
    end_line_with(&derivation, term);
    for (uint64_t steps = 0; !fl_is_final(term); steps++) {
        Transition transition = fl_transition(term);
        if (transition.proof.count == 0) {
            port_write_string(port, "stuck\n");
            fail(STATUS_WRONG, transition.culprit->span, "%s: no rule applies", transition.fault);
        }
        if (fuel.is_set && steps == fuel.most) {
            fail_out_of_fuel(steps, transition.proof.items[0].before->span);
        }
        term = ARRAY_LAST(&transition.proof).after;
        if (with_proof) {
            print_proof(&derivation, &transition);
        } else {
            text_format(&derivation.line, "=> [%s] ", transition.proof.items[0].rule);
            end_line_with(&derivation, term);
        }
    }
    if (derivation.judgement_count > 0) {
        print_conclusion(&derivation, first, term);
    }
    if (term->kind == TERM_ERROR) {
        fail(STATUS_WRONG, term->span, "%s", term->name->name);
    }
}
