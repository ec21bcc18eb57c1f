#include "tools/crosscheck/coverage.h"

#include "semantics/auxiliary.h"
#include "semantics/procedures.h"

#define AS_NAME(name, text) text,

static const char *const called_names[] = {CALLED_EQUATIONS(AS_NAME)};

static const char second_new_of_cons[] = "cons (second new)";

/* Every place where the equations say `wrong`. */
static const struct {
    const char *equation;
    const char *phrase;
} branches[] = {
    {"E[[I]]", "undefined variable"},
    {"E[[(lambda (I*) Γ* E0)]]", "wrong number of arguments"},
    {"E[[(lambda (I*) Γ* E0)]]", "out of memory"},
    {"E[[(lambda (I* . I) Γ* E0)]]", "too few arguments"},
    {"E[[(lambda (I* . I) Γ* E0)]]", "out of memory"},
    {"E[[(lambda I Γ* E0)]]", "out of memory"},
    {"single", "wrong number of return values"},
    {"tievals", "out of memory"},
    {"applicate", "bad procedure"},
    {"onearg", "wrong number of arguments"},
    {"twoarg", "wrong number of arguments"},
    {"cons", "out of memory"},
    {second_new_of_cons, "out of memory"},
    {"less", "non-numeric argument to <"},
    {"add", "non-numeric argument to +"},
    {"subtract", "non-numeric argument to -"},
    {"multiply", "non-numeric argument to *"},
    {"car", "non-pair argument to car"},
    {"cdr", "non-pair argument to cdr"},
    {"setcar", "immutable argument to set-car!"},
    {"setcar", "non-pair argument to set-car!"},
    {"apply", "bad procedure argument to apply"},
    {"valueslist", "non-list argument to values-list"},
    {"cwcc", "bad procedure argument"},
    {"cwcc", "out of memory"},
};

_Static_assert(COUNT_OF(branches) == BRANCH_COUNT, "each branch has a point");

const char *point_equation(size_t point)
{
    if (point >= FIRST_BRANCH_POINT) {
        return branches[point - FIRST_BRANCH_POINT].equation;
    }
    return point > LAST_STEP_POINT ? called_names[point - LAST_STEP_POINT - 1]
                                   : equation_name((Equation)point);
}

const char *point_phrase(size_t point)
{
    return point >= FIRST_BRANCH_POINT ? branches[point - FIRST_BRANCH_POINT].phrase : NULL;
}

static void note_created(Observer *observer, Location first, size_t count)
{
    (void)first;
    CoverageWatch *watch = (CoverageWatch *)observer;
    watch->reached.points[CALLED_NEW] = true;
    watch->last_created += count;
}

static void note_updating(Observer *observer, Location alpha, Value epsilon)
{
    (void)alpha;
    (void)epsilon;
    ((CoverageWatch *)observer)->reached.points[CALLED_UPDATE] = true;
}

CoverageWatch coverage_watch(void)
{
    return (CoverageWatch){{.created = note_created, .updating = note_updating}};
}

static void note_equation(bool *points, Equation equation)
{
    if (equation < EQUATION_ANSWER) {
        points[equation] = true;
    }
}

/* Most procedures of 7.2.4 do their work within the step that applies them. */
static void note_application(bool *points, Value procedure)
{
    if (!is_procedure(procedure)) {
        return;
    }
    Signature signature = signature_of(procedure);
    if (signature.lambda != NULL) {
        return;
    }
    points[CALLED_ONEARG] |= signature.most == 1;
    points[CALLED_TWOARG] |= signature.most == 2;
    if (as_procedure(procedure)->behaviour == &builtin_behaviour) {
        note_equation(points, ((const Builtin *)as_procedure(procedure))->equation);
    }
}

static void note_resumption(bool *points, const CommandCont *theta)
{
    const ContKind *kind = theta->kappa->kind;
    bool has_one = values_count(theta->values) == 1;
    points[CALLED_SINGLE] |= kind->psi != NULL;
    points[CALLED_UNPERMUTE] |= kind->equation == EQUATION_CALL;
    points[CALLED_LOOKUP] |= has_one && kind->equation == EQUATION_SET;
    points[CALLED_TRUISH] |=
        has_one && (kind->equation == EQUATION_IF || kind->equation == EQUATION_IF_ELSE);
    points[CALLED_DROPFIRST] |= kind->equation == EQUATION_TIEVALSREST;
    points[CALLED_TAKEFIRST] |= kind->equation == EQUATION_TIEVALSREST;
}

void coverage_note_step(CoverageWatch *watch, const CommandCont *theta)
{
    bool *points = watch->reached.points;
    Equation equation = step_equation(theta);
    note_equation(points, equation);
    if (theta->kind == &resume_kind) {
        note_resumption(points, theta);
    } else if (equation == EQUATION_APPLICATE) {
        note_application(points, theta->call.procedure);
    }
    if (theta->kind->run != NULL) {
        watch->last_step = *theta;
        watch->last_created = 0;
    }
}

/* Tells apart the equations that share a phrase, by the step that went wrong. */
static const char *failed_equation(const CoverageWatch *watch)
{
    const CommandCont *step = &watch->last_step;
    Equation equation = step_equation(step);
    if (equation == EQUATION_APPLICATE && is_procedure(step->call.procedure)) {
        Signature signature = signature_of(step->call.procedure);
        if (signature.lambda != NULL) {
            return equation_name(EQUATION_LAMBDA);
        }
        return signature.most == 1 ? "onearg" : "twoarg";
    }
    return equation == EQUATION_CONS && watch->last_created > 0 ? second_new_of_cons
                                                                : equation_name(equation);
}

static void note_branch(CoverageWatch *watch, const char *phrase)
{
    bool is_shared = strcmp(phrase, phrase_text(WRONG_OUT_OF_MEMORY)) == 0 ||
                     strcmp(phrase, phrase_text(WRONG_NUMBER_OF_ARGUMENTS)) == 0;
    for (size_t branch = 0; branch < BRANCH_COUNT; branch++) {
        watch->reached.points[FIRST_BRANCH_POINT + branch] =
            strcmp(branches[branch].phrase, phrase) == 0 &&
            (!is_shared || strcmp(branches[branch].equation, failed_equation(watch)) == 0);
    }
}

void coverage_note_answer(CoverageWatch *watch, const char *line)
{
    static const char prefix[] = "wrong ";
    bool *points = watch->reached.points;
    /* These equations call those functions whatever happens. */
    points[CALLED_LOOKUP] |= points[EQUATION_VARIABLE];
    points[CALLED_EXTENDS] = points[EQUATION_COMMANDS] || points[EQUATION_NO_COMMANDS];
    points[CALLED_SEND] = points[EQUATION_CONSTANT] || points[EQUATION_HOLD] || points[CALLED_NEW];
    points[CALLED_PERMUTE] = points[EQUATION_CALL];
    if (strncmp(line, prefix, strlen(prefix)) == 0) {
        points[EQUATION_WRONG] = true;
        const char *locations = line + strlen(prefix);
        note_branch(watch, locations + strspn(locations, "0123456789") + 1);
    }
}
