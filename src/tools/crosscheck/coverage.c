#include "tools/crosscheck/coverage.h"

#include "interpreter/library.h"
#include "semantics/auxiliary.h"
#include "semantics/points.h"

#define AS_NAME(name, text) text,

static const char *const called_names[] = {CALLED_EQUATIONS(AS_NAME)};

static const size_t only_in_r7rs[] = {
    EQUATION_DYNAMICWIND, EQUATION_TRAVEL,     EQUATION_TRAVELPATH, CALLED_THREEARG,
    CALLED_CAR_INTERNAL,  CALLED_CDR_INTERNAL, CALLED_POINTDEPTH,   CALLED_ANCESTORS,
    CALLED_COMMONANCEST,  CALLED_PATHUP,       CALLED_PATHDOWN,
};

/* Places in the equations that are not goals. */
enum {
    NOWHERE = GOAL_COUNT,
    SECOND_NEW_OF_CONS,
    IN_PRIMITIVE,
};

typedef struct Branch {
    size_t place; /* the goal that it is in, or one of those above */
    Phrase phrase;
    const char *title;     /* of a place that is not a goal */
    const char *primitive; /* that stands for the model's equation, and words its own phrase */
} Branch;

/* Every place where the equations say `wrong`. */
static const Branch branches[] = {
    {EQUATION_VARIABLE, WRONG_UNDEFINED_VARIABLE},
    {EQUATION_LAMBDA, WRONG_NUMBER_OF_ARGUMENTS},
    {EQUATION_LAMBDA, WRONG_OUT_OF_MEMORY},
    {EQUATION_LAMBDA_DOTTED, WRONG_TOO_FEW_ARGUMENTS},
    {EQUATION_LAMBDA_DOTTED, WRONG_OUT_OF_MEMORY},
    {EQUATION_LAMBDA_VARIADIC, WRONG_OUT_OF_MEMORY},
    {CALLED_SINGLE, WRONG_NUMBER_OF_RETURN_VALUES},
    {EQUATION_TIEVALS, WRONG_OUT_OF_MEMORY},
    {EQUATION_APPLICATE, WRONG_BAD_PROCEDURE},
    {CALLED_ONEARG, WRONG_NUMBER_OF_ARGUMENTS},
    {CALLED_TWOARG, WRONG_NUMBER_OF_ARGUMENTS},
    {CALLED_THREEARG, WRONG_NUMBER_OF_ARGUMENTS},
    {EQUATION_CONS, WRONG_OUT_OF_MEMORY},
    {SECOND_NEW_OF_CONS, WRONG_OUT_OF_MEMORY, "cons (second new)"},
    {EQUATION_LESS, WRONG_ARGUMENT_TO_LESS},
    {EQUATION_ADD, WRONG_ARGUMENT_TO_ADD},
    {IN_PRIMITIVE, PHRASE_COUNT, "subtract", "-"},
    {IN_PRIMITIVE, PHRASE_COUNT, "multiply", "*"},
    {EQUATION_CAR, WRONG_ARGUMENT_TO_CAR},
    {EQUATION_CDR, WRONG_ARGUMENT_TO_CDR},
    {EQUATION_SETCAR, WRONG_IMMUTABLE_PAIR},
    {EQUATION_SETCAR, WRONG_ARGUMENT_TO_SETCAR},
    {EQUATION_APPLY, WRONG_ARGUMENT_TO_APPLY},
    {EQUATION_VALUESLIST, WRONG_ARGUMENT_TO_VALUESLIST},
    {EQUATION_CWCC, WRONG_ARGUMENT_TO_CWCC},
    {EQUATION_CWCC, WRONG_OUT_OF_MEMORY},
    {EQUATION_DYNAMICWIND, WRONG_ARGUMENT_TO_DYNAMICWIND},
};

_Static_assert(COUNT_OF(branches) == BRANCH_COUNT, "each branch is a goal");

/* NULL if the goal is an equation. */
static const Branch *branch_of(size_t goal)
{
    return goal >= FIRST_BRANCH_GOAL ? &branches[goal - FIRST_BRANCH_GOAL] : NULL;
}

static size_t place_of(size_t goal)
{
    return branch_of(goal) != NULL ? branch_of(goal)->place : goal;
}

bool goal_is_in(size_t goal, Dialect dialect)
{
    for (size_t index = 0; index < COUNT_OF(only_in_r7rs); index++) {
        if (only_in_r7rs[index] == place_of(goal)) {
            return dialect == DIALECT_R7RS;
        }
    }
    return true;
}

const char *goal_equation(size_t goal)
{
    size_t place = place_of(goal);
    if (place >= FIRST_BRANCH_GOAL) {
        return branch_of(goal)->title;
    }
    return place > LAST_STEP_GOAL ? called_names[place - LAST_STEP_GOAL - 1]
                                  : equation_name((Equation)place);
}

const char *goal_phrase(size_t goal)
{
    const Branch *branch = branch_of(goal);
    if (branch == NULL) {
        return NULL;
    }
    return branch->primitive != NULL ? format_text("non-numeric argument to %s", branch->primitive)
                                     : phrase_text(branch->phrase);
}

static void note_created(Observer *observer, Location first, size_t count)
{
    (void)first;
    CoverageWatch *watch = (CoverageWatch *)observer;
    watch->reached.goals[CALLED_NEW] = true;
    watch->last_created += count;
}

static void note_updating(Observer *observer, Location alpha, Value epsilon)
{
    (void)alpha;
    (void)epsilon;
    ((CoverageWatch *)observer)->reached.goals[CALLED_UPDATE] = true;
}

CoverageWatch coverage_watch(void)
{
    return (CoverageWatch){{.created = note_created, .updating = note_updating}};
}

static void note_equation(bool *goals, Equation equation)
{
    if (equation < EQUATION_ANSWER) {
        goals[equation] = true;
    }
}

/* What checks the number of a procedure's arguments. */
static size_t counter_of_arguments(Value procedure)
{
    static const size_t by_count[] = {NOWHERE, CALLED_ONEARG, CALLED_TWOARG, CALLED_THREEARG};
    Signature signature = signature_of(procedure);
    if (signature.lambda != NULL) {
        return EQUATION_LAMBDA;
    }
    return signature.most < COUNT_OF(by_count) ? by_count[signature.most] : NOWHERE;
}

/* Most procedures of 7.2.4 do their work within the step that applies them. */
static void note_application(bool *goals, Value procedure, Values arguments)
{
    if (!is_procedure(procedure) || signature_of(procedure).lambda != NULL) {
        return;
    }
    size_t counter = counter_of_arguments(procedure);
    if (counter != NOWHERE) {
        goals[counter] = true;
    }
    if (as_procedure(procedure)->behaviour == &builtin_behaviour) {
        Equation equation = ((const Builtin *)as_procedure(procedure))->equation;
        bool has_one_pair = values_count(arguments) == 1 && is_pair(arguments.first);
        note_equation(goals, equation);
        goals[CALLED_CAR_INTERNAL] |= equation == EQUATION_CAR && has_one_pair;
        goals[CALLED_CDR_INTERNAL] |= equation == EQUATION_CDR && has_one_pair;
    }
}

/* Every jump applies all of these, so each counts only where it goes beyond its base case. The
 * machine takes this step only between two points that differ. */
static void note_travel(bool *goals, const Point *from, const Point *to)
{
    const Point *common = commonancest(from, to);
    goals[CALLED_ANCESTORS] = true;
    goals[CALLED_COMMONANCEST] |= common != NULL;
    goals[CALLED_POINTDEPTH] |= common != NULL;
    goals[CALLED_PATHUP] |= from != common;
    goals[CALLED_PATHDOWN] |= to != common;
}

static void note_resumption(bool *goals, const CommandCont *theta)
{
    const ContKind *kind = theta->kappa->kind;
    bool has_one = values_count(theta->values) == 1;
    goals[CALLED_SINGLE] |= kind->psi != NULL;
    goals[CALLED_UNPERMUTE] |= kind->equation == EQUATION_CALL;
    goals[CALLED_LOOKUP] |= has_one && kind->equation == EQUATION_SET;
    goals[CALLED_TRUISH] |=
        has_one && (kind->equation == EQUATION_IF || kind->equation == EQUATION_IF_ELSE);
    goals[CALLED_DROPFIRST] |= kind->equation == EQUATION_TIEVALSREST;
    goals[CALLED_TAKEFIRST] |= kind->equation == EQUATION_TIEVALSREST;
    goals[CALLED_CAR_INTERNAL] |= kind == &then_spread_car_kind;
    goals[CALLED_CDR_INTERNAL] |= kind == &then_spread_cdr_kind;
}

void coverage_note_step(CoverageWatch *watch, const CommandCont *theta)
{
    bool *goals = watch->reached.goals;
    Equation equation = step_equation(theta);
    note_equation(goals, equation);
    if (theta->kind == &resume_kind) {
        note_resumption(goals, theta);
    } else if (equation == EQUATION_APPLICATE) {
        note_application(goals, theta->call.procedure, theta->call.arguments);
    } else if (theta->kind == &travel_kind) {
        note_travel(goals, theta->journey.from, theta->journey.arrival->omega);
    } else if (theta->kind == &wrong_kind) {
        watch->has_phrase = true;
        watch->phrase = theta->phrase;
    }
    if (theta->kind->run != NULL) {
        watch->last_step = *theta;
        watch->last_created = 0;
    }
}

/* Tells apart the branches that share a Phrase, by the step that went wrong. */
static size_t failed_place(const CoverageWatch *watch)
{
    const CommandCont *step = &watch->last_step;
    Equation equation = step_equation(step);
    if (equation == EQUATION_APPLICATE && is_procedure(step->call.procedure)) {
        return counter_of_arguments(step->call.procedure);
    }
    return equation == EQUATION_CONS && watch->last_created > 0 ? SECOND_NEW_OF_CONS : equation;
}

static bool is_shared(Phrase phrase)
{
    size_t uses = 0;
    for (size_t index = 0; index < BRANCH_COUNT; index++) {
        uses += branches[index].phrase == phrase;
    }
    return uses > 1;
}

static bool took_branch(const CoverageWatch *watch, Interpreter *interpreter, const Branch *branch)
{
    if (branch->primitive != NULL) {
        return watch->last_step.kind == &primitive_kind &&
               watch->last_step.call.procedure ==
                   library_variable(interpreter, intern(branch->primitive))->cell;
    }
    return watch->has_phrase && watch->phrase == branch->phrase &&
           (!is_shared(branch->phrase) || failed_place(watch) == branch->place);
}

void coverage_note_end(CoverageWatch *watch, Interpreter *interpreter, bool went_wrong)
{
    bool *goals = watch->reached.goals;
    /* These equations call those functions whatever happens. */
    goals[CALLED_LOOKUP] |= goals[EQUATION_VARIABLE];
    goals[CALLED_EXTENDS] = goals[EQUATION_COMMANDS] || goals[EQUATION_NO_COMMANDS];
    goals[CALLED_SEND] = goals[EQUATION_CONSTANT] || goals[EQUATION_HOLD] || goals[CALLED_NEW];
    goals[CALLED_PERMUTE] = goals[EQUATION_CALL];
    goals[EQUATION_WRONG] = went_wrong;
    for (size_t index = 0; went_wrong && index < BRANCH_COUNT; index++) {
        goals[FIRST_BRANCH_GOAL + index] = took_branch(watch, interpreter, &branches[index]);
    }
}
