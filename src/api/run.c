/* dn_eval, dn_call and dn_resume. A host's primitive may start a run inside another. */
#include "api/machine.h"
#include "base/scrub.h"
#include "datum/utf8.h"
#include "lang/languages.h"
#include "semantics/auxiliary.h"
#include "semantics/number.h"

/* A run that is out of fuel. */
typedef struct Suspension {
    CommandCont theta;
    Text *answer;
} Suspension;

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

    Text *answer; /* what a language other than Scheme has printed */
    Values values;
    bool has_exited;
    dn_result result;
} Request;

/* On all machines together: a primitive of one may run another. */
static size_t requests_under_way;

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
    if (language != &scheme_language) {
        request->answer = allocate(sizeof(Text));
        Machine *core = &interpreter->world.machine;
        core->omega = point_with_port(core->omega, port_appending(request->answer));
    }
    return language->meaning(interpreter, source, &final_continuation);
}

static CommandCont start_call(Request *request)
{
    Value procedure = given_value(request->machine, request->procedure);
    Values arguments = NO_VALUES;
    for (size_t index = request->count; index-- > 0;) {
        arguments =
            values_prepend(given_value(request->machine, request->arguments[index]), arguments);
    }
    return applicate(procedure, arguments, &final_continuation);
}

static CommandCont start_again(Request *request)
{
    dn_machine *machine = request->machine;
    const Suspension *suspended = machine->suspended;
    if (suspended == NULL || machine->interpreter->run != NULL) {
        fail(STATUS_USAGE, NO_SPAN, "there is no run that can be resumed");
    }
    machine->suspended = NULL;
    request->answer = suspended->answer;
    return suspended->theta;
}

static void start_and_run(void *context)
{
    Request *request = context;
    Interpreter *interpreter = request->machine->interpreter;
    Machine *core = &interpreter->world.machine;
    if (interpreter->run != NULL) {
        /* No program runs between a jump's leaving a callback and its going on. */
        interpreter_continue_jump(interpreter);
        Span place = machine_place(core);
        request->values = interpreter_run_inside(interpreter, request->start(request), place);
        return;
    }
    bool is_unlimited = request->fuel == 0 || request->fuel > NO_LIMIT - core->applications;
    core->fuel = is_unlimited ? NO_LIMIT : core->applications + request->fuel;
    core->current = core->library_call = NULL;
    request->values = interpreter_run(interpreter, request->start(request));
}

/* One that ran out inside a callback or a macro cannot go on, and no earlier one may in its place. */
static void suspend(const Request *request, Machine *core)
{
    CommandCont theta = core->theta;
    core->theta = (CommandCont){0};
    request->machine->suspended = NULL;
    if (theta.kind != NULL) {
        request->machine->suspended = NEW(Suspension, theta, request->answer);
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

__attribute__((noinline)) static void serve(Request *request)
{
    Interpreter *interpreter = request->machine->interpreter;
    Machine *core = &interpreter->world.machine;
    const Point *outer_point = core->omega;
    if (requests_under_way++ == 0) {
        interrupt_requested = false;
    }
    const Diagnostic *failure = attempt(start_and_run, request);
    requests_under_way--;
    core->omega = outer_point;
    bool has_exited = failure != NULL && failure->is_exit;
    if (failure != NULL && !has_exited && failure->status == STATUS_INCOMPLETE &&
        interpreter->run == NULL) {
        suspend(request, core);
    }
    const Diagnostic *lost_output = attempt(flush_world, &interpreter->world);
    if (lost_output != NULL && (failure == NULL || has_exited)) {
        fail_with(lost_output);
    }
    if (has_exited) {
        set_values(&request->result, one_value(fixnum_value(failure->status)));
        request->has_exited = true;
    } else if (request->answer != NULL && request->answer->length > 0) {
        set_values(&request->result, printed_answer(request->answer));
    } else if (failure == NULL) {
        set_values(&request->result, request->values);
    }
    if (failure != NULL) {
        fail_with(failure);
    }
}

static void scrub_and_serve(void *request)
{
    scrub_stack();
    serve(request);
}

static dn_result result_of(Request request)
{
    request.result.value = DN_FAILED;
    scrub_stack();
    if (guarded(request.machine, scrub_and_serve, &request)) {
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
