/* Reads the external representations of R5RS 7.1.1 and 7.1.2. Bad text fails with STATUS_SYNTAX. */
#pragma once

#include "datum/form.h"

typedef struct Reader Reader;

/* A reader of a program's text, which skips a first line of "#!" or "#lang r5rs". */
Reader *reader_of_source(const Source *source, bool is_case_sensitive);
/* NULL at the end of the text. `#!undefined` and `#!unspecified` are read as those atoms. */
const Form *read_form(Reader *reader);
