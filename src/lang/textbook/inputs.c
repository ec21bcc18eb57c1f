#include "lang/textbook/inputs.h"

#include "base/failure.h"
#include "lang/textbook/tokens.h"

typedef struct TrialParse {
    InputParser *parse;
    const Source *input;
} TrialParse;

static void try_to_parse(void *context)
{
    const TrialParse *trial = context;
    trial->parse(trial->input, &(OpenLets){0});
}

bool is_whole_input(InputParser *parse, const Source *input)
{
    const Diagnostic *failure = attempt(try_to_parse, &(TrialParse){parse, input});
    return failure == NULL || !is_unexpected_end(failure);
}

OpenLets kept_definitions(const Interpreter *interpreter, const Language *language)
{
    const OpenLets *kept = table_get(&interpreter->language_states, language);
    return kept == NULL ? (OpenLets){0} : *kept;
}

void keep_definitions(Interpreter *interpreter, const Language *language, OpenLets definitions)
{
    table_put(&interpreter->language_states, language,
              NEW(OpenLets, definitions.items, definitions.count, definitions.capacity));
}
