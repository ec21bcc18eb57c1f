/* Lines from the terminal, with editing, history and completion (libedit). */
#pragma once

#include "base/symbol.h"

#include <stdbool.h>

typedef struct LineEditor LineEditor;

/* The names that Tab may complete to, followed by NULL. */
typedef const Symbol *const *NameSource(void *context);

typedef enum LineKind {
    LINE_TYPED,
    LINE_CANCELLED, /* by Ctrl-C */
    LINE_END_OF_INPUT,
} LineKind;

typedef struct Line {
    LineKind kind;
    const char *text; /* of LINE_TYPED, with its line end */
} Line;

/* The editor must be closed, to give the terminal back as it was. */
LineEditor *line_editor_open(NameSource *names, void *context);
void line_editor_close(LineEditor *editor);

Line line_editor_read(LineEditor *editor, const char *prompt);

/* Adds an input, of one line or several, to the history of this session and of later ones. */
void line_editor_remember(LineEditor *editor, const char *input);
