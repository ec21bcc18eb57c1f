/* The cases of r5rs-cases, whose README gives the format. They are kept as text and are never
 * read by Denote's own reader, so a host sees each token exactly as it was written. */
#pragma once

#include "base/array.h"
#include "base/source.h"

#define CORPUS_FIRST_LINE ";;; r5rs-cases 1\n"

typedef ARRAY(const char *) Words;
typedef ARRAY(Span) FormSpans;

typedef struct CaseFile {
    const Source *source;
    FormSpans helpers; /* the forms before the first claim */
} CaseFile;

typedef struct Claim {
    const CaseFile *file;
    Span form;
    const char *name;    /* such as "6.2.5/modulo" */
    const char *section; /* such as "6.2.5" */
    const char *description;
    Words tags;
    FormSpans setup; /* its forms that are not checks */
} Claim;

typedef enum CheckKind {
    CHECK_VALUE,
    CHECK_NEAR,
    CHECK_NOTES,
    CHECK_UNSPECIFIED,
    CHECK_SIGNALS, /* "an error is signalled" */
    CHECK_ERROR,   /* "it is an error", which fails nobody */
} CheckKind;

typedef struct Case {
    const Claim *claim;
    const char *name;   /* such as "6.2.5/modulo/3" */
    size_t number;      /* within the claim, from 1 */
    size_t setup_count; /* how much of the claim's setup comes before it */
    CheckKind kind;
    Span form;
    const char *expression;
    const char *allowed; /* in words */
} Case;

typedef ARRAY(const Case *) Cases;

/* Both add cases in order, and fail with STATUS_SYNTAX at a form that breaks the format. */
void corpus_add_source(Cases *cases, const Source *source);
/* A file, or every .scm file under a folder but the harness and the probes of features. */
void corpus_add_path(Cases *cases, const char *path);

/* Fails with STATUS_SYNTAX if two cases have one name. */
void corpus_require_distinct(const Cases *cases);

/* Beside its claim's tags, a CHECK_ERROR has the tag "error". */
bool case_has_tag(const Case *check, const char *tag);

bool words_include(const Words *words, const char *word);
