#include "base/decoder.h"

#include "base/coding.h"
#include "base/failure.h"
#include "base/memory.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <utf8proc.h>

enum {
    CONTROL_Z = 0x1A,
    REPLACEMENT_CHARACTER = 0xFFFD,
    LONGEST_UTF8 = 4,
    BYTES_SAMPLED = 64,
};

typedef struct Encoding {
    const char *name; /* for iconv */
    size_t unit;      /* in bytes */
    const char *mark;
    size_t mark_length;
} Encoding;

enum {
    UTF_8,
    UTF_32LE, /* before UTF-16LE, whose mark starts this one's */
    UTF_32BE,
    UTF_16LE,
    UTF_16BE,
};

static const Encoding encodings[] = {
    [UTF_8] = {"UTF-8", 1, "\xEF\xBB\xBF", 3},
    [UTF_32LE] = {"UTF-32LE", 4, "\xFF\xFE\0\0", 4},
    [UTF_32BE] = {"UTF-32BE", 4, "\0\0\xFE\xFF", 4},
    [UTF_16LE] = {"UTF-16LE", 2, "\xFF\xFE", 2},
    [UTF_16BE] = {"UTF-16BE", 2, "\xFE\xFF", 2},
};

static bool starts_with_mark(const Encoding *encoding, const char *bytes, size_t length)
{
    return length >= encoding->mark_length &&
           memcmp(bytes, encoding->mark, encoding->mark_length) == 0;
}

/* In UTF-16 without a mark, the ASCII that any program is full of makes every other byte zero. */
static const Encoding *guess_encoding(const char *bytes, size_t length)
{
    size_t sampled = length < BYTES_SAMPLED ? length : BYTES_SAMPLED;
    size_t zeros[2] = {0, 0};
    for (size_t at = 0; at < sampled; at++) {
        zeros[at % 2] += bytes[at] == '\0';
    }
    if (length % 2 != 0 || 4 * (zeros[0] + zeros[1]) <= sampled) {
        return &encodings[UTF_8];
    }
    if (zeros[1] > 8 * zeros[0]) {
        return &encodings[UTF_16LE];
    }
    return &encodings[zeros[0] > 8 * zeros[1] ? UTF_16BE : UTF_8];
}

/* NULL if more bytes might complete a mark. */
static const Encoding *detect_encoding(const char *bytes, size_t length, bool is_last)
{
    for (const Encoding *each = encodings; each < encodings + COUNT_OF(encodings); each++) {
        if (starts_with_mark(each, bytes, length)) {
            return each;
        }
        if (!is_last && length < each->mark_length && memcmp(bytes, each->mark, length) == 0) {
            return NULL;
        }
    }
    return guess_encoding(bytes, length);
}

static bool is_open(iconv_t converter)
{
    return (intptr_t)converter != -1;
}

/* A unit that makes no sense becomes U+FFFD. Returns how many bytes it used. */
static size_t convert(const Encoding *encoding, const char *bytes, size_t length, bool is_last,
                      Text *out)
{
    size_t room = size_of_array(1, length, LONGEST_UTF8);
    char *converted = allocate_atomic(room);
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if (!is_open(converter)) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot decode %s: %s", encoding->name, strerror(errno));
    }
    char *from = (char *)bytes;
    char *to = converted;
    size_t left = length;
    while (left > 0 && iconv(converter, &from, &left, &to, &room) == (size_t)-1 &&
           (errno != EINVAL || is_last) && room >= LONGEST_UTF8) {
        size_t written = (size_t)utf8proc_encode_char(REPLACEMENT_CHARACTER, (uint8_t *)to);
        size_t skipped = left < encoding->unit ? left : encoding->unit;
        to += written;
        room -= written;
        from += skipped;
        left -= skipped;
    }
    /* Some encodings hold a letter back in case an accent follows. */
    iconv(converter, NULL, NULL, &to, &room);
    iconv_close(converter);
    text_append_bytes(out, converted, (size_t)(to - converted));
    return length - left;
}

static void append_windows_1252(unsigned char byte, Text *out)
{
    enum {
        FIRST_UNLIKE_LATIN_1 = 0x80,
        FIRST_LIKE_LATIN_1 = 0xA0,
    };
    static const Encoding windows_1252 = {"CP1252", 1};
    static Text known[FIRST_LIKE_LATIN_1 - FIRST_UNLIKE_LATIN_1];
    if (byte >= FIRST_LIKE_LATIN_1) {
        text_append_character(out, byte);
        return;
    }
    Text *character = &known[byte - FIRST_UNLIKE_LATIN_1];
    if (character->length == 0) {
        convert(&windows_1252, (const char *)&byte, 1, true, character);
    }
    text_append(out, text_string(character));
}

/* How many of the first bytes are valid UTF-8. */
static size_t valid_length(const char *bytes, size_t length)
{
    size_t at = 0;
    while (at < length) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t size =
            (unsigned char)bytes[at] < 0x80
                ? 1
                : utf8proc_iterate((const uint8_t *)bytes + at, (ssize_t)(length - at), &character);
        if (size < 1) {
            break;
        }
        at += (size_t)size;
    }
    return at;
}

static bool is_cut_short(const char *bytes, size_t length)
{
    if (length >= (size_t)utf8proc_utf8class[(unsigned char)bytes[0]]) {
        return false;
    }
    while (length > 1 && is_utf8_continuation(bytes[length - 1])) {
        length--;
    }
    return length == 1;
}

static size_t repair_utf8(const char *bytes, size_t length, bool is_last, Text *out)
{
    for (size_t at = 0;; at++) {
        size_t valid = valid_length(bytes + at, length - at);
        text_append_bytes(out, bytes + at, valid);
        at += valid;
        if (at == length || (!is_last && is_cut_short(bytes + at, length - at))) {
            return at;
        }
        append_windows_1252((unsigned char)bytes[at], out);
    }
}

static void unify_line_ends(Decoder *decoder, Text *text, size_t start)
{
    if (!decoder->follows_return &&
        memchr(text_string(text) + start, '\r', text->length - start) == NULL) {
        return;
    }
    size_t kept = start;
    for (size_t at = start; at < text->length; at++) {
        char byte = text->bytes[at];
        if (byte == '\r') {
            text->bytes[kept++] = '\n';
        } else if (byte != '\n' || !decoder->follows_return) {
            text->bytes[kept++] = byte;
        }
        decoder->follows_return = byte == '\r';
    }
    text_truncate(text, kept);
}

size_t decode(Decoder *decoder, const char *bytes, size_t length, bool is_last, Text *out)
{
    if (decoder->is_verbatim) {
        return repair_utf8(bytes, length, is_last, out);
    }
    size_t used = 0;
    if (decoder->encoding == NULL) {
        decoder->encoding = detect_encoding(bytes, length, is_last);
        if (decoder->encoding == NULL) {
            return 0;
        }
        if (starts_with_mark(decoder->encoding, bytes, length)) {
            used = decoder->encoding->mark_length;
        }
    }
    size_t start = out->length;
    if (decoder->encoding == &encodings[UTF_8]) {
        /* A Ctrl-Z with nothing after it is the end-of-file mark of DOS. */
        bool is_marked = length > used && bytes[length - 1] == CONTROL_Z;
        used += repair_utf8(bytes + used, length - used - is_marked, is_last || is_marked, out);
    } else {
        used += convert(decoder->encoding, bytes + used, length - used, is_last, out);
    }
    unify_line_ends(decoder, out, start);
    return is_last ? length : used;
}

/* A declaration that could be read is in an encoding that keeps the letters of ASCII. */
static bool can_be_declared(const Encoding *encoding)
{
    static const char letters[] = "coding";
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if (!is_open(converter)) {
        return false;
    }
    iconv_close(converter);
    Text text = {0};
    convert(encoding, letters, strlen(letters), true, &text);
    return strcmp(text_string(&text), letters) == 0;
}

/* Some standards have a currency sign or a bar at these codes, but a program means them as ASCII. */
static void restore_ascii(const Encoding *encoding, Text *text)
{
    for (const char *ascii = "\\~%"; *ascii != '\0'; ascii++) {
        Text sign = {0};
        convert(encoding, ascii, 1, true, &sign);
        if (sign.length <= 1) {
            continue;
        }
        size_t kept = 0;
        for (size_t at = 0; at < text->length;) {
            bool is_sign = strncmp(text->bytes + at, sign.bytes, sign.length) == 0;
            text->bytes[kept++] = *(is_sign ? ascii : text->bytes + at);
            at += is_sign ? sign.length : 1;
        }
        text_truncate(text, kept);
    }
}

/* Returns the offset of the first character that could not be decoded, or else the length. */
static size_t decode_legacy(const Encoding *encoding, const char *bytes, size_t length, Text *text)
{
    static const char replacement[] = "\xEF\xBF\xBD";
    *text = (Text){0};
    decode(&(Decoder){.encoding = encoding}, bytes, length - (bytes[length - 1] == CONTROL_Z), true,
           text);
    restore_ascii(encoding, text);
    const char *lost = memmem(text_string(text), text->length, replacement, strlen(replacement));
    return lost == NULL ? text->length : (size_t)(lost - text->bytes);
}

/* The encodings of ISO 2022 are all ASCII, with escape sequences that shift to other characters. */
static bool has_shifts(const char *bytes, size_t length)
{
    return memmem(bytes, length, "\033$", 2) != NULL;
}

/* Western text has its accented letters one or two at a time. Returns the offset of the first longer
 * run that is not UTF-8, or else the length. */
static size_t first_foreign_word(const char *bytes, size_t length)
{
    for (size_t at = 0; (at += valid_length(bytes + at, length - at)) + 2 < length; at++) {
        if (!isascii(bytes[at + 1]) && !isascii(bytes[at + 2])) {
            return at;
        }
    }
    return length;
}

static void doubt_western(const char *bytes, size_t length, DecodedFile *file)
{
    size_t word = first_foreign_word(bytes, length);
    if (word < length) {
        Text before = {0};
        decode(&(Decoder){0}, bytes, word, true, &before);
        file->doubt = "this is not UTF-8, and is read as Windows-1252; if that is wrong, name the "
                      "encoding in a comment on the first line, such as \"coding: cp1251\"";
        file->doubt_offset = before.length < file->text.length ? before.length : 0;
    }
}

DecodedFile decode_file(const char *bytes, size_t length)
{
    DecodedFile file = {0};
    bool is_valid = valid_length(bytes, length) == length;
    bool may_be_legacy =
        is_valid ? has_shifts(bytes, length) : !starts_with_mark(&encodings[UTF_8], bytes, length);
    const char *coding = may_be_legacy ? declared_coding(bytes, length) : NULL;
    Readings readings = coding == NULL ? (Readings){0} : readings_of_coding(coding);
    for (size_t index = 0; index < MOST_READINGS && readings.names[index] != NULL; index++) {
        Encoding encoding = {readings.names[index], 1};
        if (!can_be_declared(&encoding)) {
            continue;
        }
        Text text;
        size_t lost = decode_legacy(&encoding, bytes, length, &text);
        if (lost == text.length) {
            return (DecodedFile){text};
        }
        if (file.doubt == NULL) {
            file = (DecodedFile){
                text, format_text("this is not %s, which the file declares", coding), lost};
        }
    }
    if (file.doubt != NULL) {
        return file;
    }
    if (readings.names[0] != NULL) {
        file.doubt = format_text("unknown coding %s; the file is read as Windows-1252", coding);
    }
    Decoder decoder = {0};
    decode(&decoder, bytes, length, true, &file.text);
    if (!is_valid && coding == NULL && decoder.encoding == &encodings[UTF_8]) {
        doubt_western(bytes, length, &file);
    }
    return file;
}
