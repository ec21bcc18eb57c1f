/* The slides' run-time types: a translation from the strict language to itself, after which no
 * program gets stuck. Each value becomes a tuple that starts with its tag:
 *
 *   (Err, error)  (Null, null)  (Bool, t)  (Num, n)  (Tuple, n, (v1, ..., vn))  (Func, n, λ...) */
#pragma once

#include "lang/textbook/strict/term.h"

/* %strict-untag knows these numbers too. */
typedef enum SflTag {
    SFL_TAG_ERR,
    SFL_TAG_NULL,
    SFL_TAG_BOOL,
    SFL_TAG_NUM,
    SFL_TAG_TUPLE,
    SFL_TAG_FUNC,
} SflTag;

const Sfl *sfl_instrument(const Sfl *program);
