/* What the parts of the compiler share. It turns the shapes of one function into a block. */
#pragma once

#include "fused/compile/assembler.h"
#include "fused/recognise/shapes.h"

/* A function whose body is being compiled in place of a call of it. */
typedef struct Inlined {
    const Function *function;
    uint32_t start; /* the slot where its frame would have begun */
    const struct Inlined *outer;
} Inlined;

typedef struct Compiler {
    Assembler assembler;
    Fused *fused;
    Function *function;
    Block *block;
    struct Assumption *assumption; /* the innermost that has begun and not ended */
    const Inlined *inlined;        /* likewise */
} Compiler;

/* A continuation, as far as it is known before the program runs. */
typedef enum TargetKind {
    TO_RETURN, /* the frame's own */
    TO_SLOT,   /* single (λε. put ε in the slot, and go on) */
    TO_BRANCH, /* single (λε. truish ε = sense → the label, go on) */
    TO_EFFECT, /* λε*. go on */
} TargetKind;

typedef struct Target {
    TargetKind kind;
    uint32_t slot;
    bool sense;
    Label *label;
    const Context *context;
} Target;

/* compile.c. The slots from `top` up are free for the shape to use. */

void compile(Compiler *compiler, const Shape *shape, uint32_t top, Target target);
/* The target for a part of a shape whose own target is `outer`. */
Target awaiting(const Shape *part, const Target *outer, Target inner);
/* Compiles a part into the slot `top`. */
void compile_part(Compiler *compiler, const Shape *part, uint32_t top, const Target *outer);
/* Likewise, unless it is a variable that is in a slot already. Returns the slot. */
uint32_t compile_operand(Compiler *compiler, const Shape *part, uint32_t top, const Target *outer);
void deliver_slot(Compiler *compiler, uint32_t slot, const Target *target);
void deliver_constant(Compiler *compiler, Value constant, const Target *target);
/* Emits an instruction that writes slot `a`, choosing that slot, and delivers the value. */
void emit_result(Compiler *compiler, Instruction instruction, uint32_t top, const Target *target);
Site *new_site(const Shape *shape, uint32_t top, const Target *target);

/* variables.c */

/* The slot of a variable, or ~i for captured[i]. */
int32_t place_of(const Compiler *compiler, const LocalBinding *binding);
/* Of a variable that is known to be in this frame. */
uint32_t slot_of(const Compiler *compiler, const LocalBinding *binding);
/* Compiles a function's body, its arguments being in the slots after `start`. */
void compile_body(Compiler *compiler, Function *function, uint32_t start, const Target *target);
void compile_local(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target);
void compile_assignment(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target);
void compile_lambda(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target);
void compile_let(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target);
void compile_letrec(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target);

/* calls.c */

void compile_call(Compiler *compiler, const Shape *call, uint32_t top, const Target *target);
void compile_general_call(Compiler *compiler, const Shape *call, uint32_t top,
                          const Target *target);

/* Operand i of a call at `top` has this slot, whether or not the call is unfolded. */
static inline uint32_t operand_slot(uint32_t top, size_t index)
{
    return top + 2 + (uint32_t)index;
}

/* standard.c */

/* What the operator is assumed to be, if it is a variable that nothing has assigned; or NO_VALUE. */
Value assumed_operator(const Compiler *compiler, const Shape *call);
/* Whether the call is of a standard procedure that nothing has assigned, and that calls no other. */
bool is_standard_call(const Compiler *compiler, const Shape *call);
void compile_standard_call(Compiler *compiler, const Shape *call, uint32_t top,
                           const Target *target);

/* control.c */

/* Compiles a call of cwcc, cwv or dynamicwind that has something to unfold, or else returns false. */
bool compile_control_call(Compiler *compiler, const Shape *call, uint32_t top,
                          const Target *target);
