/* External representations. Writing ends on cyclic data, which get labels as in #0=(a . #0#), and
 * takes no C stack for deep data. */
#pragma once

#include "base/text.h"
#include "semantics/value.h"

/* For a reader that folds case. Every procedure is written #<procedure>. */
void write_value(Value value, Text *out);
/* For either kind of reader: one that keeps case needs no bars around a symbol with capitals. */
void write_for_reader(Value value, bool is_case_sensitive, Text *out);
void display_value(Value value, Text *out);

/* As `write`, but cut short if the value is huge, and with the names of procedures: for messages. */
const char *describe_value(Value value);
