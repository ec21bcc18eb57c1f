#include "procedures/world.h"

#include "base/failure.h"
#include "semantics/points.h"

#include <errno.h>
#include <time.h>
#include <unistd.h>

enum {
    FILES_BETWEEN_REVIEWS = 1024
};

static Port *on_console(Port *port)
{
    port->is_console = true;
    return port;
}

static double processor_time(World *world)
{
    (void)world;
    return (double)clock() / CLOCKS_PER_SEC;
}

const Point *point_with_port(const Point *omega, Port *port)
{
    static const Builtin nothing_to_do = BUILTIN("values", 0, ANY_NUMBER, values, EQUATION_VALUES);
    Value thunk = procedure_value(&nothing_to_do.procedure);
    Bindings bindings = bindings_at(omega);
    *(port->opaque.type == &input_port_type ? &bindings.input : &bindings.output) = port;
    Point *point = make_point(thunk, thunk, omega);
    point->bindings = NEW(Bindings, bindings.input, bindings.output);
    return point;
}

void world_open(World *world)
{
    PortGroup *group = NEW(PortGroup, 0);
    world->ports = group;
    world->files = &host_file_system;
    world->clock = processor_time;
    world->input =
        on_console(port_from_device("standard input", standard_device(STDIN_FILENO), group));
    world->output = on_console(port_to_device("standard output", standard_device(STDOUT_FILENO),
                                              group, BUFFER_UNLESS_TERMINAL));
    world->error = on_console(
        port_to_device("standard error", standard_device(STDERR_FILENO), group, BUFFER_NOTHING));
}

void world_flush(World *world)
{
    port_group_flush(world->ports);
}

static Device *open_device(World *world, const char *path, bool for_writing)
{
    /* The file may be one that is being written. Flushing also lets go of forgotten ports, so that
     * their descriptors can be collected. */
    world_flush(world);
    Device *device = world->files->open(world->files, path, for_writing);
    if (device == NULL) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot open %s%s: %s", *path == '\0' ? "\"\"" : path,
             for_writing ? " for writing" : "", strerror(errno));
    }
    return device;
}

Port *world_open_input(World *world, const char *path)
{
    Port *port = port_from_device(path, open_device(world, path, false), world->ports);
    port->decoder.is_verbatim = table_get(&world->written_files, intern(path)) != NULL;
    return port;
}

/* A program may write and delete files for ever. */
static void forget_deleted_files(World *world)
{
    Table remaining = {0};
    for (size_t index = 0; index < world->written_files.capacity; index++) {
        const Symbol *path = world->written_files.entries[index].key;
        if (path != NULL && world->files->exists(world->files, path->name)) {
            table_put(&remaining, path, path);
        }
    }
    world->written_files = remaining;
    world->next_review = 2 * remaining.count;
}

Port *world_open_output(World *world, const char *path)
{
    Device *device = open_device(world, path, true);
    table_put(&world->written_files, intern(path), intern(path));
    if (world->written_files.count > world->next_review + FILES_BETWEEN_REVIEWS) {
        forget_deleted_files(world);
    }
    return port_to_device(path, device, world->ports, BUFFER_UNLESS_TERMINAL);
}

const Source *world_read_source(World *world, const char *path)
{
    Port *port = world_open_input(world, path);
    Text bytes = {0};
    char block[16384];
    for (ssize_t length = 0;
         (length = port->device->read(port->device, block, sizeof block)) != 0;) {
        if (length < 0) {
            fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot read %s: %s", path, strerror(errno));
        }
        text_append_bytes(&bytes, block, (size_t)length);
    }
    port_close(port);
    return source_from_bytes(path, text_string(&bytes), bytes.length);
}
