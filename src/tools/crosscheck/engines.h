/* The ways in which Denote runs a program, each of which is compared with the model. */
#pragma once

#include "tools/crosscheck/trial.h"

typedef struct Engine {
    const char *name;
    Options options; /* only a literal machine has a store that can fill */
    bool is_metered; /* it has fuel, and counts locations */
    MachineAnswer (*answer)(const struct Engine *self, const Trial *trial);
} Engine;

enum {
    MOST_ENGINES = 8,
    /* The first engine of a table uses `ask_machine`. Its answer decides which others can run. */
    GUIDE = 0,
};

/* The last entry of a table has no name. */
extern const Engine denote_engines[];

/* A set of the engines of a table: bit N stands for entry N. */
typedef unsigned EngineSet;

#define ALL_ENGINES (~(EngineSet)0)

static inline bool has_engine(EngineSet set, size_t engine)
{
    return set >> engine & 1;
}

typedef struct Answers {
    MachineAnswer of[MOST_ENGINES];
} Answers;

/* The `answer` of an engine that its options define. */
MachineAnswer answer_by_options(const Engine *engine, const Trial *trial);

/* The answers to each trial that has a text, from the guide and the wanted engines that can run it.
 * Each engine runs in a process of its own. One that dies has no answers to the later trials.
 * The guide may take `seconds` beyond what its fuel needs; zero lifts the limits of all. */
Answers *ask_engines(const Engine *engines, EngineSet wanted, uint64_t seconds, size_t count,
                     const Trial *trials);

/* As much of a protocol's line as the engine can show. */
const char *line_as_shown_by(const Engine *engine, const char *line);
