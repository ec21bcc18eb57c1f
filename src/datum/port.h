/* Ports (R5RS 6.6): sources and sinks of characters, held as UTF-8. */
#pragma once

#include "base/source.h"
#include "base/text.h"
#include "semantics/value.h"

typedef struct Port Port;

/* A port that delivers the text of a source. */
Port *port_reading(const Source *source);
/* A port that appends to a Text, which must be in collected memory or outlive the port. */
Port *port_appending(Text *text);

/* These fail with STATUS_OUTPUT_FAILED, and quietly if a pipe has closed. */
void port_write(Port *port, const char *bytes, size_t length);
void port_write_string(Port *port, const char *string);
void port_flush(Port *port);
