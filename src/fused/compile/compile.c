#include "base/failure.h"
#include "base/stack.h"
#include "fused/compile/assumptions.h"
#include "fused/compile/compiler.h"

Site *new_site(const Shape *shape, uint32_t top, const Target *target)
{
    return NEW(Site, .exp = shape->exp, .context = target->context, .top = top,
               .ignores_values = target->kind == TO_EFFECT);
}

Target awaiting(const Shape *part, const Target *outer, Target inner)
{
    bool cannot_go_wrong =
        part->kind == SHAPE_CONSTANT || (part->kind == SHAPE_LOCAL && !part->binding->is_boxed);
    inner.context = cannot_go_wrong ? outer->context : NEW(Context, part->exp, outer->context);
    return inner;
}

void compile_part(Compiler *compiler, const Shape *part, uint32_t top, const Target *outer)
{
    compile(compiler, part, top, awaiting(part, outer, (Target){TO_SLOT, .slot = top}));
}

uint32_t compile_operand(Compiler *compiler, const Shape *part, uint32_t top, const Target *outer)
{
    if (part->kind == SHAPE_LOCAL && !part->binding->is_boxed &&
        place_of(compiler, part->binding) >= 0) {
        return (uint32_t)place_of(compiler, part->binding);
    }
    compile_part(compiler, part, top, outer);
    return top;
}

void deliver_slot(Compiler *compiler, uint32_t slot, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    Instruction instruction = {.b = (int32_t)slot};
    if (target->kind == TO_RETURN) {
        instruction.operation = OP_return_slot;
        emit(assembler, instruction);
    } else if (target->kind == TO_SLOT && target->slot != slot) {
        instruction.operation = OP_move;
        instruction.a = (int32_t)target->slot;
        emit(assembler, instruction);
    } else if (target->kind == TO_BRANCH) {
        instruction.operation = target->sense ? OP_unless_same_k : OP_if_same_k;
        instruction.k = FALSE_VALUE;
        emit_jump(assembler, instruction, target->label);
    }
}

static bool takes_branch(Value constant, const Target *target)
{
    return (constant != FALSE_VALUE) == target->sense;
}

void deliver_constant(Compiler *compiler, Value constant, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    if (target->kind == TO_RETURN) {
        emit(assembler, (Instruction){.operation = OP_return_constant, .k = constant});
    } else if (target->kind == TO_SLOT) {
        emit(assembler,
             (Instruction){.operation = OP_constant, .a = (int32_t)target->slot, .k = constant});
    } else if (target->kind == TO_BRANCH && takes_branch(constant, target)) {
        emit_jump(assembler, (Instruction){.operation = OP_jump}, target->label);
    }
}

void emit_result(Compiler *compiler, Instruction instruction, uint32_t top, const Target *target)
{
    uint32_t slot = target->kind == TO_SLOT ? target->slot : top;
    instruction.a = (int32_t)slot;
    emit(&compiler->assembler, instruction);
    deliver_slot(compiler, slot, target);
}

/* Whether an arm of a conditional needs no instruction of its own, but only a jump to somewhere. */
static bool is_empty_arm(const Shape *arm, const Target *target)
{
    return arm->kind == SHAPE_CONSTANT && (target->kind == TO_BRANCH || target->kind == TO_EFFECT);
}

static void compile_test(Compiler *compiler, const Shape *test, uint32_t top, const Target *outer,
                         bool sense, Label *label)
{
    compile(compiler, test, top,
            awaiting(test, outer, (Target){TO_BRANCH, .sense = sense, .label = label}));
}

/* E[[(if E0 E1 E2)]] ρ κ, with the continuation of E0 known: no value need be made for the test.
 * `parts` are E0, E1 and E2, and the arms may use the slots from `arms_top`. */
static void compile_conditional(Compiler *compiler, const Shape *const *parts, uint32_t top,
                                uint32_t arms_top, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    Label *end = new_label();
    size_t empty = is_empty_arm(parts[2], target) ? 2 : is_empty_arm(parts[1], target) ? 1 : 0;
    if (empty != 0) {
        bool branches = target->kind == TO_BRANCH && takes_branch(parts[empty]->constant, target);
        compile_test(compiler, parts[0], top, target, empty == 1, branches ? target->label : end);
        compile(compiler, parts[3 - empty], arms_top, *target);
    } else {
        Label *otherwise = new_label();
        compile_test(compiler, parts[0], top, target, false, otherwise);
        compile(compiler, parts[1], arms_top, *target);
        if (is_reachable(assembler)) {
            emit_jump(assembler, (Instruction){.operation = OP_jump}, end);
        }
        place_label(assembler, otherwise);
        compile(compiler, parts[2], arms_top, *target);
    }
    if (target->kind != TO_RETURN) {
        place_label(assembler, end);
    }
}

/* (or E1 E2) is (let ((x E1)) (if x x E2)). As a test it is (if E1 #t E2). */
static bool compile_or_as_test(Compiler *compiler, const Shape *let, uint32_t top,
                               const Target *target)
{
    const Shape *body = last_part(let);
    if (target->kind != TO_BRANCH || let->binding_count != 1 || body->kind != SHAPE_IF ||
        let->bindings[0]->references != 2 || let->bindings[0]->is_boxed) {
        return false;
    }
    for (size_t index = 0; index < 2; index++) {
        const Shape *part = body->parts[index];
        if (part->kind != SHAPE_LOCAL || part->binding != let->bindings[0]) {
            return false;
        }
    }
    const Shape truth = {SHAPE_CONSTANT, body->exp, .constant = TRUE_VALUE};
    const Shape *parts[] = {let->parts[0], &truth, body->parts[2]};
    compile_conditional(compiler, parts, top, top + 1, target);
    return true;
}

/* C[[Γ*]] ρ (E[[E0]] ρ κ) */
static void compile_sequence(Compiler *compiler, const Shape *shape, uint32_t top,
                             const Target *target)
{
    for (size_t index = 0; index + 1 < shape->count; index++) {
        const Shape *command = shape->parts[index];
        compile(compiler, command, top, awaiting(command, target, (Target){TO_EFFECT}));
    }
    compile(compiler, last_part(shape), top, *target);
}

static void compile_global(Compiler *compiler, const Shape *shape, uint32_t top,
                           const Target *target)
{
    Instruction load = {.operation = OP_global, .variable = shape->variable};
    load.site = new_site(shape, top, target);
    emit_result(compiler, load, top, target);
}

void compile(Compiler *compiler, const Shape *shape, uint32_t top, Target target)
{
    check_stack(shape->exp->span);
    if (top + shape->count >= MOST_SLOTS) {
        fail(STATUS_SYNTAX, shape->exp->span,
             "one procedure has more than %d variables and operands at once", MOST_SLOTS);
    }
    switch (shape->kind) {
    case SHAPE_CONSTANT:
        deliver_constant(compiler, shape->constant, &target);
        break;
    case SHAPE_LOCAL:
        compile_local(compiler, shape, top, &target);
        break;
    case SHAPE_GLOBAL:
        compile_global(compiler, shape, top, &target);
        break;
    case SHAPE_SET_LOCAL:
    case SHAPE_SET_GLOBAL:
        compile_assignment(compiler, shape, top, &target);
        break;
    case SHAPE_IF:
        compile_conditional(compiler, (const Shape *const *)shape->parts, top, top, &target);
        break;
    case SHAPE_SEQUENCE:
        compile_sequence(compiler, shape, top, &target);
        break;
    case SHAPE_LET:
        if (!compile_or_as_test(compiler, shape, top, &target)) {
            compile_let(compiler, shape, top, &target);
        }
        break;
    case SHAPE_LETREC:
        compile_letrec(compiler, shape, top, &target);
        break;
    case SHAPE_LAMBDA:
        compile_lambda(compiler, shape, top, &target);
        break;
    case SHAPE_CALL:
        compile_call(compiler, shape, top, &target);
        break;
    }
}

Code *code_of_function(Fused *fused, Function *function)
{
    if (function->code == NULL) {
        bool is_users = last_exp_of(function)->is_users;
        bool has_rest = function->lambda != NULL && function->lambda->has_rest;
        function->code = NEW(Code, fused->runner->behaviour, NO_KEY,
                             .required = (uint32_t)function->count - has_rest, .has_rest = has_rest,
                             .is_users = is_users, .function = function, .fused = fused);
    }
    return function->code;
}

Value closure_of_nothing(Fused *fused, Function *function)
{
    return procedure_value(NEW(Procedure, &code_of_function(fused, function)->behaviour));
}

void compile_code(Code *code)
{
    if (code->function->body == NULL) {
        code->function = recognise_procedure(code->function->lambda, !code->fused->is_metered);
    }
    Function *function = code->function;
    Compiler compiler = {.fused = code->fused, function, NEW(Block, .code = code)};
    compile_body(&compiler, function, 0, &(Target){TO_RETURN});
    finish_block(&compiler.assembler, compiler.block);
    watch_assumptions(code->fused, compiler.block);
    code->block = compiler.block;
    code->entry = compiler.block->instructions;
    if (function->lambda != NULL && !function->lambda->has_rest && !code->fused->is_metered) {
        code->key = call_key(function->count, &function->lambda->exp);
    }
}
