/* A seeded driver for the fuzzing target, which needs no fuzzing engine:
 *
 *   fuzz_mutations SEED COUNT FILE...
 *
 * Each input is one of the files with a few changes. Most changes move whole forms, so that the
 * result gets past the reader; the rest damage bytes. */
#include "base/array.h"
#include "base/failure.h"
#include "base/random.h"
#include "datum/reader.h"
#include "front_end.h"

#include <stdio.h>
#include <stdlib.h>

typedef ARRAY(Span) Spans;

typedef struct Seed {
    const Source *source;
    Spans forms;
} Seed;

typedef struct Campaign {
    Random random;
    size_t count;
    char **paths;
    ARRAY(Seed) seeds;
} Campaign;

static const char *const fragments[] = {
    "",   "...", ". x", "()",  "_",  "else",  "=>",          "#(",    "(",  ")",      "'",
    "`",  ",",   ",@",  "#;",  "#|", "\"",    "#!undefined", "#\\",   "#e", "[",      "\xFF",
    "if", "x",   "let", "#!x", "\r", "begin", "lambda",      "quote", "|",  "define",
};

static void note_forms(const Form *form, Spans *spans)
{
    ARRAY_PUSH(spans, form->span);
    for (; form->kind == FORM_PAIR; form = form_cdr(form)) {
        note_forms(form->car, spans);
    }
}

static Seed read_seed(const char *path)
{
    Seed seed = {source_from_file(path)};
    Reader *reader = reader_of_source(seed.source, false);
    for (const Form *form = read_form(reader); form != NULL; form = read_form(reader)) {
        note_forms(form, &seed.forms);
    }
    if (seed.forms.count == 0) {
        fail(STATUS_USAGE, NO_SPAN, "%s holds no form", path);
    }
    return seed;
}

static const Seed *any_seed(Campaign *campaign)
{
    return &campaign->seeds.items[random_below(&campaign->random, campaign->seeds.count)];
}

static Span any_form(Campaign *campaign, const Seed *seed)
{
    return seed->forms.items[random_below(&campaign->random, seed->forms.count)];
}

static void append_span(Text *text, Span span)
{
    text_append_bytes(text, span.source->text + span.start, span.end - span.start);
}

static void append_replacement(Campaign *campaign, const Seed *seed, Span old, Text *out)
{
    uint64_t choice = random_below(&campaign->random, 10);
    if (choice % 2 == 1) {
        append_span(out, old);
        text_append_byte(out, ' ');
    }
    if (choice < 6) {
        append_span(out, any_form(campaign, choice < 4 ? seed : any_seed(campaign)));
    } else if (choice < 9) {
        text_append(out, fragments[random_below(&campaign->random, COUNT_OF(fragments))]);
    } else {
        text_append_byte(out, (char)random_next(&campaign->random));
    }
}

static Text mutant(Campaign *campaign)
{
    const Seed *seed = any_seed(campaign);
    Text text = {0};
    uint32_t copied = 0;
    for (uint64_t changes = 1 + random_below(&campaign->random, 3); changes > 0; changes--) {
        Span old = any_form(campaign, seed);
        if (old.start >= copied) {
            append_span(&text, (Span){seed->source, copied, old.start});
            append_replacement(campaign, seed, old, &text);
            copied = old.end;
        }
    }
    append_span(&text, (Span){seed->source, copied, (uint32_t)seed->source->length});
    return text;
}

static void run_campaign(void *context)
{
    Campaign *campaign = context;
    for (char **path = campaign->paths; *path != NULL; path++) {
        ARRAY_PUSH(&campaign->seeds, read_seed(*path));
    }
    for (size_t round = 0; round < campaign->count; round++) {
        Text input = mutant(campaign);
        LLVMFuzzerTestOneInput((const uint8_t *)text_string(&input), input.length);
    }
}

int main(int count, char **words)
{
    if (count < 4) {
        fputs("usage: fuzz_mutations SEED COUNT FILE...\n", stderr);
        return STATUS_USAGE;
    }
    Campaign campaign = {{strtoull(words[1], NULL, 10)}, strtoull(words[2], NULL, 10), words + 3};
    const Diagnostic *failure = attempt(run_campaign, &campaign);
    if (failure != NULL) {
        fprintf(stderr, "%s\n", failure->message);
        return (int)failure->status;
    }
    printf("%zu inputs, of which %zu ran and were compared with their core\n", campaign.count,
           programs_compared);
    return programs_compared == 0;
}
