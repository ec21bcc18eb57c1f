#include "tools/explore/branch.h"

#include "base/random.h"
#include "tools/explore/steering/templates.h"

enum {
    /* A graph with this many edges has more than 2^64 classes. */
    MOST_EDGES = 2200,
};

static uint32_t part_count(const Branch *branch)
{
    return branch->call->parts.count;
}

static uint32_t consumer_of(const Branch *branch, uint32_t position)
{
    return branch->consumers == NULL ? 0 : branch->consumers[position];
}

static Ordering ordering_of(const Branch *branch, const uint32_t *positions)
{
    uint32_t *turns = NEW_ARRAY(uint32_t, part_count(branch));
    for (uint32_t turn = 0; turn < part_count(branch); turn++) {
        turns[positions[turn]] = turn;
    }
    return (Ordering){positions, turns};
}

Branch *branch_create(uint64_t point, Span place, const CallExp *call)
{
    Branch *branch = NEW(Branch, point, place, call, .is_default = true);
    if (call != NULL) {
        uint32_t *as_written = NEW_ARRAY(uint32_t, call->parts.count);
        for (uint32_t position = 0; position < call->parts.count; position++) {
            as_written[position] = position;
        }
        branch->consumers = template_consumers(call);
        branch->parts = NEW_ARRAY(PartHistory, call->parts.count);
        ARRAY_PUSH(&branch->tried, (Ordering){as_written, as_written});
    }
    return branch;
}

bool branch_add_conflict(Branch *branch, uint32_t one, uint32_t other)
{
    Edge edge = one < other ? (Edge){one, other} : (Edge){other, one};
    const void *key = (const void *)((uintptr_t)edge.one << 32 | edge.other);
    if (table_get(&branch->known_edges, key) != NULL) {
        return !branch->is_truncated;
    }
    if (branch->edges.count == MOST_EDGES) {
        branch->is_truncated = true;
        return false;
    }
    table_put(&branch->known_edges, key, branch);
    ARRAY_PUSH(&branch->edges, edge);
    ARRAY_PUSH(&branch->parts[one].conflicts, other);
    ARRAY_PUSH(&branch->parts[other].conflicts, one);
    return true;
}

static bool begins_with(const Ordering *ordering, const uint32_t *positions, size_t count)
{
    return memcmp(ordering->positions, positions, count * sizeof *positions) == 0;
}

static bool is_among(const Ordering *orderings, size_t count, const uint32_t *positions,
                     size_t length)
{
    while (count-- > 0) {
        if (begins_with(&orderings[count], positions, length)) {
            return true;
        }
    }
    return false;
}

/* Of the turns from `first` to `last`, those that are flagged go after the others. */
static const uint32_t *with_delays(const Branch *branch, const Ordering *ordering, uint32_t first,
                                   uint32_t last, const bool *is_delayed)
{
    uint32_t *positions = NEW_ARRAY(uint32_t, part_count(branch));
    memcpy(positions, ordering->positions, part_count(branch) * sizeof *positions);
    uint32_t next = first;
    for (int delayed = false; delayed <= true; delayed++) {
        for (uint32_t turn = first; turn <= last; turn++) {
            if (is_delayed[turn - first] == delayed) {
                positions[next++] = ordering->positions[turn];
            }
        }
    }
    return positions;
}

void branch_add_probe(Branch *branch, uint32_t turn)
{
    uint32_t count = part_count(branch);
    const Ordering *current = &ARRAY_LAST(&branch->tried);
    bool *is_delayed = NEW_ARRAY(bool, count - turn);
    is_delayed[0] = true;
    for (uint32_t position = current->positions[turn];
         (position = consumer_of(branch, position)) != 0;) {
        is_delayed[current->turns[position] - turn] = true;
    }
    const uint32_t *positions = with_delays(branch, current, turn, count - 1, is_delayed);
    if (!is_among(branch->probes.items, branch->probes.count, positions, count)) {
        ARRAY_PUSH(&branch->probes, ordering_of(branch, positions));
    }
}

bool branch_has_tried(const Branch *branch, uint32_t turns, uint32_t position)
{
    const uint32_t *current = ARRAY_LAST(&branch->tried).positions;
    for (size_t index = 0; index + 1 < branch->tried.count; index++) {
        const Ordering *earlier = &branch->tried.items[index];
        if (earlier->turns[position] == turns && begins_with(earlier, current, turns)) {
            return true;
        }
    }
    return false;
}

/* A class is the exclusive or of these, over the edges that are turned from the written order. */
static uint64_t edge_hash(size_t edge)
{
    return random_next(&(Random){edge});
}

static uint64_t class_over(const Branch *branch, const Ordering *ordering, size_t first_edge)
{
    uint64_t class = 0;
    for (size_t index = first_edge; index < branch->edges.count; index++) {
        Edge edge = branch->edges.items[index];
        class ^= ordering->turns[edge.one] > ordering->turns[edge.other] ? edge_hash(index) : 0;
    }
    return class;
}

static const void *class_key(uint64_t class)
{
    return (const void *)(class | 1);
}

static void split_classes(Branch *branch)
{
    branch->classes = (Table){0};
    for (size_t index = 0; index < branch->tried.count; index++) {
        Ordering *ordering = &branch->tried.items[index];
        ordering->class ^= class_over(branch, ordering, branch->edges_in_classes);
        table_put(&branch->classes, class_key(ordering->class), branch);
    }
    branch->edges_in_classes = branch->edges.count;
    branch->next_tried = 0;
    branch->next_edge = 0;
}

/* The order that turns one edge round and no other, or NULL if a chain of conflicts and consumers
 * runs between its ends. Every class can be reached from any other by such steps. */
static const uint32_t *with_edge_reversed(const Branch *branch, const Ordering *ordering, Edge edge)
{
    bool is_forward = ordering->turns[edge.one] < ordering->turns[edge.other];
    uint32_t first = ordering->turns[is_forward ? edge.one : edge.other];
    uint32_t last = ordering->turns[is_forward ? edge.other : edge.one];
    bool *is_delayed = NEW_ARRAY(bool, last - first + 1);
    is_delayed[0] = true;
    for (uint32_t turn = first; turn < last; turn++) {
        uint32_t consumer = consumer_of(branch, ordering->positions[turn]);
        if (is_delayed[turn - first] && consumer != 0 && ordering->turns[consumer] <= last) {
            is_delayed[ordering->turns[consumer] - first] = true;
        }
        const Positions *conflicts = &branch->parts[ordering->positions[turn]].conflicts;
        for (size_t index = 0; is_delayed[turn - first] && index < conflicts->count; index++) {
            uint32_t other = ordering->turns[conflicts->items[index]];
            if (other == last && turn != first) {
                return NULL;
            }
            if (turn < other && other < last) {
                is_delayed[other - first] = true;
            }
        }
    }
    return is_delayed[last - first] ? NULL : with_delays(branch, ordering, first, last, is_delayed);
}

static const uint32_t *next_class(Branch *branch)
{
    for (; branch->next_tried < branch->tried.count; branch->next_tried++, branch->next_edge = 0) {
        const Ordering *ordering = &branch->tried.items[branch->next_tried];
        while (branch->next_edge < branch->edges.count) {
            size_t edge = branch->next_edge++;
            if (table_get(&branch->classes, class_key(ordering->class ^ edge_hash(edge))) != NULL) {
                continue;
            }
            const uint32_t *next = with_edge_reversed(branch, ordering, branch->edges.items[edge]);
            if (next != NULL) {
                return next;
            }
        }
    }
    return NULL;
}

static const uint32_t *next_probe(Branch *branch)
{
    while (branch->probes.count > 0) {
        const uint32_t *positions = ARRAY_POP(&branch->probes).positions;
        if (!is_among(branch->tried.items, branch->tried.count, positions, part_count(branch))) {
            return positions;
        }
    }
    return NULL;
}

bool branch_advance(Branch *branch)
{
    bool was_default = branch->is_default;
    branch->is_default = false;
    if (branch->call == NULL) {
        return was_default;
    }
    if (branch->edges_in_classes != branch->edges.count) {
        split_classes(branch);
    }
    const uint32_t *positions = next_probe(branch);
    positions = positions != NULL ? positions : next_class(branch);
    if (positions == NULL) {
        return false;
    }
    Ordering ordering = ordering_of(branch, positions);
    ordering.class = class_over(branch, &ordering, 0);
    table_put(&branch->classes, class_key(ordering.class), branch);
    ARRAY_PUSH(&branch->tried, ordering);
    return true;
}

Choice branch_choice(const Branch *branch)
{
    return branch->call == NULL
               ? (Choice){branch->point}
               : choice_of_order(branch->point, ARRAY_LAST(&branch->tried).positions,
                                 part_count(branch));
}
