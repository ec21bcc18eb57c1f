/* What a REPL needs of the applicative and strict languages. */
#include "lang/languages.h"
#include "support/unit.h"

static bool is_complete(const Language *language, const char *text)
{
    return language->is_complete(interpreter_create(&(Options){0}),
                                 source_from_text("input", text));
}

static void an_input_is_complete_unless_it_stops_too_soon(void **state)
{
    (void)state;
    assert_false(is_complete(&strict_language, "let x = (1,"));
    assert_false(is_complete(&strict_language, "1 (* still"));
    assert_false(is_complete(&applicative_language, "LET X = NIL IN"));
    assert_true(is_complete(&strict_language, "let x = 1"));
    assert_true(is_complete(&strict_language, "1 ) +"));
    assert_true(is_complete(&applicative_language, "a0 CONS NIL"));
}

typedef struct Session {
    Interpreter *interpreter;
    const char *input;
} Session;

static void interact(void *context)
{
    const Session *session = context;
    const Source *input = source_from_text("input", session->input);
    interpreter_run(session->interpreter,
                    strict_language.interact(session->interpreter, input, &final_continuation));
}

static void a_stuck_definition_is_not_kept(void **state)
{
    (void)state;
    Text output = {0};
    Interpreter *interpreter = interpreter_create(&(Options){0});
    interpreter->world.output = port_appending(&output);
    assert_null(attempt(interact, &(Session){interpreter, "let x = 3"}));
    assert_non_null(attempt(interact, &(Session){interpreter, "let x = #1 x"}));
    assert_null(attempt(interact, &(Session){interpreter, "x * 2"}));
    assert_string_equal(text_string(&output), "error\n6\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_input_is_complete_unless_it_stops_too_soon),
        cmocka_unit_test(a_stuck_definition_is_not_kept),
    };
    return RUN_TESTS(tests);
}
