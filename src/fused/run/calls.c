#include "fused/run/tuning.h"

#include "fused/run/calls.h"

#include "fused/compile/assumptions.h"
#include "fused/run/control.h"
#include "fused/run/direct.h"
#include "semantics/auxiliary.h"
#include "semantics/primitive.h"
#include "semantics/procedures.h"

__attribute__((cold, noinline)) static Registers hand_to_applicate(Application call)
{
    Values arguments = values_from_array(call.count, call.fp + 1);
    return leave_for(applicate(call.fp[0], arguments, continuation_of_frame()));
}

static inline Registers enter_code(Value *fp, Code *code)
{
    Machine *machine = activation.machine;
    size_t count = code->required + code->has_rest;
    ASSERT(is_flat_closure(fp[0]) && code_of(fp[0]) == code);
    if (UNLIKELY(code->entry == NULL || fp > stack_limit)) {
        publish_call(fp, count);
        if (code->entry == NULL) {
            compile_code(code);
        }
        fp = fp > stack_limit ? restart_stack(continuation_of_frame()) : fp;
    }
    machine->store.count += count;
    return (Registers){fp, code->entry};
}

Registers enter_closure(Value *fp)
{
    machine_enter(activation.machine, last_exp_of(code_of(fp[0])->function));
    return enter_code(fp, code_of(fp[0]));
}

static bool fits(size_t count, size_t least, size_t most)
{
    return count >= least && count <= most;
}

static inline Registers call_closure(const Application *call)
{
    Machine *machine = activation.machine;
    Value *fp = call->fp;
    Code *code = code_of(fp[0]);
    size_t required = code->required;
    if (code->has_rest ? call->count < required : call->count != required) {
        return hand_to_applicate(*call);
    }
    machine->applications++;
    if (!code->is_users && call->place->is_users) {
        machine->library_call = call->place;
    }
    if (code->has_rest) {
        Value mapped = code->is_map ? map_directly(fp + 1, call->count) : NO_VALUE;
        if (mapped != NO_VALUE) {
            return return_from(fp, mapped);
        }
        fp[1 + required] = list_of_array(fp + 1 + required, call->count - required);
    }
    return enter_code(fp, code);
}

static Registers call_primitive(const Application *call)
{
    Machine *machine = activation.machine;
    const Primitive *primitive = (const Primitive *)as_procedure(call->fp[0]);
    if (!fits(call->count, primitive->least, primitive->most)) {
        return hand_to_applicate(*call);
    }
    machine->applications++;
    machine->primitive = primitive;
    return return_from(call->fp, primitive->function(machine, call->count, call->fp + 1));
}

/* apply ⟨ε1, ..., list⟩ κ = applicate ε1 (... § the elements) κ */
static Registers spread_arguments(Application *call)
{
    Value *fp = call->fp;
    Value rest = fp[call->count];
    size_t length = 0;
    for (; is_pair(rest) && call->count + length < MOST_SLOTS; rest = cdr_of(rest)) {
        length++;
    }
    if (rest != NULL_VALUE || !is_procedure(fp[1])) {
        return hand_to_applicate(*call);
    }
    rest = fp[call->count];
    size_t slot = 0;
    for (; slot + 1 < call->count; slot++) {
        fp[slot] = fp[slot + 1];
    }
    for (; is_pair(rest); rest = cdr_of(rest)) {
        fp[slot++] = car_of(rest);
    }
    call->count = slot - 1;
    activation.machine->applications++;
    return CALL_AGAIN;
}

/* Counts the application and carries it out, unless the literal machine must go wrong on it. */
static Registers call_control(Registers (*control)(Application *call), Application *call,
                              size_t procedures)
{
    for (size_t slot = 1; slot <= procedures; slot++) {
        if (!is_procedure(call->fp[slot])) {
            return hand_to_applicate(*call);
        }
    }
    activation.machine->applications++;
    return control(call);
}

static Registers call_builtin(Application *call)
{
    const Builtin *builtin = (const Builtin *)as_procedure(call->fp[0]);
    if (!fits(call->count, builtin->least, builtin->most)) {
        return hand_to_applicate(*call);
    }
    switch (builtin->equation) {
    case EQUATION_APPLY:
        return spread_arguments(call);
    case EQUATION_CWCC:
        return call_control(call_with_escape, call, 1);
    case EQUATION_DYNAMICWIND:
        return call_control(call_with_winding, call, 3);
    case EQUATION_CWV:
        return call_control(call_with_values, call, 0);
    case EQUATION_VALUES:
        return call_control(return_arguments, call, 0);
    default: {
        Value value = value_of_builtin(builtin->equation, call->fp + 1, call->count);
        activation.machine->applications += value != NO_VALUE;
        return value != NO_VALUE ? return_from(call->fp, value) : hand_to_applicate(*call);
    }
    }
}

static inline Registers call_once(Application *call)
{
    Machine *machine = activation.machine;
    publish_call(call->fp, call->count);
    machine->current = call->place;
    if (!is_procedure(call->fp[0]) || interrupt_requested ||
        machine->applications >= machine->fuel) {
        return hand_to_applicate(*call);
    }
    const Behaviour *behaviour = as_procedure(call->fp[0])->behaviour;
    if (behaviour->apply == apply_flat_closure) {
        return call_closure(call);
    }
    if (behaviour == &primitive_behaviour) {
        return call_primitive(call);
    }
    if (behaviour == &builtin_behaviour) {
        return call_builtin(call);
    }
    return is_escape(behaviour) ? call_control(call_escape, call, 0) : hand_to_applicate(*call);
}

__attribute__((flatten)) Registers call_in_general(Value *fp, size_t count, const Exp *place)
{
    Application call = {fp, count, place};
    Registers next;
    do {
        next = call_once(&call);
    } while (next.pc == NULL);
    return next;
}

static const Site *arrive_at(Registers registers)
{
    publish(registers);
    activation.machine->current = registers.pc->site->exp;
    return registers.pc->site;
}

Value apply_unfolded(Registers registers, Value first, Value second, Value third)
{
    const Site *site = arrive_at(registers);
    bool swapped = site->has_swapped_operands;
    Value arguments[] = {swapped ? second : first, swapped ? first : second, third};
    Machine *machine = activation.machine;
    machine->primitive = (const Primitive *)as_procedure(site->procedure);
    return machine->primitive->function(machine, site->operand_count, arguments);
}

Registers go_wrong_in_procedure(Registers registers, Value first, Value second)
{
    const Site *site = arrive_at(registers);
    Values arguments = values_from_array(site->operand_count, (Value[]){first, second});
    return leave_for(applicate(site->procedure, arguments, continuation_of_instruction()));
}

Registers go_wrong_at_variable(Registers registers)
{
    arrive_at(registers);
    const ValueCont *then_check_defined =
        NEW(ValueCont, {&then_check_defined_kind, continuation_of_instruction(), NULL});
    return leave_for(send(UNDEFINED, single(then_check_defined)));
}

Registers stop_for_interrupt(Registers registers)
{
    arrive_at(registers);
    interrupt_requested = false;
    activation.machine->theta.kappa = continuation_of_instruction();
    return leave_for((CommandCont){.kind = &interrupted_kind});
}

Registers go_to_recompiled_call(Registers registers)
{
    /* Static, since it must outlive a failure, and nothing may be allocated before it is published. */
    static Site site;
    static const Instruction start = {.site = &site};
    site = site_before(registers.pc->assumption);
    publish((Registers){registers.fp, &start});
    return (Registers){registers.fp, recompile_call(registers.pc->assumption)};
}
