#include "tools/trace/describe.h"

#include "datum/writer.h"
#include "semantics/continuations.h"
#include "semantics/machine.h"
#include "semantics/points.h"

#include <inttypes.h>

enum {
    VALUE_WIDTH = 40,
    EXPRESSION_WIDTH = 56,
    /* Keeps the cost of a frame small in a huge call, or deep in the prelude. */
    MOST_LAMBDAS_IN_FRAME = 200,
    PARTS_BEFORE_HOLE = 4,
};

#define HOLE "□"

static const char *clipped(const char *text, size_t width)
{
    Source source = {"", text, strlen(text)};
    return span_excerpt((Span){&source, 0, (uint32_t)source.length}, width);
}

const char *value_text(Value value)
{
    const char *text = describe_value(value);
    return strlen(text) <= VALUE_WIDTH && strchr(text, '\n') == NULL ? text
                                                                     : clipped(text, VALUE_WIDTH);
}

const char *values_text(Values values)
{
    Text text = {0};
    for (; !values_are_empty(values); values = values_rest(values)) {
        if (text.length > (size_t)2 * VALUE_WIDTH) {
            text_append(&text, " ...");
            break;
        }
        text_format(&text, "%s%s", text.length == 0 ? "" : " ", value_text(values.first));
    }
    return text_string(&text);
}

/* Core expressions. Each level adds to the text, so the width bounds the recursion. */

static void append_core(Text *out, const Exp *exp, size_t end);

static void append_each(Text *out, Exps exps, size_t end)
{
    for (; !exps_are_empty(exps) && out->length <= end; exps = exps_rest(exps)) {
        text_append(out, out->bytes[out->length - 1] == '(' ? "" : " ");
        append_core(out, exps_first(exps), end);
    }
}

static void append_lambda(Text *out, const LambdaExp *lambda, size_t end)
{
    bool is_list = lambda->required > 0 || !lambda->has_rest;
    text_append(out, is_list ? "(lambda (" : "(lambda ");
    for (size_t index = 0; index < parameter_count(lambda) && out->length <= end; index++) {
        const char *gap = index == 0 ? "" : index == lambda->required ? " . " : " ";
        text_format(out, "%s%s", gap, lambda->parameters[index]->name->name);
    }
    text_append(out, is_list ? ")" : "");
    append_each(out, lambda->commands, end);
    append_each(out, (Exps){&lambda->body, 1}, end);
}

static void append_core(Text *out, const Exp *exp, size_t end)
{
    const IfExp *conditional = (const IfExp *)exp;
    const SetExp *set = (const SetExp *)exp;
    switch (exp->kind) {
    case EXP_CONSTANT: {
        Value value = ((const ConstantExp *)exp)->value;
        bool is_quoted =
            is_symbol(value) || is_pair(value) || is_vector(value) || value == NULL_VALUE;
        text_format(out, "%s%s", is_quoted ? "'" : "", value_text(value));
        return;
    }
    case EXP_VARIABLE:
        text_append(out, ((const VariableExp *)exp)->variable->name->name);
        return;
    case EXP_CALL:
        text_append(out, "(");
        append_each(out, ((const CallExp *)exp)->parts, end);
        break;
    case EXP_LAMBDA:
        append_lambda(out, (const LambdaExp *)exp, end);
        break;
    case EXP_IF: {
        const Exp *parts[] = {conditional->test, conditional->consequent, conditional->alternate};
        text_append(out, "(if");
        append_each(out, (Exps){parts, conditional->alternate == NULL ? 2 : 3}, end);
        break;
    }
    case EXP_SET:
        text_format(out, "(set! %s", set->variable->name->name);
        append_each(out, (Exps){&set->value, 1}, end);
        break;
    }
    text_append(out, ")");
}

static const char *core_within(const Exp *exp, size_t width)
{
    Text text = {0};
    append_core(&text, exp, 4 * width);
    return clipped(text_string(&text), width);
}

const char *core_text(const Exp *exp)
{
    return core_within(exp, EXPRESSION_WIDTH);
}

const char *source_text(const Exp *exp)
{
    return exp->is_users ? span_excerpt(exp->span, EXPRESSION_WIDTH) : core_text(exp);
}

const char *location_text(Scene *scene, Location alpha)
{
    uint64_t number = *shadow_of(&scene->numbers, alpha);
    return number == 0 ? "a constant" : format_text("α%" PRIu64, number);
}

const char *point_text(const Point *omega)
{
    return omega == NULL ? "the root" : format_text("a point of depth %zu", pointdepth(omega));
}

const char *journey_text(const Point *from, const Point *to)
{
    size_t shared = pointdepth(commonancest(from, to));
    size_t left = pointdepth(from) - shared;
    return format_text("leaves %zu extent%s and enters %zu", left, left == 1 ? "" : "s",
                       pointdepth(to) - shared);
}

/* Continuations */

const char *continuation_name(const ExprCont *kappa)
{
    static const struct {
        const ContKind *kind;
        const char *name;
    } names[] = {
        {&then_check_defined_kind, "check"}, {&then_applicate_kind, "call"},
        {&then_branch_kind, "branch"},       {&then_consequent_kind, "branch"},
        {&then_assign_kind, "assign"},       {&then_operands_kind, "operands"},
        {&then_prepend_kind, "prepend"},     {&then_cons_kind, "cons"},
        {&then_apply_kind, "apply"},         {&then_spread_cdr_kind, "cdr"},
        {&then_spread_car_kind, "car"},      {&then_join_kind, "join"},
        {&then_consume_kind, "consume"},     {&then_tie_kind, "tie"},
        {&then_commands_kind, "commands"},   {&then_enter_kind, "enter"},
        {&then_leave_kind, "leave"},         {&then_return_kind, "return"},
        {&then_travel_kind, "travel"},
    };
    for (size_t index = 0; index < COUNT_OF(names); index++) {
        if (names[index].kind == kappa->kind) {
            return names[index].name;
        }
    }
    return kappa == &final_continuation ? "answer" : "other";
}

static bool is_branch(const ExprCont *kappa)
{
    return kappa->kind == &then_branch_kind || kappa->kind == &then_consequent_kind;
}

bool continuation_environment(const ExprCont *kappa, const Env **rho)
{
    if (is_branch(kappa)) {
        *rho = ((const ThenBranch *)kappa)->rho;
    } else if (kappa->kind == &then_assign_kind) {
        *rho = ((const ThenAssign *)kappa)->rho;
    } else if (kappa->kind == &then_operands_kind) {
        *rho = ((const ThenOperands *)kappa)->rho;
    } else if (kappa->kind == &then_commands_kind) {
        *rho = ((const ThenCommands *)kappa)->rest.rho;
    } else {
        return false;
    }
    return true;
}

static const ExprCont *past_operands(const ExprCont *kappa)
{
    kappa = kappa->kind == &then_operands_kind ? kappa->next : kappa;
    for (size_t count = 0; kappa->kind == &then_prepend_kind && count < MOST_LAMBDAS_IN_FRAME;
         count++) {
        kappa = kappa->next;
    }
    return kappa;
}

const Exp *call_awaiting_operands(const ExprCont *kappa)
{
    kappa = past_operands(kappa);
    return kappa->kind == &then_applicate_kind ? kappa->exp : NULL;
}

/* A procedure is better known by the name that it was called by. */
static const char *evaluated_part_text(const Exp *part, Value value)
{
    return !is_procedure(value)         ? value_text(value)
           : part->kind == EXP_VARIABLE ? core_text(part)
           : part->kind == EXP_LAMBDA   ? core_within(part, VALUE_WIDTH / 2)
                                        : value_text(value);
}

/* Parts that have been evaluated appear as their values. Unless one operand is awaited, the hole
 * stands for all the rest. */
static const char *call_text(const ExprCont *kappa, const ThenApplicate *end)
{
    Exps parts = ((const CallExp *)end->kappa.exp)->parts;
    bool awaits_one = kappa->kind == &then_operands_kind;
    ARRAY(Value) known = {0};
    for (kappa = awaits_one ? kappa->next : kappa; kappa != &end->kappa; kappa = kappa->next) {
        ARRAY_PUSH(&known, ((const ThenWithValue *)kappa)->epsilon);
    }
    size_t hole = known.count == parts.count ? parts.count - 1
                  : end->permutation == NULL ? known.count
                                             : end->permutation[known.count];
    Text text = {0};
    size_t position = hole > PARTS_BEFORE_HOLE ? hole - PARTS_BEFORE_HOLE + 1 : 0;
    text_append(&text, position == 0 ? "(" : "(... ");
    for (; position < parts.count; position++) {
        if (position > hole && text.length > EXPRESSION_WIDTH) {
            text_append(&text, "... ");
            break;
        }
        size_t turn = end->permutation == NULL ? position : 0;
        while (end->permutation != NULL && end->permutation[turn] != position) {
            turn++;
        }
        const Exp *part = parts.items[position];
        text_format(&text, "%s ",
                    turn < known.count
                        ? evaluated_part_text(part, known.items[known.count - 1 - turn])
                    : turn == known.count || !awaits_one ? HOLE
                                                         : core_within(part, VALUE_WIDTH / 2));
    }
    text.bytes[text.length - 1] = ')';
    return text_string(&text);
}

static const char *branch_text(const IfExp *conditional)
{
    const Exp *alternate = conditional->alternate;
    return format_text("(if " HOLE " %s%s%s)",
                       core_within(conditional->consequent, VALUE_WIDTH / 2),
                       alternate == NULL ? "" : " ",
                       alternate == NULL ? "" : core_within(alternate, VALUE_WIDTH / 2));
}

static const char *commands_text(const CommandsToRun *rest)
{
    bool is_last = exps_are_empty(rest->commands);
    const Exp *next = is_last ? rest->theta.eval.exp : exps_first(rest->commands);
    return format_text("(begin " HOLE " %s%s)", core_within(next, VALUE_WIDTH * 3 / 4),
                       is_last ? "" : " ...");
}

static const char *winding_text(const ExprCont *kappa)
{
    return kappa->kind == &then_enter_kind ? HOLE ", then enter the extent"
           : kappa->kind == &then_leave_kind
               ? "leave the extent with " HOLE
               : format_text(HOLE ", then return ⟨%s⟩",
                             values_text(((const ThenReturn *)kappa)->epsilons));
}

static const char *single_lambda_text(const ExprCont *kappa)
{
    const ContKind *kind = kappa->kind;
    if (is_branch(kappa)) {
        return branch_text(((const ThenBranch *)kappa)->conditional);
    }
    if (kind == &then_assign_kind) {
        return format_text("(set! %s " HOLE ")", ((const ThenAssign *)kappa)->variable->name->name);
    }
    if (kind == &then_commands_kind) {
        return commands_text(&((const ThenCommands *)kappa)->rest);
    }
    if (kind == &then_cons_kind || kind == &then_apply_kind || kind == &then_consume_kind) {
        return format_text("(%s %s " HOLE ")", kind == &then_cons_kind ? "cons" : "applicate",
                           value_text(((const ThenWithValue *)kappa)->epsilon));
    }
    if (kind->equation == EQUATION_DYNAMICWIND) {
        return winding_text(kappa);
    }
    return kappa == &final_continuation       ? "the answer is " HOLE
           : kind == &then_check_defined_kind ? "check that " HOLE " is defined"
           : kind == &then_travel_kind        ? HOLE ", then the rest of the jump"
           : kind == &then_tie_kind           ? "bind the rest parameter to " HOLE
           : kind->equation == EQUATION_OTHER || kind->equation == EQUATION_COMMANDS
               ? HOLE ", then the rest of the program"
               : format_text(HOLE " in %s", equation_name(kind->equation));
}

static bool is_in_prelude(const ExprCont *kappa)
{
    const Exp *exp = kappa->kind == &then_prepend_kind ? call_awaiting_operands(kappa) : kappa->exp;
    return exp != NULL && !exp->is_users;
}

Frame top_frame(const Scene *scene, const ExprCont *kappa)
{
    if (!scene->plan->shows_prelude && is_in_prelude(kappa)) {
        for (size_t count = 0; count < MOST_LAMBDAS_IN_FRAME && is_in_prelude(kappa); count++) {
            kappa =
                call_awaiting_operands(kappa) != NULL ? past_operands(kappa)->next : kappa->next;
        }
        return (Frame){"prelude", HOLE " in the prelude", NULL, kappa};
    }
    const ExprCont *end = past_operands(kappa);
    if (end->kind == &then_applicate_kind) {
        return (Frame){continuation_name(kappa), call_text(kappa, (const ThenApplicate *)end),
                       end->exp, end->next};
    }
    const Exp *exp = is_branch(kappa) ? &((const ThenBranch *)kappa)->conditional->exp : kappa->exp;
    return (Frame){continuation_name(kappa), single_lambda_text(kappa), exp,
                   end == kappa ? kappa->next : end};
}

ShownBindings innermost_bindings(Scene *scene, const Env *rho, size_t most, bool *is_cut)
{
    ShownBindings bindings = {0};
    *is_cut = false;
    for (; rho != NULL && !*is_cut; rho = rho->outer) {
        for (size_t index = 0; index < parameter_count(rho->lambda) && !*is_cut; index++) {
            Location alpha = &rho->locations[index];
            *is_cut = bindings.count == most;
            if (!*is_cut) {
                ARRAY_PUSH(&bindings,
                           (ShownBinding){rho->lambda->parameters[index]->name->name,
                                          location_text(scene, alpha), value_text(*alpha)});
            }
        }
    }
    return bindings;
}

const char *changes_text(const Step *step)
{
    Text text = {0};
    for (size_t index = 0; index < step->changes.count; index++) {
        const StoreChange *change = &step->changes.items[index];
        text_format(&text, "%s%s%s", index == 0 ? "" : ", ", change->before == NULL ? "new " : "",
                    change->location);
        if (change->variable != NULL) {
            text_format(&text, " (%s)", change->variable);
        }
        text_format(&text, " = %s", change->after);
        if (change->before != NULL) {
            text_format(&text, " (was %s)", change->before);
        }
    }
    if (step->changes_omitted > 0) {
        text_format(&text, ", and %" PRIu64 " more", step->changes_omitted);
    }
    return text_string(&text);
}
