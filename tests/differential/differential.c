/* Runs random programs both literally and by the fused clauses: differential COUNT SEED
 *
 * The two must print the same, return the same, and report the same error at the same place with
 * the same pending calls. Each program runs whole and form by form, where a redefinition comes after
 * code that assumed otherwise; and under fuel, where the counts must agree too. */
#include "base/failure.h"
#include "lang/program.h"
#include "lang/scheme/scheme.h"
#include "tools/generate/generate.h"
#include "tools/generate/shrink.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FUEL = 3000,
    MOST_SHRINKING_TESTS = 5000,
    COLLECTIONS_PER_RUN = 8,
};

static unsigned collections_left;

typedef struct Outcome {
    Status status;
    const char *text; /* the output, and then the values or the diagnostic */
    const char *counts;
} Outcome;

typedef struct Run {
    Program program;
    Interpreter *interpreter;
} Run;

/* Only unmetered clauses assume anything, and a collection takes longer than most programs. */
static Value collect(Machine *machine, size_t count, const Value *arguments)
{
    (void)count;
    (void)arguments;
    if (machine->fuel == NO_LIMIT && collections_left > 0) {
        collections_left--;
        memory_collect();
    }
    return FALSE_VALUE;
}

static void run_program(void *context)
{
    static const Primitive collector = PRIMITIVE("collect", 0, 0, WORLD, collect);
    Run *run = context;
    collections_left = COLLECTIONS_PER_RUN;
    scheme_define(run->interpreter, intern(collector.name), procedure_value(&collector.procedure));
    program_run(&run->program, run->interpreter);
}

static Outcome outcome_of(const char *program, Options options)
{
    Text *text = allocate(sizeof(Text));
    Run run = {
        {options, &scheme_language, source_from_text("p.scm", program), .prints_values = true},
        interpreter_create(&options)};
    run.interpreter->world.output = port_appending(text);
    const Diagnostic *failure = attempt(run_program, &run);
    port_flush(run.interpreter->world.output);
    if (failure != NULL) {
        diagnostic_render(failure, false, text);
    }
    const Machine *machine = &run.interpreter->world.machine;
    return (Outcome){failure == NULL ? STATUS_OK : failure->status, text_string(text),
                     format_text("%" PRIu64 " applications, %" PRIu64 " locations",
                                 machine->applications, machine->store.count)};
}

typedef struct Tally {
    uint64_t count;
    uint64_t seed;
    uint64_t with_values;
    uint64_t with_errors;
    uint64_t out_of_fuel;
} Tally;

/* NULL if there is none. */
static const char *difference_in(const char *program, bool form_by_form, Status *status)
{
    Options options = {.literal = true, .form_by_form = form_by_form, .fuel = {true, FUEL}};
    Outcome literal = outcome_of(program, options);
    *status = literal.status;
    options.literal = false;
    Outcome fused = outcome_of(program, options);
    if (strcmp(literal.counts, fused.counts) != 0) {
        return format_text("literal: %s\nfused: %s", literal.counts, fused.counts);
    }
    if (strcmp(literal.text, fused.text) == 0 && literal.status != STATUS_INCOMPLETE) {
        options.fuel.is_set = false;
        fused = outcome_of(program, options);
    }
    if (literal.status == fused.status && strcmp(literal.text, fused.text) == 0) {
        return NULL;
    }
    return format_text("literal:\n%s\nfused%s%s:\n%s", literal.text,
                       options.fuel.is_set ? ", with fuel" : "",
                       form_by_form ? ", form by form" : "", fused.text);
}

static const char *any_difference_in(const char *program, Status *status)
{
    const char *difference = difference_in(program, true, status);
    return difference != NULL ? difference : difference_in(program, false, status);
}

static bool shows_difference(const char *program, void *context)
{
    return any_difference_in(program, context) != NULL;
}

static void compare_programs(void *context)
{
    static const Repertoire repertoires[] = {
        REPERTOIRE_FULL,     REPERTOIRE_FULL,         REPERTOIRE_FULL,      REPERTOIRE_PORTABLE,
        REPERTOIRE_PROTOCOL, REPERTOIRE_WINDING_CORE, REPERTOIRE_REDEFINING};
    Tally *tally = context;
    for (uint64_t index = 0; index < tally->count; index++) {
        const char *program =
            generate_program(repertoires[index % COUNT_OF(repertoires)], tally->seed, index);
        Status status = STATUS_OK;
        if (any_difference_in(program, &status) != NULL) {
            program = shrink_program(program, MOST_SHRINKING_TESTS, shows_difference, &status);
            fail(STATUS_DIFFERENT, NO_SPAN, "program %" PRIu64 " shrinks to\n%s\n%s", index,
                 program, any_difference_in(program, &status));
        }
        tally->with_values += status == STATUS_OK;
        tally->with_errors += status == STATUS_WRONG;
        tally->out_of_fuel += status == STATUS_INCOMPLETE;
    }
}

int main(int count, char **words)
{
    if (count != 3) {
        fputs("Usage: differential COUNT SEED\n", stderr);
        return STATUS_USAGE;
    }
    Tally tally = {strtoull(words[1], NULL, 10), strtoull(words[2], NULL, 10)};
    const Diagnostic *failure = attempt(compare_programs, &tally);
    if (failure != NULL) {
        puts(failure->message);
        return STATUS_DIFFERENT;
    }
    printf("no difference in %" PRIu64 " programs: %" PRIu64 " gave values, %" PRIu64
           " went wrong, %" PRIu64 " ran out of fuel\n",
           tally.count, tally.with_values, tally.with_errors, tally.out_of_fuel);
    /* A generator whose programs mostly stop early would make the comparison empty. */
    return 2 * tally.with_values > tally.count && tally.with_errors > 0 ? STATUS_OK
                                                                        : STATUS_DIFFERENT;
}
