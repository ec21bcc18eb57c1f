/* Diagnostics on standard error. */
#pragma once

#include "base/diagnostic.h"

#include <stdio.h>

/* Colour is for terminals, and NO_COLOR turns it off. The stream is `stdout` or `stderr`. */
bool wants_colour(FILE *stream);

void report_diagnostic(const Diagnostic *diagnostic);
void report_warning(Span span, const char *message);
