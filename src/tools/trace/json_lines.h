/* Writing JSON, for the two formats that use it. */
#pragma once

#include "datum/port.h"

#include <jansson.h>

/* Any bytes: those that are not UTF-8 are shown as \xNN. */
json_t *json_of_bytes(const char *bytes, size_t length);
/* NULL gives null. */
json_t *json_of_text(const char *text);

/* Writes the value on one line, followed by `end`, and frees it. No "<" is written, so the text
 * cannot close a script element. */
void write_json(Port *out, json_t *value, const char *end);
