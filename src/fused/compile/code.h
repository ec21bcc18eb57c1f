/* What the fused clauses run: rows of instructions over a frame of slots.
 *
 * Slot -1 of a frame holds the instruction that called it, slot 0 the procedure, and the slots from
 * 1 its arguments, then its other variables and the operands that it has evaluated. The frame of a
 * call starts inside its caller's, and its value is left in what was its slot -1. */
#pragma once

#include "base/array.h"
#include "fused/compile/operations.h"
#include "semantics/machine.h"

typedef struct Fused Fused;
typedef struct Site Site;

typedef struct Instruction {
    const void *address; /* of its clause in the loop */
    int32_t a;
    int32_t b;
    int32_t c;
    Operation operation;
    union {
        Value k;
        Variable *variable;
        const struct Recipe *recipe;
        const struct Instruction *destination;
        struct Assumption *assumption;
    };
    Site *site; /* of any that can call, allocate or go wrong */
} Instruction;

/* The continuations that the equations would have made since the frame began, innermost first. */
typedef struct Context {
    const Exp *awaited;
    const struct Context *outer;
} Context;

/* Bit i is set if slot i may be read again. Slots beyond these are taken to be live. */
typedef uint64_t LiveSlots;

enum {
    TRACKED_SLOTS = 64,
    MOST_SLOTS = 1 << 20,
};

struct Site {
    ContKind kind; /* of a frame that waits here in the heap, which so keeps the site alive */
    const Instruction *instruction;
    const struct Block *block;
    const Exp *exp;
    const Context *context;
    LiveSlots live;
    uint32_t top;      /* the slots from here up are not in use */
    uint32_t kept;     /* how many slots a frame that waits here needs */
    uint32_t granules; /* of that frame; if it is large, zero, whose free list is always empty */
    bool ignores_values;
    bool gathers_values; /* none or several come to it as one object (run/frames.h) */
    /* For a call of a standard procedure that was unfolded in place: */
    bool has_swapped_operands;
    uint8_t operand_count;
    Value procedure;
};

typedef struct HeapFrame {
    ExprCont kappa; /* its kind is the first member of a Site, which knows what it awaits */
    Value kept[];   /* the live slots, in order */
} HeapFrame;

static inline size_t frame_bytes(const Site *site)
{
    return sizeof(HeapFrame) + site->kept * sizeof(Value);
}

/* Works out the rest from `live` and `top`. */
void lay_out_frame(Site *site);

typedef struct Block {
    ARRAY(struct Assumption *) assumptions;
    struct Code *code;
    Instruction *instructions;
} Block;

/* A call with n operands has the key 2n, or 2n + 1 in the prelude, and so has a procedure with n
 * parameters. A call may enter at once if it has the procedure's key, or is in the prelude and has
 * one more. So a user's call into the prelude goes the general way, which notes its place. */
#define NO_KEY (-2)

static inline int32_t call_key(size_t count, const Exp *exp)
{
    return (int32_t)(2 * count + !exp->is_users);
}

typedef struct Code {
    Behaviour behaviour;
    int32_t key; /* NO_KEY until it is compiled, and if it has a rest parameter or is metered */
    const Instruction *entry;
    /* Copied from the function, to be near at hand: */
    uint32_t required;
    bool has_rest;
    bool is_users;
    bool is_map; /* the prelude's `map` */
    Block *block;
    struct Function *function;
    Fused *fused;
} Code;

typedef struct FlatClosure {
    Procedure procedure; /* whose behaviour is a Code */
    Value captured[];
} FlatClosure;

/* How to make one. A source that is not negative is a slot, and ~i is the maker's captured[i]. */
typedef struct Recipe {
    const Code *code;
    size_t count;
    int32_t sources[];
} Recipe;

/* What the compiler writes into its code for the phase that runs it. */
typedef struct Runner {
    /* The address of the clause for an operation that is followed by `next`. */
    const void *(*clause_address)(Operation operation, Operation next);
    const ContKind *frame_kind; /* of a frame in the heap */
    Behaviour behaviour;        /* of a flat closure */
} Runner;

struct Fused {
    Machine *machine;
    const Runner *runner;
    bool is_metered;
    ARRAY(Variable *) assumed; /* that some block takes to be unassigned */
    ARRAY(Weak *) blocks;      /* that take any to be */
};

Code *code_of_function(Fused *fused, struct Function *function);
/* A new closure of a function that captures no variable. */
Value closure_of_nothing(Fused *fused, struct Function *function);
void compile_code(Code *code);

static inline Code *code_of(Value closure)
{
    return (Code *)as_procedure(closure)->behaviour;
}
