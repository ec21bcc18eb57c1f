/* Output ports, and what both directions share. */
#include "datum/port.h"

#include "base/assertion.h"
#include "base/failure.h"

#include <errno.h>
#include <utf8proc.h>

enum {
    BLOCK_BYTES = 16384
};

const OpaqueType output_port_type = {"output-port"};

Port *port_appending(Text *text)
{
    return NEW(Port, .opaque = {{OBJECT_OPAQUE}, &output_port_type}, .name = "a string port",
               .text = text);
}

Port *port_to_device(const char *name, Device *device, PortGroup *group, Buffering buffering)
{
    ASSERT((device == NULL) == (group == NULL));
    Port *port = port_appending(NEW(Text, 0));
    port->name = name;
    port->device = device;
    port->group = group;
    port->buffering = buffering;
    return port;
}

typedef struct CallbackDevice {
    Device device;
    WriteCallback *callback;
    void *context;
} CallbackDevice;

static bool write_by_callback(Device *device, const char *bytes, size_t length)
{
    const CallbackDevice *self = (const CallbackDevice *)device;
    errno = EIO;
    return self->callback(self->context, bytes, length);
}

Port *port_calling(const char *name, WriteCallback *callback, void *context)
{
    CallbackDevice *device = NEW(CallbackDevice, {.write = write_by_callback}, callback, context);
    return port_to_device(name, &device->device, NEW(PortGroup, 0), BUFFER_NOTHING);
}

static noreturn void fail_to_write(const Port *port, int cause)
{
    if (cause == EPIPE) {
        fail_with(NEW(Diagnostic, .status = STATUS_OUTPUT_FAILED));
    }
    fail(STATUS_OUTPUT_FAILED, NO_SPAN, "cannot write to %s: %s", port->name, strerror(cause));
}

/* Returns zero or an errno. The buffer is emptied either way, so a loss is reported once. */
static int drain(Port *port)
{
    Text *text = port->text;
    size_t length = text->length;
    if (port->device == NULL || length == 0) {
        return 0;
    }
    text->length = 0;
    return port->device->write(port->device, text->bytes, length) ? 0 : errno;
}

void port_flush(Port *port)
{
    ASSERT(port->opaque.type == &output_port_type);
    int cause = drain(port);
    if (cause != 0) {
        fail_to_write(port, cause);
    }
}

void port_group_flush(PortGroup *group)
{
    const Port *failed = NULL;
    int failure = 0;
    while (group->unflushed != NULL) {
        Port *port = group->unflushed;
        group->unflushed = port->next_unflushed;
        port->next_unflushed = NULL;
        port->is_unflushed = false;
        int cause = drain(port);
        /* A closed pipe is not reported, so it must not hide another loss. */
        if (cause != 0 && (failed == NULL || failure == EPIPE)) {
            failed = port;
            failure = cause;
        }
    }
    if (failed != NULL) {
        fail_to_write(failed, failure);
    }
}

static void write_to_device(Port *port, const char *bytes, size_t length)
{
    Device *device = port->device;
    if (port->buffering == BUFFER_UNLESS_TERMINAL) {
        bool is_terminal = device->is_terminal != NULL && device->is_terminal(device);
        port->buffering = is_terminal ? BUFFER_NOTHING : BUFFER_BLOCKS;
    }
    if (port->buffering == BUFFER_NOTHING || length >= BLOCK_BYTES) {
        port_group_flush(port->group);
        if (!device->write(device, bytes, length)) {
            fail_to_write(port, errno);
        }
        return;
    }
    text_append_bytes(port->text, bytes, length);
    if (!port->is_unflushed) {
        port->is_unflushed = true;
        port->next_unflushed = port->group->unflushed;
        port->group->unflushed = port;
    }
    if (port->text->length >= BLOCK_BYTES) {
        port_flush(port);
    }
}

void port_write(Port *port, const char *bytes, size_t length)
{
    ASSERT(port->opaque.type == &output_port_type);
    if (length == 0) {
        return;
    }
    port->is_mid_line = bytes[length - 1] != '\n';
    if (port->device == NULL) {
        text_append_bytes(port->text, bytes, length);
        return;
    }
    if (port->is_console && port->group->transcript != NULL) {
        port_write(port->group->transcript, bytes, length);
    }
    write_to_device(port, bytes, length);
}

void port_write_string(Port *port, const char *string)
{
    port_write(port, string, strlen(string));
}

void port_write_character(Port *port, uint32_t character)
{
    utf8proc_uint8_t bytes[4] = {(utf8proc_uint8_t)character};
    size_t length =
        character < 0x80 ? 1 : (size_t)utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    port_write(port, (const char *)bytes, length);
}

void port_close(Port *port)
{
    if (port->is_closed) {
        return;
    }
    port->is_closed = true;
    bool is_output = port->opaque.type == &output_port_type;
    int cause = is_output ? drain(port) : 0;
    Device *device = port->device;
    if (device != NULL && device->close != NULL && !device->close(device) && cause == 0) {
        cause = errno;
    }
    if (is_output && cause != 0) {
        fail_to_write(port, cause);
    }
}
