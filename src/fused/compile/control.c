/* Compiles the calls of cwcc, cwv and dynamicwind whose operands are lambda expressions. These only
 * apply their operands, so no program can see the procedures themselves. */
#include "fused/compile/assumptions.h"
#include "semantics/procedures.h"

static Equation equation_called(const Compiler *compiler, const Shape *call)
{
    Value procedure = assumed_operator(compiler, call);
    const Builtin *builtin =
        procedure != NO_VALUE && as_procedure(procedure)->behaviour == &builtin_behaviour
            ? (const Builtin *)as_procedure(procedure)
            : NULL;
    return builtin != NULL && builtin->most == call->count - 1 ? builtin->equation : EQUATION_OTHER;
}

static bool is_receiver(const Shape *operand)
{
    return operand->kind == SHAPE_LAMBDA && operand->function->count == 1 &&
           !operand->function->lambda->has_rest;
}

/* cwcc ⟨(lambda (I) Γ* E0)⟩ κ = tievals (λα*. C[[Γ*]] ρ′ (E[[E0]] ρ′ κ)) ⟨the escape to κ⟩ */
static void compile_capture(Compiler *compiler, const Shape *call, uint32_t top,
                            const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    Label *end = new_label();
    emit(assembler,
         (Instruction){.operation = target->kind == TO_RETURN ? OP_tail_capture : OP_capture,
                       .a = (int32_t)operand_slot(top, 0),
                       .site = new_site(call, top, target)});
    if (target->kind != TO_RETURN) {
        Label *body = new_label();
        emit_jump(assembler,
                  (Instruction){.operation = OP_pass_return, .site = new_site(call, top, target)},
                  body);
        also_writes(assembler, top);
        deliver_slot(compiler, top, target);
        emit_jump(assembler, (Instruction){.operation = OP_jump}, end);
        place_label(assembler, body);
    }
    Function *receiver = call->parts[1]->function;
    compiler->inlined = NEW(Inlined, receiver, top + 1, compiler->inlined);
    compile_body(compiler, receiver, top + 1, target);
    compiler->inlined = compiler->inlined->outer;
    if (target->kind != TO_RETURN) {
        place_label(assembler, end);
    }
}

/* The call, with one constant for each lambda expression that captures nothing. NULL if none does. */
static const Shape *with_shared_closures(const Compiler *compiler, const Shape *call)
{
    Shape *shared = NEW(Shape, SHAPE_CALL, call->exp, NEW_ARRAY(Shape *, call->count), call->count);
    bool shares_any = false;
    for (size_t index = 0; index < call->count; index++) {
        Shape *part = call->parts[index];
        if (part->kind == SHAPE_LAMBDA && part->function->captured.count == 0) {
            part = NEW(Shape, SHAPE_CONSTANT, part->exp,
                       .constant = closure_of_nothing(compiler->fused, part->function));
            shares_any = true;
        }
        shared->parts[index] = part;
    }
    return shares_any ? shared : NULL;
}

bool compile_control_call(Compiler *compiler, const Shape *call, uint32_t top, const Target *target)
{
    Equation equation = equation_called(compiler, call);
    const Shape *shared = equation == EQUATION_CWV || equation == EQUATION_DYNAMICWIND
                              ? with_shared_closures(compiler, call)
                              : NULL;
    if (shared == NULL && !(equation == EQUATION_CWCC && is_receiver(call->parts[1]))) {
        return false;
    }
    Assumption *assumption = begin_assumption(compiler, OPERATOR_IS_UNASSIGNED, call, top, target);
    if (shared != NULL) {
        compile_general_call(compiler, shared, top, target);
    } else {
        compile_capture(compiler, call, top, target);
    }
    end_assumption(compiler, assumption);
    return true;
}
