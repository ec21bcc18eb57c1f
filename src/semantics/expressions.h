/* The semantic functions of R5RS 7.2.3. K is the identity: a front end makes each constant's value,
 * immutable, before the program runs. */
#pragma once

#include "semantics/continuations.h"

/* E : Exp → U → K → C. Its steps use the member `eval` of CommandCont. */
CommandCont eval(const Exp *exp, const Env *rho, const ExprCont *kappa);

/* E* : Exp* → U → K → C. Its steps use the member `operands`. */
CommandCont eval_operands(Exps exps, const Env *rho, const ExprCont *kappa);

/* C : Com* → U → C → C. Its steps use the member `commands`. */
CommandCont eval_commands(Exps commands, const Env *rho, CommandCont theta);

bool is_eval_step(const CommandCont *theta);

/* ψ α*: runs the body of a procedure whose arguments have their locations. */
CommandCont enter_body(LocationsCont psi, Location alphas);

/* The procedure that a lambda expression means in ρ, before `new` has given it its location. */
Closure *make_closure(const LambdaExp *lambda, const Env *rho);
Signature lambda_signature(const LambdaExp *lambda);
