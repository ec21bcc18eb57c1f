/* The choices that decide how a program runs. A zeroed Options has every default. */
#pragma once

#include "base/source.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Dialect {
    DIALECT_R5RS,
    DIALECT_R7RS,
} Dialect;

typedef enum OperandOrder {
    ORDER_LEFT,
    ORDER_RIGHT,
    ORDER_RANDOM,
} OperandOrder;

typedef enum ScopeRule {
    SCOPE_STATIC,
    SCOPE_DYNAMIC,
    SCOPE_MACRO,
} ScopeRule;

typedef enum Via {
    VIA_DIRECT,
    VIA_LAMBDA,
    VIA_TAGGED,
} Via;

/* A limit that may be absent, since zero is a limit too. */
typedef struct Limit {
    bool is_set;
    uint64_t most;
} Limit;

typedef struct Options {
    Dialect dialect;
    bool core;
    bool literal; /* an Observer needs this */
    bool case_sensitive;
    bool sequential_defines;
    bool form_by_form; /* --toplevel=load */
    bool sandbox;
    bool stats; /* count applications and locations exactly, even without a limit on them */
    OperandOrder order;
    bool has_seed;
    uint64_t seed;
    Limit fuel;
    Limit store;
    size_t heap; /* in bytes, for the whole process; zero leaves the limit as it is */
    Limit print_limit;
    ScopeRule scope;
    Via via;
    const char *const *command_line; /* the program's name, its arguments, then NULL; or NULL */
    void (*warn)(Span span, const char *message); /* NULL for silence */
} Options;
