#include "fused/run/tuning.h"

#include "fused/run/frames.h"

#include "base/failure.h"
#include "base/stack.h"
#include "fused/run/heap_frames.h"
#include "fused/run/loop.h"
#include "semantics/auxiliary.h"

#include <sys/mman.h>

/* Above the limit there is room for one frame and the arguments of one call. */
#define STACK_SLOTS ((size_t)1 << 20)
#define RESERVED_SLOTS (STACK_SLOTS + 2 * (size_t)MOST_SLOTS + 64)

Activation activation;
Value *stack_limit;
Instruction bottom_call[2];
Instruction leave_instruction;
Instruction thunk_instruction;
Instruction waiting_calls[WAITING_COUNT][2];

static Value *stack_start;

static size_t slots_in_use(const Activation *of)
{
    return of->pc == NULL ? of->count + 1 : of->pc->site->top;
}

static void clear_dead_slots(Value *fp, LiveSlots live, size_t count)
{
    for (size_t slot = 0; slot < count && slot < TRACKED_SLOTS; slot++) {
        fp[slot] = live >> slot & 1 ? fp[slot] : DEAD_SLOT;
    }
}

/* A slot that will not be read again must not keep anything alive, such as the head of a stream. */
static void push_stack(Roots *roots)
{
    (void)roots;
    if (collection_has_interrupted_work()) {
        /* The loop has gone on from what it last published, so any slot may be in use. */
        memory_push_range(&activation, &activation + 1);
        memory_push_range(stack_start, stack_start + RESERVED_SLOTS);
        return;
    }
    for (const Activation *each = &activation; each->base != NULL; each = each->outer) {
        Value *fp = each->fp;
        if (each->pc != NULL) {
            /* It points into the middle of its block, which counts only when it is pushed. */
            memory_push_range((void *)&each->pc, (void *)(&each->pc + 1));
            clear_dead_slots(fp, each->pc->site->live, each->pc->site->top);
        }
        while (caller_of(fp) != bottom_call) {
            const Site *site = caller_of(fp)->site;
            fp -= caller_of(fp)->a;
            clear_dead_slots(fp, site->live, site->top);
        }
        memory_push_range(fp, each->fp + slots_in_use(each));
    }
}

static Instruction fixed_instruction(Operation operation)
{
    return (Instruction){clause_address(operation, OP_leave), .operation = operation};
}

static void create_waiting_calls(void)
{
    static const struct {
        Operation operation;
        uint32_t free_variables;
        bool uses_values;
    } rows[WAITING_COUNT] = {
        [WAITING_TO_CONSUME] = {OP_consume, 1, true},
        [WAITING_TO_ENTER] = {OP_enter_extent, 3, false},
        [WAITING_TO_LEAVE] = {OP_leave_extent, 1, true},
        [WAITING_TO_RETURN] = {OP_return_kept, 1, false},
        [WAITING_TO_TRAVEL] = {OP_travel_on, 3, false},
    };
    static Site sites[WAITING_COUNT];
    for (size_t index = 0; index < WAITING_COUNT; index++) {
        sites[index] = (Site){frame_kind,
                              waiting_calls[index],
                              .live = ((LiveSlots)1 << (1 + rows[index].free_variables)) - 1,
                              .top = WAITING_RESULT,
                              .ignores_values = !rows[index].uses_values,
                              .gathers_values = rows[index].uses_values};
        lay_out_frame(&sites[index]);
        waiting_calls[index][0] = (Instruction){.a = WAITING_FRAME, .site = &sites[index]};
        waiting_calls[index][1] = fixed_instruction(rows[index].operation);
    }
}

static void create_stack(void)
{
    static Roots roots = {push_stack};
    void *start = mmap(NULL, RESERVED_SLOTS * sizeof(Value), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED) {
        fail_with(&heap_exhausted);
    }
    stack_start = start;
    stack_limit = stack_start + STACK_SLOTS;
    bottom_call[1] = fixed_instruction(OP_underflow);
    leave_instruction = fixed_instruction(OP_leave);
    thunk_instruction = fixed_instruction(OP_call_thunk);
    create_waiting_calls();
    memory_add_roots(&roots);
}

void begin_activation(Activation *saved, Machine *machine, const ExprCont *kappa)
{
    if (stack_start == NULL) {
        create_stack();
    }
    Value *unused =
        activation.base == NULL ? stack_start : activation.fp + slots_in_use(&activation);
    if (unused > stack_limit + 32) {
        fail_with(&heap_exhausted);
    }
    *saved = activation;
    activation = (Activation){machine, unused + 1, kappa, unused + 1, .outer = saved};
    activation.base[-1] = (Value)bottom_call;
    activation.base[0] = NULL;
}

void end_activation(const Activation *saved)
{
    activation = *saved;
}

const ExprCont *continuation_of_frame(void)
{
    return frames_in_heap(activation.fp, false);
}

const ExprCont *continuation_of_instruction(void)
{
    const ExprCont *kappa = continuation_of_frame();
    return activation.pc == NULL ? kappa : NEW(ExprCont, &activation.pc->site->kind, kappa, NULL);
}

Value *restart_stack(const ExprCont *kappa)
{
    const Value *from = activation.fp;
    Value *base = activation.base;
    for (size_t slot = 0; slot <= activation.count; slot++) {
        base[slot] = from[slot];
    }
    activation.rest = kappa;
    activation.fp = base;
    return base;
}

static Registers start_with_return(const CommandCont *theta)
{
    return return_to_heap_frame(activation.rest, theta->values.first);
}

/* A frame has no `exp` for the collector to follow, so this step finds the place itself. */
static CommandCont run_frame(const CommandCont *theta, Store *sigma)
{
    Machine *machine = machine_of(sigma);
    const Site *site = (const Site *)theta->kappa->kind;
    if (site->context != NULL) {
        machine->current = site->context->awaited;
    }
    return site->ignores_values || values_count(theta->values) == 1
               ? run_clauses(machine, theta, start_with_return)
               : wrong(WRONG_NUMBER_OF_RETURN_VALUES);
}

const OpaqueType several_type = {"values"};

Value gathered(Values epsilons)
{
    return values_count(epsilons) == 1
               ? epsilons.first
               : object_value(
                     &NEW(Several, {{OBJECT_OPAQUE}, &several_type}, epsilons)->opaque.object);
}

static CommandCont resume_frame(const void *self, Values epsilons)
{
    static const CommandKind kind = {EQUATION_OTHER, run_frame};
    const ExprCont *kappa = self;
    const Site *site = (const Site *)kappa->kind;
    if (site->gathers_values) {
        epsilons = one_value(gathered(epsilons));
    }
    return (CommandCont){&kind, kappa, .values = epsilons};
}

static void visit_context(const ExprCont *self, AwaitedVisitor *visit, void *context)
{
    const Site *site = (const Site *)self->kind;
    for (const Context *each = site->context; each != NULL; each = each->outer) {
        visit(each->awaited, context);
    }
}

const ContKind frame_kind = {EQUATION_OTHER, resume_frame, NULL, visit_context};
