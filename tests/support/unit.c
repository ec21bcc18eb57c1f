#include "support/unit.h"

typedef struct Group {
    const struct CMUnitTest *tests;
    size_t count;
    int failed;
} Group;

static const struct CMUnitTest *running;

static void call_test(void *state)
{
    running->test_func(state);
}

static void run_guarded(void **state)
{
    running = *state;
    const Diagnostic *failure = attempt(call_test, state);
    if (failure != NULL) {
        Text text = {0};
        diagnostic_render(failure, false, &text);
        fail_msg("unexpected status %d: %s", failure->status, text_string(&text));
    }
}

static void run_group(void *context)
{
    Group *group = context;
    struct CMUnitTest *guarded = NEW_ARRAY(struct CMUnitTest, group->count);
    for (size_t index = 0; index < group->count; index++) {
        guarded[index] = (struct CMUnitTest){.name = group->tests[index].name,
                                             .test_func = run_guarded,
                                             .initial_state = (void *)&group->tests[index]};
    }
    group->failed = _cmocka_run_group_tests("tests", guarded, group->count, NULL, NULL);
}

int run_unit_tests(const struct CMUnitTest *tests, size_t count)
{
    Group group = {tests, count, 1};
    return attempt(run_group, &group) != NULL || group.failed != 0;
}
