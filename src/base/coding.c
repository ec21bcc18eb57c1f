#include "base/coding.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>

/* Editors save the vendor's extension of a standard under the standard's name. An extension comes
 * second only where it changes characters that the standard has. */
static const struct {
    const char *spellings; /* as `simplified` gives them */
    Readings readings;
} codings[] = {
    {" muleutf8 preferutf8 undecided ascii usascii "
     "latin1 isolatin1 iso88591 l1 cp1252 windows1252 ",
     {{NULL}}},
    {" shiftjis sjis japaneseshiftjis japanesecp932 mskanji ms932 windows932 xsjis ", {{"CP932"}}},
    {" shiftjis2004 japaneseshiftjis2004 ", {{"SHIFT_JISX0213"}}},
    {" eucjp ujis eucjapan eucjapan1990 japaneseiso8bit ", {{"EUC-JP", "EUC-JP-MS"}}},
    {" eucjis2004 ", {{"EUC-JISX0213"}}},
    {" iso2022jp junet ", {{"ISO-2022-JP", "ISO-2022-JP-3"}}},
    {" gb2312 euccn eucchina cngb cngb2312 chineseiso8bit gbk chinesegbk ", {{"GBK", "GB18030"}}},
    {" chinesegb18030 ", {{"GB18030"}}},
    {" big5 cnbig5 chinesebig5 ", {{"CP950", "BIG5-HKSCS"}}},
    {" chinesebig5hkscs ", {{"BIG5-HKSCS"}}},
    {" euckr euckorea koreaniso8bit koreancp949 ksc56011987 windows949 ", {{"CP949", "EUC-KR"}}},
    {" latin5 isolatin5 iso88599 ", {{"CP1254", "ISO-8859-9"}}},
    {" latin0 ", {{"ISO-8859-15"}}},
    {" tis620 thaitis620 thtis620 iso885911 ", {{"CP874"}}},
    {" koi8 cyrillickoi8 ", {{"KOI8-R"}}},
    {" cyrilliciso8bit ", {{"ISO-8859-5"}}},
    {" greekiso8bit ", {{"ISO-8859-7"}}},
    {" hebrewiso8bit ", {{"ISO-8859-8"}}},
    {" macroman ", {{"MACINTOSH"}}},
};

const char *declared_coding(const char *bytes, size_t length)
{
    static const char keyword[] = "coding";
    size_t end = 0;
    for (int lines = 0; end < length && lines < 2; end++) {
        bool is_before_line_feed = end + 1 < length && bytes[end + 1] == '\n';
        lines += bytes[end] == '\n' || (bytes[end] == '\r' && !is_before_line_feed);
    }
    for (const char *at = copy_bytes(bytes, end); (at = strcasestr(at, keyword)) != NULL;) {
        at += strlen(keyword);
        if (*at != ':' && *at != '=') {
            continue;
        }
        at += 1 + strspn(at + 1, " \t");
        size_t size = 0;
        while (isalnum((unsigned char)at[size]) || at[size] == '_' ||
               (at[size] == '-' && isalnum((unsigned char)at[size + 1]))) {
            size++;
        }
        return size == 0 ? NULL : copy_bytes(at, size);
    }
    return NULL;
}

/* Emacs adds the kind of line end to the name. */
static const char *without_line_end(const char *coding)
{
    const char *suffix = strrchr(coding, '-');
    bool has_one = suffix != NULL && strstr("-unix -dos -mac ", format_text("%s ", suffix)) != NULL;
    return has_one ? copy_bytes(coding, (size_t)(suffix - coding)) : coding;
}

static const char *simplified(const char *coding)
{
    Text simple = {0};
    for (; *coding != '\0'; coding++) {
        if (isalnum((unsigned char)*coding)) {
            text_append_byte(&simple, (char)tolower((unsigned char)*coding));
        }
    }
    return text_string(&simple);
}

Readings readings_of_coding(const char *coding)
{
    coding = without_line_end(coding);
    const char *simple = simplified(coding);
    for (size_t index = 0; index < COUNT_OF(codings); index++) {
        if (strstr(codings[index].spellings, format_text(" %s ", simple)) != NULL) {
            return codings[index].readings;
        }
    }
    if (strncmp(simple, "utf", strlen("utf")) == 0) {
        return (Readings){0};
    }
    /* As in iso-latin-9, which iconv knows as latin9. */
    const char *latin = strstr(simple, "latin");
    return (Readings){{latin != NULL ? latin : coding}};
}
