/* Compiles E[[(E0 E*)]] ρ κ. The continuations of E* only collect values, so each operand is
 * evaluated straight into the slot where the callee's `tievals` would put it. */
#include "fused/compile/assumptions.h"

/* The searches below stop at this size, and answer on the safe side. */
enum {
    DEEPEST_SEARCH = 4,
    MOST_OPERANDS_SEARCHED = 12,
};

static bool may_mention(const Shape *shape, const LocalBinding *binding, size_t depth)
{
    switch (shape->kind) {
    case SHAPE_CONSTANT:
    case SHAPE_GLOBAL:
        return false;
    case SHAPE_LOCAL:
        return shape->binding == binding;
    case SHAPE_LAMBDA:
        return table_get(&shape->function->capture_numbers, binding) != NULL;
    case SHAPE_CALL:
    case SHAPE_IF:
        for (size_t index = 0; index < shape->count; index++) {
            if (depth == DEEPEST_SEARCH || may_mention(shape->parts[index], binding, depth + 1)) {
                return true;
            }
        }
        return false;
    case SHAPE_SET_LOCAL:
    case SHAPE_SET_GLOBAL:
    case SHAPE_SEQUENCE:
    case SHAPE_LET:
    case SHAPE_LETREC:
        return true;
    }
    UNREACHABLE();
}

static bool operands_may_assign(const Compiler *compiler, const Shape *call, size_t depth)
{
    for (size_t index = 1; index < call->count; index++) {
        const Shape *operand = call->parts[index];
        bool is_leaf = operand->count == 0;
        if (!is_leaf && (operand->kind != SHAPE_CALL || depth == DEEPEST_SEARCH ||
                         !is_standard_call(compiler, operand) ||
                         operands_may_assign(compiler, operand, depth + 1))) {
            return true;
        }
    }
    return false;
}

/* Whether the call still needs the variable after operand `index` has been evaluated. The operator
 * counts, since it is fetched last where that makes no difference. */
static bool is_needed_after(const Shape *call, size_t index, const LocalBinding *binding)
{
    if (call->count > MOST_OPERANDS_SEARCHED || may_mention(call->parts[0], binding, 0)) {
        return true;
    }
    for (size_t later = index + 2; later < call->count; later++) {
        if (may_mention(call->parts[later], binding, 0)) {
            return true;
        }
    }
    return false;
}

static bool is_passed_on(const Shape *operand, const LocalBinding *parameter)
{
    return operand->kind == SHAPE_LOCAL && operand->binding == parameter && !parameter->is_boxed;
}

static bool must_wait(const Shape *call, size_t index, const LocalBinding *parameter)
{
    return !is_passed_on(call->parts[index + 1], parameter) &&
           is_needed_after(call, index, parameter);
}

/* Evaluates the operands into the slots of parameters that are still in use. One whose old value
 * is needed later waits in its own slot until the end. */
static void replace_parameters(Compiler *compiler, const Shape *call, LocalBinding **parameters,
                               uint32_t top, const Target *target)
{
    for (size_t index = 0; index + 1 < call->count; index++) {
        const Shape *operand = call->parts[index + 1];
        uint32_t own_slot = operand_slot(top, index);
        uint32_t slot = must_wait(call, index, parameters[index])
                            ? own_slot
                            : slot_of(compiler, parameters[index]);
        compile(compiler, operand, own_slot,
                awaiting(operand, target, (Target){TO_SLOT, .slot = slot}));
    }
    for (size_t index = 0; index + 1 < call->count; index++) {
        if (must_wait(call, index, parameters[index])) {
            deliver_slot(compiler, operand_slot(top, index),
                         &(Target){TO_SLOT, .slot = slot_of(compiler, parameters[index])});
        }
    }
}

static void compile_loop_call(Compiler *compiler, const Shape *call, const Function *loop,
                              uint32_t top, const Target *target)
{
    replace_parameters(compiler, call, loop->parameters, top, target);
    Instruction jump = {.operation = OP_jump};
    if (loop->label->is_placed) {
        jump = (Instruction){.operation = OP_loop, .site = new_site(call, top, target)};
    }
    emit_jump(&compiler->assembler, jump, loop->label);
}

/* The call instruction, with the place of its operator. An operator that cannot change or go wrong
 * is fetched by the instruction itself, after the operands. */
static Instruction compile_operator(Compiler *compiler, const Shape *call, uint32_t top,
                                    const Target *target)
{
    const Shape *callee = call->parts[0];
    bool is_tail = target->kind == TO_RETURN;
    if (callee->kind == SHAPE_GLOBAL && callee->variable->cell != UNDEFINED &&
        !callee->variable->is_provisional && !operands_may_assign(compiler, call, 0)) {
        return (Instruction){.operation = is_tail ? OP_tail_call_global : OP_call_global,
                             .variable = callee->variable};
    }
    if (callee->kind == SHAPE_LOCAL && !callee->binding->is_boxed &&
        place_of(compiler, callee->binding) < 0) {
        return (Instruction){.operation = is_tail ? OP_tail_call_captured : OP_call_captured,
                             .b = ~place_of(compiler, callee->binding)};
    }
    return (Instruction){.operation = is_tail ? OP_tail_call : OP_call,
                         .b = (int32_t)compile_operand(compiler, callee, top + 1, target)};
}

/* A tail call reuses the frame. If few operands must wait, they go to their places directly. */
static bool fits_in_place(const Compiler *compiler, const Shape *call, Instruction instruction)
{
    const Function *function = compiler->function;
    bool would_lose_operator = instruction.operation == OP_tail_call && instruction.b > 0 &&
                               (size_t)instruction.b < call->count;
    if (call->count - 1 > function->count || would_lose_operator) {
        return false;
    }
    size_t waiting = 0;
    for (size_t index = 0; index + 1 < call->count; index++) {
        waiting += must_wait(call, index, function->parameters[index]);
    }
    return waiting <= 1;
}

/* Whether the instruction reads a variable that an operand could assign, but for an assumption. */
static bool counts_on_operands(Instruction instruction, const Shape *call)
{
    bool has_calls = false;
    for (size_t index = 1; index < call->count; index++) {
        has_calls |= call->parts[index]->kind == SHAPE_CALL;
    }
    return has_calls && (instruction.operation == OP_call_global ||
                         instruction.operation == OP_tail_call_global);
}

void compile_general_call(Compiler *compiler, const Shape *call, uint32_t top, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    size_t count = call->count - 1;
    Instruction instruction = compile_operator(compiler, call, top, target);
    Assumption *assumption =
        counts_on_operands(instruction, call)
            ? begin_assumption(compiler, OPERANDS_ASSIGN_NOTHING, call, top, target)
            : NULL;
    instruction.c = call_key(count, call->exp);
    instruction.site = new_site(call, top, target);
    if (target->kind == TO_RETURN && fits_in_place(compiler, call, instruction)) {
        replace_parameters(compiler, call, compiler->function->parameters, top, target);
    } else {
        instruction.a = (int32_t)top + 1;
        for (size_t index = 0; index < count; index++) {
            compile_part(compiler, call->parts[index + 1], operand_slot(top, index), target);
        }
    }
    emit(assembler, instruction);
    also_reads(assembler, (uint32_t)instruction.a + 1, count);
    if (instruction.operation == OP_call_captured ||
        instruction.operation == OP_tail_call_captured) {
        also_reads(assembler, 0, 1);
    }
    if (target->kind != TO_RETURN) {
        also_writes(assembler, top);
        deliver_slot(compiler, top, target);
    }
    if (assumption != NULL) {
        end_assumption(compiler, assumption);
    }
}

void compile_call(Compiler *compiler, const Shape *call, uint32_t top, const Target *target)
{
    const Shape *callee = call->parts[0];
    if (callee->kind == SHAPE_LOCAL && callee->binding->function != NULL &&
        callee->binding->function->is_loop) {
        compile_loop_call(compiler, call, callee->binding->function, top, target);
    } else if (is_standard_call(compiler, call)) {
        compile_standard_call(compiler, call, top, target);
    } else if (!compile_control_call(compiler, call, top, target)) {
        compile_general_call(compiler, call, top, target);
    }
}
