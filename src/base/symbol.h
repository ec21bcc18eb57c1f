/* Symbols: names that are equal exactly when they are the same pointer. They carry no bindings, so
 * one table serves every machine of the process. The table does not keep a symbol alive: whatever
 * would keep any other object does, and so does a pointer to its `name`. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct Symbol {
    uint32_t hash;
    uint32_t length; /* in bytes */
    char name[];     /* UTF-8, followed by a zero byte */
} Symbol;

const Symbol *intern(const char *name);
const Symbol *intern_bytes(const char *name, size_t length);
