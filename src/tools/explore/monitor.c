#include "tools/explore/monitor.h"

#include "base/failure.h"
#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "tools/explore/built_ins.h"
#include "tools/explore/calls.h"
#include "tools/explore/effects.h"
#include "tools/explore/naming.h"
#include "tools/explore/steering/unspecified.h"

enum {
    APPLICATIONS_BETWEEN_REPORTS = 1 << 16,
    /* A run without end may leave millions of calls pending. Other orders are tried for the
     * outermost, which are the likeliest to avoid the loop. */
    ENDLESS_CALLS_EXAMINED = 16,
};

/* Stands at the top of each captured continuation, and says which operand it belongs to. */
typedef struct Landmark {
    ExprCont kappa;
    Call *call;
    uint32_t turn;
} Landmark;

static CommandCont resume_landmark(const void *self, Values epsilons)
{
    return resume(((const Landmark *)self)->kappa.next, epsilons);
}

static const ContKind landmark_kind = {EQUATION_OTHER, .resume = resume_landmark};

static void mark_continuation(const Monitor *monitor, CommandCont *theta)
{
    if (theta->kappa->kind != &landmark_kind) {
        Call *call = monitor->call;
        theta->kappa =
            &NEW(Landmark, {&landmark_kind, theta->kappa}, call, call == NULL ? 0 : call->turn)
                 ->kappa;
    }
}

static void watch_resume(Monitor *monitor, const ExprCont *kappa, Values values)
{
    if (monitor->awaits_port) {
        note_new_port(monitor, values.first);
    }
    if (kappa->kind == &then_operands_kind) {
        if (values_count(values) == 1) {
            end_operand(monitor);
        }
    } else if (kappa->kind == &then_applicate_kind) {
        end_call(monitor, values, kappa->next);
    } else if (kappa->kind == &then_assign_kind) {
        const ThenAssign *assignment = (const ThenAssign *)kappa;
        expect_assignment(monitor, assignment->variable, assignment->rho);
    } else if (kappa->kind == &landmark_kind) {
        transfer_to(monitor, ((const Landmark *)kappa)->call, ((const Landmark *)kappa)->turn);
    }
}

static void watch_eval(Monitor *monitor, const Exp *exp, const Env *rho)
{
    monitor->rho = rho;
    if (monitor->call == NULL) {
        if (rho == NULL && exp->is_users) {
            name_code(monitor, exp);
            bool is_inner =
                monitor->last_begun != NULL && span_encloses(monitor->last_begun->span, exp->span);
            monitor->last_begun = is_inner ? monitor->last_begun : exp;
        }
    } else if (exp->kind == EXP_VARIABLE) {
        note_variable_read(monitor, ((const VariableExp *)exp)->variable, rho);
    }
}

static void watch_applicate(Monitor *monitor)
{
    uint64_t applications = monitor_applications(monitor);
    if (applications % APPLICATIONS_BETWEEN_REPORTS == 0 ||
        (monitor->steering.work - monitor->work_reported) / WORK_PER_APPLICATION >
            APPLICATIONS_BETWEEN_REPORTS) {
        monitor->work_reported = monitor->steering.work;
        monitor->on_progress(monitor->context);
    }
    if (monitor->repeat_after != 0 && applications > monitor->repeat_after) {
        monitor->call = NULL;
        fail_with(NEW(Diagnostic, .status = STATUS_OK));
    }
}

static void watch_step(Observer *self, CommandCont *theta)
{
    Monitor *monitor = (Monitor *)self;
    if (theta->kind != &assign_kind && theta->kind != &primitive_kind) {
        monitor->updating.owner = NULL;
    }
    if (theta->kind == &resume_kind) {
        watch_resume(monitor, theta->kappa, theta->values);
    } else if (theta->kind == &hold_kind) {
        if (theta->kappa->kind != &then_check_defined_kind) {
            note_pair_read(monitor, theta->cell.alpha);
        }
    } else if (theta->kind == &applicate_kind || theta->kind == &primitive_kind) {
        watch_applicate(monitor);
        note_application(monitor, theta);
    } else if (is_eval_step(theta)) {
        watch_eval(monitor, theta->eval.exp, theta->eval.rho);
    } else if (theta->kind->equation == EQUATION_CWCC) {
        mark_continuation(monitor, theta);
    }
    steering_step(self, theta);
}

static void watch_created(Observer *self, Location first, size_t count)
{
    Monitor *monitor = (Monitor *)self;
    if (count > 0) {
        stamp(monitor, &monitor->knowledge->births, first);
        number_new_cells(self, first, count);
    }
}

static void watch_created_string(Observer *self, const String *string)
{
    Monitor *monitor = (Monitor *)self;
    stamp(monitor, &monitor->knowledge->births, string);
}

static void watch_updating(Observer *self, Location alpha, Value epsilon)
{
    note_update((Monitor *)self, alpha, epsilon);
}

static void watch_call(Steering *self, const CallExp *call, Permutation permutation)
{
    begin_call((Monitor *)self, call, permutation);
}

static void watch_question(Steering *self, Question *question)
{
    note_question((Monitor *)self, question);
}

static void watch_consequence(Steering *self, Question *question)
{
    note_consequence((Monitor *)self, question);
}

void monitor_remark(Monitor *monitor, RemarkKind kind, const char *description)
{
    add_remark(&monitor->knowledge->remarks, kind, monitor->place, description);
}

static void watch_gap(Steering *self, const char *description)
{
    monitor_remark((Monitor *)self, REMARK_GAP, description);
}

static void watch_list_read(Steering *self, Value list)
{
    note_list_read((Monitor *)self, list);
}

static void watch_cut_short(Steering *self)
{
    cut_call_short((Monitor *)self);
}

static const Listener listener = {watch_call, watch_question,  watch_consequence,
                                  watch_gap,  watch_list_read, watch_cut_short};

Monitor *monitor_create(const Program *program, Knowledge *knowledge, Choices choices)
{
    Monitor *monitor = NEW(Monitor, .knowledge = knowledge);
    steering_start(&monitor->steering, program, choices);
    monitor->steering.observer = (Observer){.step = watch_step,
                                            .created = watch_created,
                                            .created_string = watch_created_string,
                                            .updating = watch_updating};
    monitor->steering.listener = &listener;
    name_world(monitor);
    return monitor;
}

void monitor_finish(Monitor *monitor, bool is_endless)
{
    while (is_endless && monitor->call != NULL && monitor->call->depth > ENDLESS_CALLS_EXAMINED) {
        monitor->call = monitor->call->parent;
    }
    /* A limit can stop the run between a call's last operand and its application. */
    if (monitor->call != NULL && monitor->call->turn == monitor->call->exp->parts.count) {
        monitor->call = monitor->call->parent;
    }
    transfer_to(monitor, NULL, 0);
    monitor->knowledge->compares_boxed_numbers |= monitor->steering.has_compared_boxed_numbers;
    monitor->knowledge->epoch += monitor->steering.clock;
}
