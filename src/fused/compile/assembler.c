#include "fused/compile/assembler.h"

#define AS_ROLES(name, roles) roles,

static const uint8_t roles_of[OPERATION_COUNT] = {OPERATIONS(AS_ROLES)};

static LiveSlots slots_below(size_t slot)
{
    return slot >= TRACKED_SLOTS ? ~(LiveSlots)0 : ((LiveSlots)1 << slot) - 1;
}

static LiveSlots slot_if(unsigned condition, int32_t slot)
{
    return condition && slot < TRACKED_SLOTS ? (LiveSlots)1 << slot : 0;
}

void emit(Assembler *assembler, Instruction instruction)
{
    unsigned roles = roles_of[instruction.operation];
    LiveSlots reads = slot_if(roles & READS_A, instruction.a) |
                      slot_if(roles & READS_B, instruction.b) |
                      slot_if(roles & READS_C, instruction.c);
    ARRAY_PUSH(&assembler->drafts,
               (Draft){instruction, NULL, reads, slot_if(roles & WRITES_A, instruction.a)});
}

void emit_jump(Assembler *assembler, Instruction instruction, Label *target)
{
    emit(assembler, instruction);
    ARRAY_LAST(&assembler->drafts).target = target;
}

void emit_far_jump(Assembler *assembler, const Label *target)
{
    emit(assembler, (Instruction){.operation = OP_far_jump, .destination = target->address});
    ARRAY_LAST(&assembler->drafts).reads = target->live;
}

void also_reads(Assembler *assembler, uint32_t first, size_t count)
{
    ARRAY_LAST(&assembler->drafts).reads |= slots_below(first + count) & ~slots_below(first);
}

void also_writes(Assembler *assembler, uint32_t slot)
{
    ARRAY_LAST(&assembler->drafts).writes |= slot_if(true, (int32_t)slot);
}

void allow_detour(Assembler *assembler, const Label *to)
{
    ARRAY_PUSH(&assembler->detours, (Detour){assembler->drafts.count, to});
}

Label *new_label(void)
{
    return allocate(sizeof(Label));
}

void place_label(Assembler *assembler, Label *label)
{
    size_t count = assembler->drafts.count;
    /* A jump to here can go, unless it has a label: it may be the instruction that a patch replaces. */
    if (count > assembler->last_label + 1) {
        const Draft *last = &ARRAY_LAST(&assembler->drafts);
        assembler->drafts.count -= last->instruction.operation == OP_jump && last->target == label;
    }
    label->is_placed = true;
    label->index = assembler->last_label = assembler->drafts.count;
    ARRAY_PUSH(&assembler->labels, label);
}

bool is_reachable(const Assembler *assembler)
{
    return assembler->drafts.count == assembler->last_label ||
           (roles_of[ARRAY_LAST(&assembler->drafts).instruction.operation] & ENDS) == 0;
}

/* One backward pass. Returns whether a loop needs another. */
static bool propagate_liveness(const Assembler *assembler)
{
    Draft *drafts = assembler->drafts.items;
    const Detour *detours = assembler->detours.items;
    size_t detour = assembler->detours.count;
    bool has_changed = false;
    bool has_loop = false;
    for (size_t index = assembler->drafts.count; index-- > 0;) {
        Draft *draft = &drafts[index];
        bool ends = roles_of[draft->instruction.operation] & ENDS;
        LiveSlots after = ends ? 0 : drafts[index + 1].live;
        if (draft->target != NULL) {
            after |= drafts[draft->target->index].live;
            has_loop |= draft->target->index <= index;
        }
        LiveSlots before = draft->reads | (after & ~draft->writes);
        for (; detour > 0 && detours[detour - 1].from == index; detour--) {
            before |= drafts[detours[detour - 1].to->index].live;
        }
        has_changed |= before != draft->live;
        draft->live = before;
    }
    return has_changed && has_loop;
}

static const Runner *runner_of(const Block *block)
{
    return block->code->fused->runner;
}

static bool is_call(Operation operation)
{
    return operation == OP_pass_return || operation == OP_call || operation == OP_call_global ||
           operation == OP_call_captured;
}

void lay_out_frame(Site *site)
{
    uint32_t untracked = site->top > TRACKED_SLOTS ? site->top - TRACKED_SLOTS : 0;
    site->kept = (uint32_t)__builtin_popcountll(site->live) + untracked;
    size_t granules = granules_for(frame_bytes(site));
    site->granules = untracked == 0 && granules <= SMALL_GRANULES ? (uint32_t)granules : 0;
}

static void finish_site(Site *site, const Block *block, const Draft *draft, size_t index)
{
    /* While a call waits, its operator and operands are the callee's to keep. */
    LiveSlots live = is_call(draft->instruction.operation) ? draft[1].live : draft->live;
    site->kind = *runner_of(block)->frame_kind;
    site->block = block;
    site->instruction = &block->instructions[index];
    site->live = live & slots_below(site->top);
    lay_out_frame(site);
}

void finish_block(Assembler *assembler, Block *block)
{
    /* A label may stand after the last instruction, where nothing that runs jumps to it. */
    emit(assembler, (Instruction){.operation = OP_return_constant, .k = UNSPECIFIED});
    Draft *drafts = assembler->drafts.items;
    size_t count = assembler->drafts.count;
    while (propagate_liveness(assembler)) {
    }
    /* Only the procedure and its arguments are there when it is entered. */
    ASSERT(block->code->entry != NULL ||
           (drafts[0].live & ~slots_below(1 + block->code->required + block->code->has_rest)) == 0);
    block->instructions = NEW_ARRAY(Instruction, count);
    for (size_t index = 0; index < count; index++) {
        Instruction *instruction = &block->instructions[index];
        *instruction = drafts[index].instruction;
        instruction->address = runner_of(block)->clause_address(
            instruction->operation,
            index + 1 < count ? drafts[index + 1].instruction.operation : OP_leave);
        if (drafts[index].target != NULL) {
            ASSERT(drafts[index].target->is_placed);
            ptrdiff_t distance = (ptrdiff_t)drafts[index].target->index - (ptrdiff_t)index;
            instruction->a = (int32_t)(distance * (ptrdiff_t)sizeof(Instruction));
        }
        if (instruction->site != NULL) {
            finish_site(instruction->site, block, &drafts[index], index);
        }
    }
    for (size_t index = 0; index < assembler->labels.count; index++) {
        Label *label = assembler->labels.items[index];
        label->address = &block->instructions[label->index];
        label->live = drafts[label->index].live;
    }
}

void patch_instruction(const Block *block, const Instruction *instruction, Instruction patch)
{
    Instruction *patched = (Instruction *)instruction;
    /* The fields stay, since a frame may be waiting for this instruction's call to return. */
    patched->operation = patch.operation;
    patched->k = patch.k;
    patched->address = runner_of(block)->clause_address(patch.operation, OP_leave);
    if (patched > block->instructions) {
        patched[-1].address = runner_of(block)->clause_address(patched[-1].operation, OP_leave);
    }
}
