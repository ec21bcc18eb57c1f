#include "semantics/procedures.h"

#include "semantics/auxiliary.h"
#include "semantics/machine.h"
#include "semantics/number.h"
#include "semantics/points.h"

static Values two_values(Value epsilon1, Value epsilon2)
{
    return values_prepend(epsilon1, one_value(epsilon2));
}

/* list = λε*κ. #ε* = 0 → send null κ, list (ε* † 1) (single (λε. cons ⟨ε* ↓ 1, ε⟩ κ)) */
static CommandCont run_list(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    Values epsilons = self->values;
    if (values_are_empty(epsilons)) {
        return send(NULL_VALUE, self->kappa);
    }
    return list(values_rest(epsilons),
                single(&then_with_value(&then_cons_kind, epsilons.first, self->kappa)->psi));
}

static CommandCont resume_cons(const void *self, Value epsilon)
{
    const ThenWithValue *psi = self;
    return cons(two_values(psi->epsilon, epsilon), psi->psi.kappa.next);
}

const ContKind then_cons_kind = {EQUATION_LIST, resume_single, .psi = resume_cons};

/* Each round is a step of the machine, so that a long list does not deepen the C stack. */
CommandCont list(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_LIST, run_list};
    return (CommandCont){&kind, kappa, .values = epsilons};
}

/* cons = twoarg (λε1ε2κσ.
 *     new σ ∈ L →
 *         (λσ′. new σ′ ∈ L → send (⟨new σ | L, new σ′ | L, true⟩ in E)
 *                                 κ
 *                                 (update (new σ′ | L) ε2 σ′),
 *               wrong "out of memory" σ′)
 *         (update (new σ | L) ε1 σ),
 *     wrong "out of memory" σ) */
static CommandCont run_cons(const CommandCont *self, Store *sigma)
{
    Pair *pair = allocate(sizeof(Pair));
    if (!new_location(sigma, &pair->car)) {
        return wrong(WRONG_OUT_OF_MEMORY);
    }
    update(&pair->car, self->values.first, sigma);
    if (!new_location(sigma, &pair->cdr)) {
        return wrong(WRONG_OUT_OF_MEMORY);
    }
    update(&pair->cdr, values_rest(self->values).first, sigma);
    return send(tagged(pair, TAG_PAIR), self->kappa);
}

static CommandCont cons_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_CONS, run_cons};
    return (CommandCont){&kind, kappa, .values = two_values(epsilon1, epsilon2)};
}

CommandCont cons(Values epsilons, const ExprCont *kappa)
{
    return twoarg(cons_of_two, epsilons, kappa);
}

/* less = twoarg (λε1ε2κ. (ε1 ∈ R ∧ ε2 ∈ R) → send (ε1 | R < ε2 | R → true, false) κ,
 *                        wrong "non-numeric argument to <") */
static CommandCont less_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    return is_number(epsilon1) && is_number(epsilon2)
               ? send(boolean_value(number_less(epsilon1, epsilon2)), kappa)
               : wrong(WRONG_ARGUMENT_TO_LESS);
}

CommandCont less(Values epsilons, const ExprCont *kappa)
{
    return twoarg(less_of_two, epsilons, kappa);
}

/* add = twoarg (λε1ε2κ. (ε1 ∈ R ∧ ε2 ∈ R) → send ((ε1 | R + ε2 | R) in E) κ,
 *                       wrong "non-numeric argument to +") */
static CommandCont add_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    return is_number(epsilon1) && is_number(epsilon2) ? send(number_add(epsilon1, epsilon2), kappa)
                                                      : wrong(WRONG_ARGUMENT_TO_ADD);
}

CommandCont add(Values epsilons, const ExprCont *kappa)
{
    return twoarg(add_of_two, epsilons, kappa);
}

/* car = onearg (λεκ. ε ∈ Ep → hold (ε | Ep ↓ 1) κ, wrong "non-pair argument to car") */
static CommandCont car_of_one(Value epsilon, const ExprCont *kappa)
{
    return is_pair(epsilon) ? hold(&as_pair(epsilon)->car, kappa) : wrong(WRONG_ARGUMENT_TO_CAR);
}

CommandCont car(Values epsilons, const ExprCont *kappa)
{
    return onearg(car_of_one, epsilons, kappa);
}

/* cdr = onearg (λεκ. ε ∈ Ep → hold (ε | Ep ↓ 2) κ, wrong "non-pair argument to cdr") */
static CommandCont cdr_of_one(Value epsilon, const ExprCont *kappa)
{
    return is_pair(epsilon) ? hold(&as_pair(epsilon)->cdr, kappa) : wrong(WRONG_ARGUMENT_TO_CDR);
}

CommandCont cdr(Values epsilons, const ExprCont *kappa)
{
    return onearg(cdr_of_one, epsilons, kappa);
}

/* setcar = twoarg (λε1ε2κ. ε1 ∈ Ep →
 *                              (ε1 | Ep ↓ 3) → assign (ε1 | Ep ↓ 1) ε2 (send unspecified κ),
 *                              wrong "immutable argument to set-car!",
 *                          wrong "non-pair argument to set-car!") */
static CommandCont setcar_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    if (!is_pair(epsilon1)) {
        return wrong(WRONG_ARGUMENT_TO_SETCAR);
    }
    return is_mutable(epsilon1)
               ? assign(&as_pair(epsilon1)->car, epsilon2, send(UNSPECIFIED, kappa))
               : wrong(WRONG_IMMUTABLE_PAIR);
}

CommandCont setcar(Values epsilons, const ExprCont *kappa)
{
    return twoarg(setcar_of_two, epsilons, kappa);
}

/* eqv = twoarg (λε1ε2κ.
 *     (ε1 ∈ M ∧ ε2 ∈ M) → send (ε1 | M = ε2 | M → true, false) κ,   and so for Q, H and R
 *     (ε1 ∈ Ep ∧ ε2 ∈ Ep) → send ((λp1p2. ((p1 ↓ 1) = (p2 ↓ 1) ∧ (p1 ↓ 2) = (p2 ↓ 2)) → true, false)
 *                                 (ε1 | Ep) (ε2 | Ep)) κ,           and so for Ev and Es
 *     (ε1 ∈ F ∧ ε2 ∈ F) → send ((ε1 | F ↓ 1) = (ε2 | F ↓ 1) → true, false) κ,
 *     send false κ)
 *
 * Outside R, two values are the same word just when they are the same atom or have the same
 * locations. The departure is an empty string or vector, which has none, and is the same only as
 * itself. In R the equation ignores exactness, and section 6.1 overrules it. */
bool is_eqv(Value epsilon1, Value epsilon2)
{
    return is_number(epsilon1) && is_number(epsilon2) ? number_eqv(epsilon1, epsilon2)
                                                      : epsilon1 == epsilon2;
}

static CommandCont eqv_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    return send(boolean_value(is_eqv(epsilon1, epsilon2)), kappa);
}

CommandCont eqv(Values epsilons, const ExprCont *kappa)
{
    return twoarg(eqv_of_two, epsilons, kappa);
}

/* apply = twoarg (λε1ε2κ. ε1 ∈ F → valueslist ⟨ε2⟩ (λε*. applicate ε1 ε* κ),
 *                         wrong "bad procedure argument to apply") */
static CommandCont apply_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    if (!is_procedure(epsilon1)) {
        return wrong(WRONG_ARGUMENT_TO_APPLY);
    }
    return valueslist(one_value(epsilon2),
                      &then_with_value(&then_apply_kind, epsilon1, kappa)->psi.kappa);
}

static CommandCont resume_with_procedure(const void *self, Values epsilons)
{
    const ThenWithValue *then = self;
    return applicate(then->epsilon, epsilons, then->psi.kappa.next);
}

const ContKind then_apply_kind = {EQUATION_APPLY, .resume = resume_with_procedure};

CommandCont apply(Values epsilons, const ExprCont *kappa)
{
    return twoarg(apply_of_two, epsilons, kappa);
}

/* valueslist = onearg (λεκ.
 *     ε ∈ Ep → cdr ⟨ε⟩ (λε*. valueslist ε* (λε*. car ⟨ε⟩ (single (λε. κ (⟨ε⟩ § ε*))))),
 *     ε = null → κ⟨⟩,
 *     wrong "non-list argument to values-list") */
static CommandCont valueslist_of_one(Value epsilon, const ExprCont *kappa)
{
    if (is_pair(epsilon)) {
        return cdr(one_value(epsilon),
                   &then_with_value(&then_spread_cdr_kind, epsilon, kappa)->psi.kappa);
    }
    return epsilon == NULL_VALUE ? resume(kappa, NO_VALUES) : wrong(WRONG_ARGUMENT_TO_VALUESLIST);
}

static CommandCont resume_spread_cdr(const void *self, Values epsilons)
{
    const ThenWithValue *then = self;
    const ExprCont *kappa = then->psi.kappa.next;
    return valueslist(epsilons,
                      &then_with_value(&then_spread_car_kind, then->epsilon, kappa)->psi.kappa);
}

static CommandCont resume_spread_car(const void *self, Values epsilons)
{
    const ThenWithValue *then = self;
    const ThenJoin *then_join =
        NEW(ThenJoin, {{&then_join_kind, then->psi.kappa.next, NULL}}, epsilons);
    return car(one_value(then->epsilon), single(&then_join->psi));
}

static CommandCont resume_join(const void *self, Value epsilon)
{
    const ThenJoin *psi = self;
    return resume(psi->psi.kappa.next, values_prepend(epsilon, psi->rest));
}

const ContKind then_spread_cdr_kind = {EQUATION_VALUESLIST, .resume = resume_spread_cdr};
const ContKind then_spread_car_kind = {EQUATION_VALUESLIST, .resume = resume_spread_car};
const ContKind then_join_kind = {EQUATION_VALUESLIST, resume_single, .psi = resume_join};

CommandCont valueslist(Values epsilons, const ExprCont *kappa)
{
    return onearg(valueslist_of_one, epsilons, kappa);
}

/* cwcc = onearg (λεωκ.
 *     ε ∈ F → (λσ. new σ ∈ L → applicate ε ⟨⟨new σ | L, λε*ω′κ′. travel ω′ ω (κ ε*)⟩ in E⟩ ω κ
 *                                        (update (new σ | L) unspecified σ),
 *                  wrong "out of memory" σ),
 *     wrong "bad procedure argument")
 *
 * This is R7RS's. R5RS has no ω and no `travel`, which is the same where ω′ = ω. */
static CommandCont run_cwcc(const CommandCont *self, Store *sigma)
{
    Escape *escape =
        NEW(Escape, {&escape_behaviour}, .omega = machine_of(sigma)->omega, .kappa = self->kappa);
    if (!new_location(sigma, &escape->location)) {
        return wrong(WRONG_OUT_OF_MEMORY);
    }
    update(&escape->location, UNSPECIFIED, sigma);
    return applicate(self->values.first, one_value(procedure_value(&escape->procedure)),
                     self->kappa);
}

static CommandCont apply_escape(const Procedure *self, Values epsilons, const Point *omega_prime,
                                const ExprCont *abandoned)
{
    (void)abandoned;
    const Escape *escape = (const Escape *)self;
    return travel(omega_prime, escape->omega, resume(escape->kappa, epsilons));
}

static Signature escape_signature(const Procedure *self)
{
    (void)self;
    return (Signature){.most = ANY_NUMBER};
}

const Behaviour escape_behaviour = {apply_escape, escape_signature};

static CommandCont cwcc_of_one(Value epsilon, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_CWCC, run_cwcc};
    return is_procedure(epsilon) ? (CommandCont){&kind, kappa, .values = one_value(epsilon)}
                                 : wrong(WRONG_ARGUMENT_TO_CWCC);
}

CommandCont cwcc(Values epsilons, const ExprCont *kappa)
{
    return onearg(cwcc_of_one, epsilons, kappa);
}

/* values = λε*κ. κ ε* */
CommandCont values(Values epsilons, const ExprCont *kappa)
{
    return resume(kappa, epsilons);
}

/* cwv = twoarg (λε1ε2κ. applicate ε1 ⟨⟩ (λε*. applicate ε2 ε* κ))
 *
 * The report drops the last κ. This is a step of its own so that it can note the place of the call,
 * where an error in applying ε2 is reported. */
static CommandCont run_cwv(const CommandCont *self, Store *sigma)
{
    const ThenWithValue *then_consume =
        NEW(ThenWithValue, {{&then_consume_kind, self->kappa, machine_of(sigma)->current}},
            values_rest(self->values).first);
    return applicate(self->values.first, NO_VALUES, &then_consume->psi.kappa);
}

const ContKind then_consume_kind = {EQUATION_CWV, .resume = resume_with_procedure};

static CommandCont cwv_of_two(Value epsilon1, Value epsilon2, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_CWV, run_cwv};
    return (CommandCont){&kind, kappa, .values = two_values(epsilon1, epsilon2)};
}

CommandCont cwv(Values epsilons, const ExprCont *kappa)
{
    return twoarg(cwv_of_two, epsilons, kappa);
}

static CommandCont apply_builtin(const Procedure *self, Values epsilons, const Point *omega,
                                 const ExprCont *kappa)
{
    (void)omega;
    return ((const Builtin *)self)->meaning(epsilons, kappa);
}

static Signature builtin_signature(const Procedure *self)
{
    const Builtin *builtin = (const Builtin *)self;
    return (Signature){builtin->name, builtin->least, builtin->most, NULL};
}

const Behaviour builtin_behaviour = {apply_builtin, builtin_signature};

const Builtin report_procedures[] = {
    BUILTIN("list", 0, ANY_NUMBER, list, EQUATION_LIST),
    BUILTIN("cons", 2, 2, cons, EQUATION_CONS),
    BUILTIN("<", 2, 2, less, EQUATION_LESS),
    BUILTIN("+", 2, 2, add, EQUATION_ADD),
    BUILTIN("car", 1, 1, car, EQUATION_CAR),
    BUILTIN("cdr", 1, 1, cdr, EQUATION_CDR),
    BUILTIN("set-car!", 2, 2, setcar, EQUATION_SETCAR),
    BUILTIN("eqv?", 2, 2, eqv, EQUATION_EQV),
    BUILTIN("apply", 2, 2, apply, EQUATION_APPLY),
    BUILTIN("call-with-current-continuation", 1, 1, cwcc, EQUATION_CWCC),
    BUILTIN("values", 0, ANY_NUMBER, values, EQUATION_VALUES),
    BUILTIN("call-with-values", 2, 2, cwv, EQUATION_CWV),
    {.name = NULL},
};
