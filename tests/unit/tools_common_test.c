#include "support/unit.h"

#include "tools/common/child.h"
#include "tools/common/escape.h"
#include "tools/common/files.h"
#include "tools/common/workers.h"

#include <signal.h>
#include <unistd.h>

static ChildResult run(const char *command, ChildLimits limits)
{
    return child_run(&(ChildPlan){.command = command, .limits = limits});
}

static void a_child_gives_its_streams_and_status(void **state)
{
    (void)state;
    ChildResult result = run("cat; echo out; echo err >&2; exit 3", (ChildLimits){0});
    assert_string_equal(text_string(&result.output), "out\n");
    assert_string_equal(text_string(&result.errors), "err\n");
    assert_string_equal(child_describe_end(&result), "exited with status 3");
    result = run("no-such-program-anywhere", (ChildLimits){0});
    assert_true(child_never_started(&result));
    result = run("kill -SEGV $$", (ChildLimits){0});
    assert_int_equal(result.end, CHILD_SIGNALLED);
    assert_int_equal(result.code, SIGSEGV);
}

static void each_limit_ends_a_child(void **state)
{
    (void)state;
    assert_int_equal(run("sleep 100", (ChildLimits){.seconds = 0.05}).end, CHILD_OUT_OF_TIME);
    assert_int_equal(run("yes", (ChildLimits){.output = 1000}).end, CHILD_TOO_MUCH_OUTPUT);
    assert_int_equal(run("yes >&2", (ChildLimits){.output = 1000}).end, CHILD_TOO_MUCH_OUTPUT);
    ChildLimits small = {.memory = 20 << 20, .seconds = 60};
    assert_int_equal(run("{ head -c 40000000 /dev/zero; sleep 100; } | tail", small).end,
                     CHILD_OUT_OF_MEMORY);
}

static void a_background_process_does_not_hold_up_the_end(void **state)
{
    (void)state;
    ChildResult result = run("sleep 100 & echo done", (ChildLimits){.seconds = 60});
    assert_true(child_succeeded(&result));
    assert_string_equal(text_string(&result.output), "done\n");
}

static void a_conversation_may_send_more_than_a_pipe_holds(void **state)
{
    (void)state;
    Child *child = child_start(&(ChildPlan){.command = "head -n 50000", .limits.output = 100000});
    for (int number = 0; number < 50000; number++) {
        child_send(child, format_text("line %d", number));
    }
    for (int number = 0; number < 50000; number++) {
        assert_string_equal(child_receive(child), format_text("line %d", number));
    }
    assert_null(child_receive(child));
    ChildResult result = child_finish(child);
    assert_true(child_succeeded(&result));
}

static void square_or_fail(void *context, size_t task, Text *result)
{
    (void)context;
    if (task == 30) {
        fail(STATUS_SYNTAX, NO_SPAN, "task 30 failed");
    }
    text_format(result, "%zu ", task * task);
}

static bool gather(void *context, size_t task, const Text *result)
{
    text_append(context, text_string(result));
    return task < 35;
}

static void run_failing_work(void *context)
{
    run_work(&(Work){40, 3, context, square_or_fail, gather});
}

static void workers_deliver_in_order_and_pass_on_failure(void **state)
{
    (void)state;
    Text all = {0};
    for (size_t jobs = 1; jobs <= 3; jobs++) {
        all = (Text){0};
        run_work(&(Work){6, jobs, &all, square_or_fail, gather});
        assert_string_equal(text_string(&all), "0 1 4 9 16 25 ");
    }
    const Diagnostic *failure = attempt(run_failing_work, &all);
    assert_non_null(failure);
    assert_int_equal(failure->status, STATUS_SYNTAX);
    assert_string_equal(failure->message, "task 30 failed");
}

static void the_shell_reads_a_quoted_word_back(void **state)
{
    (void)state;
    const char *words[] = {"", "plain", "a b", "it's", "$HOME `x` \"\\ *", "~", "a=b\n"};
    for (size_t index = 0; index < COUNT_OF(words); index++) {
        const char *command = format_text("printf '[%%s]' %s", shell_quote(words[index]));
        ChildResult result = run(command, (ChildLimits){0});
        assert_string_equal(text_string(&result.output), format_text("[%s]", words[index]));
    }
}

static void markup_holds_only_printable_text(void **state)
{
    (void)state;
    Text out = {0};
    append_markup(&out, "<a b=\"c\">&'\033\xff λ\n");
    assert_string_equal(text_string(&out), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;\\x1b\\xff λ\n");
}

static void a_scratch_folder_goes_with_its_contents(void **state)
{
    (void)state;
    const char *folder = scratch_create();
    make_folder(format_text("%s/a/b", folder));
    write_file(format_text("%s/a/b/c", folder), "text", 4);
    ChildResult result = child_run(&(ChildPlan){.command = "cat a/b/c", .folder = folder});
    assert_string_equal(text_string(&result.output), "text");
    scratch_delete(folder);
    assert_int_not_equal(access(folder, F_OK), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_gives_its_streams_and_status),
        cmocka_unit_test(each_limit_ends_a_child),
        cmocka_unit_test(a_background_process_does_not_hold_up_the_end),
        cmocka_unit_test(a_conversation_may_send_more_than_a_pipe_holds),
        cmocka_unit_test(workers_deliver_in_order_and_pass_on_failure),
        cmocka_unit_test(the_shell_reads_a_quoted_word_back),
        cmocka_unit_test(markup_holds_only_printable_text),
        cmocka_unit_test(a_scratch_folder_goes_with_its_contents),
    };
    return RUN_TESTS(tests);
}
