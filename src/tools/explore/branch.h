/* A choice point at which the search has learnt something, and the alternatives left to try there.
 *
 * For a call, the runs so far give a graph of the parts that conflict. Two orders that put the ends
 * of every edge the same way round have the same outcomes, so one of each class is tried. The graph
 * may grow with any run, and the classes split when it does. */
#pragma once

#include "base/table.h"
#include "semantics/order.h"
#include "tools/explore/steering/choices.h"

/* What some run has seen a part of the call do. */
typedef struct PartHistory {
    bool has_returned;
    bool has_left; /* by going wrong or by a continuation */
    bool has_had_effect;
    bool is_reentered;
    Positions conflicts;
} PartHistory;

typedef struct Edge {
    uint32_t one;
    uint32_t other;
} Edge;

/* An order, and its inverse. */
typedef struct Ordering {
    const uint32_t *positions; /* by turn */
    const uint32_t *turns;     /* by position */
    uint64_t class;            /* a hash of which way round it puts each edge */
} Ordering;

typedef struct Branch {
    uint64_t point;
    Span place;                /* in the user's program */
    const CallExp *call;       /* NULL at a question */
    const char *flipped;       /* what the question's other answer means */
    bool is_default;           /* the alternative being tried */
    const uint32_t *consumers; /* by position, a part that must come later, or 0; may be NULL */

    PartHistory *parts; /* by position */
    bool is_reentered;
    bool is_truncated; /* it has more edges than could ever be tried, and some are left out */
    ARRAY(Edge) edges;
    Table known_edges;

    ARRAY(Ordering) tried; /* the last is being tried */
    ARRAY(Ordering) probes;
    Table classes;           /* of `tried` */
    size_t edges_in_classes; /* how many edges they were computed from */
    size_t next_tried;       /* with `next_edge`: the next reversal to consider */
    size_t next_edge;

    Table states; /* from the fingerprint of a state after the last operand to its first run */
} Branch;

/* `call` is NULL for a question. */
Branch *branch_create(uint64_t point, Span place, const CallExp *call);

/* Returns false if it has room for no more. */
bool branch_add_conflict(Branch *branch, uint32_t one, uint32_t other);

/* The part at this turn never returned, so the later ones were not seen. Asks for a run in which it
 * goes as late as it can. */
void branch_add_probe(Branch *branch, uint32_t turn);

/* Whether an earlier order began with the first `turns` parts of this one, and then `position`. */
bool branch_has_tried(const Branch *branch, uint32_t turns, uint32_t position);

/* Moves to the next alternative. Returns false if there is none. */
bool branch_advance(Branch *branch);

/* The alternative being tried, which must not be the default. */
Choice branch_choice(const Branch *branch);
