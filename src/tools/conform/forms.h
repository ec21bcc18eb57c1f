/* Finds where the forms of a Scheme text begin and end, without reading them. */
#pragma once

#include "tools/conform/corpus.h"

/* Both fail with STATUS_SYNTAX if a list or a string is not closed. */
FormSpans forms_of_source(const Source *source);
/* Empty unless the form is a list. */
FormSpans items_of_form(Span form);

const char *form_text(Span form);
/* The same, but later lines lose the indentation that the form's own column accounts for. */
const char *form_text_aligned(Span form);
