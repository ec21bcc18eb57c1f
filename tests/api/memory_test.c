/* A machine that lives long: what it lets go of, and how it recovers from a full heap. */
#include "support.h"

#include <gc/gc.h>
#include <stdio.h>

#define MEBIBYTE ((size_t)1 << 20)

static void assert_runs_out(dn_machine *machine, const char *text)
{
    assert_fails(scheme(machine, text), DN_WRONG, "out of memory");
}

static size_t whole_heap(void)
{
    return GC_get_heap_size() + GC_get_unmapped_bytes();
}

static size_t live_bytes(void)
{
    GC_gcollect();
    return GC_get_heap_size() - GC_get_free_bytes();
}

static const char hoard[] = "(define kept '())"
                            "(define (hoard make) (set! kept (cons (make) kept)) (hoard make))";

ON_BOTH(a_large_vector_fits_after_the_heap_has_been_full, .heap = 24 * MEBIBYTE)
{
    assert_runs_out(machine, "(define (f) (+ 1 (f))) (f)");
    assert_runs_out(machine, "(let loop ((l '())) (loop (cons (make-vector 50 0) l)))");
    assert_evaluates(machine, "(vector-length (make-vector 2000000 0))", "2000000");
    assert_evaluates(
        machine, "(do ((l (list) (cons n l)) (n 0 (+ n 1))) ((= n 200000) (length l)))", "200000");
}

ON_BOTH(a_large_vector_fits_among_scattered_survivors, .heap = 24 * MEBIBYTE)
{
    scheme(machine, hoard);
    assert_runs_out(machine, "(hoard (lambda () (make-vector 2000 0)))");
    assert_evaluates(machine,
                     "(do ((l kept (cdr l)) (n 0 (+ n 1))) ((null? l))"
                     "  (if (> (modulo n 50) 0) (set-car! l #f)))"
                     "(vector-length (make-vector 1500000 0))",
                     "1500000");
    assert_runs_out(machine, "(hoard (lambda () (make-vector 2000 0)))");
    assert_in_range(live_bytes(), 20 * MEBIBYTE, 25 * MEBIBYTE);
}

ON_BOTH(data_that_fills_the_heap_can_be_dropped_again_and_again, .heap = 8 * MEBIBYTE)
{
    const char *fillers[] = {
        "(hoard (lambda () (vector->list (make-vector 300))))",
        "(hoard (lambda () (make-string 400)))", "(hoard (lambda () (make-vector 3000)))",
        "(hoard (lambda () (string->symbol (number->string (random (expt 10 900))))))"};
    scheme(machine, hoard);
    for (size_t round = 0; round < 8; round++) {
        assert_runs_out(machine, fillers[round % 4]);
        assert_evaluates(machine, "(set! kept '()) (length (vector->list (make-vector 99999)))",
                         "99999");
        assert_in_range(GC_get_heap_size(), 0, 11 * MEBIBYTE);
    }
}

ON_BOTH(failures_in_a_row_do_not_raise_the_heap, .heap = 8 * MEBIBYTE)
{
    scheme(machine, hoard);
    for (int round = 0; round < 8; round++) {
        assert_runs_out(machine, "(hoard (lambda () (vector->list (make-vector 300))))");
        assert_in_range(whole_heap(), 0, 10 * MEBIBYTE + MEBIBYTE / 8);
    }
    assert_evaluates(machine, "(set! kept '()) (vector-length (make-vector 1000))", "1000");
}

/* How near its limit the heap has come when it fills depends on that limit. */
static void fill_and_drop(size_t heap)
{
    dn_machine *machine = dn_open(&(dn_options){.heap = heap});
    scheme(machine, hoard);
    assert_runs_out(machine, "(hoard (lambda () (vector->list (make-vector 300))))");
    assert_evaluates(machine, "(set! kept '()) (length (vector->list (make-vector 99999)))",
                     "99999");
}

TEST(a_full_heap_of_any_size_recovers)
{
    for (size_t heap = 6000 << 10; heap < 7400 << 10; heap += 97 << 10) {
        pid_t child = fork();
        if (child == 0) {
            setenv("CMOCKA_TEST_ABORT", "1", true);
            fill_and_drop(heap);
            _exit(0);
        }
        int status = -1;
        waitpid(child, &status, 0);
        assert_int_equal(status, 0);
    }
}

/* A function of its own, so that no register of the caller is left holding the list. */
__attribute__((noinline)) static void fill_from_c(dn_machine *machine)
{
    for (dn_value list = dn_null(); list != DN_FAILED;) {
        list = dn_cons(machine, dn_null(), list);
    }
}

TEST(a_heap_that_the_host_has_filled_recovers)
{
    dn_machine *machine = dn_open(&(dn_options){.heap = 8 * MEBIBYTE});
    fill_from_c(machine);
    assert_string_equal(dn_last_error(machine)->phrase, "out of memory");
    assert_evaluates(machine, "(length (vector->list (make-vector 99999)))", "99999");
}

/* This cannot hold under the address sanitizer, which pads frames with stale bytes. */
#ifndef DENOTE_SANITIZED
/* Leaves the front of the queue in as many dead frames as it can, the host's and the library's. */
__attribute__((noinline)) static void handle_front(dn_machine *machine, int way)
{
    dn_value front = dn_lookup(machine, "front");
    dn_value items[512];
    for (size_t index = 0; index < 512; index++) {
        items[index] = front;
    }
    const char *texts[] = {"front", "(vector-ref front 0)", "(front)", "(equal? front front)",
                           "(eval (list 'quote front) (interaction-environment))"};
    if (way < 5) {
        scheme(machine, texts[way]);
    } else if (way == 5) {
        dn_write(machine, dn_vector(machine, 512, items));
    } else if (way == 6) {
        dn_call(machine, dn_lookup(machine, "list"), 512, items);
    } else {
        dn_vector_ref(machine, front, 0);
    }
}

/* Or the host's own frame would start with an old result in it, which no library can help. */
__attribute__((noinline)) static void clear_room_for_frame(void)
{
    char room[8192];
    explicit_bzero(room, sizeof room);
}

ON_BOTH(earlier_calls_do_not_keep_what_has_left_a_queue, .heap = 8 * MEBIBYTE)
{
    scheme(machine, "(define front (list 0))"
                    "(define (go) (do ((i 0 (+ i 1))) ((= i 4000) i)"
                    "  (set-cdr! front (list (make-vector 300 i))) (set! front (cdr front))))");
    for (int way = 0; way < 8; way++) {
        clear_room_for_frame();
        handle_front(machine, way);
        assert_evaluates(machine, "(go)", "4000");
        clear_room_for_frame();
        handle_front(machine, way);
        assert_gives(machine, dn_call(machine, dn_lookup(machine, "go"), 0, NULL), "4000");
    }
}
#endif

TEST(the_symbols_of_closed_machines_are_collected)
{
    for (int request = 0; request < 10; request++) {
        dn_machine *machine = dn_open(&(dn_options){.sandbox = true, .heap = 16 * MEBIBYTE});
        assert_non_null(machine);
        dn_define(machine, "first", dn_integer(machine, (int64_t)request * 100000));
        assert_evaluates(machine,
                         "(do ((i 0 (+ i 1))) ((= i 100000) i)"
                         "  (string->symbol (number->string (+ first i))))",
                         "100000");
        dn_close(machine);
    }
}

ON_BOTH(a_symbol_that_is_held_stays_the_same, 0)
{
    static dn_value held;
    held = dn_symbol(machine, "held by the host");
    /* Each name dies and comes back many times, while every seventh is kept. */
    assert_evaluates(
        machine,
        "(define (name i) (string->symbol (number->string i)))"
        "(define kept (make-vector 5000 #f))"
        "(do ((round 0 (+ round 1)) (wrong 0 wrong)) ((= round 30) wrong)"
        "  (do ((i 0 (+ i 1))) ((= i 5000))"
        "    (make-vector 30)"
        "    (let ((old (vector-ref kept i)) (new (name i)))"
        "      (if (and old (not (and (eq? old new)"
        "                             (eqv? i (string->number (symbol->string old))))))"
        "          (set! wrong (+ wrong 1)))"
        "      (vector-set! kept i (and (< (modulo (+ i (quotient round 9)) 7) 1) new)))))",
        "0");
    assert_ptr_equal(held, dn_symbol(machine, "held by the host"));
}

/* Serves requests, in each of which the %d is new, and finds that the later ones leave nothing. */
static void assert_leaves_nothing(dn_machine *machine, const char *language, const char *format,
                                  dn_status status, int requests)
{
    size_t halfway = 0;
    for (int request = 0; request < requests; request++) {
        char text[400];
        snprintf(text, sizeof text, format, request, request);
        assert_int_equal(dn_eval(machine, language, NULL, text).status, status);
        halfway = request == requests / 2 ? live_bytes() : halfway;
    }
    assert_in_range(live_bytes(), 0, halfway + MEBIBYTE);
}

ON_BOTH(names_that_are_only_mentioned_are_forgotten, 0)
{
    scheme(machine, "(define (early) (late)) (define (setter) (set! later 1))");
    assert_leaves_nothing(machine, NULL, "(if #f (set! assigned-%d 0) missing-%d)", DN_WRONG, 8000);
    assert_leaves_nothing(machine, NULL, "(eval '(lambda () other-%d) (null-environment 5))", DN_OK,
                          8000);
    assert_leaves_nothing(machine, NULL, "(begin (define rejected-%d 0) (if))", DN_BAD_SYNTAX,
                          8000);
    assert_evaluates(machine, "(define (late) later) (define later 0) (setter) (early)", "1");
}

TEST(files_that_are_deleted_are_forgotten)
{
    char folder[] = "/tmp/denote-test-XXXXXX";
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    assert_leaves_nothing(dn_open(NULL), NULL,
                          "(let ((path (string-append (make-string 240 #\\f) \"%d\")))"
                          "  (close-output-port (open-output-file path)) (delete-file path))",
                          DN_OK, 8000);
    assert_int_equal(rmdir(folder), 0);
}

TEST(the_other_languages_keep_nothing_of_a_request)
{
    dn_machine *machine = dn_open(NULL);
    assert_leaves_nothing(machine, "fl", "(let ((x%d 1)) (list 'y%d (+ 1 2)))", DN_OK, 2000);
    assert_leaves_nothing(machine, "block", "begin var A%d; A%d:=2 end.", DN_OK, 2000);
    assert_leaves_nothing(machine, "strict", "let x%d = 1 in x%d + 2", DN_OK, 2000);
}

static bool go_on(const dn_step *step, void *unused)
{
    (void)step, (void)unused;
    return true;
}

TEST(an_observer_does_not_keep_every_text)
{
    assert_leaves_nothing(dn_open(&(dn_options){.observer = go_on}), NULL,
                          "(list %d 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19)", DN_OK, 4000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_vector_fits_after_the_heap_has_been_full),
        cmocka_unit_test(a_large_vector_fits_among_scattered_survivors),
        cmocka_unit_test(data_that_fills_the_heap_can_be_dropped_again_and_again),
        cmocka_unit_test(failures_in_a_row_do_not_raise_the_heap),
        cmocka_unit_test(a_full_heap_of_any_size_recovers),
        cmocka_unit_test(a_heap_that_the_host_has_filled_recovers),
#ifndef DENOTE_SANITIZED
        cmocka_unit_test(earlier_calls_do_not_keep_what_has_left_a_queue),
#endif
        cmocka_unit_test(the_symbols_of_closed_machines_are_collected),
        cmocka_unit_test(a_symbol_that_is_held_stays_the_same),
        cmocka_unit_test(names_that_are_only_mentioned_are_forgotten),
        cmocka_unit_test(files_that_are_deleted_are_forgotten),
        cmocka_unit_test(the_other_languages_keep_nothing_of_a_request),
        cmocka_unit_test(an_observer_does_not_keep_every_text),
    };
    return RUN_EACH_IN_A_PROCESS(tests);
}
