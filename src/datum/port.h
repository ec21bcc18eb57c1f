/* Ports (R5RS 6.6): sources and sinks of characters, held as UTF-8. */
#pragma once

#include "base/assertion.h"
#include "base/decoder.h"
#include "base/source.h"
#include "datum/device.h"
#include "semantics/value.h"

typedef struct Port Port;

/* Ports whose output keeps its order: what waits in their buffers goes out before any of them reads
 * its device or writes unbuffered. The group holds a port only while it has such output, so the
 * collector can take the others. */
typedef struct PortGroup {
    Port *unflushed;  /* linked by `next_unflushed` */
    Port *transcript; /* gets a copy of what passes through the console ports; may be NULL */
} PortGroup;

typedef enum Buffering {
    BUFFER_UNLESS_TERMINAL, /* becomes one of the others at the first write */
    BUFFER_BLOCKS,
    BUFFER_NOTHING,
} Buffering;

struct Port {
    Opaque opaque; /* its type is the direction */
    const char *name;
    Device *device;   /* NULL if `text` is all there is */
    PortGroup *group; /* NULL if there is no device */
    Text *text;       /* decoded input, or output that the device has not had yet */
    bool is_closed;
    bool is_console;
    union {
        struct {
            size_t position; /* in `text`, of the next character */
            Position origin; /* in the whole input, of the start of `text` */
            Decoder decoder;
            char undecoded[DECODER_MOST_UNUSED];
            size_t undecoded_length;
            bool has_met_end; /* and has not yet delivered it */
        };
        struct {
            Buffering buffering;
            bool is_mid_line;
            bool is_unflushed; /* in its group's list */
            Port *next_unflushed;
        };
    };
};

extern const OpaqueType input_port_type;
extern const OpaqueType output_port_type;

static inline Value port_value(const Port *port)
{
    return object_value(&port->opaque.object);
}

static inline bool is_port(Value value)
{
    return is_opaque(value, &input_port_type) || is_opaque(value, &output_port_type);
}

static inline Port *as_port(Value value)
{
    ASSERT(is_port(value));
    return (Port *)as_object(value);
}

/* Closing a closed port does nothing. */
void port_close(Port *port);

/* Output. These fail with STATUS_OUTPUT_FAILED, and quietly if a pipe has closed. */

/* A port that appends to a Text, which must be in collected memory or outlive the port. */
Port *port_appending(Text *text);
Port *port_to_device(const char *name, Device *device, PortGroup *group, Buffering buffering);
/* An unbuffered port. The callback gets whole characters, and returns false if it lost them. */
typedef bool WriteCallback(void *context, const char *bytes, size_t length);
Port *port_calling(const char *name, WriteCallback *callback, void *context);

void port_write(Port *port, const char *bytes, size_t length);
void port_write_string(Port *port, const char *string);
void port_write_character(Port *port, uint32_t character);
void port_flush(Port *port);
/* Flushes every port, even if one fails. */
void port_group_flush(PortGroup *group);

/* Input. These fail with STATUS_CANNOT_OPEN if the device cannot be read. */

/* A port that delivers the text of a source. */
Port *port_reading(const Source *source);
Port *port_from_device(const char *name, Device *device, PortGroup *group);

/* A character, or END_OF_FILE. */
Value port_peek_character(Port *port);
Value port_read_character(Port *port);
bool port_is_ready(Port *port);

/* For the reader, which works on `text` itself. */

/* Adds at least one character to `text`, or returns false at the end. */
bool port_fill(Port *port);
/* May drop the text before `position`, which changes every offset. */
void port_drop_consumed(Port *port);
Position port_position_of(const Port *port, size_t offset);
