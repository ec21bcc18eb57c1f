#include "tools/explore/footprint.h"

#include "tools/explore/steering/choices.h"

static Access in_sequence(const Access *earlier, const Access *later)
{
    Access both = earlier->is_written ? *earlier : *later;
    both.after = later->is_written ? later->after : both.after;
    both.only_adds = earlier->only_adds && later->only_adds;
    return both;
}

void footprint_add(Footprint *footprint, const Access *access)
{
    Access *known = table_get(&footprint->accesses, access->key);
    if (known == NULL) {
        table_put(&footprint->accesses, access->key,
                  memcpy(allocate(sizeof *access), access, sizeof *access));
    } else {
        *known = in_sequence(known, access);
    }
    footprint->has_writes |= access->is_written;
}

void footprint_append(Footprint *footprint, const Footprint *later, uint64_t start)
{
    bool later_is_smaller = later->accesses.count <= footprint->accesses.count;
    Footprint smaller = later_is_smaller ? *later : *footprint;
    *footprint = later_is_smaller ? *footprint : *later;
    for (size_t slot = 0; slot < smaller.accesses.capacity; slot++) {
        const Access *access = smaller.accesses.entries[slot].value;
        if (access == NULL || access->birth >= start) {
            continue;
        }
        Access *known = table_get(&footprint->accesses, access->key);
        if (known == NULL) {
            table_put(&footprint->accesses, access->key, access);
        } else {
            *known = later_is_smaller ? in_sequence(known, access) : in_sequence(access, known);
        }
        footprint->has_writes |= access->is_written;
    }
}

bool footprint_has_effect(const Footprint *footprint, uint64_t start)
{
    for (size_t slot = 0; footprint->has_writes && slot < footprint->accesses.capacity; slot++) {
        const Access *access = footprint->accesses.entries[slot].value;
        if (access != NULL && access->birth < start && access_changes(access)) {
            return true;
        }
    }
    return false;
}

/* The footprints that use one thing. */
typedef struct Users {
    Positions by_use[USE_COUNT];
} Users;

typedef struct ConflictSearch {
    const Footprint *footprints;
    uint32_t largest; /* is looked into and never walked, which keeps deep recursion linear */
    Table users;
    ConflictVisitor *visit;
    void *context;
} ConflictSearch;

static Users *users_of(ConflictSearch *search, const void *key)
{
    Users *users = table_get(&search->users, key);
    if (users == NULL) {
        users = allocate(sizeof *users);
        table_put(&search->users, key, users);
        const Access *access = table_get(&search->footprints[search->largest].accesses, key);
        if (access != NULL) {
            ARRAY_PUSH(&users->by_use[access_use(access)], search->largest);
        }
    }
    return users;
}

static bool meet_other_users(ConflictSearch *search, uint32_t user, const Access *access)
{
    Users *users = users_of(search, access->key);
    Use own = access_use(access);
    for (Use use = 0; use < USE_COUNT; use++) {
        size_t count = use == own && own != USE_CHANGE ? 0 : users->by_use[use].count;
        for (size_t index = 0; index < count; index++) {
            if (!search->visit(search->context, users->by_use[use].items[index], user)) {
                return false;
            }
        }
    }
    ARRAY_PUSH(&users->by_use[own], user);
    return true;
}

void each_conflict(const Footprint *footprints, uint32_t count, ConflictVisitor *visit,
                   void *context)
{
    ConflictSearch search = {footprints, .visit = visit, .context = context};
    bool has_writes = false;
    for (uint32_t index = 0; index < count; index++) {
        has_writes |= footprints[index].has_writes;
        if (footprints[index].accesses.count > footprints[search.largest].accesses.count) {
            search.largest = index;
        }
    }
    for (uint32_t index = 0; has_writes && index < count; index++) {
        const Table *accesses = &footprints[index].accesses;
        for (size_t slot = 0; index != search.largest && slot < accesses->capacity; slot++) {
            const Access *access = accesses->entries[slot].value;
            if (access != NULL && !meet_other_users(&search, index, access)) {
                return;
            }
        }
    }
}
