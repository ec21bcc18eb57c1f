/* The equations of R7RS 7.2.4 on dynamic points, which R5RS lacks, in that report's order.
 *
 * R7RS passes ω through every equation, and all but these and `cwcc` only hand it on. So the machine
 * keeps ω beside σ, and the steps here that name another ω put it there. Whenever a continuation is
 * resumed, the machine's ω is then the one that R7RS would have closed it over. */
#pragma once

#include "semantics/procedures.h"

/* Which member of CommandCont each kind of step uses. */
extern const CommandKind travel_kind;     /* journey */
extern const CommandKind travelpath_kind; /* journey */
extern const CommandKind passage_kind;    /* passage */

CommandCont travel(const Point *omega1, const Point *omega2, CommandCont theta);

/* pointdepth = λω. ω = root → 0, 1 + (pointdepth (ω | (F × F × P) ↓ 3))
 *
 * Each point keeps the answer, so that a jump costs only the distance that it travels. */
static inline size_t pointdepth(const Point *omega)
{
    return omega == NULL ? 0 : omega->depth;
}

/* (φ1, φ2, ω) in P */
static inline Point *make_point(Value before, Value after, const Point *omega)
{
    return NEW(Point, before, after, omega, 1 + pointdepth(omega),
               omega == NULL ? NULL : omega->bindings);
}

const Point *commonancest(const Point *omega1, const Point *omega2);
const Path *pathdown(const Point *omega1, const Point *omega2);

/* The path that `travel` takes. */
const Path *path_between(const Point *omega1, const Point *omega2);

/* θ goes on at ω, which R7RS has closed it over. */
CommandCont travelpath(const Path *pis, const Point *omega, CommandCont theta);

Meaning dynamicwind;
extern const Builtin dynamicwind_builtin;

/* What dynamicwind does once ε1 has returned, where `extent` is (ε1, ε3, ω). An error in applying
 * a thunk is reported at `place`. */
CommandCont enter_extent(const Point *extent, Value epsilon2, const Exp *place,
                         const ExprCont *kappa);
