/* Hosts that use libgc themselves. Every call of the library is still on one thread. */
#include "support.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <signal.h>
#include <stdatomic.h>

static atomic_bool should_stop;
static atomic_int collections;

static void *keep_collecting(void *unused)
{
    while (!should_stop) {
        GC_gcollect();
        collections++;
        usleep(300);
    }
    return unused;
}

/* Repeats the work until another thread has collected that many times. */
static void while_another_thread_collects(void (*work)(dn_machine *machine), dn_machine *machine,
                                          int times)
{
    pthread_t thread;
    should_stop = false;
    collections = 0;
    assert_int_equal(GC_pthread_create(&thread, NULL, keep_collecting, NULL), 0);
    while (collections < times) {
        work(machine);
    }
    should_stop = true;
    GC_pthread_join(thread, NULL);
}

static void compute(dn_machine *machine)
{
    assert_evaluates(
        machine,
        "(define (tree n) (if (= n 0) (list 1) (cons (tree (- n 1)) (tree (- n 1)))))"
        "(define (size t) (if (pair? (car t)) (+ (size (car t)) (size (cdr t))) (car t)))"
        "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
        "(define (name n) (string->symbol (number->string n)))"
        "(let* ((t (tree 10)) (s (name 7)) (n (call/cc (lambda (k) (k (fib 20))))))"
        "  (list (size t) n (eq? s (name 7)) (quotient (expt 7 99) (expt 7 98))))",
        "(1024 6765 #t 7)");
}

static void call_often(dn_machine *machine)
{
    dn_value list = dn_null();
    for (int index = 0; index < 1000; index++) {
        list = dn_cons(machine, dn_real(machine, index), list);
    }
    for (int index = 1000; index-- > 0; list = dn_cdr(machine, list)) {
        double real = 0;
        assert_true(dn_to_real(machine, dn_car(machine, list), &real) && real == index);
    }
}

static void check_computing(dn_machine *machine)
{
    while_another_thread_collects(compute, machine, 60);
}

TEST(another_thread_collects_while_a_program_runs)
{
    GC_INIT();
    on_both(check_computing, (dn_options){0});
}

TEST(another_thread_collects_while_calls_come_and_go)
{
    GC_INIT();
    while_another_thread_collects(call_often, dn_open(NULL), 200);
}

TEST(the_host_may_begin_to_use_the_collector_after_denote)
{
    dn_machine *machine = dn_open(NULL);
    GC_INIT();
    check_computing(machine);
}

static void *use_library(void *unused)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    dn_machine *machine = dn_open(NULL);
    assert_non_null(machine);
    assert_int_equal(scheme(machine, churn).status, DN_OK);
    check_computing(machine);
    dn_close(machine);
    return unused;
}

TEST(the_library_runs_on_a_thread_that_the_collector_does_not_know)
{
    GC_INIT();
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, use_library, NULL), 0);
    pthread_join(thread, NULL);
    /* It would wait for the thread, if it still knew it. */
    GC_gcollect();
}

static void check_a_heap_that_is_half_live(dn_machine *machine)
{
    scheme(machine, "(define kept (make-vector 100))"
                    "(do ((i 0 (+ i 1))) ((= i 100)) (vector-set! kept i (make-vector 20000 0)))");
    assert_evaluates(machine, "(do ((i 0 (+ i 1))) ((= i 200000) i) (make-vector 50 i))", "200000");
}

TEST(garbage_does_not_fill_a_heap_that_the_host_started)
{
    GC_INIT();
    GC_set_free_space_divisor(1);
    check_a_heap_that_is_half_live(dn_open(&(dn_options){.heap = 32 << 20}));
}

TEST(garbage_does_not_fill_a_heap_that_the_host_limited)
{
    GC_INIT();
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_free_space_divisor(1);
    GC_set_max_heap_size(32 << 20);
    check_a_heap_that_is_half_live(dn_open(NULL));
    assert_int_equal(GC_get_max_retries(), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(another_thread_collects_while_a_program_runs),
        cmocka_unit_test(another_thread_collects_while_calls_come_and_go),
        cmocka_unit_test(the_host_may_begin_to_use_the_collector_after_denote),
        cmocka_unit_test(the_library_runs_on_a_thread_that_the_collector_does_not_know),
        cmocka_unit_test(garbage_does_not_fill_a_heap_that_the_host_started),
        cmocka_unit_test(garbage_does_not_fill_a_heap_that_the_host_limited),
    };
    return RUN_EACH_IN_A_PROCESS(tests);
}
