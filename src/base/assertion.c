#include "base/assertion.h"

#include <stdio.h>
#include <stdlib.h>

void assertion_failed(const char *claim, const char *file, int line)
{
    fprintf(stderr, "%s:%d: a fault in Denote: it is not true that %s\n", file, line, claim);
    abort();
}
