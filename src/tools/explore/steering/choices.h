/* One way of making the choices that the report leaves open, and its text form for --choices.
 *
 * A run meets choice points, numbered from zero: each evaluation of a call, and each question that
 * has two answers. By default a call goes from left to right, and an answer is that of a plain run. */
#pragma once

#include "base/array.h"

/* Positions in a call, 0 being the operator. */
typedef ARRAY(uint32_t) Positions;

/* A departure from the default. */
typedef struct Choice {
    uint64_t point;
    /* The parts of the call to evaluate first, in order; the rest follow as they are written.
     * With none, the point is a question, and its answer is flipped. */
    Positions first;
} Choice;

typedef struct Choices {
    Choice *items; /* an ARRAY, in order of point */
    size_t count;
    size_t capacity;
    bool is_version_1; /* whose only question is whether an unspecified value is false */
} Choices;

/* The shortest choice that gives this order of `count` parts. */
Choice choice_of_order(uint64_t point, const uint32_t *order, uint32_t count);

/* The whole order, or NULL if the choice does not fit a call of `count` parts. */
const uint32_t *order_of_choice(const Choice *choice, uint32_t count);

/* Such as "v2,3:0.2,9:f,12:0-6.8". It needs no quoting in a shell. */
const char *choices_text(const Choices *choices);

/* The inverse. Fails with STATUS_USAGE. */
Choices parse_choices(const char *text);
