/* Compiles the shapes that bind, read, assign and capture local variables. */
#include "fused/compile/compiler.h"

static const Inlined *inlining_of(const Compiler *compiler, const Function *function)
{
    const Inlined *inlined = compiler->inlined;
    while (inlined != NULL && inlined->function != function) {
        inlined = inlined->outer;
    }
    return inlined;
}

static uint32_t start_of_owner(const Compiler *compiler, const LocalBinding *binding)
{
    const Inlined *inlined = inlining_of(compiler, binding->owner);
    ASSERT(inlined != NULL || binding->owner == compiler->function);
    return inlined == NULL ? 0 : inlined->start;
}

uint32_t slot_of(const Compiler *compiler, const LocalBinding *binding)
{
    return start_of_owner(compiler, binding) + binding->slot;
}

static void give_slot(const Compiler *compiler, LocalBinding *binding, uint32_t slot)
{
    binding->slot = slot - start_of_owner(compiler, binding);
}

int32_t place_of(const Compiler *compiler, const LocalBinding *binding)
{
    if (binding->function == compiler->function) {
        return 0;
    }
    if (binding->owner == compiler->function || inlining_of(compiler, binding->owner) != NULL) {
        return (int32_t)slot_of(compiler, binding);
    }
    return -(int32_t)(uintptr_t)table_get(&compiler->function->capture_numbers, binding);
}

static void box_if_needed(Compiler *compiler, const Shape *shape, LocalBinding **bindings,
                          size_t count, uint32_t top, const Target *target)
{
    for (size_t index = 0; index < count; index++) {
        if (bindings[index]->is_boxed) {
            int32_t slot = (int32_t)slot_of(compiler, bindings[index]);
            emit(&compiler->assembler, (Instruction){.operation = OP_box,
                                                     .a = slot,
                                                     .b = slot,
                                                     .site = new_site(shape, top, target)});
        }
    }
}

void compile_body(Compiler *compiler, Function *function, uint32_t start, const Target *target)
{
    uint32_t top = start + 1;
    for (size_t index = 0; index < function->count; index++) {
        give_slot(compiler, function->parameters[index], top++);
    }
    box_if_needed(compiler, function->body, function->parameters, function->count, top, target);
    compile(compiler, function->body, top, *target);
}

/* E[[I]] ρ κ. A variable that is never assigned is never undefined, and needs no `hold`. */
void compile_local(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target)
{
    int32_t place = place_of(compiler, shape->binding);
    Instruction load = place >= 0 ? (Instruction){.operation = OP_unbox, .b = place}
                                  : (Instruction){.operation = OP_captured, .c = ~place};
    if (shape->binding->is_boxed) {
        load.operation = place >= 0 ? OP_unbox : OP_unbox_captured;
        load.site = new_site(shape, top, target);
    } else if (place >= 0) {
        deliver_slot(compiler, (uint32_t)place, target);
        return;
    }
    emit_result(compiler, load, top, target);
}

/* E[[(set! I E)]] ρ κ */
void compile_assignment(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    int32_t value = (int32_t)compile_operand(compiler, shape->parts[0], top, target);
    if (shape->kind == SHAPE_SET_GLOBAL) {
        emit(assembler,
             (Instruction){.operation = OP_set_global, .b = value, .variable = shape->variable});
    } else {
        int32_t box = place_of(compiler, shape->binding);
        if (box < 0) {
            emit(assembler,
                 (Instruction){.operation = OP_captured, .a = (int32_t)top + 1, .c = ~box});
            box = (int32_t)top + 1;
        }
        emit(assembler, (Instruction){.operation = OP_set_box, .b = box, .c = value});
    }
    deliver_constant(compiler, UNSPECIFIED, target);
}

/* Makes a closure in `slot`. Variables in the slots from `site->top` up are not made yet. */
static void emit_closure(Compiler *compiler, Function *function, uint32_t slot, Site *site)
{
    Assembler *assembler = &compiler->assembler;
    size_t count = function->captured.count;
    Recipe *recipe = allocate(size_of_array(sizeof(Recipe), count, sizeof(int32_t)));
    recipe->code = code_of_function(compiler->fused, function);
    recipe->count = count;
    if (compiler->fused->is_metered) {
        emit(assembler, (Instruction){.operation = OP_count_location});
    }
    size_t granules = granules_for(sizeof(FlatClosure) + count * sizeof(Value));
    emit(assembler,
         (Instruction){.operation = granules > SMALL_GRANULES ? OP_large_closure : OP_closure,
                       .a = (int32_t)slot,
                       .c = (int32_t)granules,
                       .recipe = recipe,
                       .site = site});
    for (size_t index = 0; index < count; index++) {
        int32_t place = place_of(compiler, function->captured.items[index]);
        recipe->sources[index] = place >= (int32_t)site->top ? 0 : place;
        also_reads(assembler, recipe->sources[index] < 0 ? 0 : (uint32_t)recipe->sources[index], 1);
    }
}

void compile_lambda(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target)
{
    uint32_t slot = target->kind == TO_SLOT ? target->slot : top;
    emit_closure(compiler, shape->function, slot, new_site(shape, top, target));
    deliver_slot(compiler, slot, target);
}

/* E[[((lambda (I*) Γ* E0) E*)]] ρ κ = E* E* ρ (tievals (λα*. C[[Γ*]] ρ′ (E[[E0]] ρ′ κ))),
 * where nothing can see the procedure, and so it is not made. */
void compile_let(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target)
{
    for (size_t index = 0; index < shape->binding_count; index++, top++) {
        compile_part(compiler, shape->parts[index], top, target);
        give_slot(compiler, shape->bindings[index], top);
    }
    box_if_needed(compiler, shape, shape->bindings, shape->binding_count, top, target);
    compile(compiler, last_part(shape), top, *target);
}

/* Gives a slot to each closure of a letrec, and to each parameter of its loops. */
static uint32_t lay_out_letrec(const Compiler *compiler, const Shape *shape, uint32_t top)
{
    for (size_t index = 0; index < shape->binding_count; index++) {
        Function *function = shape->bindings[index]->function;
        if (!function->is_loop) {
            give_slot(compiler, shape->bindings[index], top++);
            continue;
        }
        function->label = new_label();
        for (size_t parameter = 0; parameter < function->count; parameter++) {
            give_slot(compiler, function->parameters[parameter], top++);
        }
    }
    return top;
}

/* Gives the closure in `slot` those of its letrec that were made after it. */
static void tie_closure(Compiler *compiler, const Function *function, int32_t slot)
{
    for (size_t index = 0; index < function->captured.count; index++) {
        int32_t place = place_of(compiler, function->captured.items[index]);
        if (place > slot) {
            emit(&compiler->assembler,
                 (Instruction){
                     .operation = OP_tie_closure, .a = slot, .b = place, .c = (int32_t)index});
        }
    }
}

static void compile_closures(Compiler *compiler, const Shape *shape, const Target *target)
{
    for (size_t index = 0; index < shape->binding_count; index++) {
        const LocalBinding *binding = shape->bindings[index];
        if (!binding->function->is_loop) {
            uint32_t slot = slot_of(compiler, binding);
            emit_closure(compiler, binding->function, slot, new_site(shape, slot, target));
        }
    }
    for (size_t index = 0; index < shape->binding_count; index++) {
        const LocalBinding *binding = shape->bindings[index];
        if (!binding->function->is_loop) {
            tie_closure(compiler, binding->function, (int32_t)slot_of(compiler, binding));
        }
    }
}

/* A loop's body has the letrec's own continuation, so it is compiled in place, to the same target. */
void compile_letrec(Compiler *compiler, const Shape *shape, uint32_t top, const Target *target)
{
    Assembler *assembler = &compiler->assembler;
    Label *end = new_label();
    top = lay_out_letrec(compiler, shape, top);
    compile_closures(compiler, shape, target);
    compile(compiler, shape->parts[0], top, *target);
    for (size_t index = 0; index < shape->binding_count; index++) {
        const Function *loop = shape->bindings[index]->function;
        if (loop->is_loop) {
            if (is_reachable(assembler)) {
                emit_jump(assembler, (Instruction){.operation = OP_jump}, end);
            }
            place_label(assembler, loop->label);
            box_if_needed(compiler, loop->body, loop->parameters, loop->count, top, target);
            compile(compiler, loop->body, top, *target);
        }
    }
    if (target->kind != TO_RETURN) {
        place_label(assembler, end);
    }
}
