#include "tools/explore/search.h"

#include "base/failure.h"
#include "datum/writer.h"
#include "tools/explore/enclosure.h"
#include "tools/explore/monitor.h"
#include "tools/explore/steering/looks.h"
#include "tools/explore/steering/reach.h"

#include <stdlib.h>

enum {
    /* So that endless recursion meets the budget before it fills the heap. */
    PENDING_CALL_COST = 6,
    ENDLESS_BRANCHES_KEPT = 64,
};

typedef struct Search {
    const SearchPlan *plan;
    SearchResult result;
    Knowledge knowledge;
    Recordings recordings;
    Table outcomes; /* from a key to what its first run Returned */
    Monitor *monitor;
} Search;

const Symbol *outcome_key(const Outcome *outcome)
{
    const Diagnostic *failure = outcome->failure;
    Text key = {0};
    text_format(&key, "%d %zu %zu ", failure == NULL ? 0 : (int)failure->status,
                outcome->output.length, outcome->errors.length);
    text_append_bytes(&key, text_string(&outcome->output), outcome->output.length);
    text_append_bytes(&key, text_string(&outcome->errors), outcome->errors.length);
    text_append(&key, failure == NULL || failure->message == NULL ? "" : failure->message);
    return intern_bytes(key.bytes, key.length);
}

static uint64_t cost_so_far(const Monitor *monitor)
{
    return RUN_COST + monitor_applications(monitor) +
           (uint64_t)PENDING_CALL_COST * monitor->deepest +
           (monitor->steering.work + monitor->fingerprint_work) / WORK_PER_APPLICATION;
}

static void report_progress(const Search *search)
{
    if (search->plan->on_progress != NULL) {
        SearchResult so_far = search->result;
        so_far.spent += cost_so_far(search->monitor);
        search->plan->on_progress(search->plan->context, &so_far);
    }
}

/* A run may take three quarters of what is left, so one without end leaves some for the others. */
static uint64_t share_of_budget(const Search *search)
{
    uint64_t left = search->plan->budget - search->result.spent;
    return left - left / 4;
}

static void review_run(void *context)
{
    const Search *search = context;
    Machine *machine = &search->monitor->steering.interpreter->world.machine;
    if (cost_so_far(search->monitor) - RUN_COST > share_of_budget(search)) {
        machine->fuel = machine->applications;
    }
    report_progress(search);
}

static Choices choices_of_path(const Branches *path)
{
    Choices choices = {0};
    for (size_t index = 0; index < path->count; index++) {
        if (!path->items[index]->is_default) {
            ARRAY_PUSH(&choices, branch_choice(path->items[index]));
        }
    }
    return choices;
}

static void run_program(void *context)
{
    const Search *search = context;
    program_prepare(search->plan->program, search->monitor->steering.interpreter);
    program_run(search->plan->program, search->monitor->steering.interpreter);
    Steering *steering = &search->monitor->steering;
    for (Values rest = steering->answer;
         search->plan->program->prints_values && !values_are_empty(rest);
         rest = values_rest(rest)) {
        search->monitor->place = search->monitor->last_begun;
        look_within(steering, rest.first);
    }
}

static bool is_limit(const Diagnostic *failure)
{
    if (failure == NULL || failure->phrase == NULL) {
        return false;
    }
    return failure->status == STATUS_INCOMPLETE ||
           strcmp(failure->phrase, phrase_text(WRONG_OUT_OF_MEMORY)) == 0;
}

static void start_run(Search *search, Outcome *outcome)
{
    Monitor *monitor = monitor_create(search->plan->program, &search->knowledge, outcome->choices);
    World *world = &monitor->steering.interpreter->world;
    Text *output = NEW(Text, 0);
    Text *errors = NEW(Text, 0);
    enclose_world(world, &search->recordings, output, errors);
    monitor->output = output;
    monitor->errors = errors;
    monitor->on_progress = review_run;
    monitor->context = search;
    uint64_t share = share_of_budget(search);
    world->machine.fuel = share < world->machine.fuel ? share : world->machine.fuel;
    search->monitor = monitor;
}

static int compare_points(const void *left, const void *right)
{
    uint64_t one = (*(Branch *const *)left)->point;
    uint64_t other = (*(Branch *const *)right)->point;
    return (one > other) - (one < other);
}

static void sort_branches(Branches *branches)
{
    if (branches->count > 1) {
        qsort(branches->items, branches->count, sizeof(Branch *), compare_points);
    }
}

/* A new branch may lie before the last known one, since a conflict can show itself late. After a run
 * without end only the earliest are kept: the search would never get back to them otherwise. */
static void extend_path(Branches *path, Branches *found, bool is_endless)
{
    sort_branches(found);
    size_t kept =
        is_endless && found->count > ENDLESS_BRANCHES_KEPT ? ENDLESS_BRANCHES_KEPT : found->count;
    for (size_t index = 0; index < kept; index++) {
        ARRAY_PUSH(path, found->items[index]);
    }
    if (kept > 0) {
        sort_branches(path);
    }
}

static void announce(Search *search, Outcome *outcome)
{
    const Branches *path = &search->knowledge.path;
    for (size_t index = 0; index < path->count; index++) {
        const Branch *branch = path->items[index];
        if (!branch->is_default) {
            ARRAY_PUSH(&outcome->causes, explain_branch(branch));
        }
    }
    search->plan->on_outcome(search->plan->context, outcome);
}

typedef struct Returned {
    Random hash; /* of all the values, as they would be written */
    Text shown;
} Returned;

static void hash_cell(void *context, Value owner, Location cell)
{
    (void)owner;
    Text text = {0};
    if (is_pair(*cell) || is_vector(*cell)) {
        text_format(&text, "(%td", is_pair(*cell) ? -1 : (ptrdiff_t)as_vector(*cell)->length);
    } else {
        write_value(*cell, &text);
    }
    Random *hash = context;
    for (size_t index = 0; index <= text.length; index++) {
        hash->state = random_next(hash) ^ (unsigned char)text.bytes[index];
    }
}

static const Returned *returned_by(const Search *search, const Outcome *outcome)
{
    Returned *returned = allocate(sizeof *returned);
    bool is_unseen = outcome->failure == NULL && !search->plan->program->prints_values;
    for (Values rest = is_unseen ? search->monitor->steering.answer : NO_VALUES;
         !values_are_empty(rest); rest = values_rest(rest)) {
        each_cell(&rest.first, SIZE_MAX, hash_cell, &returned->hash);
        text_format(&returned->shown, "%s%s", returned->shown.length == 0 ? "" : " ",
                    describe_value(rest.first));
    }
    return returned;
}

static void record_outcome(Search *search, Outcome *outcome)
{
    SearchResult *result = &search->result;
    if (outcome->is_unfinished) {
        /* Unless it had most of the budget, the run may be a short one that came too late. */
        const Limit *fuel = &search->plan->program->options.fuel;
        uint64_t applications = monitor_applications(search->monitor);
        bool met_budget = outcome->failure->status == STATUS_INCOMPLETE &&
                          !(fuel->is_set && applications >= fuel->most);
        bool is_long = !met_budget || cost_so_far(search->monitor) > search->plan->budget / 2;
        outcome->fuel = (Limit){met_budget, applications};
        if (is_long && !result->has_unfinished_run) {
            announce(search, outcome);
        }
        result->has_unfinished_run |= is_long;
        result->is_over_budget |= met_budget;
        return;
    }
    const Symbol *key = outcome_key(outcome);
    const Returned *first = table_get(&search->outcomes, key);
    if (first == NULL) {
        table_put(&search->outcomes, key, returned_by(search, outcome));
        result->outcomes++;
        announce(search, outcome);
    } else if (result->differing_values[0] == NULL) {
        const Returned *latest = returned_by(search, outcome);
        if (latest->hash.state != first->hash.state) {
            result->differing_values[0] = text_string(&first->shown);
            result->differing_values[1] = text_string(&latest->shown);
        }
    }
}

static bool never_started(const Search *search, const Diagnostic *failure)
{
    return failure != NULL && failure->message != NULL && search->result.runs == 0 &&
           failure->status != STATUS_WRONG && !is_limit(failure) &&
           search->knowledge.path.count + search->monitor->found.count == 0 &&
           search->monitor->output->length == 0;
}

/* Returns false if the run must be repeated. */
static bool try_path(Search *search)
{
    Outcome outcome = {.choices = choices_of_path(&search->knowledge.path)};
    start_run(search, &outcome);
    const Diagnostic *failure = attempt(run_program, search);
    Monitor *monitor = search->monitor;
    outcome.is_unfinished = is_limit(failure);
    monitor->steering.interpreter->world.machine.theta = (CommandCont){0};
    monitor_finish(monitor, outcome.is_unfinished);
    if (never_started(search, failure)) {
        fail_with(failure);
    }
    report_progress(search);
    search->result.spent += cost_so_far(monitor);
    bool missed_reads = monitor->repeat_after != 0;
    if (missed_reads && !outcome.is_unfinished) {
        return false;
    }
    extend_path(&search->knowledge.path, &monitor->found, outcome.is_unfinished);
    search->result.runs++;
    if (!monitor->is_redundant) {
        outcome.choices.is_version_1 = !monitor->steering.is_past_version_1;
        outcome.output = *monitor->output;
        outcome.errors = *monitor->errors;
        outcome.failure = failure != NULL && failure->status != STATUS_OK ? failure : NULL;
        record_outcome(search, &outcome);
    }
    return true;
}

/* Returns false if nothing is left to try. */
static bool backtrack(Search *search)
{
    Branches *path = &search->knowledge.path;
    while (path->count > 0 && !branch_advance(ARRAY_LAST(path))) {
        search->result.is_over_budget |= ARRAY_LAST(path)->is_truncated;
        path->items[--path->count] = NULL;
    }
    search->knowledge.run++;
    return path->count > 0;
}

SearchResult search_outcomes(const SearchPlan *plan)
{
    Search *search = NEW(Search, plan, .knowledge.run = 1);
    while (!try_path(search) || backtrack(search)) {
        search->monitor = NULL;
        if (search->result.spent >= plan->budget) {
            search->result.is_over_budget = true;
            break;
        }
    }
    search->result.remarks = search->knowledge.remarks;
    return search->result;
}
