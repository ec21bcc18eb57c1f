#include "tools/explore/steering/likeness.h"

#include "base/failure.h"
#include "interpreter/library.h"
#include "procedures/conduct.h"
#include "procedures/equivalence.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"
#include "semantics/procedures.h"
#include "tools/explore/steering/reach.h"
#include "tools/explore/steering/unspecified.h"

enum {
    MOST_SAMPLES = 40,
    EXPRESSIONS_SEARCHED = 300,
    TRIAL_APPLICATIONS = 2000,
    TRIAL_LOCATIONS = 100000,
    TRIAL_COST = 10, /* in applications, besides its own */
    SKETCH_CELLS = 50,
    CALLS = 2,
};

typedef ARRAY(Value) Samples;

typedef enum Ending {
    ENDING_UNKNOWN,
    ENDING_RETURNED,
    ENDING_WRONG,
    ENDING_JUMPED,
} Ending;

typedef struct Update {
    Location alpha;
    Value before;
} Update;

/* What two calls in a row showed. */
typedef struct Trial {
    Observer observer;
    Steering *steering;
    Value one; /* which every comparison takes `other` to be */
    Value other;
    CommandCont start;
    ARRAY(Update) updates;
    Table made; /* first locations */
    Text output;
    Ending ending;
    Value results; /* a list of sketches */
    size_t call;   /* which of the two is under way */
    /* After each call: from the location of a top-level variable to a sketch of what it was left. */
    Table globals[CALLS];
} Trial;

const Closure *as_closure(Value value)
{
    const Behaviour *behaviour = is_procedure(value) ? as_procedure(value)->behaviour : NULL;
    return behaviour == &fixed_closure_behaviour || behaviour == &dotted_closure_behaviour
               ? (const Closure *)as_procedure(value)
               : NULL;
}

/* A copy that outlasts the trial. UNSPECIFIED stands for anything, UNDEFINED for any procedure, and
 * a vector of one element for that very object. */
static Value sketch(const Trial *trial, Value value, size_t *cells_left)
{
    if (*cells_left == 0 || is_unspecified(value) || is_object(value, OBJECT_OPAQUE)) {
        return UNSPECIFIED;
    }
    --*cells_left;
    if (!is_pair(value) && !is_vector(value)) {
        return is_procedure(value) ? UNDEFINED : value;
    }
    Location cells = is_pair(value) ? &as_pair(value)->car : as_vector(value)->elements;
    size_t count = is_pair(value) ? 2 : as_vector(value)->length;
    if (count > 0 && is_mutable(value) && table_get(&trial->made, cells) == NULL) {
        return make_vector(1, value);
    }
    Value parts = fixnum_value(is_pair(value) ? -1 : (intptr_t)count);
    for (size_t index = 0; index < count && index < SKETCH_CELLS; index++) {
        parts = make_pair(sketch(trial, cells[index], cells_left), parts);
    }
    return parts;
}

static Value sketch_of(const Trial *trial, Value value)
{
    return sketch(trial, value, &(size_t){SKETCH_CELLS});
}

static bool sketches_differ(Value left, Value right)
{
    for (; is_pair(left) && is_pair(right); left = cdr_of(left), right = cdr_of(right)) {
        if (sketches_differ(car_of(left), car_of(right))) {
            return true;
        }
    }
    if (is_vector(left) && is_vector(right)) {
        return as_vector(left)->elements[0] != as_vector(right)->elements[0];
    }
    return left != UNSPECIFIED && right != UNSPECIFIED && !is_equal(left, right);
}

static noreturn void end_trial(Trial *trial, Ending ending)
{
    trial->ending = ending;
    fail_with(NEW(Diagnostic, .status = STATUS_OK));
}

/* Only changes to cells can be put back, and only the current output port is the trial's own. */
static void admit_built_in(Trial *trial, CommandCont *theta)
{
    Manner manner = conduct_of(as_procedure(theta->call.procedure)).manner;
    Values arguments = theta->call.arguments;
    size_t count = values_count(arguments);
    bool prints = (manner == MANNER_PRINTS && count == 1) ||
                  (manner == MANNER_CHANGES_OUTPUT_PORT && count == 0);
    Effect effect = EFFECT_OF_MANNER(manner);
    if ((effect >= EFFECT_WORLD && !prints) ||
        (effect == EFFECT_WRITES && is_string(arguments.first))) {
        end_trial(trial, ENDING_UNKNOWN);
    }
    if (manner_compares(manner) && count == 2) {
        Value both[] = {arguments.first, values_rest(arguments).first};
        for (size_t index = 0; index < COUNT_OF(both); index++) {
            both[index] = both[index] == trial->other ? trial->one : both[index];
        }
        theta->call.arguments = values_from_array(COUNT_OF(both), both);
    }
}

static void watch_step(Observer *self, CommandCont *theta)
{
    Trial *trial = (Trial *)self;
    if (applies_built_in(theta)) {
        admit_built_in(trial, theta);
    } else if (theta->kind == &applicate_kind && is_procedure(theta->call.procedure)) {
        const Procedure *procedure = as_procedure(theta->call.procedure);
        if (procedure->behaviour == &escape_behaviour &&
            table_get(&trial->made, &((const Escape *)procedure)->location) == NULL) {
            end_trial(trial, ENDING_JUMPED);
        }
    } else if (theta->kind == &resume_kind) {
        const ContKind *kind = theta->kappa->kind;
        theta->values.first = as_settled(trial->steering, theta->values.first);
        if ((kind == &then_branch_kind || kind == &then_consequent_kind) &&
            is_unspecified(theta->values.first)) {
            end_trial(trial, ENDING_UNKNOWN);
        }
        Variable *assigned =
            kind == &then_assign_kind ? ((const ThenAssign *)theta->kappa)->variable : NULL;
        if (assigned != NULL && assigned->binder == NULL) {
            const Pair *left = NEW(Pair, sketch_of(trial, theta->values.first));
            for (size_t call = trial->call; call < CALLS; call++) {
                table_put(&trial->globals[call], &assigned->cell, left);
            }
        }
    }
}

static void watch_created(Observer *self, Location first, size_t count)
{
    (void)count;
    table_put(&((Trial *)self)->made, first, first);
}

static void watch_updating(Observer *self, Location alpha, Value epsilon)
{
    (void)epsilon;
    ARRAY_PUSH(&((Trial *)self)->updates, (Update){alpha, *alpha});
}

static void run_call(void *context)
{
    Trial *trial = context;
    Answer answer = machine_run(&trial->steering->interpreter->world.machine, trial->start);
    interrupt_requested |= answer.kind == ANSWER_INTERRUPTED;
    if (answer.kind != ANSWER_VALUES) {
        bool is_wrong = answer.kind == ANSWER_WRONG && answer.phrase != WRONG_OUT_OF_MEMORY;
        end_trial(trial, is_wrong ? ENDING_WRONG : ENDING_UNKNOWN);
    }
    trial->start.values = answer.values;
}

/* Returns its first value, or NO_VALUE. Once a call has not returned, no more are made. */
static Value try_call(Trial *trial, Value procedure, Values arguments)
{
    if (trial->ending != ENDING_RETURNED) {
        return NO_VALUE;
    }
    trial->start = applicate(procedure, arguments, &final_continuation);
    const Diagnostic *failure = attempt(run_call, trial);
    if (failure == NULL) {
        Value result = trial->start.values.first;
        trial->results = make_pair(sketch_of(trial, result), trial->results);
        return result;
    }
    if (trial->ending == ENDING_RETURNED) {
        bool is_limit = failure->status != STATUS_WRONG ||
                        (failure->phrase != NULL &&
                         strcmp(failure->phrase, phrase_text(WRONG_OUT_OF_MEMORY)) == 0);
        trial->ending = is_limit ? ENDING_UNKNOWN : ENDING_WRONG;
    }
    return NO_VALUE;
}

static Values sample_arguments(const Samples *samples, size_t first, size_t count)
{
    Values arguments = NO_VALUES;
    while (count-- > 0) {
        arguments = values_prepend(samples->items[(first + count) % samples->count], arguments);
    }
    return arguments;
}

/* An object that takes messages does its work in the procedure that it returns. */
static void try_call_and_result(Trial *trial, Value procedure, Values arguments,
                                const Samples *samples)
{
    Value result = try_call(trial, procedure, arguments);
    if (is_procedure(result)) {
        try_call(trial, result, sample_arguments(samples, 0, signature_of(result).least));
    }
}

/* Calls `first` and then `one`. The second call shows whether the first changed the state of `one`. */
static const Trial *run_trial(const Trial *model, Value first, Values arguments,
                              const Samples *samples)
{
    Trial *trial = memcpy(allocate(sizeof *model), model, sizeof *model);
    Machine *machine = &trial->steering->interpreter->world.machine;
    Machine before = *machine;
    machine->store = (Store){.limit = TRIAL_LOCATIONS, .observer = &trial->observer};
    machine->order = NULL;
    machine->applications = 0;
    machine->fuel = TRIAL_APPLICATIONS;
    machine->omega = point_with_port(NULL, port_appending(&trial->output));
    try_call_and_result(trial, first, arguments, samples);
    trial->call++;
    try_call_and_result(trial, trial->one, arguments, samples);
    while (trial->updates.count > 0) {
        Update update = ARRAY_POP(&trial->updates);
        *update.alpha = update.before;
    }
    trial->steering->work += WORK_PER_APPLICATION * (TRIAL_COST + machine->applications);
    *machine = before;
    return trial;
}

static bool globals_differ(const Trial *trial, const Trial *other, size_t call)
{
    for (size_t slot = 0; slot < trial->globals[call].capacity; slot++) {
        const TableEntry *entry = &trial->globals[call].entries[slot];
        if (entry->key == NULL) {
            continue;
        }
        const Pair *assigned = table_get(&other->globals[call], entry->key);
        Value value =
            assigned != NULL ? assigned->car : sketch_of(other, *(const Value *)entry->key);
        if (sketches_differ(((const Pair *)entry->value)->car, value)) {
            return true;
        }
    }
    return false;
}

static Likeness compare_trials(const Trial *one, const Trial *other)
{
    if (one->ending == ENDING_UNKNOWN || other->ending == ENDING_UNKNOWN) {
        return LIKENESS_UNKNOWN;
    }
    if (one->ending != other->ending || sketches_differ(one->results, other->results) ||
        strcmp(text_string(&one->output), text_string(&other->output)) != 0) {
        return LIKENESS_DIFFERENT;
    }
    for (size_t call = 0; call < CALLS; call++) {
        if (globals_differ(one, other, call) || globals_differ(other, one, call)) {
            return LIKENESS_DIFFERENT;
        }
    }
    return one->ending == ENDING_RETURNED ? LIKENESS_ALIKE : LIKENESS_UNKNOWN;
}

static void add_sample(Samples *samples, Value value)
{
    bool is_wanted = samples->count < MOST_SAMPLES && value != UNDEFINED && !is_unspecified(value);
    for (size_t index = 0; is_wanted && index < samples->count; index++) {
        is_wanted = samples->items[index] != value;
    }
    if (is_wanted) {
        ARRAY_PUSH(samples, value);
    }
}

/* What a procedure mentions is what it is likeliest to treat in a way of its own. */
static void add_samples_from(Samples *samples, const Closure *closure)
{
    const Env *rho = closure->rho;
    for (size_t index = 0; rho != NULL && index < parameter_count(rho->lambda); index++) {
        add_sample(samples, rho->locations[index]);
    }
    ExpList exps = {0};
    ARRAY_PUSH(&exps, &closure->lambda->exp);
    for (size_t next = 0; next < exps.count && next < EXPRESSIONS_SEARCHED; next++) {
        const Exp *exp = exps.items[next];
        Value constant = exp->kind == EXP_CONSTANT ? ((const ConstantExp *)exp)->value : UNDEFINED;
        add_sample(samples, is_pair(constant) ? car_of(constant) : constant);
        add_subexpressions(&exps, exp);
    }
}

static Samples samples_for(Value one, Value other)
{
    Value two = fixnum_value(2);
    Value letter = make_string(1);
    as_string(letter)->characters[0] = 'a';
    const Value common[] = {
        two,
        fixnum_value(3),
        fixnum_value(-5),
        fixnum_value(0),
        make_pair(two, make_pair(fixnum_value(3), make_pair(fixnum_value(5), NULL_VALUE))),
        make_pair(make_pair(two, two), NULL_VALUE),
        NULL_VALUE,
        symbol_value(intern("a")),
        letter,
        character_value('a'),
        FALSE_VALUE,
        make_vector(3, two),
    };
    Samples samples = {0};
    for (size_t index = 0; index < COUNT_OF(common); index++) {
        add_sample(&samples, common[index]);
    }
    const Closure *closures[] = {as_closure(one), as_closure(other)};
    for (size_t index = 0; index < COUNT_OF(closures); index++) {
        if (closures[index] != NULL) {
            add_samples_from(&samples, closures[index]);
        }
    }
    return samples;
}

static Likeness likeness_in_trials(Steering *steering, Value one, Value other)
{
    const Trial model = {{watch_step, watch_created, .updating = watch_updating},
                         steering,
                         one,
                         other,
                         .ending = ENDING_RETURNED,
                         .results = NULL_VALUE};
    Samples samples = samples_for(one, other);
    size_t leasts[] = {signature_of(one).least, signature_of(other).least};
    size_t least = leasts[0] < leasts[1] ? leasts[0] : leasts[1];
    Likeness likeness = LIKENESS_UNKNOWN;
    for (size_t count = least; count <= least + 2; count++) {
        for (size_t first = 0; first < (count == 0 ? 1 : samples.count); first++) {
            Values arguments = sample_arguments(&samples, first, count);
            Likeness seen = compare_trials(run_trial(&model, one, arguments, &samples),
                                           run_trial(&model, other, arguments, &samples));
            if (seen == LIKENESS_DIFFERENT) {
                return seen;
            }
            likeness = seen == LIKENESS_ALIKE ? seen : likeness;
        }
    }
    return likeness;
}

/* Such as number? and complex?, or eq? and eqv?. */
static bool are_twins(const Procedure *one, const Procedure *other)
{
    Conduct left = conduct_of(one);
    Conduct right = conduct_of(other);
    return (manner_compares(left.manner) && left.manner == right.manner &&
            left.is_deep == right.is_deep) ||
           (one->behaviour == &primitive_behaviour && other->behaviour == &primitive_behaviour &&
            ((const Primitive *)one)->function == ((const Primitive *)other)->function);
}

Likeness likeness_of(Steering *steering, Value one, Value other)
{
    if (library_entry_of(steering->interpreter, one) != NULL &&
        library_entry_of(steering->interpreter, other) != NULL) {
        return are_twins(as_procedure(one), as_procedure(other)) ? LIKENESS_ALIKE
                                                                 : LIKENESS_DIFFERENT;
    }
    const Closure *left = as_closure(one);
    const Closure *right = as_closure(other);
    bool is_one_text =
        left != NULL && right != NULL && left->lambda == right->lambda && left->rho == right->rho;
    return is_one_text ? LIKENESS_ALIKE : likeness_in_trials(steering, one, other);
}
