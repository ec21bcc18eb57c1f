/* Primitives of the host that call back into Scheme. */
#include "support.h"

#include <stdio.h>

/* What the host and the program have done, in order. */
static Buffer events;
static size_t depth;
static size_t greatest_depth;

static void assert_events(const char *expected)
{
    assert_string_equal(events.bytes, expected);
    events = (Buffer){0};
}

/* Calls each thunk whatever becomes of the others, notes each status, and passes on the last. */
static dn_value call_each(dn_machine *machine, size_t count, const dn_value *thunks, void *unused)
{
    (void)unused;
    dn_result result = {0};
    greatest_depth = ++depth > greatest_depth ? depth : greatest_depth;
    for (size_t index = 0; index < count; index++) {
        char status[16];
        result = dn_call(machine, thunks[index], 0, NULL);
        append(status, (size_t)snprintf(status, sizeof status, "[%d]", result.status), &events);
    }
    depth--;
    return result.status == DN_OK ? result.value : DN_FAILED;
}

/* Evaluates the text on the machine that is its context. */
static dn_value evaluate(dn_machine *machine, size_t count, const dn_value *arguments, void *other)
{
    (void)count;
    dn_result result = scheme(other, dn_display(machine, arguments[0]));
    return result.error == NULL ? result.value : dn_string(machine, result.error->phrase);
}

static void prepare(dn_machine *machine)
{
    events = (Buffer){0};
    greatest_depth = 0;
    dn_set_output(machine, append, &events);
    dn_define_primitive(machine, "try", 1, 1, try_thunk, NULL);
    dn_define_primitive(machine, "host", 1, DN_ANY_NUMBER, call_each, NULL);
    dn_define_primitive(machine, "evaluate", 1, 1, evaluate, machine);
    dn_define_primitive(machine, "interrupt", 0, 0, interrupt, NULL);
    assert_evaluates(
        machine,
        "(define-syntax in-host (syntax-rules () ((_ e ...) (host (lambda () e ...)))))"
        "(define-syntax wind (syntax-rules () ((_ name e ...)"
        "  (dynamic-wind (lambda () (display '<) (display 'name)) (lambda () e ...)"
        "                (lambda () (display 'name) (display '>))))))"
        "(define saved #f) (define (save k) (set! saved k) 0) 1",
        "1");
}

ON_BOTH(callbacks_nest, 0)
{
    prepare(machine);
    assert_evaluates(machine, "(list 1 (try (lambda () (list 2 (try (lambda () (0))) 3))) 4)",
                     "(1 (2 \"bad procedure\" 3) 4)");
    assert_evaluates(machine,
                     "(define (down n) (if (= n 0) 0 (+ 1 (try (lambda () (down (- n 1)))))))"
                     "(down 2000)",
                     "2000");
}

ON_BOTH(an_error_in_a_callback_restores_ports_and_windings, 0)
{
    prepare(machine);
    assert_evaluates(machine,
                     "(try (lambda () (with-output-to-file \"/dev/null\" (lambda () (car 0)))))"
                     "(display 'seen)"
                     "(call/cc (lambda (k) (wind a (try (lambda () (wind b (car 0)))) (k 1))))",
                     "1");
    assert_events("seen<a<ba>");
    assert_evaluates(machine,
                     "(with-output-to-string (lambda ()"
                     "  (try (lambda () (with-output-to-string (lambda () (car 0)))))"
                     "  (display 'inner)))",
                     "\"inner\"");
}

ON_BOTH(an_escape_returns_to_each_host_before_it_goes_on, 0)
{
    prepare(machine);
    assert_evaluates(machine,
                     "(define r (call/cc (lambda (k)"
                     "  (wind a (in-host (wind b (in-host (wind c (k 1)) (display 'no))))"
                     "          (display 'no)))))"
                     "(display 'rest) r",
                     "1");
    assert_events("<a<b<cc>[130]b>[130]a>rest");
    assert_evaluates(machine, "(in-host (+ 1 (call/cc (lambda (k) (in-host (k 1))))))", "2");
    assert_events("[130][0]");
    assert_evaluates(machine,
                     "(call-with-values (lambda () (call/cc (lambda (k) (in-host (k 1 2))))) list)",
                     "(1 2)");
    assert_evaluates(machine, "(+ 1 (call/cc (lambda (k) (save k) (evaluate \"(saved 2)\"))))",
                     "3");
    assert_evaluates(machine,
                     "(define (down n k) (if (= n 0) (k 'out) (try (lambda () (down (- n 1) k)))))"
                     "(call/cc (lambda (k) (down 2000 k)))",
                     "out");
}

ON_BOTH(an_after_thunk_can_turn_an_escape_back, 0)
{
    prepare(machine);
    assert_evaluates(machine,
                     "(call/cc (lambda (out) (in-host (call/cc (lambda (in)"
                     "  (dynamic-wind list (lambda () (out 'out)) (lambda () (in 'in))))))))",
                     "in");
    assert_events("[0]");
}

ON_BOTH(escapes_do_not_pile_up, .heap = 16 << 20)
{
    prepare(machine);
    assert_evaluates(machine,
                     "(do ((i 0 (+ i 1)) (sum 0 (+ sum (call/cc (lambda (k) (in-host (k 1)))))))"
                     "    ((= i 100000) sum))",
                     "100000");
    assert_int_equal(greatest_depth, 1);
}

ON_BOTH(a_host_that_ignores_an_escape_runs_nothing_more, 0)
{
    prepare(machine);
    assert_evaluates(machine,
                     "(call/cc (lambda (k) (host list (lambda () (k 1)) (lambda () (display 'no))"
                     "                           (lambda () (k 2)))))",
                     "1");
    assert_events("[0][130][130][130]");
    assert_evaluates(machine, "(in-host 5)", "5");
}

ON_BOTH(a_generator_works_inside_one_callback, 0)
{
    prepare(machine);
    assert_evaluates(
        machine,
        "(define (generator items)"
        "  (define return #f)"
        "  (define (go ignored)"
        "    (wind g (for-each (lambda (x) (call/cc (lambda (k) (set! go k) (return x))))"
        "                      items)))"
        "  (lambda () (call/cc (lambda (k) (set! return k) (go 0)))))"
        "(in-host (let* ((next (generator '(1 2 3))) (a (next)) (b (next))) (list a b)))",
        "(1 2)");
    assert_events("<gg><gg>[0]");
}

ON_BOTH(a_callback_that_has_returned_cannot_be_entered, 0)
{
    prepare(machine);
    assert_evaluates(machine, "(in-host (wind a (call/cc save)))", "0");
    assert_events("<aa>[0]");
    dn_result again = scheme(machine, "1\n(saved 1)");
    assert_fails(again, DN_WRONG, "expired continuation");
    assert_int_equal(again.error->line, 2);
    assert_evaluates(machine, "(try (lambda () (saved 1)))", "\"expired continuation\"");
    assert_events("");
    assert_fails(scheme(machine, "(call/cc (lambda (k) (in-host (call/cc save) (k 0)))) (saved 1)"),
                 DN_WRONG, "expired continuation");
}

ON_BOTH(a_callback_can_enter_a_continuation_of_an_earlier_text, 0)
{
    prepare(machine);
    assert_evaluates(machine, "(wind a (+ 1 (call/cc save)))", "1");
    assert_evaluates(machine, "(list (in-host (saved 5)))", "6");
    assert_events("<aa>[130]<aa>");
}

ON_BOTH(exit_ends_the_callback_and_the_host_may_pass_it_on, 0)
{
    prepare(machine);
    dn_result result = scheme(machine, "(wind a (in-host (wind b (exit 74)))) (display 'no)");
    assert_int_equal(result.status, DN_EXITED);
    assert_ptr_equal(result.value, dn_integer(machine, 74));
    assert_events("<a<bb>[1]a>");
    assert_evaluates(machine, "(wind a (host exit list))", "()");
    assert_events("<a[1][0]a>");
}

ON_BOTH(a_callback_shares_the_fuel_and_cannot_be_resumed, .fuel = 300)
{
    prepare(machine);
    scheme(machine, "(define (spin n) (if (> n 0) (spin (- n 1)) 'done))");
    assert_int_equal(scheme(machine, "(spin 1000)").status, DN_OUT_OF_FUEL);
    assert_int_equal(scheme(machine, "(in-host (spin 1000))").status, DN_OUT_OF_FUEL);
    assert_int_equal(dn_resume(machine, 0).status, DN_MISUSE);
    assert_int_equal(scheme(machine, "(list (try (lambda () (spin 1000))))").status,
                     DN_OUT_OF_FUEL);
    assert_gives(machine, dn_resume(machine, 0), "(\"out of fuel\")");
    /* The fuel runs out on the part of the journey that follows the host's return. */
    dn_result result = scheme(machine, "(call/cc (lambda (k) (dynamic-wind list"
                                       "  (lambda () (in-host (k 7))) (lambda () (spin 1000)))))");
    assert_int_equal(result.status, DN_OUT_OF_FUEL);
    assert_gives(machine, dn_resume(machine, 0), "7");
}

ON_BOTH(an_interrupt_ends_the_callback_and_the_host_may_pass_it_on, 0)
{
    prepare(machine);
    assert_int_equal(scheme(machine, "(in-host (interrupt) (let loop () (loop)))").status,
                     DN_INTERRUPTED);
    assert_evaluates(machine, "(try (lambda () (interrupt) (let loop () (loop))))",
                     "\"interrupted\"");
}

static dn_value interrupt_and_evaluate(dn_machine *machine, size_t count, const dn_value *arguments,
                                       void *other)
{
    dn_interrupt();
    return evaluate(machine, count, arguments, other);
}

ON_BOTH(an_escape_and_an_interrupt_pass_through_another_machine, 0)
{
    dn_machine *other = dn_open(NULL);
    prepare(machine);
    dn_define_primitive(machine, "there", 1, 1, evaluate, other);
    dn_define_primitive(other, "back", 1, 1, evaluate, machine);
    assert_evaluates(machine,
                     "(+ 1 (call/cc (lambda (k) (save k)"
                     "  (there \"(define told (back \\\"(saved 2)\\\"))\"))))",
                     "3");
    assert_evaluates(other, "told", "\"a continuation has left this call\"");
    dn_define_primitive(machine, "there", 1, 1, interrupt_and_evaluate, other);
    assert_evaluates(machine, "(there \"(do ((i 0 (+ i 1))) ((= i 99) i))\")", "\"interrupted\"");
    dn_close(other);
}

static bool escape_from_writer(const char *bytes, size_t length, void *machine)
{
    (void)bytes, (void)length;
    return scheme(machine, "(saved 2)").status == DN_OK;
}

ON_BOTH(a_writer_is_a_callback_too, 0)
{
    prepare(machine);
    dn_set_output(machine, escape_from_writer, machine);
    assert_evaluates(machine, "(+ 1 (call/cc (lambda (k) (save k) (display 0) 10)))", "3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(callbacks_nest),
        cmocka_unit_test(an_error_in_a_callback_restores_ports_and_windings),
        cmocka_unit_test(an_escape_returns_to_each_host_before_it_goes_on),
        cmocka_unit_test(an_after_thunk_can_turn_an_escape_back),
        cmocka_unit_test(escapes_do_not_pile_up),
        cmocka_unit_test(a_host_that_ignores_an_escape_runs_nothing_more),
        cmocka_unit_test(a_generator_works_inside_one_callback),
        cmocka_unit_test(a_callback_that_has_returned_cannot_be_entered),
        cmocka_unit_test(a_callback_can_enter_a_continuation_of_an_earlier_text),
        cmocka_unit_test(exit_ends_the_callback_and_the_host_may_pass_it_on),
        cmocka_unit_test(a_callback_shares_the_fuel_and_cannot_be_resumed),
        cmocka_unit_test(an_interrupt_ends_the_callback_and_the_host_may_pass_it_on),
        cmocka_unit_test(an_escape_and_an_interrupt_pass_through_another_machine),
        cmocka_unit_test(a_writer_is_a_callback_too),
    };
    return RUN_EACH_IN_A_PROCESS(tests);
}
