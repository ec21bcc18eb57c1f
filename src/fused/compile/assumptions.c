#include "fused/compile/assumptions.h"

struct Assumption {
    const Shape *call;
    uint32_t top;
    Target target;
    Label *start;
    Label *end;
    Block *block;
    Assumption *around;
    const Inlined *inlined;
    /* The call that is patched if this one's premise fails: itself, or one around it. */
    Assumption *patched_call;
    bool binds_operands; /* they are patched with it, and never alone */
    bool is_patched;
    Block *replacement;
};

static void assume_unassigned(Fused *fused, Variable *variable)
{
    for (size_t index = 0; index < fused->assumed.count; index++) {
        if (fused->assumed.items[index] == variable) {
            return;
        }
    }
    ARRAY_PUSH(&fused->assumed, variable);
}

Assumption *begin_assumption(Compiler *compiler, Premise premise, const Shape *call, uint32_t top,
                             const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    Assumption *around = compiler->assumption;
    Assumption *assumption = NEW(Assumption, call, top, *target, new_label(), new_label(),
                                 compiler->block, around, compiler->inlined);
    place_label(assembler, assumption->start);
    bool is_bound = around != NULL && around->binds_operands;
    /* Calls that begin at the same instruction can be patched only as one. */
    bool shares_start = around != NULL && around->start->index == assumption->start->index;
    assumption->patched_call = is_bound || shares_start ? around->patched_call : assumption;
    assumption->binds_operands = is_bound || premise == OPERANDS_ASSIGN_NOTHING;
    if (target->kind == TO_BRANCH) {
        /* This call may go only one way, as (not #t) does, but its replacement can go either. */
        allow_detour(assembler, assumption->end);
        allow_detour(assembler, target->label);
    }
    if (premise == OPERATOR_IS_UNASSIGNED) {
        ARRAY_PUSH(&compiler->block->assumptions, assumption);
        assume_unassigned(compiler->fused, call->parts[0]->variable);
    }
    compiler->assumption = assumption;
    return assumption;
}

void end_assumption(Compiler *compiler, Assumption *assumption)
{
    Assembler *assembler = &compiler->assembler;
    if (assembler->drafts.count == assumption->start->index) {
        /* The call came to nothing, as (not #t) may, but there must be something to patch. */
        deliver_constant(compiler, UNSPECIFIED, &(Target){TO_SLOT, .slot = assumption->top});
    }
    if (assumption->target.kind != TO_RETURN) {
        place_label(assembler, assumption->end);
    }
    compiler->assumption = assumption->around;
}

static void forget_dead_blocks(Fused *fused)
{
    size_t kept = 0;
    for (size_t index = 0; index < fused->blocks.count; index++) {
        if (fused->blocks.items[index]->object != NULL) {
            fused->blocks.items[kept++] = fused->blocks.items[index];
        }
    }
    fused->blocks.count = kept;
}

void watch_assumptions(Fused *fused, Block *block)
{
    if (block->assumptions.count == 0) {
        return;
    }
    /* Sweeping at each power of two costs a constant for each block. */
    if (fused->blocks.count >= 1024 && (fused->blocks.count & (fused->blocks.count - 1)) == 0) {
        forget_dead_blocks(fused);
    }
    ARRAY_PUSH(&fused->blocks, make_weak(block));
}

static void patch_broken_calls(const Block *block)
{
    for (size_t index = 0; block != NULL && index < block->assumptions.count; index++) {
        const Assumption *assumption = block->assumptions.items[index];
        Assumption *patched = assumption->patched_call;
        if (assumption->call->parts[0]->variable->is_assigned && !patched->is_patched) {
            patched->is_patched = true;
            patch_instruction(block, patched->start->address,
                              (Instruction){.operation = OP_recompile, .assumption = patched});
        }
    }
}

void withdraw_broken_assumptions(Fused *fused)
{
    size_t kept = 0;
    for (size_t index = 0; index < fused->assumed.count; index++) {
        if (!fused->assumed.items[index]->is_assigned) {
            fused->assumed.items[kept++] = fused->assumed.items[index];
        }
    }
    for (size_t index = 0; kept < fused->assumed.count && index < fused->blocks.count; index++) {
        patch_broken_calls(weak_object(fused->blocks.items[index]));
    }
    fused->assumed.count = kept;
}

Site site_before(const Assumption *assumption)
{
    return (Site){*assumption->block->code->fused->runner->frame_kind, .exp = assumption->call->exp,
                  .context = assumption->target.context, .live = assumption->start->live,
                  .top = assumption->top};
}

const Instruction *recompile_call(Assumption *assumption)
{
    Code *code = assumption->block->code;
    Compiler compiler = {.fused = code->fused,
                         code->function,
                         NEW(Block, .code = code),
                         .inlined = assumption->inlined};
    Target target = assumption->target;
    target.label = new_label();
    compile(&compiler, assumption->call, assumption->top, target);
    if (target.kind != TO_RETURN) {
        emit_far_jump(&compiler.assembler, assumption->end);
    }
    if (target.kind == TO_BRANCH) {
        place_label(&compiler.assembler, target.label);
        emit_far_jump(&compiler.assembler, assumption->target.label);
    }
    finish_block(&compiler.assembler, compiler.block);
    watch_assumptions(code->fused, compiler.block);
    assumption->replacement = compiler.block;
    const Instruction *first = compiler.block->instructions;
    patch_instruction(assumption->block, assumption->start->address,
                      (Instruction){.operation = OP_far_jump, .destination = first});
    return first;
}
