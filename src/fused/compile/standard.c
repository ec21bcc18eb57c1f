/* Compiles a call whose operator is a top-level variable that still holds a standard procedure f:
 *
 *   E[[(I E*)]] ρ κ = E* E* ρ (λε*. f ε* κ)
 *
 * assumptions.c takes this back if the variable is ever assigned. */
#include "fused/compile/assumptions.h"
#include "fused/compile/compiler.h"
#include "fused/compile/unfoldings.h"
#include "semantics/number.h"
#include "semantics/primitive.h"

typedef struct Standard {
    Compiler *compiler;
    const Shape *call;
    uint32_t top;
    const Target *target;
    Value procedure;
    const Unfolding *unfolding;
    size_t count; /* of operands */
} Standard;

static bool is_primitive(Value procedure)
{
    return as_procedure(procedure)->behaviour == &primitive_behaviour;
}

Value assumed_operator(const Compiler *compiler, const Shape *call)
{
    const Shape *callee = call->parts[0];
    bool is_assumed = !compiler->fused->is_metered && callee->kind == SHAPE_GLOBAL &&
                      !callee->variable->is_assigned && is_procedure(callee->variable->cell);
    return is_assumed ? callee->variable->cell : NO_VALUE;
}

bool is_standard_call(const Compiler *compiler, const Shape *call)
{
    Value procedure = assumed_operator(compiler, call);
    if (procedure == NO_VALUE) {
        return false;
    }
    Signature signature = signature_of(procedure);
    size_t count = call->count - 1;
    if (signature.lambda != NULL || count < signature.least || count > signature.most) {
        return false;
    }
    /* Under --core, + and < are the report's own, which have no function for a clause to call. */
    const Unfolding *unfolding = find_unfolding(signature.name, count);
    return is_primitive(procedure) ||
           (unfolding != NULL && unfolding->constants != FIXNUM_CONSTANT);
}

static Site *standard_site(const Standard *standard, size_t operand_count)
{
    Site *site =
        new_site(standard->call, operand_slot(standard->top, standard->count), standard->target);
    site->procedure = standard->procedure;
    site->operand_count = (uint8_t)operand_count;
    return site;
}

static int32_t operand(const Standard *standard, size_t index)
{
    return (int32_t)compile_operand(standard->compiler, standard->call->parts[index + 1],
                                    operand_slot(standard->top, index), standard->target);
}

static bool is_unboxed(Value constant)
{
    return is_fixnum(constant) || !is_number(constant);
}

static bool is_usable_constant(const Standard *standard, size_t index)
{
    const Shape *shape = standard->call->parts[index + 1];
    if (shape->kind != SHAPE_CONSTANT) {
        return false;
    }
    switch (standard->unfolding->constants) {
    case FIXNUM_CONSTANT:
        return is_fixnum(shape->constant);
    case CHARACTER_CONSTANT:
        return is_character(shape->constant);
    case UNBOXED_CONSTANT:
        return is_unboxed(shape->constant);
    case ANY_CONSTANT:
        return true;
    case NO_CONSTANT:
        return false;
    }
    UNREACHABLE();
}

/* Evaluates one or two operands, and gives the instruction that takes them. */
static Instruction with_operands(const Standard *standard)
{
    const Unfolding *unfolding = standard->unfolding;
    Instruction instruction = {.operation = unfolding->operation,
                               .k = unfolding->k,
                               .site = standard_site(standard, standard->count)};
    if (standard->count == 1) {
        instruction.b = operand(standard, 0);
        return instruction;
    }
    bool swaps = unfolding->may_swap && is_usable_constant(standard, 0);
    if (!swaps && !is_usable_constant(standard, 1)) {
        instruction.b = operand(standard, 0);
        instruction.c = operand(standard, 1);
        return instruction;
    }
    Operation operation = swaps ? unfolding->swapped : unfolding->operation;
    operation = unfolding->constants == UNBOXED_CONSTANT ? OP_if_same : operation;
    instruction.operation = operation + (unfolding->kind == UNFOLD_TEST ? 2 : 1);
    instruction.b = operand(standard, swaps);
    instruction.k = standard->call->parts[1 + !swaps]->constant;
    instruction.site->has_swapped_operands = swaps;
    return instruction;
}

/* Every operand is evaluated before any is combined, as in the call. */
static void compile_fold(const Standard *standard)
{
    int32_t *slots = NEW_ARRAY(int32_t, standard->count);
    for (size_t index = 0; index < standard->count; index++) {
        slots[index] = operand(standard, index);
    }
    Instruction step = {
        .operation = standard->unfolding->operation, .a = (int32_t)standard->top, .b = slots[0]};
    for (size_t index = 1; index < standard->count; index++, step.b = step.a) {
        step.c = slots[index];
        step.site = standard_site(standard, 2);
        if (index + 1 < standard->count) {
            emit(&standard->compiler->assembler, step);
        } else {
            emit_result(standard->compiler, step, standard->top, standard->target);
        }
    }
}

static void compile_update(const Standard *standard)
{
    Instruction update = {.operation = standard->unfolding->operation,
                          .site = standard_site(standard, standard->count)};
    update.b = operand(standard, 0);
    update.c = operand(standard, 1);
    update.a = standard->count == 3 ? operand(standard, 2) : 0;
    emit(&standard->compiler->assembler, update);
    deliver_constant(standard->compiler, UNSPECIFIED, standard->target);
}

/* Jumps to the label if the truth of the call is `sense`. */
static void compile_jump(const Standard *standard, bool sense, Label *label)
{
    if (standard->unfolding->kind == UNFOLD_NOT) {
        const Shape *test = standard->call->parts[1];
        Target opposite = {TO_BRANCH, .sense = !sense, .label = label};
        compile(standard->compiler, test, operand_slot(standard->top, 0),
                awaiting(test, standard->target, opposite));
        return;
    }
    Instruction test = {.operation = standard->unfolding->operation};
    if (standard->unfolding->kind == UNFOLD_MEMBERSHIP) {
        test.b = operand(standard, 0);
        test.k = standard->call->parts[2]->constant;
        if (is_pair(test.k) && cdr_of(test.k) == NULL_VALUE) {
            test = (Instruction){.operation = OP_if_same_k, .b = test.b, .k = car_of(test.k)};
        }
    } else {
        test = with_operands(standard);
    }
    test.operation += !sense;
    emit_jump(&standard->compiler->assembler, test, label);
}

static void compile_predicate(const Standard *standard)
{
    Compiler *compiler = standard->compiler;
    const Target *target = standard->target;
    if (target->kind == TO_BRANCH) {
        compile_jump(standard, target->sense, target->label);
        return;
    }
    Label *otherwise = new_label();
    Label *end = new_label();
    compile_jump(standard, false, otherwise);
    deliver_constant(compiler, TRUE_VALUE, target);
    if (target->kind != TO_RETURN) {
        emit_jump(&compiler->assembler, (Instruction){.operation = OP_jump}, end);
    }
    place_label(&compiler->assembler, otherwise);
    deliver_constant(compiler, FALSE_VALUE, target);
    if (target->kind != TO_RETURN) {
        place_label(&compiler->assembler, end);
    }
}

/* A short list that cannot change, and in which eqv? is eq?. */
static bool is_constant_set(const Shape *shape)
{
    enum {
        LONGEST = 256
    };
    Value rest = shape->kind == SHAPE_CONSTANT ? shape->constant : FALSE_VALUE;
    for (size_t length = 0; length < LONGEST && is_pair(rest); length++, rest = cdr_of(rest)) {
        if (is_mutable(rest) || !is_unboxed(car_of(rest))) {
            return false;
        }
    }
    return rest == NULL_VALUE;
}

/* The operands go to adjacent slots, for `list` or for the primitive's own function. */
static void compile_with_array(const Standard *standard, Operation operation)
{
    Compiler *compiler = standard->compiler;
    uint32_t first = operand_slot(standard->top, 0);
    uint32_t slot = standard->target->kind == TO_SLOT ? standard->target->slot : standard->top;
    if (standard->count == 1) {
        first = (uint32_t)operand(standard, 0);
    }
    for (size_t index = 0; standard->count > 1 && index < standard->count; index++) {
        compile_part(compiler, standard->call->parts[index + 1], first + (uint32_t)index,
                     standard->target);
    }
    emit(&compiler->assembler, (Instruction){.operation = operation,
                                             .a = (int32_t)slot,
                                             .b = (int32_t)first,
                                             .c = (int32_t)standard->count,
                                             .k = standard->procedure,
                                             .site = standard_site(standard, 0)});
    also_reads(&compiler->assembler, first, standard->count);
    deliver_slot(compiler, slot, standard->target);
}

static void compile_unfolded(const Standard *standard)
{
    UnfoldingKind kind = standard->unfolding->kind;
    if (kind == UNFOLD_FOLD && standard->count > 2) {
        compile_fold(standard);
    } else if (kind == UNFOLD_VALUE || kind == UNFOLD_FOLD) {
        emit_result(standard->compiler, with_operands(standard), standard->top, standard->target);
    } else if (kind == UNFOLD_UPDATE) {
        compile_update(standard);
    } else if (kind == UNFOLD_LIST) {
        compile_with_array(standard, OP_list);
    } else if (kind != UNFOLD_MEMBERSHIP ||
               (standard->target->kind == TO_BRANCH && is_constant_set(standard->call->parts[2]))) {
        compile_predicate(standard);
    } else {
        compile_with_array(standard, OP_primitive);
    }
}

void compile_standard_call(Compiler *compiler, const Shape *call, uint32_t top,
                           const Target *target)
{
    Value procedure = call->parts[0]->variable->cell;
    size_t count = call->count - 1;
    const Unfolding *unfolding = find_unfolding(signature_of(procedure).name, count);
    Standard standard = {compiler, call, top, target, procedure, unfolding, count};
    Assumption *assumption = begin_assumption(compiler, OPERATOR_IS_UNASSIGNED, call, top, target);
    if (unfolding != NULL) {
        compile_unfolded(&standard);
    } else {
        compile_with_array(&standard, OP_primitive);
    }
    end_assumption(compiler, assumption);
}
