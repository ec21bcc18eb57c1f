#include "tools/trace/json_lines.h"

#include "base/failure.h"
#include "tools/common/escape.h"

json_t *json_of_bytes(const char *bytes, size_t length)
{
    json_t *string = json_stringn(bytes, length);
    return string != NULL ? string : json_string(printable_text(bytes, length));
}

json_t *json_of_text(const char *text)
{
    return text == NULL ? json_null() : json_of_bytes(text, strlen(text));
}

static int append_escaped(const char *bytes, size_t length, void *line)
{
    for (const char *bracket = NULL; (bracket = memchr(bytes, '<', length)) != NULL;) {
        text_append_bytes(line, bytes, (size_t)(bracket - bytes));
        text_append(line, "\\u003c");
        length -= (size_t)(bracket + 1 - bytes);
        bytes = bracket + 1;
    }
    text_append_bytes(line, bytes, length);
    return 0;
}

void write_json(Port *out, json_t *value, const char *end)
{
    Text line = {0};
    int result = json_dump_callback(value, append_escaped, &line, JSON_COMPACT);
    json_decref(value);
    if (result != 0) {
        fail_with(&heap_exhausted);
    }
    text_append(&line, end);
    port_write(out, line.bytes, line.length);
}
