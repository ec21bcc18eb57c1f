/* Turns bytes, as any editor may have saved them, into valid UTF-8 with "\n" line ends.
 *
 * The first bytes decide between UTF-8, UTF-16 and UTF-32. In UTF-8, a byte that belongs to no valid
 * sequence is taken as Windows-1252, which includes the letters of Latin-1. */
#pragma once

#include "base/text.h"

#include <stdbool.h>

/* A zeroed Decoder is ready for the first bytes. */
typedef struct Decoder {
    /* Take the bytes as UTF-8, and keep byte-order marks, returns and Ctrl-Z. */
    bool is_verbatim;
    const struct Encoding *encoding; /* NULL until the first bytes have been seen */
    bool follows_return;
} Decoder;

/* Appends the text, and returns how many bytes it used. Unless these are the last, it may leave up
 * to DECODER_MOST_UNUSED of them, which must come again before the next. */
size_t decode(Decoder *decoder, const char *bytes, size_t length, bool is_last, Text *out);

enum {
    DECODER_MOST_UNUSED = 4
};

typedef struct DecodedFile {
    Text text;
    const char *doubt; /* why the text may not be what its author saved, or NULL */
    size_t doubt_offset;
} DecodedFile;

/* Decodes a whole file. If it is not UTF-8, a coding that it declares is obeyed (coding.h). */
DecodedFile decode_file(const char *bytes, size_t length);
