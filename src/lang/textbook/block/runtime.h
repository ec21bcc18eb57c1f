/* What C uses of prelude/textbook/block.scm. */
#pragma once

#include "interpreter/runtime.h"

#define BLOCK_NAMES(X)                                                                             \
    X(NAME_BLOCK_ALLOCATE, "%block-allocate")                                                      \
    X(NAME_BLOCK_ARRAY_TYPE, "%block-array-type")                                                  \
    X(NAME_BLOCK_ASSIGN, "%block-assign")                                                          \
    X(NAME_BLOCK_DEREFERENCE, "%block-dereference")                                                \
    X(NAME_BLOCK_ENTER, "%block-enter")                                                            \
    X(NAME_BLOCK_EQUAL, "%block-equal")                                                            \
    X(NAME_BLOCK_FIELD, "%block-field")                                                            \
    X(NAME_BLOCK_INDEX, "%block-index")                                                            \
    X(NAME_BLOCK_LESS, "%block-less")                                                              \
    X(NAME_BLOCK_NOT, "%block-not")                                                                \
    X(NAME_BLOCK_PLUS, "%block-plus")                                                              \
    X(NAME_BLOCK_PROCEDURE, "%block-procedure")                                                    \
    X(NAME_BLOCK_RECORD_TYPE, "%block-record-type")                                                \
    X(NAME_BLOCK_RUN, "%block-run")                                                                \
    X(NAME_BLOCK_IS_TRUE, "%block-true?")

BLOCK_NAMES(DECLARE_NAME)

extern const Runtime block_runtime;
