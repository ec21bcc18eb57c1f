/* What the result of a test tells of the variable that it examines: that x is not zero where
 * (= x 0) is false, say, or that it is a pair where (pair? x) is true. */
#pragma once

#include "lang/fl/tree.h"

typedef struct TestFinding {
    Local *local; /* NULL if the test tells nothing */
    Outcomes outcomes;
} TestFinding;

TestFinding fl_finding_of_test(const Node *test, bool truth);
