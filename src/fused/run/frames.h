/* The stack that holds the continuation while fused clauses run.
 *
 * The continuation is the frames on the stack, and then `rest`. To capture it is to move the frames
 * into the heap, one ExprCont each, in front of `rest`; they come back one at a time as they are
 * returned to. So a frame is moved once however often it is captured, and depth costs nothing.
 * Frames can be copied because a variable that changes lives in a box. */
#pragma once

#include "fused/compile/code.h"

#define INLINE static inline __attribute__((always_inline))

typedef struct Registers {
    Value *fp;
    const Instruction *pc;
} Registers;

/* One run of the loop. A primitive of a host program may start another inside it. */
typedef struct Activation {
    Machine *machine;
    Value *base; /* where frames start. A capture may leave the bottom one higher up */
    const ExprCont *rest;

    /* The top frame, as last published. This must be done before anything that may allocate.
     * If `pc` is NULL, the frame is a call with `count` arguments that has not begun. */
    Value *fp;
    const Instruction *pc;
    size_t count;

    CommandCont next; /* what the literal machine does when the loop is left */
    const struct Activation *outer;
} Activation;

/* The λs of 7.2.4 that wait for a procedure that a built-in one has called. */
typedef enum Waiting {
    WAITING_TO_CONSUME, /* λε*. applicate ε2 ε* κ                 in cwv */
    WAITING_TO_ENTER,   /* λζ*. applicate ε2 ⟨⟩ (ε1, ε3, ω) ...   in dynamicwind */
    WAITING_TO_LEAVE,   /* λε*. applicate ε3 ⟨⟩ ω ...             in dynamicwind */
    WAITING_TO_RETURN,  /* λζ*. κ ε*                              in dynamicwind */
    WAITING_TO_TRAVEL,  /* λε*. travelpath (π* † 1) θ             in travelpath */
    WAITING_COUNT,
} Waiting;

/* Each has a frame with the place of the built-in's call, and then its free variables. */
enum {
    WAITING_PLACE,
    MOST_FREE_VARIABLES = 3,
    WAITING_RESULT,
    WAITING_FRAME,
};

#pragma GCC visibility push(hidden)
extern Activation activation;
/* A call whose frame would start above this first moves the stack to the heap. */
extern Value *stack_limit;

/* The call that the bottom frame returns to. */
extern Instruction bottom_call[2];
extern Instruction leave_instruction;
/* What the frames of control.h wait at, and what calls a thunk for them in general. */
extern Instruction waiting_calls[WAITING_COUNT][2];
extern Instruction thunk_instruction;
#pragma GCC visibility pop

/* What a slot that is not live may be given. It is no value, so a clause can assert that it reads none. */
#define DEAD_SLOT ((Value)0x706)

static inline const Instruction *caller_of(const Value *fp)
{
    return (const Instruction *)fp[-1];
}

static inline void publish(Registers registers)
{
    ASSERT(registers.fp >= activation.base && registers.pc->site != NULL);
    activation.fp = registers.fp;
    activation.pc = registers.pc;
}

static inline void publish_call(Value *fp, size_t count)
{
    ASSERT(fp >= activation.base && count <= MOST_SLOTS);
    activation.fp = fp;
    activation.pc = NULL;
    activation.count = count;
}

/* Returns a value from the frame to its caller. */
static inline Registers return_from(Value *fp, Value value)
{
    const Instruction *call = caller_of(fp);
    fp[-1] = value;
    return (Registers){fp - call->a, call + 1};
}

/* Starts an activation with an empty stack, saving the one under way in `saved`. */
void begin_activation(Activation *saved, Machine *machine, const ExprCont *kappa);
void end_activation(const Activation *saved);

/* The continuation of the published frame. The stack is left as it is. */
const ExprCont *continuation_of_frame(void);
/* The continuation of the published instruction, or call, for saying what is pending. */
const ExprCont *continuation_of_instruction(void);

/* Makes κ the continuation of the published call, which moves to the bottom of the stack. */
Value *restart_stack(const ExprCont *kappa);

/* A frame in the heap. */
extern const ContKind frame_kind;

static inline bool is_frame(const ExprCont *kappa)
{
    return kappa->kind->resume == frame_kind.resume;
}

/* No value or several, in the one slot that a frame has for its result. No program ever sees it. */
typedef struct Several {
    Opaque opaque;
    Values values;
} Several;

extern const OpaqueType several_type;

/* The value itself if there is just one, and otherwise a Several. */
Value gathered(Values epsilons);
