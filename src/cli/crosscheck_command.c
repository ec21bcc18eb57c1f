#include "base/failure.h"
#include "cli/command.h"
#include "lang/languages.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"
#include "tools/crosscheck/summary.h"
#include "tools/generate/enumerate.h"
#include "tools/oracle/oracle.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    DEFAULT_COUNT = 10000,
    DEFAULT_PROOF_COUNT = 100,
    DEFAULT_SEED = 1,
    GENERATED_FUEL = 500,
    ORACLE_SECONDS = 10,
    AGDA_MODEL_SECONDS = 120,
};

static const Option crosscheck_options[] = {
    {"count", 0, "N", "Try N random programs (10000; with --emit-agda, 100)"},
    {"seed", 0, "N", "Choose which random programs (1)"},
    {"size", 0, "N", "Try every closed program of up to N expressions"},
    {"eval", 'e', "TEXT", "Try TEXT, as if it were a file"},
    {"core", 0, NULL, "Read the files as `denote --core` does"},
    {"dialect", 0, "r5rs|r7rs", "Choose the report; r7rs adds dynamic-wind"},
    {"variant", 0, "report|published",
     "Choose the Agda model; `published` keeps the printed faults"},
    {"oracle", 0, "COMMAND", "Compare with a command that speaks the oracle protocol"},
    {"fuel", 0, "N", "Limit the applications of a program (500; of a file, 1000000)"},
    {"store", 0, "N", "Limit the locations of a program"},
    {"timeout", 0, "SECONDS", "Limit the wait for an answer (120; of an oracle, 10; 0 is none)"},
    {"jobs", 'j', "N", "Use N workers (one for each processor)"},
    {"shard", 0, "I/N", "Try only the Ith of N equal parts of the programs"},
    {"format", 0, "text|json", "Choose the form of the report"},
    {"emit-agda", 0, "[FILE]", "Write proofs of Denote's answers; if to a FILE, check them too"},
    {0},
};

static void refuse_together(const Invocation *invocation, const char *one, const char *other)
{
    if (option_is_given(invocation, one) && option_is_given(invocation, other)) {
        fail(STATUS_USAGE, NO_SPAN, "--%s cannot be used with --%s", one, other);
    }
}

static bool is_agda_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension != NULL && strcmp(extension, ".agda") == 0;
}

static void add_file(const Invocation *invocation, Programs *programs, const Source *source)
{
    TranslationOptions options = {option_is_given(invocation, "core"), programs->protocol_only,
                                  programs->dialect};
    ARRAY_PUSH(&programs->files, translate_program(source, options));
}

static void add_files(const Invocation *invocation, Programs *programs)
{
    for (size_t index = 0; index < invocation->given.count; index++) {
        const GivenOption *given = &invocation->given.items[index];
        if (given->option->letter == 'e') {
            add_file(invocation, programs, source_from_text("-e", given->text));
        }
    }
    for (size_t index = 0; index < invocation->operands.count; index++) {
        const char *path = invocation->operands.items[index];
        if (is_agda_file(path) || language_of_file(path) != &scheme_language) {
            fail_with(NEW(Diagnostic, .status = STATUS_USAGE,
                          .message = format_text("%s is not a Scheme program", path),
                          .hint = is_agda_file(path) ? "--emit-agda=FILE writes proofs; to check "
                                                       "them, name only .agda files"
                                                     : NULL));
        }
        add_file(invocation, programs, source_from_file(path));
    }
}

static size_t size_option(const Invocation *invocation, Dialect dialect)
{
    uint64_t size = option_number(invocation, "size", 0);
    if (size < 1 || size > largest_enumerated_size(dialect)) {
        fail(STATUS_USAGE, NO_SPAN, "--size must be from 1 to %zu",
             largest_enumerated_size(dialect));
    }
    return size;
}

static Edition edition_of(const Invocation *invocation)
{
    return (Edition){(Dialect)option_choice(invocation, "dialect", DIALECT_R5RS),
                     (Variant)option_choice(invocation, "variant", VARIANT_REPORT)};
}

static Programs programs_of(const Invocation *invocation)
{
    bool has_files = invocation->operands.count > 0 || option_is_given(invocation, "eval");
    bool has_size = option_is_given(invocation, "size");
    bool is_random = option_is_given(invocation, "count") || option_is_given(invocation, "seed");
    if (has_files + has_size + is_random > 1) {
        fail(STATUS_USAGE, NO_SPAN, "choose one of files, --size, and --count with --seed");
    }
    Programs programs = {
        .origin = FROM_SEED,
        .count = option_number(invocation, "count",
                               option_is_given(invocation, "emit-agda") ? DEFAULT_PROOF_COUNT
                                                                        : DEFAULT_COUNT),
        .shard = parse_shard(option_text(invocation, "shard", NULL)),
        .seed = option_number(invocation, "seed", DEFAULT_SEED),
        .protocol_only = option_is_given(invocation, "oracle"),
        .fuel = option_number(invocation, "fuel", has_files ? ORACLE_DEFAULT_FUEL : GENERATED_FUEL),
        .dialect = edition_of(invocation).dialect,
        .store = {option_is_given(invocation, "store"), option_number(invocation, "store", 0)},
    };
    if (programs.count == 0) {
        fail(STATUS_USAGE, NO_SPAN, "--count must be at least 1");
    }
    if (has_files) {
        add_files(invocation, &programs);
        programs.origin = FROM_FILES;
        programs.count = programs.files.count;
    } else if (has_size) {
        programs.origin = FROM_SIZE;
        programs.size = size_option(invocation, programs.dialect);
        programs.count = enumerated_count(programs.dialect, programs.size);
    }
    return programs;
}

static Model model_of(const Invocation *invocation)
{
    const char *oracle = option_text(invocation, "oracle", NULL);
    return (Model){
        .oracle = oracle,
        .edition = edition_of(invocation),
        .seconds = option_number(invocation, "timeout",
                                 oracle != NULL ? ORACLE_SECONDS : AGDA_MODEL_SECONDS),
    };
}

static Status check_proofs(Edition edition, const char *path)
{
    const char *objection = agda_check_proofs(edition, path);
    const char *name = printable_text(path, strlen(path));
    if (objection != NULL) {
        printf("%s: Agda rejects it\n%s\n", name, objection);
        return STATUS_DIFFERENT;
    }
    printf("%s: Agda accepts it\n", name);
    return STATUS_OK;
}

static bool names_only_proofs(const Invocation *invocation)
{
    for (size_t index = 0; index < invocation->operands.count; index++) {
        if (!is_agda_file(invocation->operands.items[index])) {
            return false;
        }
    }
    return invocation->operands.count > 0 && !option_is_given(invocation, "emit-agda");
}

static Status check_proof_files(const Invocation *invocation)
{
    for (size_t index = 0; index < invocation->given.count; index++) {
        const char *name = invocation->given.items[index].option->name;
        if (strcmp(name, "dialect") != 0 && strcmp(name, "variant") != 0) {
            fail(STATUS_USAGE, NO_SPAN, "--%s does not apply to a file of proofs", name);
        }
    }
    Status status = STATUS_OK;
    for (size_t index = 0; index < invocation->operands.count; index++) {
        if (check_proofs(edition_of(invocation), invocation->operands.items[index]) != STATUS_OK) {
            status = STATUS_DIFFERENT;
        }
    }
    return status;
}

static Status emit_proofs(Campaign *campaign, const char *path)
{
    Text proofs = {0};
    Text findings = {0};
    state_campaign(campaign, &proofs);
    write_findings(campaign, &findings);
    uint64_t stated = tally_agreements(&campaign->tally);
    fprintf(stderr, "%s%" PRIu64 " of %" PRIu64 " programs have an answer to state\n",
            text_string(&findings), stated, tally_total(&campaign->tally));
    if (path == NULL || strcmp(path, "-") == 0) {
        fputs(text_string(&proofs), stdout);
        return campaign_status(campaign);
    }
    write_file(path, proofs.bytes, proofs.length);
    Status checked = stated > 0 ? check_proofs(campaign->model.edition, path) : STATUS_OK;
    return checked != STATUS_OK ? checked : campaign_status(campaign);
}

static Status crosscheck(const Invocation *invocation)
{
    if (names_only_proofs(invocation)) {
        return check_proof_files(invocation);
    }
    refuse_together(invocation, "oracle", "variant");
    refuse_together(invocation, "oracle", "store");
    refuse_together(invocation, "oracle", "emit-agda");
    refuse_together(invocation, "format", "emit-agda");
    bool wants_json = option_choice(invocation, "format", 0) == 1;
    Campaign *campaign = NEW(Campaign, programs_of(invocation), model_of(invocation),
                             denote_engines, parse_jobs(option_text(invocation, "jobs", NULL)));
    if (option_is_given(invocation, "emit-agda")) {
        return emit_proofs(campaign, option_text(invocation, "emit-agda", NULL));
    }
    run_campaign(campaign);
    Text summary = {0};
    (wants_json ? write_json_summary : write_text_summary)(campaign, &summary);
    fputs(text_string(&summary), stdout);
    /* The time is kept off standard output, so that the same command gives the same report. */
    if (!wants_json && campaign->programs.origin != FROM_FILES && campaign->findings.count == 0 &&
        fflush(stdout) == 0) {
        fprintf(stderr, "%.1f s, %.0f programs a second\n", campaign->seconds,
                (double)tally_total(&campaign->tally) / campaign->seconds);
    }
    return campaign_status(campaign);
}

const Command crosscheck_command = {
    .name = "crosscheck",
    .operands = "[FILE...]",
    .summary = "Compare every engine with the Agda model",
    .description = "Runs Scheme files, random programs or all small programs on each of Denote's "
                   "engines and on an Agda model of section 7.2 of R5RS or R7RS, and compares "
                   "their values, error phrases and numbers of locations. A difference is shrunk "
                   "and printed with the engines that differ and the command that replays it. A "
                   "FILE that ends in .agda holds proofs, which Agda checks. The model is built on "
                   "first use, and kept under XDG_CACHE_HOME.",
    .options = {crosscheck_options},
    .run = crosscheck,
};
