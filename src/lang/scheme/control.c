#include "lang/scheme/control.h"

#include "base/failure.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/toplevel.h"
#include "procedures/arguments.h"
#include "procedures/conduct.h"
#include "procedures/list_walk.h"
#include "semantics/auxiliary.h"
#include "semantics/points.h"

/* (apply f a ... list) is 7.2.4's (apply f (cons a ... list)). A circular list is refused here,
 * since valueslist would not end on it. */
static CommandCont apply_spreading(Values epsilons, const ExprCont *kappa)
{
    size_t count = values_count(epsilons);
    if (count < 2) {
        return wrong(WRONG_NUMBER_OF_ARGUMENTS);
    }
    Value arguments = NULL_VALUE;
    Location end = &arguments;
    Values rest = values_rest(epsilons);
    for (; rest.rest != NULL; rest = values_rest(rest)) {
        *end = make_pair(rest.first, NULL_VALUE);
        end = &as_pair(*end)->cdr;
    }
    *end = rest.first;
    if (is_procedure(epsilons.first) && walk_to_end(rest.first).rest != NULL_VALUE) {
        return wrong(WRONG_ARGUMENT_TO_VALUESLIST);
    }
    return apply(values_prepend(epsilons.first, one_value(arguments)), kappa);
}

static const Builtin apply_builtin =
    BUILTIN("apply", 2, ANY_NUMBER, apply_spreading, EQUATION_APPLY);

/* Lets the checks of procedures/arguments.h name a procedure that is not a primitive. */
static Machine *machine_checking_for(Store *sigma, const Primitive *stand_in)
{
    machine_of(sigma)->primitive = stand_in;
    return machine_of(sigma);
}

static CommandCont run_eval(const CommandCont *self, Store *sigma)
{
    static const Primitive stand_in = {.name = "eval"};
    Machine *machine = machine_checking_for(sigma, &stand_in);
    Value specifier = values_rest(self->values).first;
    if (!is_opaque(specifier, &environment_type)) {
        fail_argument_because(machine, "non-environment", specifier, NULL,
                              "use (scheme-report-environment 5), (null-environment 5) or "
                              "(interaction-environment)");
    }
    return scheme_eval((Toplevel *)as_object(specifier), self->values.first, machine_place(machine),
                       self->kappa);
}

static CommandCont eval_datum(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_eval};
    return values_count(epsilons) == 2 ? (CommandCont){&kind, kappa, .values = epsilons}
                                       : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

static const Builtin eval_builtin = DETAILED_BUILTIN("eval", 2, 2, EVALUATES, eval_datum);

const char *path_to_load(const World *world, const char *path, Span call)
{
    FileSystem *files = world->files;
    const char *slash = call.source == NULL ? NULL : strrchr(call.source->name, '/');
    if (slash == NULL || path[0] == '/' || files->exists(files, path)) {
        return path;
    }
    const char *beside =
        format_text("%.*s/%s", (int)(slash - call.source->name), call.source->name, path);
    return files->exists(files, beside) ? beside : path;
}

static CommandCont run_load(const CommandCont *self, Store *sigma)
{
    static const Primitive stand_in = {.name = "load"};
    Machine *machine = machine_checking_for(sigma, &stand_in);
    World *world = world_of(machine);
    const char *path =
        path_to_load(world, expect_text(machine, self->values.first), machine_place(machine));
    return scheme_load(interpreter_of(machine), world_read_source(world, path), self->kappa);
}

static CommandCont load_file(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_load};
    return values_count(epsilons) == 1 ? (CommandCont){&kind, kappa, .values = epsilons}
                                       : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

static const Builtin load_builtin = DETAILED_BUILTIN("load", 1, 1, LOADS, load_file);

/* (%with-current-port port thunk) is dynamic-wind with nothing to do before or after. */
static CommandCont run_with_port(const CommandCont *self, Store *sigma)
{
    const Machine *machine = machine_of(sigma);
    return enter_extent(point_with_port(machine->omega, as_port(self->values.first)),
                        values_rest(self->values).first, machine->current, self->kappa);
}

static CommandCont port_and_thunk(Value port, Value thunk, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_with_port};
    return is_port(port)
               ? (CommandCont){&kind, kappa, .values = values_prepend(port, one_value(thunk))}
               : wrong(WRONG_ARGUMENT_TO_DYNAMICWIND);
}

static CommandCont with_current_port(Values epsilons, const ExprCont *kappa)
{
    return twoarg(port_and_thunk, epsilons, kappa);
}

static const Builtin with_port_builtin =
    DETAILED_BUILTIN("%with-current-port", 2, 2, NONE, with_current_port);

/* (%travel-to-root) leaves every extent that this run has entered. Only `exit` may go on from there. */
static CommandCont run_to_root(const CommandCont *self, Store *sigma)
{
    Machine *machine = machine_of(sigma);
    return travel(machine->omega, interpreter_root(interpreter_of(machine)),
                  send(UNSPECIFIED, self->kappa));
}

static CommandCont travel_to_root(Values epsilons, const ExprCont *kappa)
{
    static const CommandKind kind = {EQUATION_OTHER, run_to_root};
    return values_are_empty(epsilons) ? (CommandCont){&kind, kappa}
                                      : wrong(WRONG_NUMBER_OF_ARGUMENTS);
}

static const Builtin to_root_builtin =
    DETAILED_BUILTIN("%travel-to-root", 0, 0, NONE, travel_to_root);

static Value specifier_of(Machine *machine, ToplevelKind kind)
{
    return object_value(&toplevel_of(interpreter_of(machine), kind)->opaque.object);
}

static void expect_version(const Machine *machine, Value version)
{
    if (!is_fixnum(version) || as_fixnum(version) != 5) {
        fail_argument_because(machine, "bad version", version, NULL, "the only version is 5");
    }
}

DEFINE_PRIMITIVE(scheme_report_environment)
{
    expect_version(machine, arguments[0]);
    return specifier_of(machine, TOPLEVEL_REPORT);
}

DEFINE_PRIMITIVE(null_environment)
{
    expect_version(machine, arguments[0]);
    return specifier_of(machine, TOPLEVEL_NULL);
}

DEFINE_PRIMITIVE(interaction_environment)
{
    return specifier_of(machine, TOPLEVEL_PROGRAM);
}

const Primitive environment_primitives[] = {
    PRIMITIVE("scheme-report-environment", 1, 1, NONE, scheme_report_environment),
    PRIMITIVE("null-environment", 1, 1, NONE, null_environment),
    {.name = NULL},
};

static const Primitive interaction_primitive =
    PRIMITIVE("interaction-environment", 0, 0, NONE, interaction_environment);

const CatalogueEntry control_procedures[] = {
    {.procedure = &apply_builtin.procedure},
    {.procedure = &dynamicwind_builtin.procedure,
     .core_twin = &dynamicwind_builtin.procedure,
     .traits = TRAIT_CORE_OF_R7RS},
    {.procedure = &with_port_builtin.procedure},
    {.procedure = &to_root_builtin.procedure},
    {.procedure = &eval_builtin.procedure,
     .arity_hint = "the second is an environment, such as (interaction-environment)"},
    {.procedure = &load_builtin.procedure, .traits = TRAIT_DEFINES},
    {.procedure = &interaction_primitive.procedure, .traits = TRAIT_DEFINES},
    {0},
};
