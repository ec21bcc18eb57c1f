/* The abstract syntax of the block language: Schmidt's Figure 7.2, with procedures, truth values
 * and the types of section 7.3. */
#pragma once

#include "base/array.h"
#include "base/source.h"
#include "semantics/value.h"

/* Beside each kind are the members that it uses, and its parts in order. */
typedef enum BlockKind {
    /* Commands */
    BLOCK_BEGIN,    /* D ... C */
    BLOCK_SEQUENCE, /* C ... */
    BLOCK_ASSIGN,   /* V E */
    BLOCK_WHILE,    /* E C */
    BLOCK_CALL,     /* name */
    /* Declarations */
    BLOCK_CONST, /* name; N */
    BLOCK_VAR,   /* name; T */
    BLOCK_PROC,  /* name; C */
    /* Types */
    BLOCK_NAT,
    BLOCK_BOOL,
    BLOCK_ARRAY, /* N N T */
    BLOCK_HETEROGENEOUS,
    BLOCK_RECORD, /* D ..., each a BLOCK_VAR */
    /* Variables, which are expressions too */
    BLOCK_IDENTIFIER, /* name */
    BLOCK_INDEX,      /* V E */
    BLOCK_FIELD,      /* name; V */
    /* Expressions */
    BLOCK_NUMERAL, /* value */
    BLOCK_TRUE,
    BLOCK_FALSE,
    BLOCK_PLUS,  /* E E */
    BLOCK_EQUAL, /* E E */
    BLOCK_LESS,  /* E E */
    BLOCK_NOT,   /* E */
} BlockKind;

typedef struct BlockNode {
    BlockKind kind;
    bool has_later_subscripts; /* a BLOCK_INDEX whose span stops at a comma */
    Span span;
    const Symbol *name;
    Value value;
    ARRAY(const struct BlockNode *) parts;
} BlockNode;

/* The program's block. Fails with STATUS_SYNTAX. */
const BlockNode *block_parse(const Source *source);
