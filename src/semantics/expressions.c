#include "semantics/expressions.h"

#include "semantics/auxiliary.h"
#include "semantics/machine.h"

/* The continuations that E makes wait for the value of `exp`. */
static void visit_awaited(const ExprCont *kappa, AwaitedVisitor *visit, void *context)
{
    visit(kappa->exp, context);
}

/* E[[K]] = λρκ. send (K[[K]]) κ */
static CommandCont eval_constant(const ConstantExp *constant, const ExprCont *kappa)
{
    return send(constant->value, kappa);
}

/* E[[I]] = λρκ. hold (lookup ρ I)
 *                    (single (λε. ε = undefined → wrong "undefined variable", send ε κ)) */
static CommandCont eval_variable(const VariableExp *reference, const Env *rho,
                                 const ExprCont *kappa)
{
    const ValueCont *then_check_defined = NEW(ValueCont, {&then_check_defined_kind, kappa, NULL});
    return hold(lookup(rho, reference->variable), single(then_check_defined));
}

static CommandCont resume_check_defined(const void *self, Value epsilon)
{
    const ValueCont *psi = self;
    return epsilon == UNDEFINED ? wrong(WRONG_UNDEFINED_VARIABLE) : send(epsilon, psi->kappa.next);
}

const ContKind then_check_defined_kind = {EQUATION_VARIABLE, resume_single,
                                          .psi = resume_check_defined};

/* E[[(E0 E*)]] = λρκ. E* (permute (⟨E0⟩ § E*)) ρ
 *                        (λε*. (λε*. applicate (ε* ↓ 1) (ε* † 1) κ) (unpermute ε*)) */
static CommandCont eval_call(const CallExp *call, const Env *rho, const ExprCont *kappa,
                             Order *order)
{
    Permutation permutation = order == NULL ? NULL : order->choose(order, call);
    const ThenApplicate *then_applicate =
        NEW(ThenApplicate, {&then_applicate_kind, kappa, &call->exp}, permutation);
    return eval_operands(permute(call->parts, permutation), rho, &then_applicate->kappa);
}

static CommandCont resume_applicate(const void *self, Values permuted)
{
    const ThenApplicate *then = self;
    Values epsilons = unpermute(permuted, then->permutation);
    return applicate(epsilons.first, values_rest(epsilons), then->kappa.next);
}

const ContKind then_applicate_kind = {EQUATION_CALL, .resume = resume_applicate};

/* The three lambda expressions share this outline, and differ in the function f:
 *
 * E[[(lambda ...)]] = λρκ. λσ. new σ ∈ L → send (⟨new σ | L, f⟩ in E)
 *                                               κ
 *                                               (update (new σ | L) unspecified σ),
 *                              wrong "out of memory" σ */
static CommandCont send_closure(Closure *closure, const ExprCont *kappa, Store *sigma)
{
    if (!new_location(sigma, &closure->location)) {
        return wrong(WRONG_OUT_OF_MEMORY);
    }
    update(&closure->location, UNSPECIFIED, sigma);
    return send(procedure_value(&closure->procedure), kappa);
}

/* ψ = λα*. (λρ′. C[[Γ*]] ρ′ (E[[E0]] ρ′ κ′)) (extends ρ I* α*) */
CommandCont enter_body(LocationsCont psi, Location alphas)
{
    const LambdaExp *lambda = psi.closure->lambda;
    const Env *extended = extends(psi.closure->rho, lambda, alphas);
    return eval_commands(lambda->commands, extended, eval(lambda->body, extended, psi.kappa));
}

/* E[[(lambda (I*) Γ* E0)]], with
 *     f = λε*κ′. #ε* = #I* → tievals ψ ε*, wrong "wrong number of arguments" */
static CommandCont eval_lambda(const LambdaExp *lambda, const Env *rho, const ExprCont *kappa,
                               Store *sigma)
{
    return send_closure(make_closure(lambda, rho), kappa, sigma);
}

static CommandCont apply_fixed(const Procedure *self, Values epsilons, const Point *omega,
                               const ExprCont *kappa)
{
    (void)omega;
    const Closure *closure = (const Closure *)self;
    return values_count(epsilons) == closure->lambda->required
               ? tievals((LocationsCont){closure, kappa}, epsilons)
               : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

/* E[[(lambda (I* . I) Γ* E0)]], with ψ binding I* § ⟨I⟩, and
 *     f = λε*κ′. #ε* ≥ #I* → tievalsrest ψ ε* (#I*), wrong "too few arguments" */
static CommandCont eval_dotted_lambda(const LambdaExp *lambda, const Env *rho,
                                      const ExprCont *kappa, Store *sigma)
{
    return send_closure(make_closure(lambda, rho), kappa, sigma);
}

static CommandCont apply_dotted(const Procedure *self, Values epsilons, const Point *omega,
                                const ExprCont *kappa)
{
    (void)omega;
    const Closure *closure = (const Closure *)self;
    return values_count(epsilons) >= closure->lambda->required
               ? tievalsrest((LocationsCont){closure, kappa}, epsilons, closure->lambda->required)
               : wrong(WRONG_TOO_FEW_ARGUMENTS);
}

/* E[[(lambda I Γ* E0)]] = E[[(lambda (. I) Γ* E0)]] */
static CommandCont eval_variadic_lambda(const LambdaExp *lambda, const Env *rho,
                                        const ExprCont *kappa, Store *sigma)
{
    return eval_dotted_lambda(lambda, rho, kappa, sigma);
}

Signature lambda_signature(const LambdaExp *lambda)
{
    return (Signature){lambda->name == NULL ? NULL : lambda->name->name, lambda->required,
                       lambda->has_rest ? ANY_NUMBER : lambda->required, lambda};
}

static Signature closure_signature(const Procedure *self)
{
    return lambda_signature(((const Closure *)self)->lambda);
}

const Behaviour fixed_closure_behaviour = {apply_fixed, closure_signature};
const Behaviour dotted_closure_behaviour = {apply_dotted, closure_signature};

Closure *make_closure(const LambdaExp *lambda, const Env *rho)
{
    const Behaviour *f = lambda->has_rest ? &dotted_closure_behaviour : &fixed_closure_behaviour;
    return NEW(Closure, {f}, UNSPECIFIED, lambda, rho);
}

static const ValueCont *then_branch(const ContKind *kind, const IfExp *conditional, const Env *rho,
                                    const ExprCont *kappa)
{
    return &NEW(ThenBranch, {{kind, kappa, conditional->test}}, conditional, rho)->psi;
}

/* E[[(if E0 E1 E2)]] = λρκ. E[[E0]] ρ (single (λε. truish ε → E[[E1]] ρ κ, E[[E2]] ρ κ)) */
static CommandCont eval_if_else(const IfExp *conditional, const Env *rho, const ExprCont *kappa)
{
    return eval(conditional->test, rho,
                single(then_branch(&then_branch_kind, conditional, rho, kappa)));
}

static CommandCont resume_branch(const void *self, Value epsilon)
{
    const ThenBranch *psi = self;
    const ExprCont *kappa = psi->psi.kappa.next;
    return truish(epsilon) ? eval(psi->conditional->consequent, psi->rho, kappa)
                           : eval(psi->conditional->alternate, psi->rho, kappa);
}

const ContKind then_branch_kind = {EQUATION_IF_ELSE, resume_single, resume_branch, visit_awaited};

/* E[[(if E0 E1)]] = λρκ. E[[E0]] ρ (single (λε. truish ε → E[[E1]] ρ κ, send unspecified κ)) */
static CommandCont eval_if(const IfExp *conditional, const Env *rho, const ExprCont *kappa)
{
    return eval(conditional->test, rho,
                single(then_branch(&then_consequent_kind, conditional, rho, kappa)));
}

static CommandCont resume_consequent(const void *self, Value epsilon)
{
    const ThenBranch *psi = self;
    const ExprCont *kappa = psi->psi.kappa.next;
    return truish(epsilon) ? eval(psi->conditional->consequent, psi->rho, kappa)
                           : send(UNSPECIFIED, kappa);
}

const ContKind then_consequent_kind = {EQUATION_IF, resume_single, resume_consequent,
                                       visit_awaited};

/* E[[(set! I E)]] = λρκ. E[[E]] ρ (single (λε. assign (lookup ρ I) ε (send unspecified κ))) */
static CommandCont eval_set(const SetExp *set, const Env *rho, const ExprCont *kappa)
{
    const ThenAssign *then_assign =
        NEW(ThenAssign, {{&then_assign_kind, kappa, set->value}}, set->variable, rho);
    return eval(set->value, rho, single(&then_assign->psi));
}

static CommandCont resume_assign(const void *self, Value epsilon)
{
    const ThenAssign *psi = self;
    return assign(lookup(psi->rho, psi->variable), epsilon, send(UNSPECIFIED, psi->psi.kappa.next));
}

const ContKind then_assign_kind = {EQUATION_SET, resume_single, resume_assign, visit_awaited};

/* E itself: one step for each clause above. */

static CommandCont run_eval(const CommandCont *theta, Store *sigma)
{
    const Exp *exp = theta->eval.exp;
    const Env *rho = theta->eval.rho;
    const ExprCont *kappa = theta->kappa;
    machine_enter(machine_of(sigma), exp);
    switch (theta->kind->equation) {
    case EQUATION_CONSTANT:
        return eval_constant((const ConstantExp *)exp, kappa);
    case EQUATION_VARIABLE:
        return eval_variable((const VariableExp *)exp, rho, kappa);
    case EQUATION_CALL:
        return eval_call((const CallExp *)exp, rho, kappa, machine_of(sigma)->order);
    case EQUATION_LAMBDA:
        return eval_lambda((const LambdaExp *)exp, rho, kappa, sigma);
    case EQUATION_LAMBDA_DOTTED:
        return eval_dotted_lambda((const LambdaExp *)exp, rho, kappa, sigma);
    case EQUATION_LAMBDA_VARIADIC:
        return eval_variadic_lambda((const LambdaExp *)exp, rho, kappa, sigma);
    case EQUATION_IF_ELSE:
        return eval_if_else((const IfExp *)exp, rho, kappa);
    case EQUATION_IF:
        return eval_if((const IfExp *)exp, rho, kappa);
    case EQUATION_SET:
        return eval_set((const SetExp *)exp, rho, kappa);
    default:
        UNREACHABLE();
    }
}

static Equation clause_for(const Exp *exp)
{
    switch (exp->kind) {
    case EXP_CONSTANT:
        return EQUATION_CONSTANT;
    case EXP_VARIABLE:
        return EQUATION_VARIABLE;
    case EXP_CALL:
        return EQUATION_CALL;
    case EXP_LAMBDA:
        return !((const LambdaExp *)exp)->has_rest      ? EQUATION_LAMBDA
               : ((const LambdaExp *)exp)->required > 0 ? EQUATION_LAMBDA_DOTTED
                                                        : EQUATION_LAMBDA_VARIADIC;
    case EXP_IF:
        return ((const IfExp *)exp)->alternate != NULL ? EQUATION_IF_ELSE : EQUATION_IF;
    case EXP_SET:
        return EQUATION_SET;
    }
    UNREACHABLE();
}

#define AS_EVAL_KIND(name, text) {EQUATION_##name, run_eval},

CommandCont eval(const Exp *exp, const Env *rho, const ExprCont *kappa)
{
    static const CommandKind kinds[] = {EQUATIONS(AS_EVAL_KIND)};
    return (CommandCont){&kinds[clause_for(exp)], kappa, .eval = {exp, rho}};
}

bool is_eval_step(const CommandCont *theta)
{
    return theta->kind->run == run_eval;
}

/* E*[[ ]] = λρκ. κ⟨⟩ */
static CommandCont eval_no_operands(const CommandCont *theta, Store *sigma)
{
    (void)sigma;
    return resume(theta->kappa, NO_VALUES);
}

/* E*[[E0 E*]] = λρκ. E[[E0]] ρ (single (λε0. E*[[E*]] ρ (λε*. κ (⟨ε0⟩ § ε*)))) */
static CommandCont eval_first_operand(const CommandCont *theta, Store *sigma)
{
    (void)sigma;
    Exps exps = theta->operands.exps;
    const Env *rho = theta->operands.rho;
    const ThenOperands *then_operands =
        NEW(ThenOperands, {{&then_operands_kind, theta->kappa, exps_first(exps)}}, exps_rest(exps),
            rho);
    return eval(exps_first(exps), rho, single(&then_operands->psi));
}

static CommandCont resume_operands(const void *self, Value epsilon0)
{
    const ThenOperands *psi = self;
    const ThenWithValue *then_prepend =
        then_with_value(&then_prepend_kind, epsilon0, psi->psi.kappa.next);
    return eval_operands(psi->rest, psi->rho, &then_prepend->psi.kappa);
}

static CommandCont resume_prepend(const void *self, Values epsilons)
{
    const ThenWithValue *then = self;
    return resume(then->psi.kappa.next, values_prepend(then->epsilon, epsilons));
}

const ContKind then_operands_kind = {EQUATION_OPERANDS, resume_single, resume_operands,
                                     visit_awaited};
const ContKind then_prepend_kind = {EQUATION_OPERANDS, .resume = resume_prepend};

CommandCont eval_operands(Exps exps, const Env *rho, const ExprCont *kappa)
{
    static const CommandKind none = {EQUATION_NO_OPERANDS, eval_no_operands};
    static const CommandKind some = {EQUATION_OPERANDS, eval_first_operand};
    return (CommandCont){exps_are_empty(exps) ? &none : &some, kappa, .operands = {exps, rho}};
}

/* C[[ ]] = λρθ. θ */
static CommandCont eval_no_commands(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    return self->commands->theta;
}

/* C[[Γ0 Γ*]] = λρθ. E[[Γ0]] ρ (λε*. C[[Γ*]] ρ θ) */
static CommandCont eval_first_command(const CommandCont *self, Store *sigma)
{
    (void)sigma;
    const CommandsToRun *all = self->commands;
    const Exp *first = exps_first(all->commands);
    const ThenCommands *then_commands = NEW(ThenCommands, {&then_commands_kind, self->kappa, first},
                                            {exps_rest(all->commands), all->rho, all->theta});
    return eval(first, all->rho, &then_commands->kappa);
}

static CommandCont resume_commands(const void *self, Values ignored)
{
    (void)ignored;
    const ThenCommands *then = self;
    return eval_commands(then->rest.commands, then->rest.rho, then->rest.theta);
}

const ContKind then_commands_kind = {EQUATION_COMMANDS, resume_commands, NULL, visit_awaited};

CommandCont eval_commands(Exps commands, const Env *rho, CommandCont theta)
{
    static const CommandKind none = {EQUATION_NO_COMMANDS, eval_no_commands};
    static const CommandKind some = {EQUATION_COMMANDS, eval_first_command};
    return (CommandCont){exps_are_empty(commands) ? &none : &some, theta.kappa,
                         .commands = NEW(CommandsToRun, commands, rho, theta)};
}
