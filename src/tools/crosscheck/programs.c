#include "tools/crosscheck/programs.h"

#include "base/random.h"
#include "tools/generate/enumerate.h"
#include "tools/generate/generate.h"

#include <inttypes.h>

enum {
    SMALL_STORE_PROGRAMS = 12, /* one random program in so many has a small store */
    LARGEST_SMALL_STORE = 30,
};

uint64_t shard_size(const Programs *programs)
{
    Shard shard = programs->shard;
    return programs->count / shard.count + (programs->count % shard.count >= shard.index);
}

uint64_t program_number(const Programs *programs, uint64_t place)
{
    return place * programs->shard.count + (programs->shard.index - 1);
}

static Limit random_store(const Programs *programs, uint64_t number)
{
    Random random = {programs->seed ^ random_next(&(Random){number})};
    if (programs->store.is_set || programs->protocol_only ||
        random_below(&random, SMALL_STORE_PROGRAMS) != 0) {
        return programs->store;
    }
    return (Limit){true, random_below(&random, LARGEST_SMALL_STORE + 1)};
}

static Repertoire repertoire_of(const Programs *programs)
{
    if (programs->dialect == DIALECT_R7RS) {
        return programs->protocol_only ? REPERTOIRE_WINDING_PROTOCOL : REPERTOIRE_WINDING_CORE;
    }
    return programs->protocol_only ? REPERTOIRE_PROTOCOL : REPERTOIRE_CORE;
}

Trial program_trial(const Programs *programs, uint64_t number)
{
    Trial trial = {NULL, programs->fuel, programs->store, programs->dialect};
    if (programs->origin == FROM_FILES) {
        const Translation *translation = programs->files.items[number];
        trial.text = translation->line;
        trial.original = translation->options.is_core ? NULL : translation;
    } else if (programs->origin == FROM_SIZE) {
        trial.text = enumerated_program(programs->dialect, number);
    } else {
        trial.text = generate_program(repertoire_of(programs), programs->seed, number);
        trial.store = random_store(programs, number);
    }
    return trial;
}

const char *program_name(const Programs *programs, uint64_t number)
{
    if (programs->origin == FROM_FILES) {
        return programs->files.items[number]->source->name;
    }
    return programs->origin == FROM_SIZE
               ? format_text("program %" PRIu64 " in order of size", number + 1)
               : format_text("program %" PRIu64 " of seed %" PRIu64, number + 1, programs->seed);
}

const char *describe_programs(const Programs *programs)
{
    Text text = {0};
    const char *plural = programs->count == 1 ? "" : "s";
    if (programs->shard.count > 1) {
        text_format(&text, "shard %" PRIu64 "/%" PRIu64 " of ", programs->shard.index,
                    programs->shard.count);
    }
    if (programs->origin == FROM_FILES) {
        text_format(&text, "%" PRIu64 " program%s", programs->count, plural);
    } else if (programs->origin == FROM_SIZE) {
        text_format(&text, "all %" PRIu64 " programs up to size %zu", programs->count,
                    programs->size);
    } else {
        text_format(&text, "%" PRIu64 " random program%s of seed %" PRIu64, programs->count, plural,
                    programs->seed);
    }
    return text_string(&text);
}
