/* External representations. Writing ends on cyclic data, and takes no C stack for deep data. */
#pragma once

#include "base/text.h"
#include "semantics/value.h"

/* Every procedure is written #<procedure>. */
void write_value(Value value, Text *out);
void display_value(Value value, Text *out);

/* As `write`, but cut short if the value is huge, and with the names of procedures: for messages. */
const char *describe_value(Value value);
