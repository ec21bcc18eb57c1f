#include "fused/run/tuning.h"

#include "fused/run/control.h"

#include "fused/run/heap_frames.h"
#include "semantics/auxiliary.h"
#include "semantics/points.h"

/* The slots of the free variables, in each frame that waits. */
enum {
    CONSUMER = 1,

    BEFORE = 1,
    THUNK = 2,
    AFTER = 3,

    EXTENT = 1,

    RESULTS = 1,
    PATH = 2,
    DESTINATION = 3,
};

static const Exp *place_of(const Value *fp)
{
    return (const Exp *)fp[WAITING_PLACE];
}

/* Turns the published call's frame into one that waits. */
static Value *begin_waiting(const Application *call)
{
    Value *fp = call->fp > stack_limit ? restart_stack(continuation_of_frame()) : call->fp;
    fp[WAITING_PLACE] = (Value)call->place;
    return fp;
}

/* Whether it is a closure of the user's with no parameters, which nothing need count or note. */
static inline bool enters_at_once(Value thunk)
{
    return is_flat_closure(thunk) && code_of(thunk)->key == 0 && !interrupt_requested;
}

/* applicate ε ⟨⟩ κ, where κ is the frame. */
static inline Registers wait_for(Value thunk, Value *fp, Waiting waiting)
{
    Value *callee = fp + WAITING_FRAME;
    callee[-1] = (Value)waiting_calls[waiting];
    callee[0] = thunk;
    /* The general call is a clause, so that a chain of built-in thunks does not grow C's stack. */
    return (Registers){callee,
                       LIKELY(enters_at_once(thunk)) ? code_of(thunk)->entry : &thunk_instruction};
}

Registers call_thunk(Value *fp)
{
    return call_in_general(fp, 0, place_of(fp - WAITING_FRAME));
}

/* The site that the frame returns to; NULL if that is a continuation of the literal machine. */
static const Site *site_awaiting(const Value *fp)
{
    return caller_of(fp) != bottom_call ? caller_of(fp)->site
           : is_frame(activation.rest)  ? (const Site *)activation.rest->kind
                                        : NULL;
}

__attribute__((noinline)) static Registers return_to_literal(Value *fp, Value several)
{
    fp[1] = several;
    publish_call(fp, 1);
    return leave_for(
        resume(continuation_of_frame(), ((const Several *)as_object(several))->values));
}

/* κ ε*, where κ is the frame's own and ε* has been gathered. */
static inline Registers return_gathered(Value *fp, Value results, const Exp *place)
{
    if (LIKELY(!is_opaque(results, &several_type))) {
        return return_from(fp, results);
    }
    const Site *site = site_awaiting(fp);
    if (site != NULL && (site->ignores_values || site->gathers_values)) {
        return return_from(fp, results);
    }
    activation.machine->current = place;
    return return_to_literal(fp, results);
}

/* values ε* κ = κ ε*. If κ is cwv's, that is applicate ε2 ε* κ′. */
Registers return_arguments(Application *call)
{
    Value *fp = call->fp;
    if (call->count == 1) {
        return return_from(fp, fp[1]);
    }
    if (caller_of(fp) != waiting_calls[WAITING_TO_CONSUME]) {
        return return_gathered(fp, gathered(values_from_array(call->count, fp + 1)), call->place);
    }
    Value *waiting = fp - WAITING_FRAME;
    *call = (Application){waiting, call->count, place_of(waiting)};
    waiting[0] = waiting[CONSUMER];
    for (size_t slot = 1; slot <= call->count; slot++) {
        waiting[slot] = fp[slot];
    }
    return CALL_AGAIN;
}

/* An escape whose ω is the root, as most are. It is half the size of an Escape. */
typedef struct RootEscape {
    Procedure procedure;
    const ExprCont *kappa;
} RootEscape;

static CommandCont apply_root_escape(const Procedure *self, Values epsilons, const Point *omega,
                                     const ExprCont *abandoned)
{
    (void)abandoned;
    return travel(omega, NULL, resume(((const RootEscape *)self)->kappa, epsilons));
}

static Signature root_escape_signature(const Procedure *self)
{
    return escape_behaviour.signature(self);
}

const Behaviour root_escape_behaviour = {apply_root_escape, root_escape_signature};

/* cwcc ⟨ε⟩ ω κ = applicate ε ⟨⟨new σ, λε*ω′κ′. travel ω′ ω (κ ε*)⟩⟩ ω κ */
static inline Value escape_to(const ExprCont *kappa)
{
    const Point *omega = activation.machine->omega;
    return procedure_value(
        omega == NULL ? &NEW(RootEscape, {&root_escape_behaviour}, kappa)->procedure
                      : &NEW(Escape, {&escape_behaviour}, UNSPECIFIED, omega, kappa)->procedure);
}

static inline size_t escape_granules(void)
{
    return granules_for(activation.machine->omega == NULL ? sizeof(RootEscape) : sizeof(Escape));
}

/* Either kind. */
static inline Escape as_escape(Value value)
{
    const Procedure *procedure = as_procedure(value);
    ASSERT(is_escape(procedure->behaviour));
    return procedure->behaviour == &root_escape_behaviour
               ? (Escape){.kappa = ((const RootEscape *)procedure)->kappa}
               : *(const Escape *)procedure;
}

Registers call_with_escape(Application *call)
{
    const ExprCont *kappa = continuation_of_frame();
    Value *fp = call->fp = restart_stack(kappa);
    Value escape = escape_to(kappa);
    fp[0] = fp[1];
    fp[1] = escape;
    activation.machine->store.count++;
    return CALL_AGAIN;
}

/* Only the last steps change anything, so a quick attempt that gives up has made only garbage. */
INLINE bool capture(Registers *r, const Site *waiting, bool is_quick)
{
    const ExprCont *beneath = frames_in_heap(r->fp, is_quick);
    const ExprCont *kappa = beneath;
    if (beneath == NULL) {
        return false;
    }
    if (waiting != NULL) {
        ExprCont *own = frame_in_heap(waiting, r->fp, is_quick);
        if (own == NULL) {
            return false;
        }
        own->next = beneath;
        kappa = own;
    }
    if (is_quick && memory_free_lists[escape_granules()] == NULL) {
        return false;
    }
    r->fp[r->pc->a] = escape_to(kappa);
    r->fp[-1] = (Value)bottom_call;
    activation.rest = beneath;
    r->pc++;
    return true;
}

__attribute__((noinline)) static Registers capture_slowly(Registers registers, const Site *waiting)
{
    publish(registers);
    capture(&registers, waiting, false);
    return registers;
}

Registers capture_in_place(Registers registers, const Site *waiting)
{
    return LIKELY(capture(&registers, waiting, true)) ? registers
                                                      : capture_slowly(registers, waiting);
}

Registers throw_value(const ExprCont *kappa, Value epsilon)
{
    return LIKELY(is_frame(kappa)) ? return_to_heap_frame(kappa, epsilon)
                                   : leave_for(send(epsilon, kappa));
}

/* travel ω′ ω (κ ε*) */
Registers call_escape(Application *call)
{
    const Point *here = activation.machine->omega;
    Escape escape = as_escape(call->fp[0]);
    Value *fp = call->fp = restart_stack(escape.kappa);
    if (escape.omega == here) {
        return return_arguments(call);
    }
    const Path *pis =
        escape.omega == NULL ? NULL : pathdown(commonancest(here, escape.omega), escape.omega);
    fp[RESULTS] = call->count == 1 ? fp[1] : gathered(values_from_array(call->count, fp + 1));
    fp[PATH] = (Value)pis;
    fp[DESTINATION] = (Value)escape.omega;
    fp[WAITING_PLACE] = (Value)call->place;
    return resume_journey(fp);
}

/* travelpath ((pathup ω ω0) § π*) (κ ε*), where π* is what is left of the way down from ω0.
 * The way up needs no list, since ω itself shows how far it has come. */
Registers resume_journey(Value *fp)
{
    const Point *here = activation.machine->omega;
    const Path *pis = (const Path *)fp[PATH];
    if (pointdepth(here) > pointdepth(pis != NULL ? pis->omega : (const Point *)fp[DESTINATION])) {
        activation.machine->omega = here->parent;
        return wait_for(here->after, fp, WAITING_TO_TRAVEL);
    }
    if (pis == NULL) {
        activation.machine->omega = (const Point *)fp[DESTINATION];
        return return_gathered(fp, fp[RESULTS], place_of(fp));
    }
    activation.machine->omega = pis->omega;
    fp[PATH] = (Value)pis->rest;
    return wait_for(pis->thunk, fp, WAITING_TO_TRAVEL);
}

const Point *destination_in_frame(const ExprCont *kappa)
{
    ASSERT(kappa->kind == &waiting_calls[WAITING_TO_TRAVEL]->site->kind);
    return (const Point *)((const HeapFrame *)kappa)->kept[DESTINATION];
}

/* cwv ⟨ε1, ε2⟩ κ = applicate ε1 ⟨⟩ (λε*. applicate ε2 ε* κ) */
Registers call_with_values(Application *call)
{
    Value *fp = begin_waiting(call);
    Value producer = fp[1];
    fp[CONSUMER] = fp[2];
    return wait_for(producer, fp, WAITING_TO_CONSUME);
}

Registers resume_consumer(Value *fp)
{
    const Exp *place = place_of(fp);
    Value results = fp[WAITING_RESULT];
    Values epsilons = is_opaque(results, &several_type)
                          ? ((const Several *)as_object(results))->values
                          : one_value(results);
    size_t count = values_count(epsilons);
    fp[0] = fp[CONSUMER];
    if (count > MOST_SLOTS) {
        publish_call(fp, 0);
        activation.machine->current = place;
        return leave_for(applicate(fp[0], epsilons, continuation_of_frame()));
    }
    values_to_array(epsilons, fp + 1);
    return call_in_general(fp, count, place);
}

/* dynamicwind ⟨ε1, ε2, ε3⟩ ω κ = applicate ε1 ⟨⟩ ω (λζ*. ...) */
Registers call_with_winding(Application *call)
{
    Value *fp = begin_waiting(call);
    return wait_for(fp[BEFORE], fp, WAITING_TO_ENTER);
}

/* applicate ε2 ⟨⟩ (ε1, ε3, ω) (λε*. ...) */
Registers resume_entry(Value *fp)
{
    Machine *machine = activation.machine;
    publish_call(fp, AFTER);
    machine->omega = make_point(fp[BEFORE], fp[AFTER], machine->omega);
    fp[EXTENT] = (Value)machine->omega;
    return wait_for(fp[THUNK], fp, WAITING_TO_LEAVE);
}

/* applicate ε3 ⟨⟩ ω (λζ*. κ ε*) */
Registers resume_exit(Value *fp)
{
    const Point *extent = (const Point *)fp[EXTENT];
    ASSERT(activation.machine->omega == extent);
    activation.machine->omega = extent->parent;
    fp[RESULTS] = fp[WAITING_RESULT];
    return wait_for(extent->after, fp, WAITING_TO_RETURN);
}

Registers resume_return(Value *fp)
{
    return return_gathered(fp, fp[RESULTS], place_of(fp));
}

Registers call_expecting_control(Value *fp, size_t count, const Exp *place)
{
    Machine *machine = activation.machine;
    const Behaviour *behaviour = is_procedure(fp[0]) ? as_procedure(fp[0])->behaviour : NULL;
    if (is_escape(behaviour)) {
        Escape escape = as_escape(fp[0]);
        if (count == 1 && escape.omega == machine->omega && machine->applications < machine->fuel &&
            !interrupt_requested) {
            machine->applications++;
            return throw_value(escape.kappa, fp[1]);
        }
    } else if (behaviour == &builtin_behaviour) {
        Equation equation = ((const Builtin *)as_procedure(fp[0]))->equation;
        if (equation == EQUATION_DYNAMICWIND && count == 3 && is_procedure(fp[BEFORE]) &&
            machine->applications < machine->fuel && is_procedure(fp[THUNK]) &&
            is_procedure(fp[AFTER]) && fp <= stack_limit) {
            machine->applications++;
            fp[WAITING_PLACE] = (Value)place;
            return wait_for(fp[BEFORE], fp, WAITING_TO_ENTER);
        }
    }
    return call_in_general(fp, count, place);
}
