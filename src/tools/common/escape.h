/* Keeping text as text inside a shell command, a page or a terminal. */
#pragma once

#include "base/text.h"

/* One word for /bin/sh. A plain word comes back as it is. */
const char *shell_quote(const char *word);

/* Valid UTF-8 with no control character but line ends and tabs. Other bytes are shown as \xNN. */
const char *printable_text(const char *bytes, size_t length);

/* Appends printable text for HTML or XML, as content or inside a quoted attribute. */
void append_markup(Text *out, const char *text);
