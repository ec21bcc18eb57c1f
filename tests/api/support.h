/* What the tests of the C interface share. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <denote/denote.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

static const char churn[] = "(do ((i 0 (+ i 1))) ((= i 40000)) (make-vector 100 (list i)))";

static inline dn_result scheme(dn_machine *machine, const char *text)
{
    return dn_eval(machine, NULL, "p.scm", text);
}

static inline void assert_gives(dn_machine *machine, dn_result result, const char *written)
{
    assert_string_equal(result.error == NULL ? "" : result.error->report, "");
    assert_int_equal(result.status, DN_OK);
    assert_string_equal(dn_write(machine, result.value), written);
}

static inline void assert_evaluates(dn_machine *machine, const char *text, const char *written)
{
    assert_gives(machine, scheme(machine, text), written);
}

static inline void assert_fails(dn_result result, dn_status status, const char *phrase)
{
    assert_int_equal(result.status, status);
    assert_string_equal(result.error == NULL ? "no error" : result.error->phrase, phrase);
}

/* Runs a check on a fused machine and on a literal one. */
static inline void on_both(void (*check)(dn_machine *machine), dn_options options)
{
    for (int round = 0; round < 2; round++, options.literal = true) {
        dn_machine *machine = dn_open(&options);
        assert_non_null(machine);
        check(machine);
        dn_close(machine);
    }
}

#define ON_BOTH(name, ...)                                                                         \
    static void check_##name(dn_machine *machine);                                                 \
    TEST(name)                                                                                     \
    {                                                                                              \
        on_both(check_##name, (dn_options){__VA_ARGS__});                                          \
    }                                                                                              \
    static void check_##name(dn_machine *machine)

typedef struct Buffer {
    char bytes[256];
    size_t length;
} Buffer;

static inline bool append(const char *bytes, size_t length, void *context)
{
    Buffer *buffer = context;
    if (buffer->length + length >= sizeof buffer->bytes) {
        return false;
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    return true;
}

/* Gives the thunk's value, or the phrase of its error. */
static inline dn_value try_thunk(dn_machine *machine, size_t count, const dn_value *arguments,
                                 void *unused)
{
    (void)count;
    (void)unused;
    dn_result result = dn_call(machine, arguments[0], 0, NULL);
    return result.error == NULL ? result.value : dn_string(machine, result.error->phrase);
}

static inline dn_value interrupt(dn_machine *machine, size_t count, const dn_value *arguments,
                                 void *unused)
{
    (void)machine, (void)count, (void)arguments, (void)unused;
    dn_interrupt();
    return dn_unspecified();
}

/* For tests of what happens once in a process, or lasts for the rest of it. */
#define RUN_EACH_IN_A_PROCESS(tests) run_each_in_a_process(tests, sizeof(tests) / sizeof *(tests))

static inline int run_each_in_a_process(const struct CMUnitTest *tests, size_t count)
{
    int failed = 0;
    for (size_t index = 0; index < count; index++) {
        pid_t child = fork();
        if (child == 0) {
            alarm(300);
            const struct CMUnitTest one[] = {tests[index]};
            exit(cmocka_run_group_tests(one, NULL, NULL));
        }
        int status = -1;
        if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
            print_error("%s failed, with the wait status %d\n", tests[index].name, status);
            failed = 1;
        }
    }
    return failed;
}
