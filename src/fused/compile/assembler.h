/* Collects instructions into a block, resolves their jumps, and works out which slots are live. */
#pragma once

#include "fused/compile/code.h"

typedef struct Label {
    bool is_placed;
    size_t index;
    /* Once the block is finished: */
    const Instruction *address;
    LiveSlots live;
} Label;

typedef struct Draft {
    Instruction instruction;
    Label *target;
    LiveSlots reads;
    LiveSlots writes;
    LiveSlots live; /* before the instruction */
} Draft;

/* A way that control may come to take, once the instruction at `from` has been patched. */
typedef struct Detour {
    size_t from;
    const Label *to;
} Detour;

typedef struct Assembler {
    ARRAY(Draft) drafts;
    ARRAY(Detour) detours; /* in the order of `from` */
    ARRAY(Label *) labels;
    size_t last_label; /* the index at which a label was last placed */
} Assembler;

void emit(Assembler *assembler, Instruction instruction);
void emit_jump(Assembler *assembler, Instruction instruction, Label *target);
/* Jumps to a label of a finished block. */
void emit_far_jump(Assembler *assembler, const Label *target);

/* The last instruction also reads, or writes, slots that its fields do not name. */
void also_reads(Assembler *assembler, uint32_t first, size_t count);
void also_writes(Assembler *assembler, uint32_t slot);

/* Whatever is live at a later label is live at the next instruction too. */
void allow_detour(Assembler *assembler, const Label *to);

Label *new_label(void);
void place_label(Assembler *assembler, Label *label);
/* Whether control can arrive at the next instruction. */
bool is_reachable(const Assembler *assembler);

void finish_block(Assembler *assembler, Block *block);

/* Gives an instruction of a finished block another clause. */
void patch_instruction(const Block *block, const Instruction *instruction, Instruction patch);
