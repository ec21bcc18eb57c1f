#include "semantics/points.h"

#include "semantics/auxiliary.h"
#include "semantics/machine.h"

static const Path *pathup(const Point *omega1, const Point *omega2, const Path *then);

/* travel = λω1ω2. travelpath ((pathup ω1 (commonancest ω1 ω2)) §
 *                             (pathdown (commonancest ω1 ω2) ω2))
 *
 * Where ω1 = ω2 the path is ⟨⟩. That takes no step, so a jump within one extent is as in R5RS. */
CommandCont travel(const Point *omega1, const Point *omega2, CommandCont theta)
{
    return omega1 == omega2
               ? theta
               : (CommandCont){&travel_kind, theta.kappa,
                               .journey = {.from = omega1, .arrival = NEW(Arrival, omega2, theta)}};
}

const Path *path_between(const Point *omega1, const Point *omega2)
{
    const Point *common = commonancest(omega1, omega2);
    return pathup(omega1, common, pathdown(common, omega2));
}

static CommandCont run_travel(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    const Arrival *arrival = self->journey.arrival;
    return travelpath(path_between(self->journey.from, arrival->omega), arrival->omega,
                      arrival->theta);
}

const CommandKind travel_kind = {EQUATION_TRAVEL, run_travel};

/* A set in 𝒫P that has the parent of each of its members, given by the deepest of them. */
typedef struct Lineage {
    const Point *deepest;
} Lineage;

/* ancestors = λω. ω = root → {ω}, {ω} ∪ (ancestors (ω | (F × F × P) ↓ 3)) */
static Lineage ancestors(const Point *omega)
{
    return (Lineage){omega};
}

/* ∩: a member of one that is deeper than all of the other is not shared. */
static Lineage intersection(Lineage left, Lineage right)
{
    while (left.deepest != right.deepest) {
        Lineage *deeper = pointdepth(left.deepest) > pointdepth(right.deepest) ? &left : &right;
        *deeper = ancestors(deeper->deepest->parent);
    }
    return left;
}

/* commonancest = λω1ω2. the only element of
 *     {ω′ | ω′ ∈ (ancestors ω1) ∩ (ancestors ω2),
 *           pointdepth ω′ ≥ pointdepth ω″  ∀ω″ ∈ (ancestors ω1) ∩ (ancestors ω2)} */
const Point *commonancest(const Point *omega1, const Point *omega2)
{
    return intersection(ancestors(omega1), ancestors(omega2)).deepest;
}

/* pathup = λω1ω2. ω1 = ω2 → ⟨⟩,
 *     ⟨(ω1 | (F × F × P) ↓ 3, ω1 | (F × F × P) ↓ 2)⟩ § (pathup (ω1 | (F × F × P) ↓ 3) ω2)
 *
 * The report pairs the thunk with ω1 itself, where one that escapes would run again without end.
 * It runs at the parent, as in dynamicwind and section 6.10. The result has `then` joined on. */
static const Path *pathup(const Point *omega1, const Point *omega2, const Path *then)
{
    const Path *pis = then;
    for (const Path **end = &pis; omega1 != omega2; omega1 = omega1->parent) {
        Path *pi = NEW(Path, omega1->parent, omega1->after, then);
        *end = pi;
        end = &pi->rest;
    }
    return pis;
}

/* pathdown = λω1ω2. ω1 = ω2 → ⟨⟩,
 *     (pathdown ω1 (ω2 | (F × F × P) ↓ 3)) § ⟨(ω2 | (F × F × P) ↓ 3, ω2 | (F × F × P) ↓ 1)⟩
 *
 * Likewise, the report pairs the thunk with ω2 itself. */
const Path *pathdown(const Point *omega1, const Point *omega2)
{
    const Path *pis = NULL;
    for (; omega1 != omega2; omega2 = omega2->parent) {
        pis = NEW(Path, omega2->parent, omega2->before, pis);
    }
    return pis;
}

/* travelpath = λπ*θ. #π* = 0 → θ,
 *     ((π* ↓ 1) ↓ 2) ⟨⟩ ((π* ↓ 1) ↓ 1) (λε*. travelpath (π* † 1) θ)
 *
 * The report applies an element of F as if it had no location. `applicate` takes it apart. */
static CommandCont along(const Path *pis, const Arrival *arrival)
{
    return (CommandCont){&travelpath_kind, arrival->theta.kappa,
                         .journey = {.pis = pis, .arrival = arrival}};
}

CommandCont travelpath(const Path *pis, const Point *omega, CommandCont theta)
{
    return along(pis, NEW(Arrival, omega, theta));
}

static CommandCont run_travelpath(const CommandCont *self, Store *sigma)
{
    Machine *machine = machine_of(sigma);
    const Path *pis = self->journey.pis;
    const Arrival *arrival = self->journey.arrival;
    if (pis == NULL) {
        machine->omega = arrival->omega;
        return arrival->theta;
    }
    const ThenTravel *then =
        NEW(ThenTravel, {&then_travel_kind, self->kappa, machine->current}, pis->rest, arrival);
    machine->omega = pis->omega;
    return applicate(pis->thunk, NO_VALUES, &then->kappa);
}

static CommandCont resume_travel(const void *self, Values epsilons)
{
    (void)epsilons;
    const ThenTravel *then = self;
    return along(then->rest, then->arrival);
}

const CommandKind travelpath_kind = {EQUATION_TRAVELPATH, run_travelpath};
const ContKind then_travel_kind = {EQUATION_TRAVELPATH, .resume = resume_travel};

/* applicate ε ⟨⟩ ω κ, where ω is not the point that the machine is at. */
static CommandCont applicate_at(Value epsilon, const Point *omega, const ExprCont *kappa)
{
    return (CommandCont){&passage_kind, kappa, .passage = {omega, epsilon}};
}

static CommandCont run_passage(const CommandCont *self, Store *sigma)
{
    machine_of(sigma)->omega = self->passage.omega;
    return applicate(self->passage.thunk, NO_VALUES, self->kappa);
}

const CommandKind passage_kind = {EQUATION_DYNAMICWIND, run_passage};

/* dynamicwind = threearg (λε1ε2ε3ωκ. (ε1 ∈ F ∧ ε2 ∈ F ∧ ε3 ∈ F) →
 *     applicate ε1 ⟨⟩ ω (λζ*. applicate ε2 ⟨⟩ ((ε1 | F, ε3 | F, ω) in P)
 *                                       (λε*. applicate ε3 ⟨⟩ ω (λζ*. κ ε*))),
 *     wrong "bad procedure argument") */
static CommandCont run_dynamicwind(const CommandCont *self, Store *sigma)
{
    const Machine *machine = machine_of(sigma);
    Value epsilon[3] = {0};
    values_to_array(self->values, epsilon);
    const ThenEnter *then = NEW(ThenEnter, {&then_enter_kind, self->kappa, machine->current},
                                epsilon[0], epsilon[1], epsilon[2], machine->omega);
    return applicate(epsilon[0], NO_VALUES, &then->kappa);
}

CommandCont enter_extent(const Point *extent, Value epsilon2, const Exp *place,
                         const ExprCont *kappa)
{
    return applicate_at(epsilon2, extent,
                        &NEW(ThenLeave, {&then_leave_kind, kappa, place}, extent)->kappa);
}

static CommandCont resume_enter(const void *self, Values zetas)
{
    (void)zetas;
    const ThenEnter *then = self;
    return enter_extent(make_point(then->before, then->after, then->omega), then->thunk,
                        then->kappa.exp, then->kappa.next);
}

static CommandCont resume_leave(const void *self, Values epsilons)
{
    const ThenLeave *then = self;
    const ThenReturn *then_return =
        NEW(ThenReturn, {&then_return_kind, then->kappa.next, then->kappa.exp}, epsilons);
    return applicate_at(then->extent->after, then->extent->parent, &then_return->kappa);
}

static CommandCont resume_return(const void *self, Values zetas)
{
    (void)zetas;
    const ThenReturn *then = self;
    return resume(then->kappa.next, then->epsilons);
}

const ContKind then_enter_kind = {EQUATION_DYNAMICWIND, .resume = resume_enter};
const ContKind then_leave_kind = {EQUATION_DYNAMICWIND, .resume = resume_leave};
const ContKind then_return_kind = {EQUATION_DYNAMICWIND, .resume = resume_return};

static CommandCont dynamicwind_of_three(Value epsilon1, Value epsilon2, Value epsilon3,
                                        const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_DYNAMICWIND, run_dynamicwind};
    return is_procedure(epsilon1) && is_procedure(epsilon2) && is_procedure(epsilon3)
               ? (CommandCont){&kind, kappa,
                               .values =
                                   values_from_array(3, (Value[]){epsilon1, epsilon2, epsilon3})}
               : wrong(WRONG_ARGUMENT_TO_DYNAMICWIND);
}

CommandCont dynamicwind(Values epsilons, const ExprCont *kappa)
{
    return threearg(dynamicwind_of_three, epsilons, kappa);
}

const Builtin dynamicwind_builtin =
    BUILTIN("dynamic-wind", 3, 3, dynamicwind, EQUATION_DYNAMICWIND);
