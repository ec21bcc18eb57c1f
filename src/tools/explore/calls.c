#include "tools/explore/calls.h"

#include "base/failure.h"
#include "procedures/conduct.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"
#include "tools/explore/effects.h"
#include "tools/explore/fingerprint.h"
#include "tools/explore/steering/templates.h"

static Span span_of(const Exp *exp)
{
    return exp == NULL ? NO_SPAN : exp->span;
}

static Branch *add_branch(Monitor *monitor, uint64_t point, const Exp *place, const CallExp *call)
{
    Branch *branch = branch_create(point, span_of(place), call);
    ARRAY_PUSH(&monitor->found, branch);
    monitor->after_branch = point >= monitor->after_branch ? point + 1 : monitor->after_branch;
    return branch;
}

/* The Branch that earlier runs left at the choice point just met, or NULL. */
static Branch *known_branch(Monitor *monitor)
{
    const Branches *path = &monitor->knowledge->path;
    if (monitor->path_passed == path->count ||
        path->items[monitor->path_passed]->point != monitor->steering.points - 1) {
        return NULL;
    }
    monitor->after_branch = monitor->steering.points;
    return path->items[monitor->path_passed++];
}

static Branch *branch_of(Monitor *monitor, Call *call)
{
    if (call->branch == NULL) {
        call->branch = add_branch(monitor, call->point, call->place, call->exp);
    }
    return call->branch;
}

void note_question(Monitor *monitor, Question *question)
{
    if (is_unspecified(question->tested)) {
        ARRAY_PUSH(&monitor->tests, (Test){++monitor->steering.clock, question->tested});
    }
    question->is_noted = known_branch(monitor) != NULL;
    if (question->place == NULL || !question->place->is_users) {
        question->place = monitor->place;
    }
}

void note_consequence(Monitor *monitor, Question *question)
{
    if (!question->is_noted) {
        question->is_noted = true;
        add_branch(monitor, question->point, question->place, NULL)->flipped = question->flipped;
    }
}

void begin_call(Monitor *monitor, const CallExp *exp, Permutation permutation)
{
    Call *parent = monitor->call;
    uint64_t now = ++monitor->steering.clock;
    monitor->call = NEW(Call, parent, exp, monitor->rho, permutation,
                        .place = exp->exp.is_users ? &exp->exp : monitor->place,
                        .branch = known_branch(monitor), .point = monitor->steering.points - 1,
                        .first_start = now, .start = now, .operand_start = now,
                        .depth = parent == NULL ? 1 : parent->depth + 1,
                        .parent_turn = parent == NULL ? 0 : parent->turn);
    if (monitor->call->depth > monitor->deepest) {
        monitor->deepest = monitor->call->depth;
    }
}

static uint32_t part_count(const Call *call)
{
    return call->exp->parts.count;
}

static const Exp *part_at(const Call *call, uint32_t turn)
{
    return call->exp->parts.items[position_at(call, turn)];
}

static bool has_effect(const Call *call, uint32_t turn)
{
    return call->footprints != NULL && footprint_has_effect(&call->footprints[turn], call->start);
}

static bool is_reentered(const Call *call)
{
    return call->branch != NULL && call->branch->is_reentered;
}

/* Whether the part would give the same value, and do nothing else, at any time since the call
 * began and however often it was evaluated. */
static bool is_steady(Monitor *monitor, const Call *call, uint32_t turn)
{
    const Exp *part = part_at(call, turn);
    if (part->kind == EXP_VARIABLE) {
        Location alpha = lookup(call->rho, ((const VariableExp *)part)->variable);
        return *alpha != UNDEFINED &&
               time_in(monitor, &monitor->knowledge->assignments, alpha) < call->first_start;
    }
    /* Nothing can compare the location of an operator with another. */
    return part->kind == EXP_CONSTANT || (part->kind == EXP_LAMBDA && position_at(call, turn) == 0);
}

static bool add_conflict(void *context, uint32_t turn, uint32_t other_turn)
{
    Monitor *monitor = context;
    Call *call = monitor->call;
    return branch_add_conflict(branch_of(monitor, call), position_at(call, turn),
                               position_at(call, other_turn));
}

static bool was_reentered(const Call *call, uint32_t turn)
{
    return call->branch->parts[position_at(call, turn)].is_reentered;
}

/* When a part returns again, those after it are evaluated again and those before it are not. That is
 * all that can matter to a step that only makes a pair. */
static void add_reentry_conflicts(Monitor *monitor)
{
    const Call *call = monitor->call;
    Positions unsteady = {0};
    Positions pairings = {0};
    for (uint32_t turn = 0; turn < part_count(call); turn++) {
        if (template_step(part_at(call, turn)).only_pairs) {
            ARRAY_PUSH(&pairings, turn);
        } else if (!is_steady(monitor, call, turn)) {
            ARRAY_PUSH(&unsteady, turn);
        }
    }
    for (size_t index = 0; index < unsteady.count; index++) {
        uint32_t turn = unsteady.items[index];
        for (size_t earlier = 0; earlier < index; earlier++) {
            if (!add_conflict(monitor, unsteady.items[earlier], turn)) {
                return;
            }
        }
        for (size_t step = 0; was_reentered(call, turn) && step < pairings.count; step++) {
            add_conflict(monitor, pairings.items[step], turn);
        }
    }
}

/* What every end of the innermost call begins with. */
static void compare_parts(Monitor *monitor)
{
    Call *call = monitor->call;
    if (call->footprints != NULL) {
        each_conflict(call->footprints, part_count(call), add_conflict, monitor);
    }
    if (is_reentered(call)) {
        add_reentry_conflicts(monitor);
    }
}

/* A call with a choice inside it is met by several runs, so it keeps a history too. */
static void record_history(Monitor *monitor, Call *call)
{
    if (monitor->after_branch <= call->point) {
        return;
    }
    PartHistory *parts = is_reentered(call) ? NULL : branch_of(monitor, call)->parts;
    for (uint32_t turn = 0; parts != NULL && turn < call->turn; turn++) {
        parts[position_at(call, turn)].has_returned = true;
        parts[position_at(call, turn)].has_had_effect |= has_effect(call, turn);
    }
}

static Footprint whole_footprint(Call *call)
{
    Footprint whole = {0};
    for (uint32_t turn = 0; call->footprints != NULL && turn < part_count(call); turn++) {
        footprint_append(&whole, &call->footprints[turn], call->start);
    }
    call->footprints = NULL;
    return whole;
}

static void pop_call(Monitor *monitor, const Footprint *whole)
{
    Call *parent = monitor->call->parent;
    monitor->call = parent;
    if (parent != NULL && whole->accesses.count > 0) {
        footprint_append(current_footprint(monitor), whole, parent->operand_start);
    }
}

static void close_call(Monitor *monitor)
{
    record_history(monitor, monitor->call);
    Footprint whole = whole_footprint(monitor->call);
    pop_call(monitor, &whole);
}

/* The current part will not return. Had it gone sooner, the effects before it would be lost, and had
 * it gone later, the parts after it would have been evaluated. */
static void abandon_call(Monitor *monitor)
{
    Call *call = monitor->call;
    compare_parts(monitor);
    for (uint32_t turn = 0; turn < call->turn; turn++) {
        if (has_effect(call, turn)) {
            add_conflict(monitor, turn, call->turn);
        }
    }
    bool needs_probe = false;
    for (uint32_t turn = call->turn + 1; turn < part_count(call); turn++) {
        const Exp *part = part_at(call, turn);
        needs_probe |= part->kind != EXP_LAMBDA && !is_steady(monitor, call, turn);
        if (part->kind == EXP_VARIABLE) {
            note_variable_read(monitor, ((const VariableExp *)part)->variable, call->rho);
        }
    }
    if (needs_probe && !is_reentered(call)) {
        branch_add_probe(branch_of(monitor, call), call->turn);
    }
    if (monitor->after_branch > call->point) {
        branch_of(monitor, call)->parts[position_at(call, call->turn)].has_left = true;
    }
    monitor->steering.work += part_count(call);
    close_call(monitor);
}

/* The rest of the run would repeat an earlier one. But this run may have read things on the way that
 * the earlier did not, so each pending call assumes that any later effect would reach them. */
static noreturn void stop_redundant_run(Monitor *monitor)
{
    while (monitor->call != NULL) {
        Call *call = monitor->call;
        compare_parts(monitor);
        for (uint32_t turn = call->turn + 1; turn < part_count(call); turn++) {
            if (call->branch != NULL &&
                call->branch->parts[position_at(call, turn)].has_had_effect) {
                add_conflict(monitor, call->turn, turn);
            }
        }
        close_call(monitor);
    }
    monitor->is_redundant = true;
    fail_with(NEW(Diagnostic, .status = STATUS_OK));
}

/* Whether the part about to begin never returns, and an earlier order began it in this very state. */
static bool repeats_departure(const Call *call)
{
    uint32_t position = position_at(call, call->turn);
    const PartHistory *part = &call->branch->parts[position];
    if (!part->has_left || part->has_returned || is_reentered(call)) {
        return false;
    }
    for (uint32_t turns = call->turn; turns-- > 0 && !has_effect(call, turns);) {
        if (branch_has_tried(call->branch, turns, position)) {
            return true;
        }
    }
    return false;
}

void end_operand(Monitor *monitor)
{
    Call *call = monitor->call;
    monitor->place = call->place;
    call->operand_start = ++monitor->steering.clock;
    if (++call->turn < part_count(call) && call->branch != NULL && repeats_departure(call)) {
        stop_redundant_run(monitor);
    }
}

void cut_call_short(Monitor *monitor)
{
    Call *call = monitor->call;
    compare_parts(monitor);
    for (uint32_t turn = 0; turn < part_count(call); turn++) {
        if (turn != call->turn - 1 && !is_steady(monitor, call, turn)) {
            add_conflict(monitor, turn, call->turn - 1);
        }
    }
    close_call(monitor);
}

static bool is_exact_rational(Value value)
{
    return is_fixnum(value) || is_object(value, OBJECT_BIGNUM) || is_object(value, OBJECT_RATIO);
}

/* In (set! v (+ ... v ...)) or (set! v (- v ...)) of exact numbers: the turn of v. Otherwise the
 * number of parts. */
static uint32_t turn_of_addend(const Call *call, Values values, const Variable *variable)
{
    uint32_t count = part_count(call);
    uint32_t found = count;
    Manner manner = MANNER_NONE;
    for (uint32_t turn = 0; turn < count; turn++, values = values_rest(values)) {
        const Exp *part = part_at(call, turn);
        bool is_variable =
            part->kind == EXP_VARIABLE && ((const VariableExp *)part)->variable == variable;
        if (position_at(call, turn) == 0) {
            manner = is_procedure(values.first) ? conduct_of(as_procedure(values.first)).manner
                                                : MANNER_NONE;
        } else if (!is_exact_rational(values.first) || (is_variable && found != count)) {
            return count;
        } else if (is_variable) {
            found = turn;
        }
    }
    bool is_sum = found != count &&
                  (manner == MANNER_ADDS ||
                   (manner == MANNER_SUBTRACTS && position_at(call, found) == 1 && count > 2));
    return is_sum ? found : count;
}

/* Counters are common, and their updates commute. */
static void recognise_sum(Monitor *monitor, Values values, const ThenAssign *assignment)
{
    Call *call = monitor->call;
    uint32_t turn = turn_of_addend(call, values, assignment->variable);
    if (turn == part_count(call) || call->footprints == NULL || assignment->rho != call->rho) {
        return;
    }
    Location alpha = lookup(call->rho, assignment->variable);
    Access *read = table_get(&call->footprints[turn].accesses, alpha);
    if (read != NULL) {
        read->only_adds = true;
        monitor->sum = alpha;
    }
}

/* Whether an earlier run left this call in the same state. The runs that follow on from that one
 * have all been made, since the search is depth-first. */
static bool is_known_state(Monitor *monitor, Call *call, const Footprint *whole, Values values)
{
    Knowledge *knowledge = monitor->knowledge;
    bool is_retracing = monitor->path_passed < knowledge->path.count;
    if (call->branch == NULL || is_reentered(call) || is_retracing) {
        return false;
    }
    const void *state = fingerprint(monitor, call, whole, unpermute(values, call->permutation));
    if (state == NULL) {
        return false;
    }
    const void *first_run = table_get(&call->branch->states, state);
    if (first_run == NULL) {
        table_put(&call->branch->states, state, (const void *)knowledge->run);
    }
    return first_run != NULL && first_run != (const void *)knowledge->run;
}

void end_call(Monitor *monitor, Values values, const ExprCont *kappa)
{
    Call *call = monitor->call;
    compare_parts(monitor);
    record_history(monitor, call);
    if (kappa->kind == &then_assign_kind && !is_reentered(call)) {
        recognise_sum(monitor, values, (const ThenAssign *)kappa);
    }
    Footprint whole = whole_footprint(call);
    bool is_known = is_known_state(monitor, call, &whole, values);
    pop_call(monitor, &whole);
    if (is_known) {
        stop_redundant_run(monitor);
    }
}

static uint32_t depth_of(const Call *call)
{
    return call == NULL ? 0 : call->depth;
}

typedef struct Turn {
    Call *call;
    uint32_t turn;
} Turn;

void transfer_to(Monitor *monitor, Call *target, uint32_t turn)
{
    ARRAY(Turn) entering = {0};
    while (monitor->call != target || (target != NULL && target->turn != turn)) {
        if (target == NULL || depth_of(monitor->call) >= target->depth) {
            abandon_call(monitor);
        } else {
            ARRAY_PUSH(&entering, (Turn){target, turn});
            turn = target->parent_turn;
            target = target->parent;
        }
    }
    monitor->steering.work += entering.count;
    while (entering.count > 0) {
        Turn next = ARRAY_POP(&entering);
        monitor->call = next.call;
        next.call->turn = next.turn;
        next.call->start = next.call->operand_start = ++monitor->steering.clock;
        Branch *branch = branch_of(monitor, next.call);
        branch->is_reentered = branch->parts[position_at(next.call, next.turn)].is_reentered = true;
    }
}
