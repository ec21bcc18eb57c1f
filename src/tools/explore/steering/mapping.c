#include "tools/explore/steering/mapping.h"

#include "interpreter/library.h"
#include "procedures/list_walk.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/procedures.h"
#include "tools/explore/steering/readings.h"

/* A pair of a list, with what it held when it was read, or else when it was last seen. */
typedef struct Link {
    Value pair;
    Value car;
    Value cdr;
    bool is_car_read;
} Link;

typedef struct Column {
    ARRAY(Link) links;
    size_t cdrs_read; /* for certain */
    Value end;        /* the cdr of the last link, which is a pair if the list is circular */
} Column;

/* The operator of the call. Only its last three members change, so it can be re-entered. */
typedef struct Mapping {
    Procedure procedure;
    Steering *steering;
    Value mapped;
    Column *columns; /* the first decides how many rows there are */
    size_t width;
    Value *results; /* by row, of earlier calls; NO_VALUE for the rows that this one has */
    KnownReadings *readings;
    const Moment *origin; /* where the call before it was cut short, or NULL */

    uint64_t writes_seen;
    Table pairs;     /* of the links; filled when it is first needed */
    bool is_written; /* one of them has been */
} Mapping;

typedef struct Application {
    CallExp call;
    Mapping *mapping;
    size_t row;
    bool has_returned;
} Application;

/* The source of an Application, and of no other expression. */
static const Source of_applications = {"map", "", .is_library = true};

static size_t row_count(const Mapping *mapping)
{
    return mapping->columns[0].links.count;
}

/* Goes to the end of the list. A circular one is followed once round, and to at least `rows` links. */
static void extend(Steering *steering, Column *column, size_t rows)
{
    TELL_LISTENER(steering, on_list_read, column->end);
    ListWalk walk = walk_start(column->end);
    while (is_pair(column->end) && (is_pair(walk.rest) || column->links.count < rows)) {
        Value pair = column->end;
        ARRAY_PUSH(&column->links, (Link){pair, car_of(pair), cdr_of(pair)});
        column->end = cdr_of(pair);
        if (is_pair(walk.rest)) {
            walk_advance(&walk);
        }
    }
}

static const Exp *element_of(const Column *column, size_t row, const Exp *take_car)
{
    const Link *link = row < column->links.count ? &column->links.items[row] : NULL;
    if (link != NULL && link->is_car_read) {
        return make_constant(NO_SPAN, link->car);
    }
    const Exp *pair = make_constant(NO_SPAN, link == NULL ? column->end : link->pair);
    return make_call(NO_SPAN, take_car, 1, &pair);
}

static const Exp *car_procedure(void)
{
    const Builtin *builtin = report_procedures;
    while (builtin->meaning != car) {
        builtin++;
    }
    return make_constant(NO_SPAN, procedure_value(&builtin->procedure));
}

/* (mapping (f (car l) ...) (f (cadr l) ...) ...), for the rows that have no result in `known`. */
static CommandCont start_call(Mapping *mapping, const Value *known, size_t known_count,
                              const ExprCont *kappa)
{
    for (size_t index = 0; index < mapping->width; index++) {
        extend(mapping->steering, &mapping->columns[index], index == 0 ? 0 : row_count(mapping));
    }
    if (is_pair(mapping->columns[0].end)) {
        TELL_LISTENER(mapping->steering, on_gap, "map goes along a list that has become circular");
    }
    mapping->writes_seen = mapping->steering->pair_writes;
    mapping->results = NEW_ARRAY(Value, row_count(mapping));
    const Exp *procedure = make_constant(NO_SPAN, mapping->mapped);
    const Exp *take_car = car_procedure();
    const Exp **elements = NEW_ARRAY(const Exp *, mapping->width);
    ExpList operands = {0};
    for (size_t row = 0; row < row_count(mapping); row++) {
        mapping->results[row] = row < known_count ? known[row] : NO_VALUE;
        if (mapping->results[row] != NO_VALUE) {
            continue;
        }
        for (size_t index = 0; index < mapping->width; index++) {
            elements[index] = element_of(&mapping->columns[index], row, take_car);
        }
        const Exp *call = make_call((Span){&of_applications}, procedure, mapping->width, elements);
        ARRAY_PUSH(&operands, &NEW(Application, *(const CallExp *)call, mapping, row)->call.exp);
    }
    const Exp *collect = make_constant(NO_SPAN, procedure_value(&mapping->procedure));
    return eval(make_call(NO_SPAN, collect, operands.count, operands.items), NULL, kappa);
}

/* The column as far as it still holds. Applying to a row has read the cdrs that lead to it. */
static Column revised(const Mapping *mapping, size_t index, const Value *results, const Moment *now)
{
    const Column *old = &mapping->columns[index];
    Column column = {.cdrs_read = old->cdrs_read, .end = old->end};
    for (size_t row = column.cdrs_read; row < row_count(mapping); row++) {
        column.cdrs_read = results[row] != NO_VALUE ? row : column.cdrs_read;
    }
    for (size_t row = 0; row < old->links.count; row++) {
        Link link = old->links.items[row];
        link.is_car_read |= row < row_count(mapping) && results[row] != NO_VALUE;
        if (!link.is_car_read && link.car != car_of(link.pair)) {
            link.is_car_read = was_read(mapping->steering, mapping->readings,
                                        (Reading){now, index, row, .is_cdr = false});
            link.car = link.is_car_read ? link.car : car_of(link.pair);
            column.cdrs_read = link.is_car_read && row > column.cdrs_read ? row : column.cdrs_read;
        }
        bool is_in_question = row >= column.cdrs_read && link.cdr != cdr_of(link.pair);
        if (is_in_question && !was_read(mapping->steering, mapping->readings,
                                        (Reading){now, index, row, .is_cdr = true})) {
            column.end = link.cdr = cdr_of(link.pair);
            ARRAY_PUSH(&column.links, link);
            break;
        }
        column.cdrs_read = is_in_question ? row + 1 : column.cdrs_read;
        ARRAY_PUSH(&column.links, link);
    }
    return column;
}

static CommandCont start_again(const Mapping *old, const Value *results, const Moment *now,
                               const ExprCont *kappa)
{
    Mapping *mapping =
        NEW(Mapping, old->procedure, old->steering, old->mapped, NEW_ARRAY(Column, old->width),
            old->width, .readings = old->readings, .origin = now);
    for (size_t index = 0; index < old->width; index++) {
        mapping->columns[index] = revised(old, index, results, now);
    }
    old->steering->work += old->width * row_count(old);
    return start_call(mapping, results, row_count(old), kappa);
}

/* By row, given the values of the call's operands. */
static Value *all_results(const Mapping *mapping, const Value *operands)
{
    Value *results = NEW_ARRAY(Value, row_count(mapping));
    for (size_t row = 0; row < row_count(mapping); row++) {
        results[row] = mapping->results[row] != NO_VALUE ? mapping->results[row] : *operands++;
    }
    return results;
}

static CommandCont collect_results(const Procedure *self, Values epsilons, const Point *omega,
                                   const ExprCont *kappa)
{
    (void)omega;
    const Mapping *mapping = (const Mapping *)self;
    Value *operands = NEW_ARRAY(Value, row_count(mapping));
    values_to_array(epsilons, operands);
    const Value *results = all_results(mapping, operands);
    return is_pair(mapping->columns[0].end)
               ? start_again(mapping, results, mapping->origin, kappa)
               : list(values_from_array(row_count(mapping), results), kappa);
}

static const Behaviour mapping_behaviour = {collect_results, hidden_signature};

static bool are_lists_of_one_length(Values lists)
{
    size_t length = values_are_empty(lists) ? 0 : walk_to_end(lists.first).steps;
    for (; !values_are_empty(lists); lists = values_rest(lists)) {
        ListWalk walk = walk_to_end(lists.first);
        if (walk.rest != NULL_VALUE || walk.steps != length) {
            return false;
        }
    }
    return length > 0;
}

void steer_map(Steering *steering, CommandCont *theta)
{
    Value procedure = theta->call.procedure;
    const CatalogueEntry *entry =
        is_procedure(procedure) && as_procedure(procedure)->behaviour == &dotted_closure_behaviour
            ? library_entry_of(steering->interpreter, procedure)
            : NULL;
    Values lists = values_rest(theta->call.arguments);
    if (entry == NULL || !(entry->traits & TRAIT_MAPS) ||
        !is_procedure(theta->call.arguments.first) || !are_lists_of_one_length(lists)) {
        return;
    }
    size_t width = values_count(lists);
    Mapping *mapping = NEW(Mapping, {&mapping_behaviour}, steering, theta->call.arguments.first,
                           NEW_ARRAY(Column, width), width, .readings = NEW(KnownReadings, 0));
    for (size_t index = 0; index < width; index++, lists = values_rest(lists)) {
        mapping->columns[index].end = lists.first;
    }
    *theta = start_call(mapping, NULL, 0, theta->kappa);
}

void note_pair_write(Steering *steering, Value object)
{
    if (is_pair(object) && opens_everything(steering)) {
        steering->written_pairs[steering->pair_writes++ % RECENT_WRITES] = object;
    }
}

/* Spares a walk along the lists for each application that changes only other pairs. */
static bool may_have_changed(Mapping *mapping)
{
    const Steering *steering = mapping->steering;
    uint64_t write = mapping->writes_seen;
    mapping->is_written |= steering->pair_writes - write > RECENT_WRITES;
    mapping->writes_seen = steering->pair_writes;
    bool needs_pairs = write < steering->pair_writes && mapping->pairs.count == 0;
    for (size_t index = 0; needs_pairs && index < mapping->width; index++) {
        const Column *column = &mapping->columns[index];
        for (size_t row = 0; row < column->links.count; row++) {
            table_put(&mapping->pairs, column->links.items[row].pair, mapping);
        }
    }
    for (; write < steering->pair_writes && !mapping->is_written; write++) {
        mapping->is_written =
            table_get(&mapping->pairs, steering->written_pairs[write % RECENT_WRITES]) != NULL;
    }
    return mapping->is_written;
}

/* An application that has been made read its cars itself, so no change to those is looked for. */
static bool has_changed(const Mapping *mapping, const Column *column, const Value *results)
{
    for (size_t row = 0; row < column->links.count; row++) {
        const Link *link = &column->links.items[row];
        bool is_applied = row < row_count(mapping) && results[row] != NO_VALUE;
        if ((!link->is_car_read && !is_applied && link->car != car_of(link->pair)) ||
            (row >= column->cdrs_read && link->cdr != cdr_of(link->pair))) {
            return true;
        }
    }
    return false;
}

bool is_mapped_application(const Exp *exp)
{
    return exp->span.source == &of_applications;
}

void end_mapped_application(Steering *steering, CommandCont *theta)
{
    if (values_count(theta->values) != 1) {
        return;
    }
    Application *application = (Application *)theta->kappa->exp;
    Exps left = ((const ThenOperands *)theta->kappa)->rest;
    bool must_restart =
        application->has_returned && left.count - left.from > 1 && opens_everything(steering);
    application->has_returned = true;
    if (!must_restart && !may_have_changed(application->mapping)) {
        return;
    }
    const Mapping *mapping = application->mapping;
    CallSoFar call = call_so_far(steering, theta->kappa);
    Value *results = all_results(mapping, call.values + 1);
    results[application->row] = theta->values.first;
    for (size_t index = 0; index < mapping->width && !must_restart; index++) {
        must_restart = has_changed(mapping, &mapping->columns[index], results);
    }
    if (must_restart) {
        steering->is_past_version_1 = true;
        TELL_LISTENER(steering, on_cut_short);
        *theta =
            start_again(mapping, results, NEW(Moment, theta->kappa, mapping->origin), call.kappa);
    }
}

Value mapped_procedure(const CallExp *call)
{
    const Mapping *mapping = (const Mapping *)constant_operator(&call->exp, &mapping_behaviour);
    return mapping == NULL ? NO_VALUE : mapping->mapped;
}

size_t mapped_element(const Exp *operand)
{
    ASSERT(is_mapped_application(operand));
    return ((const Application *)operand)->row + 1;
}
