#include "tools/explore/steering/first_version.h"

#include "semantics/auxiliary.h"
#include "semantics/points.h"

/* How many calls that prelude made. */
enum {
    TO_CAPTURE = 4,
    TO_START_JUMP = 3, /* the last came after the travelling, where there was some */
    TO_END_JUMP = 1,
    TO_TEST_FOR_ARRIVAL = 2,
    TO_AIM_AT_PARENT = 3,
    TO_LEAVE_ON_JUMP = 5,
    TO_ENTER_ON_JUMP = 3,
    TO_CALL_BEFORE = 2,
    TO_ENTER = 6,
    TO_CALL_AFTER = 1,
    TO_RETURN = 1,
    TO_WIND_A_PORT = 2 + TO_CALL_BEFORE,
};

static uint64_t to_find_depth(const Point *omega)
{
    return omega == NULL ? 2 : 4;
}

/* Its thunks made one call each. */
static bool binds_port(const Point *extent)
{
    return extent->bindings != (extent->parent == NULL ? NULL : extent->parent->bindings);
}

static const Path *note_stage(Steering *steering, const Path *stage, uint64_t points)
{
    table_put(&steering->journeys, stage, (const void *)points);
    return stage->rest;
}

/* The prelude compared depths, and moved whichever end was deeper. */
static CommandCont plan_journey(Steering *steering, const Point *from, const Arrival *arrival)
{
    const Point *goal = arrival->omega;
    CommandCont start = travelpath(path_between(from, goal), goal, arrival->theta);
    const Path *stage = start.journey.pis;
    ARRAY(const Point *) to_enter = {0};
    uint64_t points = TO_TEST_FOR_ARRIVAL;
    for (; from != goal; points += TO_TEST_FOR_ARRIVAL) {
        points += 1 + to_find_depth(from) + to_find_depth(goal);
        if (pointdepth(from) < pointdepth(goal)) {
            points += TO_AIM_AT_PARENT;
            ARRAY_PUSH(&to_enter, goal);
            goal = goal->parent;
        } else {
            stage = note_stage(steering, stage, points + TO_LEAVE_ON_JUMP + binds_port(from));
            points = 1;
            from = from->parent;
        }
    }
    for (; to_enter.count > 0; points = 0) {
        stage = note_stage(steering, stage,
                           points + TO_ENTER_ON_JUMP + binds_port(ARRAY_POP(&to_enter)));
    }
    table_put(&steering->journeys, start.journey.arrival, (const void *)(points + TO_END_JUMP));
    return start;
}

static uint64_t points_before(const Steering *steering, const CommandCont *theta)
{
    if (theta->kind == &travelpath_kind) {
        const void *stage = theta->journey.pis;
        return (uintptr_t)table_get(&steering->journeys,
                                    stage != NULL ? stage : theta->journey.arrival);
    }
    if (theta->kind == &passage_kind) {
        const Point *extent = theta->passage.omega;
        return theta->kappa->kind != &then_leave_kind
                   ? 0
                   : TO_ENTER + to_find_depth(extent->parent) +
                         (binds_port(extent) ? TO_WIND_A_PORT + 1 : 0);
    }
    if (theta->kind == &resume_kind) {
        return theta->kappa->kind == &then_leave_kind
                   ? TO_CALL_AFTER + binds_port(((const ThenLeave *)theta->kappa)->extent)
               : theta->kappa->kind == &then_return_kind ? TO_RETURN
                                                         : 0;
    }
    if (theta->kind == &applicate_kind) {
        Value procedure = theta->call.procedure;
        bool jumps =
            is_procedure(procedure) && as_procedure(procedure)->behaviour == &escape_behaviour;
        return jumps ? TO_START_JUMP : 0;
    }
    return theta->kind->equation == EQUATION_CWCC          ? TO_CAPTURE
           : theta->kind->equation == EQUATION_DYNAMICWIND ? TO_CALL_BEFORE
                                                           : 0;
}

void count_points_of_version_1(Steering *steering, CommandCont *theta)
{
    if (steering->interpreter->options.core) {
        return;
    }
    if (!steering->choices.is_version_1) {
        steering->is_past_version_1 |=
            theta->kind->equation == EQUATION_CWCC || theta->kind->equation == EQUATION_DYNAMICWIND;
        return;
    }
    if (theta->kind == &travel_kind) {
        *theta = plan_journey(steering, theta->journey.from, theta->journey.arrival);
    }
    steering->points += points_before(steering, theta);
}
