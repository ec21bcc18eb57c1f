#include "semantics/auxiliary.h"

#include "semantics/expressions.h"
#include "semantics/machine.h"
#include "semantics/procedures.h"

/* lookup = λρI. ρ I */
Location lookup(const Env *rho, Variable *identifier)
{
    if (identifier->binder == NULL) {
        return &identifier->cell;
    }
    while (rho->lambda != identifier->binder) {
        rho = rho->outer;
    }
    return &rho->locations[identifier->index];
}

/* extends = λρI*α*. #I* = 0 → ρ, extends (ρ[(α* ↓ 1)/(I* ↓ 1)]) (I* † 1) (α* † 1) */
const Env *extends(const Env *rho, const LambdaExp *identifiers, Location alphas)
{
    return parameter_count(identifiers) == 0 ? rho : NEW(Env, rho, identifiers, alphas);
}

/* wrong : X → C   [implementation-dependent] */
CommandCont wrong(Phrase phrase)
{
    return (CommandCont){&wrong_kind, .phrase = phrase};
}

const CommandKind wrong_kind = {EQUATION_WRONG, NULL};

/* κ ε* σ */
static CommandCont run_resume(const CommandCont *theta, Store *sigma)
{
    const ExprCont *kappa = theta->kappa;
    if (kappa->exp != NULL) {
        machine_of(sigma)->current = kappa->exp;
    }
    return kappa->kind->resume(kappa, theta->values);
}

const CommandKind resume_kind = {EQUATION_OTHER, run_resume};

/* single = λψε*. #ε* = 1 → ψ (ε* ↓ 1), wrong "wrong number of return values" */
const ExprCont *single(const ValueCont *psi)
{
    return &psi->kappa;
}

CommandCont resume_single(const void *self, Values epsilons)
{
    const ValueCont *psi = self;
    return values_count(epsilons) == 1 ? psi->kappa.kind->psi(psi, epsilons.first)
                                       : wrong(WRONG_NUMBER_OF_RETURN_VALUES);
}

/* hold = λακσ. send (σ α ↓ 1) κ σ */
CommandCont hold(Location alpha, const ExprCont *kappa)
{
    return (CommandCont){&hold_kind, kappa, .cell = {.alpha = alpha}};
}

static CommandCont run_hold(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    return send(*self->cell.alpha, self->kappa);
}

const CommandKind hold_kind = {EQUATION_HOLD, run_hold};

/* assign = λαεθσ. θ (update α ε σ) */
CommandCont assign(Location alpha, Value epsilon, CommandCont theta)
{
    CommandCont *kept = allocate(sizeof theta);
    *kept = theta;
    return (CommandCont){&assign_kind, theta.kappa, .cell = {alpha, epsilon, kept}};
}

static CommandCont run_assign(const CommandCont *self, Store *sigma)
{
    update(self->cell.alpha, self->cell.epsilon, sigma);
    return *self->cell.theta;
}

const CommandKind assign_kind = {EQUATION_ASSIGN, run_assign};

/* tievals = λψε*σ. #ε* = 0 → ψ ⟨⟩ σ,
 *                  new σ ∈ L → tievals (λα*. ψ (⟨new σ | L⟩ § α*))
 *                                      (ε* † 1)
 *                                      (update (new σ | L) (ε* ↓ 1) σ),
 *                  wrong "out of memory" σ */
CommandCont tievals(LocationsCont psi, Values epsilons)
{
    return (CommandCont){&tievals_kind, psi.kappa,
                         .call = {procedure_value(&psi.closure->procedure), epsilons}};
}

static CommandCont run_tievals(const CommandCont *self, Store *sigma)
{
    LocationsCont psi = {(const Closure *)as_procedure(self->call.procedure), self->kappa};
    Values epsilons = self->call.arguments;
    if (values_are_empty(epsilons)) {
        return enter_body(psi, NULL);
    }
    Location alphas = allocate(values_count(epsilons) * sizeof(Value));
    for (Location alpha = alphas; !values_are_empty(epsilons); alpha++) {
        if (!new_location(sigma, alpha)) {
            return wrong(WRONG_OUT_OF_MEMORY);
        }
        update(alpha, epsilons.first, sigma);
        epsilons = values_rest(epsilons);
    }
    return enter_body(psi, alphas);
}

const CommandKind tievals_kind = {EQUATION_TIEVALS, run_tievals};

/* tievalsrest = λψε*ν. list (dropfirst ε* ν)
 *                           (single (λε. tievals ψ ((takefirst ε* ν) § ⟨ε⟩))) */
CommandCont tievalsrest(LocationsCont psi, Values epsilons, size_t nu)
{
    const ThenTie *then_tie = NEW(ThenTie, {{&then_tie_kind, psi.kappa, NULL}}, psi, epsilons, nu);
    return list(dropfirst(epsilons, nu), single(&then_tie->psi));
}

/* ε* § ⟨ε⟩ */
static Values values_append(Values sequence, Value epsilon)
{
    size_t count = values_count(sequence);
    Value *array = NEW_ARRAY(Value, count + 1);
    values_to_array(sequence, array);
    array[count] = epsilon;
    return values_from_array(count + 1, array);
}

static CommandCont resume_tie(const void *self, Value epsilon)
{
    const ThenTie *psi = self;
    return tievals(psi->body, values_append(takefirst(psi->epsilons, psi->nu), epsilon));
}

const ContKind then_tie_kind = {EQUATION_TIEVALSREST, resume_single, .psi = resume_tie};

/* dropfirst = λln. n = 0 → l, dropfirst (l † 1) (n − 1) */
Values dropfirst(Values sequence, size_t count)
{
    for (; count > 0; count--) {
        sequence = values_rest(sequence);
    }
    return sequence;
}

/* takefirst = λln. n = 0 → ⟨⟩, ⟨l ↓ 1⟩ § (takefirst (l † 1) (n − 1)) */
Values takefirst(Values sequence, size_t count)
{
    Value *taken = NEW_ARRAY(Value, count + 1);
    for (size_t index = 0; index < count; index++, sequence = values_rest(sequence)) {
        taken[index] = sequence.first;
    }
    return values_from_array(count, taken);
}

/* truish = λε. ε = false → false, true */
bool truish(Value epsilon)
{
    return epsilon != FALSE_VALUE;
}

/* applicate = λεε*κ. ε ∈ F → (ε | F ↓ 2) ε* κ, wrong "bad procedure" */
CommandCont applicate(Value epsilon, Values epsilons, const ExprCont *kappa)
{
    return (CommandCont){&applicate_kind, kappa, .call = {epsilon, epsilons}};
}

static CommandCont run_applicate(const CommandCont *self, Store *sigma)
{
    /* Every endless run applies procedures without end, so this is where one is stopped. */
    Machine *machine = machine_of(sigma);
    if (interrupt_requested) {
        interrupt_requested = false;
        return (CommandCont){.kind = &interrupted_kind};
    }
    if (machine->applications >= machine->fuel) {
        return (CommandCont){.kind = &out_of_fuel_kind};
    }
    machine->applications++;

    if (!is_procedure(self->call.procedure)) {
        return wrong(WRONG_BAD_PROCEDURE);
    }
    const Procedure *phi = as_procedure(self->call.procedure);
    return phi->behaviour->apply(phi, self->call.arguments, machine->omega, self->kappa);
}

const CommandKind applicate_kind = {EQUATION_APPLICATE, run_applicate};

/* onearg = λζε*κ. #ε* = 1 → ζ (ε* ↓ 1) κ, wrong "wrong number of arguments" */
CommandCont onearg(OneArgument *zeta, Values epsilons, const ExprCont *kappa)
{
    return values_count(epsilons) == 1 ? zeta(epsilons.first, kappa)
                                       : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

/* twoarg = λζε*κ. #ε* = 2 → ζ (ε* ↓ 1) (ε* ↓ 2) κ, wrong "wrong number of arguments" */
CommandCont twoarg(TwoArguments *zeta, Values epsilons, const ExprCont *kappa)
{
    return values_count(epsilons) == 2 ? zeta(epsilons.first, values_rest(epsilons).first, kappa)
                                       : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

/* threearg = λζε*κ. #ε* = 3 → ζ (ε* ↓ 1) (ε* ↓ 2) (ε* ↓ 3) κ, wrong "wrong number of arguments" */
CommandCont threearg(ThreeArguments *zeta, Values epsilons, const ExprCont *kappa)
{
    return values_count(epsilons) == 3
               ? zeta(epsilons.first, epsilons.rest->first, epsilons.rest->rest->first, kappa)
               : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}
