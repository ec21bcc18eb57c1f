/* One struct for each λ that the equations pass as a continuation or make into a procedure, holding
 * that λ's free variables. Its κ, if it has one, is `next` in the header. Tools tell the variants
 * apart by comparing `kind` or `behaviour` with the constants here. */
#pragma once

#include "semantics/domains.h"
#include "semantics/order.h"

/* λε. ε = undefined → wrong "undefined variable", send ε κ                    (just a ValueCont) */
extern const ContKind then_check_defined_kind;

/* λε*. (λε*. applicate (ε* ↓ 1) (ε* † 1) κ) (unpermute ε*) */
typedef struct ThenApplicate {
    ExprCont kappa; /* `exp` is the call */
    Permutation permutation;
} ThenApplicate;
extern const ContKind then_applicate_kind;

/* λε. truish ε → E[[E1]] ρ κ, E[[E2]] ρ κ   and   λε. truish ε → E[[E1]] ρ κ, send unspecified κ */
typedef struct ThenBranch {
    ValueCont psi;
    const IfExp *conditional;
    const Env *rho;
} ThenBranch;
extern const ContKind then_branch_kind;
extern const ContKind then_consequent_kind;

/* λε. assign (lookup ρ I) ε (send unspecified κ) */
typedef struct ThenAssign {
    ValueCont psi;
    Variable *variable;
    const Env *rho;
} ThenAssign;
extern const ContKind then_assign_kind;

/* λε0. E*[[E*]] ρ (λε*. κ (⟨ε0⟩ § ε*)) */
typedef struct ThenOperands {
    ValueCont psi;
    Exps rest;
    const Env *rho;
} ThenOperands;
extern const ContKind then_operands_kind;

/* The variants that hold one value besides κ:
 *   then_prepend        λε*. κ (⟨ε0⟩ § ε*)                          in E*
 *   then_cons           λε. cons ⟨ε* ↓ 1, ε⟩ κ                       in list
 *   then_apply          λε*. applicate ε1 ε* κ                       in apply
 *   then_spread_cdr     λε*. valueslist ε* (λε*. car ⟨ε⟩ ...)        in valueslist
 *   then_spread_car     λε*. car ⟨ε⟩ (single (λε. κ (⟨ε⟩ § ε*)))     in valueslist
 *   then_consume        λε*. applicate ε2 ε* κ                       in cwv */
typedef struct ThenWithValue {
    ValueCont psi;
    Value epsilon;
} ThenWithValue;
extern const ContKind then_prepend_kind;
extern const ContKind then_cons_kind;
extern const ContKind then_apply_kind;
extern const ContKind then_spread_cdr_kind;
extern const ContKind then_spread_car_kind;
extern const ContKind then_consume_kind;

static inline const ThenWithValue *then_with_value(const ContKind *kind, Value epsilon,
                                                   const ExprCont *kappa)
{
    return NEW(ThenWithValue, {{kind, kappa, NULL}}, epsilon);
}

/* λε. κ (⟨ε⟩ § ε*) in valueslist */
typedef struct ThenJoin {
    ValueCont psi;
    Values rest;
} ThenJoin;
extern const ContKind then_join_kind;

/* λε. tievals ψ ((takefirst ε* ν) § ⟨ε⟩) */
typedef struct ThenTie {
    ValueCont psi;
    LocationsCont body;
    Values epsilons;
    size_t nu;
} ThenTie;
extern const ContKind then_tie_kind;

/* The command continuation C[[Γ*]] ρ θ */
typedef struct CommandsToRun {
    Exps commands;
    const Env *rho;
    CommandCont theta;
} CommandsToRun;

/* λε*. C[[Γ*]] ρ θ */
typedef struct ThenCommands {
    ExprCont kappa;
    CommandsToRun rest;
} ThenCommands;
extern const ContKind then_commands_kind;

/* λζ*. applicate ε2 ⟨⟩ ((ε1, ε3, ω) in P) (λε*. ...) in dynamicwind */
typedef struct ThenEnter {
    ExprCont kappa;
    Value before;
    Value thunk;
    Value after;
    const Point *omega;
} ThenEnter;
extern const ContKind then_enter_kind;

/* λε*. applicate ε3 ⟨⟩ ω (λζ*. κ ε*) in dynamicwind */
typedef struct ThenLeave {
    ExprCont kappa;
    const Point *extent; /* (ε1, ε3, ω) */
} ThenLeave;
extern const ContKind then_leave_kind;

/* λζ*. κ ε* in dynamicwind */
typedef struct ThenReturn {
    ExprCont kappa;
    Values epsilons;
} ThenReturn;
extern const ContKind then_return_kind;

/* The θ of `travel`, with the point that it was made at. */
typedef struct Arrival {
    const Point *omega;
    CommandCont theta;
} Arrival;

/* λε*. travelpath (π* † 1) θ */
typedef struct ThenTravel {
    ExprCont kappa;
    const Path *rest;
    const Arrival *arrival;
} ThenTravel;
extern const ContKind then_travel_kind;

/* The procedure that a lambda expression means. */
typedef struct Closure {
    Procedure procedure;
    Value location;
    const LambdaExp *lambda;
    const Env *rho;
} Closure;
extern const Behaviour fixed_closure_behaviour;
extern const Behaviour dotted_closure_behaviour;

/* λε*ω′κ′. travel ω′ ω (κ ε*), the procedure that cwcc makes. */
typedef struct Escape {
    Procedure procedure;
    Value location;
    const Point *omega;
    const ExprCont *kappa;
} Escape;
extern const Behaviour escape_behaviour;
