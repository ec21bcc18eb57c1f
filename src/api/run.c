/* dn_eval, dn_call and dn_resume. A host's primitive may start a run inside another. */
#include "api/machine.h"
#include "datum/utf8.h"
#include "lang/languages.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"

typedef struct Run {
    ExprCont finish; /* the run's last continuation */
    dn_machine *machine;
    struct Run *outer;
    bool is_under_way;
    /* A continuation of this run was invoked inside an inner one, and has given `values`. */
    bool has_escaped;
    Values values;
    Text *answer;      /* what a language other than Scheme has printed */
    CommandCont theta; /* for going on after DN_OUT_OF_FUEL */
} Run;

typedef struct Request {
    dn_machine *machine;
    CommandCont (*start)(struct Request *request);
    uint64_t fuel;
    const char *language;
    const char *name;
    const char *text;
    dn_value procedure;
    size_t count;
    const dn_value *arguments;

    Run *run;
    bool has_exited;
    dn_result result;
} Request;

static const Diagnostic escaping = {STATUS_INTERRUPTED, "a continuation has left this call"};

/* A run that has ended cannot return again, so its continuation ends the one under way. */
static CommandCont resume_finish(const void *self, Values epsilons)
{
    Run *run = (Run *)self;
    if (run->is_under_way && run != run->machine->running) {
        run->has_escaped = true;
        run->values = epsilons;
        fail_with(&escaping);
    }
    return resume(&final_continuation, epsilons);
}

void continue_escape(const dn_machine *machine)
{
    for (const Run *run = machine->running; run != NULL; run = run->outer) {
        if (run->has_escaped) {
            fail_with(&escaping);
        }
    }
}

static const ExprCont *begin_run(Request *request)
{
    static const ContKind kind = {EQUATION_ANSWER, .resume = resume_finish};
    request->run = NEW(Run, {&kind}, request->machine, .values = NO_VALUES);
    return &request->run->finish;
}

static CommandCont start_program(Request *request)
{
    Interpreter *interpreter = request->machine->interpreter;
    const Language *language = request->language == NULL
                                   ? &scheme_language
                                   : language_named(given_text(request->language));
    if (language == NULL) {
        fail(STATUS_USAGE, NO_SPAN, "there is no language called %s", request->language);
    }
    const char *name = request->name == NULL ? "<text>" : copy_of_given(request->name);
    const Source *source = source_from_text(name, given_text(request->text));
    const ExprCont *finish = begin_run(request);
    if (language != &scheme_language) {
        request->run->answer = allocate(sizeof(Text));
        Machine *core = &interpreter->world.machine;
        core->omega = point_with_port(core->omega, port_appending(request->run->answer));
    }
    return language->meaning(interpreter, source, finish);
}

static CommandCont start_call(Request *request)
{
    Value procedure = given_value(request->machine, request->procedure);
    Values arguments = NO_VALUES;
    for (size_t index = request->count; index-- > 0;) {
        arguments =
            values_prepend(given_value(request->machine, request->arguments[index]), arguments);
    }
    return applicate(procedure, arguments, begin_run(request));
}

static CommandCont start_again(Request *request)
{
    dn_machine *machine = request->machine;
    if (machine->suspended == NULL || machine->running != NULL) {
        fail(STATUS_USAGE, NO_SPAN, "there is no run that can be resumed");
    }
    Run *run = request->run = machine->suspended;
    machine->suspended = NULL;
    return run->theta;
}

static void start_and_run(void *context)
{
    Request *request = context;
    dn_machine *machine = request->machine;
    Machine *core = &machine->interpreter->world.machine;
    if (machine->running == NULL) {
        bool is_unlimited = request->fuel == 0 || request->fuel > NO_LIMIT - core->applications;
        core->fuel = is_unlimited ? NO_LIMIT : core->applications + request->fuel;
        core->current = core->library_call = NULL;
        interrupt_requested = false;
    }
    CommandCont theta = request->start(request);
    Run *run = request->run;
    run->outer = machine->running;
    run->is_under_way = true;
    machine->running = run;
    run->values = run->outer == NULL
                      ? interpreter_run(machine->interpreter, theta)
                      : interpreter_run_inside(machine->interpreter, theta, machine_place(core));
}

/* Leaves the machine as a new run should find it. It allocates nothing. */
static void end_run(Run *run, const Point *outer_point)
{
    dn_machine *machine = run->machine;
    Machine *core = &machine->interpreter->world.machine;
    bool is_out_of_fuel = run->is_under_way && core->theta.kind != NULL;
    machine->running = run->is_under_way ? run->outer : machine->running;
    run->is_under_way = false;
    core->omega = outer_point;
    if (machine->running == NULL) {
        run->theta = core->theta;
        machine->suspended = is_out_of_fuel ? run : machine->suspended;
        core->theta = (CommandCont){0};
    }
}

static void set_values(dn_result *result, Values values)
{
    size_t count = values_count(values);
    Value *array = NEW_ARRAY(Value, count + 1);
    values_to_array(values, array);
    result->count = count;
    result->values = (const dn_value *)array;
    result->value = public_value(count == 0 ? UNSPECIFIED : values.first);
}

static Values printed_answer(const Text *answer)
{
    size_t length = answer->length - (answer->bytes[answer->length - 1] == '\n');
    return one_value(string_of_text(NULL, answer->bytes, length));
}

static void flush_world(void *world)
{
    world_flush(world);
}

static void serve(void *context)
{
    Request *request = context;
    World *world = &request->machine->interpreter->world;
    const Point *outer_point = world->machine.omega;
    const Diagnostic *failure = attempt(start_and_run, request);
    Run *run = request->run;
    if (run == NULL) {
        fail_with(failure);
    }
    end_run(run, outer_point);
    failure = run->has_escaped ? NULL : failure;
    run->has_escaped = false;
    const Diagnostic *lost_output = attempt(flush_world, world);
    bool has_exited =
        failure != NULL && failure->message == NULL && failure->status != STATUS_OUTPUT_FAILED;
    if (lost_output != NULL && (failure == NULL || has_exited)) {
        fail_with(lost_output);
    }
    if (has_exited) {
        set_values(&request->result, one_value(fixnum_value(failure->status)));
        request->has_exited = true;
    } else if (run->answer != NULL && run->answer->length > 0) {
        set_values(&request->result, printed_answer(run->answer));
    } else if (failure == NULL) {
        set_values(&request->result, run->values);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}

static dn_result result_of(Request request)
{
    request.result.value = DN_FAILED;
    if (guarded(request.machine, serve, &request)) {
        return request.result;
    }
    request.result.error = request.has_exited ? NULL : dn_last_error(request.machine);
    request.result.status = request.has_exited ? DN_EXITED : request.result.error->status;
    return request.result;
}

dn_result dn_eval(dn_machine *machine, const char *language, const char *name, const char *text)
{
    return result_of((Request){machine, start_program, machine == NULL ? 0 : machine->fuel,
                               language, name, text});
}

dn_result dn_call(dn_machine *machine, dn_value procedure, size_t count, const dn_value *arguments)
{
    return result_of((Request){machine, start_call, machine == NULL ? 0 : machine->fuel,
                               .procedure = procedure, .count = count, .arguments = arguments});
}

dn_result dn_resume(dn_machine *machine, uint64_t fuel)
{
    return result_of((Request){machine, start_again, fuel});
}

void dn_interrupt(void)
{
    interrupt_requested = true;
}
