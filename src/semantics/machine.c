#include "semantics/machine.h"

#include "semantics/auxiliary.h"

volatile sig_atomic_t interrupt_requested;

static const CommandKind values_answer_kind = {EQUATION_ANSWER, NULL};
const CommandKind out_of_fuel_kind = {EQUATION_ANSWER, NULL};
const CommandKind interrupted_kind = {EQUATION_ANSWER, NULL};

static CommandCont resume_final(const void *self, Values epsilons)
{
    (void)self;
    return (CommandCont){&values_answer_kind, .values = epsilons};
}

static const ContKind final_kind = {EQUATION_ANSWER, .resume = resume_final};
const ExprCont final_continuation = {.kind = &final_kind};

static Answer answer_of(const CommandCont *theta)
{
    if (theta->kind == &values_answer_kind) {
        return (Answer){ANSWER_VALUES, .values = theta->values};
    }
    if (theta->kind == &wrong_kind) {
        return (Answer){ANSWER_WRONG, NO_VALUES, theta->phrase};
    }
    return (Answer){theta->kind == &out_of_fuel_kind ? ANSWER_OUT_OF_FUEL : ANSWER_INTERRUPTED,
                    .values = NO_VALUES};
}

static void show_step(Observer *observer, CommandCont *theta)
{
    if (observer != NULL && observer->step != NULL) {
        observer->step(observer, theta);
    }
}

/* A word at a time, as the step was written: reading two fresh words at once stalls a processor. */
static void take_step(Machine *machine, const CommandCont *theta)
{
    typedef uintptr_t __attribute__((may_alias)) Word;
#pragma GCC unroll 8
    for (size_t index = 0; index < sizeof *theta / sizeof(Word); index++) {
        ((Word *)&machine->theta)[index] = ((const volatile Word *)theta)[index];
    }
}

Answer machine_run(Machine *machine, CommandCont theta)
{
    Store *sigma = &machine->store;
    show_step(sigma->observer, &theta);
    if (theta.kind->run == NULL) {
        return answer_of(&theta);
    }
    machine->theta = theta;
    for (;;) {
        CommandCont next = machine->theta.kind->run(&machine->theta, sigma);
        show_step(sigma->observer, &next);
        if (next.kind->run == NULL) {
            return answer_of(&next);
        }
        take_step(machine, &next);
    }
}

Equation step_equation(const CommandCont *theta)
{
    return theta->kind == &resume_kind ? theta->kappa->kind->equation : theta->kind->equation;
}

Span machine_place(const Machine *machine)
{
    bool is_in_users_code = machine->current != NULL && machine->current->is_users;
    const Exp *place = is_in_users_code ? machine->current : machine->library_call;
    return place == NULL ? NO_SPAN : place->span;
}
