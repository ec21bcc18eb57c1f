/* What the procedures of chapter 6 use outside the store: ports, files, the command line and
 * randomness. */
#pragma once

#include "base/assertion.h"
#include "base/random.h"
#include "base/table.h"
#include "datum/port.h"
#include "procedures/file_system.h"
#include "semantics/machine.h"

typedef struct World {
    Machine machine; /* first, so that a primitive can find its world */
    /* A host may replace the ports, the files and the clock before it runs a program. These ports
     * are current wherever the dynamic point binds no others. */
    Port *input;
    Port *output;
    Port *error;
    FileSystem *files;
    double (*clock)(struct World *self); /* in seconds, for `runtime` */
    PortGroup *ports;                    /* the standard streams, and the files that it opens */
    Table written_files;                 /* their paths, as symbols; they are read back verbatim */
    size_t next_review;                  /* a count of `written_files` */
    Text scratch;                        /* for `write` and `display` */
    bool is_case_sensitive;              /* for `read` and `write` */
    const char *const *command_line;     /* the program's name, its arguments, then NULL */
    Random random;
} World;

_Static_assert(offsetof(World, machine) == 0, "a world is found by a cast");

/* The machine must be that of an open world. */
static inline World *world_of(Machine *machine)
{
    World *world = (World *)machine;
    ASSERT(world->ports != NULL);
    return world;
}

/* What belongs to a dynamic point, so that whatever leaves the point puts it back. */
typedef struct Bindings {
    Port *input; /* NULL stands for the world's own */
    Port *output;
} Bindings;

static inline Bindings bindings_at(const Point *omega)
{
    return omega == NULL || omega->bindings == NULL ? (Bindings){0} : *omega->bindings;
}

static inline Port *current_input(const World *world)
{
    Port *bound = bindings_at(world->machine.omega).input;
    return bound != NULL ? bound : world->input;
}

static inline Port *current_output(const World *world)
{
    Port *bound = bindings_at(world->machine.omega).output;
    return bound != NULL ? bound : world->output;
}

/* A new point inside ω, where the port is the current one of its direction. */
const Point *point_with_port(const Point *omega, Port *port);

/* Connects the world to the standard streams and the files of the process. This is cheap. */
void world_open(World *world);
/* Flushes every output port that is still open, and fails if any could not be written. */
void world_flush(World *world);

/* These go through `files`, and fail with STATUS_CANNOT_OPEN. */
Port *world_open_input(World *world, const char *path);
Port *world_open_output(World *world, const char *path);
const Source *world_read_source(World *world, const char *path);
