#include "tools/conform/corpus.h"

#include "base/failure.h"
#include "base/symbol.h"
#include "base/table.h"
#include "tools/conform/forms.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

static const struct {
    const char *procedure;
    bool lists_values;
    const char *allowed; /* the words before any values */
} check_kinds[] = {
    [CHECK_VALUE] = {"check", true, ""},
    [CHECK_NEAR] = {"check-near", true, "within 0.00001 of "},
    [CHECK_NOTES] = {"check-notes", true, "notes of "},
    [CHECK_UNSPECIFIED] = {"check-unspecified", false, "any one value"},
    [CHECK_SIGNALS] = {"check-signals", false, "a signalled error"},
    [CHECK_ERROR] = {"check-error", false, "anything, since it is an error"},
};

bool words_include(const Words *words, const char *word)
{
    for (size_t index = 0; index < words->count; index++) {
        if (strcmp(words->items[index], word) == 0) {
            return true;
        }
    }
    return false;
}

bool case_has_tag(const Case *check, const char *tag)
{
    return words_include(&check->claim->tags, tag) ||
           (check->kind == CHECK_ERROR && strcmp(tag, "error") == 0);
}

static const char *string_contents(Span form)
{
    const char *text = form_text(form);
    if (text[0] != '"') {
        fail(STATUS_SYNTAX, form, "the name and the description of a claim are strings");
    }
    Text contents = {0};
    for (const char *next = text + 1; *next != '"'; next++) {
        next += *next == '\\';
        text_append_byte(&contents, (char)(*next == '\n' ? ' ' : *next));
    }
    return text_string(&contents);
}

/* A name is also used in the name of a file, and as one word of a line. */
static const char *section_of_name(const char *name, Span form)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyz0123456789.-";
    size_t length = strspn(name, plain);
    const char *rest = name + length + (name[length] == '/');
    if (length == 0 || *rest == '\0' || rest[strspn(rest, plain)] != '\0') {
        fail(STATUS_SYNTAX, form,
             "the name of a claim is SECTION/NAME, in small letters, digits, dots and dashes");
    }
    return copy_bytes(name, length);
}

static Claim *parse_claim(const CaseFile *file, Span form, FormSpans items)
{
    if (items.count < 3) {
        fail(STATUS_SYNTAX, form, "a claim needs a name and a description");
    }
    Claim *claim = NEW(Claim, .file = file, .form = form, .name = string_contents(items.items[1]),
                       .description = string_contents(items.items[2]));
    claim->section = section_of_name(claim->name, items.items[1]);
    for (size_t index = 3; index < items.count; index++) {
        const char *tag = form_text(items.items[index]);
        if (tag[0] != '\'') {
            fail(STATUS_SYNTAX, items.items[index], "a tag is a quoted symbol");
        }
        ARRAY_PUSH(&claim->tags, format_text("%s", tag + 1));
    }
    return claim;
}

static const char *describe_allowed(CheckKind kind, FormSpans items)
{
    Text allowed = {0};
    text_append(&allowed, check_kinds[kind].allowed);
    for (size_t index = 2; index < items.count; index++) {
        const char *value = form_text_aligned(items.items[index]);
        bool is_quoted = value[0] == '\'';
        bool is_constant = is_quoted || strchr("#\"+-.0123456789", value[0]) != NULL;
        text_format(&allowed, "%s%s%s", index > 2 ? " or " : "", is_constant ? "" : "the value of ",
                    value + is_quoted);
    }
    return text_string(&allowed);
}

static const Case *parse_check(const Claim *claim, size_t number, CheckKind kind, Span form)
{
    FormSpans items = items_of_form(form);
    if (claim == NULL) {
        fail(STATUS_SYNTAX, form, "a check must follow a claim");
    }
    if (check_kinds[kind].lists_values ? items.count < 3 : items.count != 2) {
        fail(STATUS_SYNTAX, form, "%s takes one expression%s", check_kinds[kind].procedure,
             check_kinds[kind].lists_values ? ", then the values that are allowed" : "");
    }
    return NEW(Case, .claim = claim, .name = format_text("%s/%zu", claim->name, number),
               .number = number, .setup_count = claim->setup.count, .kind = kind, .form = form,
               .expression = form_text_aligned(items.items[1]),
               .allowed = describe_allowed(kind, items));
}

void corpus_add_source(Cases *cases, const Source *source)
{
    size_t length = strlen(CORPUS_FIRST_LINE) - 1;
    if (strncmp(source->text, CORPUS_FIRST_LINE, length) != 0 ||
        source->text[length + strspn(source->text + length, " \t")] != '\n') {
        fail(STATUS_SYNTAX, (Span){source}, "the first line of a file of cases must be \"%.*s\"",
             (int)length, CORPUS_FIRST_LINE);
    }
    CaseFile *file = NEW(CaseFile, .source = source);
    Claim *claim = NULL;
    size_t number = 0;
    FormSpans forms = forms_of_source(source);
    for (size_t index = 0; index < forms.count; index++) {
        Span form = forms.items[index];
        FormSpans items = items_of_form(form);
        const char *head = items.count == 0 ? "" : form_text(items.items[0]);
        size_t kind = 0;
        while (kind < COUNT_OF(check_kinds) && strcmp(head, check_kinds[kind].procedure) != 0) {
            kind++;
        }
        if (strcmp(head, "claim") == 0) {
            claim = parse_claim(file, form, items);
            number = 0;
        } else if (kind < COUNT_OF(check_kinds)) {
            ARRAY_PUSH(cases, parse_check(claim, ++number, (CheckKind)kind, form));
        } else {
            ARRAY_PUSH(claim == NULL ? &file->helpers : &claim->setup, form);
        }
    }
}

static Words entries_of_folder(const char *path)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, versionsort);
    if (count < 0) {
        fail(STATUS_CANNOT_OPEN, NO_SPAN, "cannot open %s: %s", path, strerror(errno));
    }
    Words names = {0};
    for (int index = 0; index < count; index++) {
        if (entries[index]->d_name[0] != '.') {
            ARRAY_PUSH(&names, format_text("%s", entries[index]->d_name));
        }
        free(entries[index]);
    }
    free(entries);
    return names;
}

static bool names_cases(const char *name)
{
    const char *extension = strrchr(name, '.');
    return extension != NULL && strcmp(extension, ".scm") == 0 &&
           strcmp(name, "harness.scm") != 0 && strcmp(name, "features.scm") != 0;
}

void corpus_add_path(Cases *cases, const char *path)
{
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISDIR(about.st_mode)) {
        corpus_add_source(cases, source_from_file(path));
        return;
    }
    Words names = entries_of_folder(path);
    const char *separator = path[strlen(path) - 1] == '/' ? "" : "/";
    for (size_t index = 0; index < names.count; index++) {
        const char *inner = format_text("%s%s%s", path, separator, names.items[index]);
        if (names_cases(names.items[index]) ||
            (lstat(inner, &about) == 0 && S_ISDIR(about.st_mode))) {
            corpus_add_path(cases, inner);
        }
    }
}

void corpus_require_distinct(const Cases *cases)
{
    Table seen = {0};
    for (size_t index = 0; index < cases->count; index++) {
        const Case *check = cases->items[index];
        const Case *earlier = table_get(&seen, intern(check->name));
        if (earlier != NULL) {
            fail(STATUS_SYNTAX, check->claim->form, "the claim %s is already made at %s",
                 check->claim->name, span_place(earlier->claim->form));
        }
        table_put(&seen, intern(check->name), check);
    }
}
