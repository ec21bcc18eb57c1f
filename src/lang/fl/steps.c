#include "lang/fl/steps.h"

OpenBlock fl_open_block(const Lowerer *lowerer)
{
    return (OpenBlock){lowerer->steps.count, lowerer->forgotten.count};
}

const Exp *fl_close_block(Lowerer *lowerer, OpenBlock block, const Exp *result)
{
    while (lowerer->steps.count > block.first_step) {
        LetOrGuard step = ARRAY_POP(&lowerer->steps);
        Emitter site = {lowerer->interpreter, step.exp->span};
        if (step.variable == NULL) {
            result = make_if(site.span, step.exp, result, step.otherwise);
        } else if (result->kind == EXP_VARIABLE &&
                   ((const VariableExp *)result)->variable == step.variable) {
            result = step.exp;
        } else {
            result = emit_let(site, step.variable, step.exp, result);
        }
    }
    while (lowerer->forgotten.count > block.first_forgotten) {
        Forgotten earlier = ARRAY_POP(&lowerer->forgotten);
        earlier.local->known = earlier.known;
    }
    return result;
}

void fl_learn(Lowerer *lowerer, Local *local, Facts known)
{
    ARRAY_PUSH(&lowerer->forgotten, (Forgotten){local, local->known});
    local->known = known;
}

Variable *fl_bind(Lowerer *lowerer, const Symbol *name, const Exp *exp)
{
    Variable *variable = emit_variable(name);
    ARRAY_PUSH(&lowerer->steps, (LetOrGuard){variable, exp});
    return variable;
}

Emitted fl_sequence(Lowerer *lowerer, Emitted code)
{
    if (code.exp->kind != EXP_CONSTANT && code.exp->kind != EXP_VARIABLE) {
        code.exp = make_reference(code.exp->span, fl_bind(lowerer, intern("value"), code.exp));
    }
    return code;
}

void fl_guard(Lowerer *lowerer, const Exp *test, const Exp *otherwise)
{
    ARRAY_PUSH(&lowerer->steps, (LetOrGuard){NULL, test, otherwise});
}
