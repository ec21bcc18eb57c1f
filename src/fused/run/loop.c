#include "fused/run/tuning.h"

#include "fused/run/loop.h"

#include "base/failure.h"
#include "base/scrub.h"
#include "fused/run/clauses_control.h"
#include "fused/run/clauses_data.h"
#include "fused/run/clauses_numbers.h"
#include "fused/run/clauses_variables.h"
#include "fused/run/pairs.h"

typedef struct Pairing {
    Operation first;
    Operation second;
    const void *address;
} Pairing;

static const void *const *addresses;
static const Pairing *pairings;

#define AS_ADDRESS(name, roles) &&do_##name,
#define AS_PAIRING(first, second) {OP_##first, OP_##second, &&do_##first##_then_##second},

/* Liveness has kept every slot that the instruction reads. */
static inline void check_reads(Registers r, unsigned roles)
{
    ASSERT(!(roles & READS_A) || r.fp[r.pc->a] != DEAD_SLOT);
    ASSERT(!(roles & READS_B) || r.fp[r.pc->b] != DEAD_SLOT);
    ASSERT(!(roles & READS_C) || r.fp[r.pc->c] != DEAD_SLOT);
}

/* Each clause ends in its own indirect jump, which the processor predicts by itself. */
#define AS_CASE(name, roles)                                                                       \
    do_##name : check_reads(r, roles);                                                             \
    clause_##name(&r);                                                                             \
    goto *r.pc->address;

#define AS_PAIRED_CASE(first, second)                                                              \
    do_##first##_then_##second:                                                                    \
    {                                                                                              \
        const Instruction *next = r.pc + 1;                                                        \
        clause_##first(&r);                                                                        \
        if (r.pc == next) {                                                                        \
            clause_##second(&r);                                                                   \
        }                                                                                          \
        goto *r.pc->address;                                                                       \
    }

/* Given no instruction, it only publishes the addresses of its clauses. */
/* NOLINTNEXTLINE(readability-function-size): the clauses must share registers. */
__attribute__((noinline)) static void run_loop(Registers r)
{
    static const void *const all_addresses[] = {OPERATIONS(AS_ADDRESS) && do_leave};
    static const Pairing all_pairings[] = {PAIRS(AS_PAIRING){OP_leave}};
    if (r.pc == NULL) {
        addresses = all_addresses;
        pairings = all_pairings;
        return;
    }
    goto *r.pc->address;
    OPERATIONS(AS_CASE)
    PAIRS(AS_PAIRED_CASE)
do_leave:
    return;
}

const void *clause_address(Operation operation, Operation next)
{
    static uint16_t pairing_numbers[OPERATION_COUNT][OPERATION_COUNT];
    if (addresses == NULL) {
        run_loop((Registers){NULL, NULL});
        for (uint16_t index = 0; pairings[index].address != NULL; index++) {
            pairing_numbers[pairings[index].first][pairings[index].second] = index + 1;
        }
    }
    uint16_t number = pairing_numbers[operation][next];
    return number == 0 ? addresses[operation] : pairings[number - 1].address;
}

static void start_and_run(void *start)
{
    Machine *machine = activation.machine;
    Registers registers = (*(Starter **)start)(&machine->theta);
    /* The step's arguments and continuation must not stay alive for the whole run. */
    machine->theta = (CommandCont){0};
    run_loop(registers);
}

static void find_pending_calls(void *machine)
{
    ((Machine *)machine)->theta.kappa = continuation_of_instruction();
}

__attribute__((noinline)) static CommandCont activate(Machine *machine, const CommandCont *theta,
                                                      Starter *start)
{
    Activation saved;
    begin_activation(&saved, machine, theta->kappa);
    const Diagnostic *failure = attempt(start_and_run, &start);
    if (failure != NULL) {
        if (activation.pc != NULL) {
            machine->current = activation.pc->site->exp;
        }
        /* With no memory to move the stack, the calls that are in the heap already must do. */
        machine->theta.kappa = activation.rest;
        attempt(find_pending_calls, machine);
    }
    CommandCont next = activation.next;
    end_activation(&saved);
    if (failure != NULL) {
        fail_with(failure);
    }
    return next;
}

CommandCont run_clauses(Machine *machine, const CommandCont *theta, Starter *start)
{
    scrub_stack();
    return activate(machine, theta, start);
}
