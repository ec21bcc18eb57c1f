#include "base/assertion.h"
#include "datum/port.h"

#include "base/failure.h"
#include "datum/utf8.h"

#include <errno.h>

enum {
    BLOCK_BYTES = 16384
};

const OpaqueType input_port_type = {"input-port"};

Port *port_from_device(const char *name, Device *device, PortGroup *group)
{
    ASSERT((device == NULL) == (group == NULL));
    return NEW(Port, .opaque = {{OBJECT_OPAQUE}, &input_port_type}, .name = name, .device = device,
               .group = group, .text = NEW(Text, 0), .origin = {1, 1});
}

Port *port_reading(const Source *source)
{
    Port *port = port_from_device(source->name, NULL, NULL);
    /* Without a device, the text is never changed. */
    *port->text = (Text){(char *)source->text, source->length, 0};
    return port;
}

/* Reads the device once, which may give less than a character. */
static void read_block(Port *port)
{
    char block[BLOCK_BYTES];
    size_t length = port->undecoded_length;
    memcpy(block, port->undecoded, length);
    port_group_flush(port->group);
    ssize_t added = port->device->read(port->device, block + length, sizeof block - length);
    if (added < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot read %s: %s", port->name, strerror(errno));
    }
    length += (size_t)added;
    port->has_met_end = added == 0;
    size_t start = port->text->length;
    size_t used = decode(&port->decoder, block, length, port->has_met_end, port->text);
    port->undecoded_length = length - used;
    memcpy(port->undecoded, block + used, port->undecoded_length);
    if (port->is_console && port->group->transcript != NULL) {
        port_write(port->group->transcript, text_string(port->text) + start,
                   port->text->length - start);
    }
}

bool port_fill(Port *port)
{
    ASSERT(port->opaque.type == &input_port_type);
    size_t length = port->text->length;
    while (port->device != NULL && !port->has_met_end && port->text->length == length) {
        read_block(port);
    }
    return port->text->length > length;
}

Position port_position_of(const Port *port, size_t offset)
{
    Source text = {.text = text_string(port->text), .length = port->text->length};
    Position within = span_position((Span){&text, (uint32_t)offset, (uint32_t)offset});
    return (Position){port->origin.line + within.line - 1,
                      within.column + (within.line == 1 ? port->origin.column - 1 : 0)};
}

void port_drop_consumed(Port *port)
{
    ASSERT(port->opaque.type == &input_port_type);
    Text *text = port->text;
    size_t left = text->length - port->position;
    /* Moving no more than is dropped keeps the whole cost linear. */
    if (port->device == NULL || port->position <= left) {
        return;
    }
    port->origin = port_position_of(port, port->position);
    memmove(text->bytes, text->bytes + port->position, left);
    text_truncate(text, left);
    port->position = 0;
}

static bool has_character(Port *port)
{
    ASSERT(port->opaque.type == &input_port_type);
    if (LIKELY(port->position < port->text->length)) {
        return true;
    }
    port_drop_consumed(port);
    return port_fill(port);
}

Value port_peek_character(Port *port)
{
    if (!has_character(port)) {
        return END_OF_FILE;
    }
    size_t position = port->position;
    return character_value(next_character(port->text->bytes, &position));
}

Value port_read_character(Port *port)
{
    if (!has_character(port)) {
        /* A terminal may have more after an end of file. */
        port->has_met_end = false;
        return END_OF_FILE;
    }
    return character_value(next_character(port->text->bytes, &port->position));
}

bool port_is_ready(Port *port)
{
    ASSERT(port->opaque.type == &input_port_type);
    Device *device = port->device;
    while (port->position == port->text->length && device != NULL && device->would_wait != NULL &&
           !port->has_met_end) {
        if (device->would_wait(device)) {
            /* A program that polls is waiting for an answer to what it has written. */
            port_group_flush(port->group);
            return false;
        }
        read_block(port);
    }
    return true;
}
