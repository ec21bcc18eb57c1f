/* The public C interface, through the shared library alone. */
#include "support.h"

ON_BOTH(definitions_and_macros_last_from_one_text_to_the_next, 0)
{
    scheme(machine, "(define (square x) (* x x))"
                    "(define-syntax twice (syntax-rules () ((_ e) (list e e))))");
    assert_evaluates(machine, "(twice (square 12))", "(144 144)");
    dn_result several = scheme(machine, "(values 1 2 3)");
    assert_int_equal(several.count, 3);
    assert_ptr_equal(several.values[2], dn_integer(machine, 3));
    assert_int_equal(scheme(machine, "(values)").count, 0);
}

ON_BOTH(an_error_is_a_value_with_its_phrase_and_place, 0)
{
    dn_result result = scheme(machine, "(define (f x)\n  (car x))\n(+ 1 (f 5))");
    assert_fails(result, DN_WRONG, "non-pair argument to car");
    assert_ptr_equal(result.value, DN_FAILED);
    assert_string_equal(result.error->file, "p.scm");
    assert_int_equal(result.error->line, 2);
    assert_int_equal(result.error->column, 3);
    assert_non_null(strstr(result.error->report, "p.scm:3:6: (f 5)"));
    assert_int_equal(scheme(machine, "(f '(1)").status, DN_BAD_SYNTAX);
    assert_int_equal(dn_eval(machine, "cobol", NULL, "1").status, DN_MISUSE);
    assert_int_equal(dn_eval(machine, NULL, NULL, NULL).status, DN_MISUSE);
    assert_evaluates(machine, "(f '(7))", "7");
}

/* Once `load` has been mentioned, the first forms of a `begin` run before the last are expanded. */
ON_BOTH(a_rejected_text_changes_no_binding, 0)
{
    static const char *const rejected[] = {
        "(begin (define m 1) (if))",
        "(define m (if))",
        "(begin (define-syntax m (syntax-rules () ((_) 2))) (define x 2) (define new 2) (if))",
        "(begin (define-syntax x (syntax-rules ())) (define-syntax new (syntax-rules ())) (let))",
        "(begin (define car cdr) (define if 1) (begin (define m 1)) (define m 2) ())",
        "(define m 1) (define x 2) 0 (",
        ("(eval '(begin (define m 1) (define x 2) (define new (list x)) (if)) "
         "(interaction-environment))"),
    };
    scheme(machine, "(define-syntax m (syntax-rules () ((_) 'macro))) (define x '(1))");
    for (size_t round = 0; round < 2; round++) {
        for (size_t index = 0; index < sizeof rejected / sizeof *rejected; index++) {
            assert_int_equal(scheme(machine, rejected[index]).status, DN_BAD_SYNTAX);
            assert_evaluates(machine, "(list (m) (if x (car x)))", "(macro 1)");
            assert_fails(scheme(machine, "(new)"), DN_WRONG, "undefined variable");
        }
    }
    assert_int_equal(scheme(machine, "(define m 3) (begin (define x 4) (if))").status,
                     DN_BAD_SYNTAX);
    assert_evaluates(machine, "(list m x)", "(3 (1))");
    scheme(machine, "(define (caller) (new))");
    assert_int_equal(scheme(machine, "(begin (define (new) 1) (caller) (if))").status,
                     DN_BAD_SYNTAX);
    assert_fails(scheme(machine, "(caller)"), DN_WRONG, "undefined variable");
}

ON_BOTH(exit_ends_only_the_run, 0)
{
    for (int status = 0; status <= UINT8_MAX; status++) {
        dn_define(machine, "status", dn_integer(machine, status));
        dn_result result = scheme(machine, "(exit status) (car 0)");
        assert_int_equal(result.status, DN_EXITED);
        assert_null(result.error);
        assert_ptr_equal(result.value, dn_integer(machine, status));
        assert_int_equal(dn_last_error(machine)->status, DN_EXITED);
    }
    assert_evaluates(machine, "'alive", "alive");
}

ON_BOTH(every_language_gives_its_printed_answer, .arguments = (const char *[]){"4", NULL})
{
    assert_gives(machine, dn_eval(machine, "fl", NULL, "(fl (n) (list n (* n n)))"), "\"[4, 16]\"");
    dn_result stuck = dn_eval(machine, "flk", NULL, "(flk (n) (primop / n 0))");
    assert_int_equal(stuck.status, DN_WRONG);
    assert_string_equal(dn_display(machine, stuck.value), "error:divide-by-zero");
    dn_machine *plain = dn_open(NULL);
    assert_gives(plain, dn_eval(plain, "block", NULL, "begin var A; A:=2 end."), "\"ok l0=2\"");
    assert_gives(plain, dn_eval(plain, "applicative", NULL, "a0 CONS NIL"), "\"[a0]\"");
    assert_gives(plain, dn_eval(plain, "strict", NULL, "(1 + 2, true)"), "\"(3, true)\"");
    dn_close(plain);
}

TEST(machines_share_no_bindings)
{
    dn_machine *first = dn_open(NULL);
    dn_machine *second = dn_open(NULL);
    scheme(first, "(define x 1) (define car cdr) (define-syntax if (syntax-rules () ((_ . r) 0)))");
    assert_fails(scheme(second, "x"), DN_WRONG, "undefined variable");
    assert_evaluates(second, "(if #t (car '(1 2)) 3)", "1");
    assert_evaluates(first, "(car '(1 2))", "(2)");
    dn_close(first);
    assert_evaluates(second, "(map car '((1)))", "(1)");
    dn_close(second);
}

ON_BOTH(values_are_built_and_taken_apart, 0)
{
    dn_value items[] = {dn_integer(machine, INT64_MIN), dn_real(machine, 2.5),
                        dn_character(machine, 0x3BB),   dn_string(machine, "é\""),
                        dn_symbol(machine, "s"),        dn_boolean(false),
                        dn_read(machine, "1/3")};
    dn_value list = dn_list(machine, 7, items);
    assert_string_equal(dn_write(machine, list),
                        "(-9223372036854775808 2.5 #\\λ \"é\\\"\" s #f 1/3)");
    int64_t integer = 0;
    double real = 0;
    uint32_t character = 0;
    assert_true(dn_to_integer(machine, dn_car(machine, list), &integer) && integer == INT64_MIN);
    assert_false(dn_to_integer(machine, dn_read(machine, "9223372036854775808"), &integer));
    assert_true(dn_to_real(machine, items[6], &real) && real == 1.0 / 3);
    assert_true(dn_to_character(machine, items[2], &character) && character == 0x3BB);
    dn_value vector = dn_vector(machine, 7, items);
    assert_int_equal(dn_vector_length(vector), 7);
    assert_string_equal(dn_display(machine, dn_vector_ref(machine, vector, 3)), "é\"");
    assert_int_equal(dn_type_of(items[4]), DN_TYPE_SYMBOL);
    assert_int_equal(dn_type_of(dn_lookup(machine, "map")), DN_TYPE_PROCEDURE);
    assert_false(dn_is_true(items[5]));
    assert_true(dn_is_true(dn_null()));
}

ON_BOTH(a_failed_value_carries_its_error_through_later_calls, 0)
{
    dn_value missing = dn_cons(machine, dn_cdr(machine, dn_lookup(machine, "nowhere")), dn_null());
    assert_ptr_equal(missing, DN_FAILED);
    assert_fails(dn_call(machine, dn_lookup(machine, "list"), 1, &missing), DN_WRONG,
                 "undefined variable");
    assert_ptr_equal(dn_string(machine, "\xFF"), DN_FAILED);
    assert_int_equal(dn_last_error(machine)->status, DN_MISUSE);
    assert_ptr_equal(dn_character(machine, 0xD800), DN_FAILED);
    assert_ptr_equal(dn_vector_ref(machine, dn_vector(machine, 0, NULL), 0), DN_FAILED);
    assert_false(dn_define(machine, "two words", dn_null()));
    assert_int_equal(dn_eval(NULL, NULL, NULL, "1").value, DN_FAILED);
}

ON_BOTH(a_definition_from_c_reaches_code_that_has_already_run, 0)
{
    assert_evaluates(machine, "(define (f l) (car l)) (f '(1 2))", "1");
    assert_true(dn_define(machine, "CAR", dn_lookup(machine, "cdr")));
    dn_value list = dn_read(machine, "(1 2)");
    assert_gives(machine, dn_call(machine, dn_lookup(machine, "f"), 1, &list), "(2)");
    assert_true(dn_define(machine, "let", dn_integer(machine, 5)));
    assert_evaluates(machine, "(set! let (+ let 1)) let", "6");
}

static dn_value halve(dn_machine *machine, size_t count, const dn_value *arguments, void *calls)
{
    int64_t integer = 0;
    *(size_t *)calls += count;
    if (!dn_to_integer(machine, arguments[0], &integer)) {
        return DN_FAILED;
    }
    return integer % 2 == 0 ? dn_integer(machine, integer / 2)
                            : dn_fail(machine, "odd argument to halve", arguments[0]);
}

ON_BOTH(a_primitive_in_c_is_called_and_can_go_wrong, 0)
{
    size_t calls = 0;
    assert_true(dn_define_primitive(machine, "halve", 1, 1, halve, &calls));
    assert_evaluates(machine, "(map halve '(2 4 6))", "(1 2 3)");
    assert_int_equal(calls, 3);
    dn_result odd = scheme(machine, "1\n (halve 7)");
    assert_fails(odd, DN_WRONG, "odd argument to halve");
    assert_string_equal(odd.error->message, "odd argument to halve: 7");
    assert_int_equal(odd.error->line, 2);
    assert_int_equal(scheme(machine, "(halve 'x)").status, DN_WRONG);
    assert_fails(scheme(machine, "(halve 1 2)"), DN_WRONG, "wrong number of arguments");
}

ON_BOTH(output_and_input_are_redirected, 0)
{
    Buffer output = {0};
    Buffer errors = {0};
    assert_true(dn_set_output(machine, append, &output) &&
                dn_set_error_output(machine, append, &errors) && dn_set_input(machine, "(a b)"));
    scheme(machine, "(write (read)) (display \"!\" (current-error-port))"
                    "(with-output-to-string (lambda () (car 0)))");
    scheme(machine, "(display 'λ)");
    assert_string_equal(output.bytes, "(a b)λ");
    assert_string_equal(errors.bytes, "!");
    assert_int_equal(scheme(machine, "(display (make-string 300 #\\x))").status, DN_OUTPUT_FAILED);
}

ON_BOTH(a_continuation_of_one_text_is_entered_from_a_later_one, 0)
{
    assert_evaluates(machine, "(define k #f) (+ 1 (call/cc (lambda (c) (set! k c) 1)))", "2");
    assert_evaluates(machine, "(list (k 10))", "11");
    dn_value twenty = dn_integer(machine, 20);
    assert_gives(machine, dn_call(machine, dn_lookup(machine, "k"), 1, &twenty), "21");
}

ON_BOTH(a_run_that_is_out_of_fuel_resumes_to_the_same_answer, .fuel = 500)
{
    dn_result result =
        scheme(machine, "(define log '())"
                        "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1)))))"
                        "(call/cc (lambda (k) (dynamic-wind list (lambda () (k (sum 1000)))"
                        "                                   (lambda () (set! log 'left)))))");
    int rounds = 0;
    for (; result.status == DN_OUT_OF_FUEL; rounds++) {
        assert_evaluates(machine, "(sum 3)", "6");
        result = dn_resume(machine, 500);
    }
    assert_gives(machine, result, "500500");
    assert_int_equal(rounds, 8);
    assert_evaluates(machine, "log", "left");
    assert_int_equal(dn_resume(machine, 1).status, DN_MISUSE);
    result =
        dn_eval(machine, "fl", NULL, "(let loop ((n 9000)) (if (= n 0) 'done (loop (- n 1))))");
    assert_int_equal(result.status, DN_OUT_OF_FUEL);
    assert_gives(machine, dn_resume(machine, 0), "\"'done\"");
}

ON_BOTH(the_sandbox_has_no_files_and_no_environment, .sandbox = true)
{
    const char *names[] = {"open-output-file", "call-with-input-file", "load", "delete-file",
                           "getenv",           "transcript-on"};
    for (size_t index = 0; index < sizeof names / sizeof *names; index++) {
        assert_ptr_equal(dn_lookup(machine, names[index]), DN_FAILED);
    }
    assert_fails(scheme(machine, "(eval 'open-input-file (scheme-report-environment 5))"), DN_WRONG,
                 "undefined variable");
    assert_evaluates(machine, "(with-output-to-string (lambda () (write 1)))", "\"1\"");
}

ON_BOTH(a_kept_value_survives_in_memory_from_malloc, 0)
{
    enum {
        COUNT = 200
    };
    dn_value *hidden = calloc(COUNT, sizeof(dn_value));
    for (int index = 0; hidden != NULL && index < COUNT; index++) {
        hidden[index] = dn_cons(machine, dn_integer(machine, index), dn_null());
        assert_true(dn_keep(machine, hidden[index]));
    }
    for (int index = 0; hidden != NULL && index < COUNT; index += 2) {
        dn_release(machine, hidden[index]);
    }
    scheme(machine, churn);
    for (int index = 1; hidden != NULL && index < COUNT; index += 2) {
        assert_ptr_equal(dn_car(machine, hidden[index]), dn_integer(machine, index));
    }
    free(hidden);
}

static bool note_constants(const dn_step *step, void *buffer)
{
    return strcmp(step->equation, "E[[K]]") != 0 || append(step->text, step->length, buffer);
}

TEST(an_observer_sees_each_step_and_can_stop_the_run)
{
    Buffer seen = {0};
    dn_machine *machine = dn_open(&(dn_options){
        .order = DN_ORDER_RIGHT, .observer = note_constants, .observer_context = &seen});
    assert_evaluates(machine, "(list 1 2 3)", "(1 2 3)");
    assert_string_equal(seen.bytes, "321");
    assert_int_equal(scheme(machine, "(let loop ((n 0)) (loop 1))").status, DN_INTERRUPTED);
    dn_close(machine);
}

ON_BOTH(an_interrupt_stops_an_endless_loop, 0)
{
    dn_define_primitive(machine, "interrupt", 0, 0, interrupt, NULL);
    assert_int_equal(scheme(machine, "(interrupt) (let loop () (loop))").status, DN_INTERRUPTED);
    assert_evaluates(machine, "(+ 1 2)", "3");
}

static void *try_from_here(void *machine)
{
    return dn_open(NULL) == NULL && scheme(machine, "1").status == DN_MISUSE ? machine : NULL;
}

ON_BOTH(a_second_thread_is_refused, 0)
{
    pthread_t thread;
    void *was_refused = NULL;
    assert_int_equal(pthread_create(&thread, NULL, try_from_here, machine), 0);
    pthread_join(thread, &was_refused);
    assert_non_null(was_refused);
}

static void *run_all(void *failed)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(definitions_and_macros_last_from_one_text_to_the_next),
        cmocka_unit_test(an_error_is_a_value_with_its_phrase_and_place),
        cmocka_unit_test(a_rejected_text_changes_no_binding),
        cmocka_unit_test(exit_ends_only_the_run),
        cmocka_unit_test(every_language_gives_its_printed_answer),
        cmocka_unit_test(machines_share_no_bindings),
        cmocka_unit_test(values_are_built_and_taken_apart),
        cmocka_unit_test(a_failed_value_carries_its_error_through_later_calls),
        cmocka_unit_test(a_definition_from_c_reaches_code_that_has_already_run),
        cmocka_unit_test(a_primitive_in_c_is_called_and_can_go_wrong),
        cmocka_unit_test(output_and_input_are_redirected),
        cmocka_unit_test(a_continuation_of_one_text_is_entered_from_a_later_one),
        cmocka_unit_test(a_run_that_is_out_of_fuel_resumes_to_the_same_answer),
        cmocka_unit_test(the_sandbox_has_no_files_and_no_environment),
        cmocka_unit_test(a_kept_value_survives_in_memory_from_malloc),
        cmocka_unit_test(an_observer_sees_each_step_and_can_stop_the_run),
        cmocka_unit_test(an_interrupt_stops_an_endless_loop),
        cmocka_unit_test(a_second_thread_is_refused),
    };
    *(int *)failed = cmocka_run_group_tests(tests, NULL, NULL);
    return NULL;
}

int main(int count, __attribute__((unused)) char **words)
{
    int failed = 1;
    pthread_t thread;
    if (count == 1) {
        run_all(&failed);
    } else if (pthread_create(&thread, NULL, run_all, &failed) == 0) {
        pthread_join(thread, NULL);
    }
    return failed != 0;
}
