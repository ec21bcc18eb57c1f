#include "support/unit.h"

#include "base/table.h"
#include "datum/writer.h"
#include "lang/languages.h"
#include "tools/crosscheck/translate.h"
#include "tools/generate/enumerate.h"
#include "tools/generate/generate.h"
#include "tools/generate/shrink.h"
#include "tools/oracle/oracle.h"

enum {
    SAMPLES = 300,
    ENOUGH_TESTS = 10000,
};

static void a_program_depends_on_its_seed_and_index_alone(void **state)
{
    (void)state;
    for (Repertoire repertoire = REPERTOIRE_PROTOCOL; repertoire <= REPERTOIRE_FULL; repertoire++) {
        const char *program = generate_program(repertoire, 7, 3);
        assert_string_not_equal(generate_program(repertoire, 8, 2), program);
        assert_string_not_equal(generate_program(repertoire, 7, 4), program);
        assert_string_equal(generate_program(repertoire, 7, 3), program);
    }
}

static bool is_closed_core(const char *program, Dialect dialect)
{
    TranslationOptions options = {.is_core = true, .protocol_only = true, .dialect = dialect};
    return translate_program(source_from_text("program", program), options)->line != NULL;
}

static void assert_closed_and_mostly_values(Repertoire repertoire, Dialect dialect)
{
    size_t values = 0;
    for (uint64_t index = 0; index < SAMPLES; index++) {
        const char *program = generate_program(repertoire, 1, index);
        assert_true(is_closed_core(program, dialect));
        Options options = {dialect, .fuel = {true, 500}};
        values += oracle_answer(&options, source_from_text("program", program))[0] == 'o';
    }
    assert_in_range(values, SAMPLES * 2 / 3, SAMPLES - 1);
}

static void protocol_programs_are_closed_and_most_end_in_values(void **state)
{
    (void)state;
    assert_closed_and_mostly_values(REPERTOIRE_PROTOCOL, DIALECT_R5RS);
    assert_closed_and_mostly_values(REPERTOIRE_WINDING_PROTOCOL, DIALECT_R7RS);
}

/* A program that goes wrong or loops fails the test. */
static const char *value_in_order(const char *program, OperandOrder order)
{
    Interpreter *interpreter =
        interpreter_create(&(Options){.order = order, .has_seed = true, .fuel = {true, 1000000}});
    Values values = interpreter_run(
        interpreter, scheme_language.meaning(interpreter, source_from_text("program", program),
                                             &final_continuation));
    assert_int_equal(values_count(values), 1);
    Text text = {0};
    write_value(values.first, &text);
    return text_string(&text);
}

static void portable_programs_have_one_specified_value_in_any_order(void **state)
{
    (void)state;
    for (uint64_t index = 0; index < SAMPLES; index++) {
        const char *program = generate_program(REPERTOIRE_PORTABLE, 1, index);
        const char *value = value_in_order(program, ORDER_LEFT);
        assert_null(strstr(value, "#!"));
        assert_null(strstr(value, "#<"));
        assert_string_equal(value_in_order(program, ORDER_RIGHT), value);
        assert_string_equal(value_in_order(program, ORDER_RANDOM), value);
    }
}

static Table distinct_small_programs(Dialect dialect)
{
    Table seen = {0};
    for (uint64_t index = 0; index < enumerated_count(dialect, 3); index++) {
        const Symbol *program = intern(enumerated_program(dialect, index));
        assert_null(table_get(&seen, program));
        assert_true(is_closed_core(program->name, dialect));
        table_put(&seen, program, program);
    }
    return seen;
}

static void enumeration_has_each_small_program_once(void **state)
{
    (void)state;
    /* 18 atoms; then (E), and lambda expressions with 0, 1, 1, 2 and 2 more variables. */
    assert_int_equal(enumerated_count(DIALECT_R5RS, 1), 18);
    assert_int_equal(enumerated_count(DIALECT_R5RS, 2), 18 + 18 + (18 + 19 + 19 + 20 + 20));
    Table seen = distinct_small_programs(DIALECT_R5RS);
    assert_non_null(table_get(&seen, intern("(lambda (a . b) (set! b a))")));
    assert_non_null(table_get(&seen, intern("(lambda a (lambda (b c) a))")));
    assert_non_null(table_get(&seen, intern("(if #f '(1))")));
    seen = distinct_small_programs(DIALECT_R7RS);
    assert_non_null(table_get(&seen, intern("(dynamic-wind car)")));
}

static void the_largest_enumeration_does_not_overflow(void **state)
{
    (void)state;
    for (Dialect dialect = DIALECT_R5RS; dialect <= DIALECT_R7RS; dialect++) {
        uint64_t count = enumerated_count(dialect, 1);
        uint64_t growth = 1;
        for (size_t size = 2; size <= largest_enumerated_size(dialect); size++) {
            assert_true(count < UINT64_MAX / (growth + 2));
            growth = enumerated_count(dialect, size) / count;
            assert_in_range(growth, 2, 100);
            count = enumerated_count(dialect, size);
        }
        assert_true(is_closed_core(enumerated_program(dialect, count - 1), dialect));
    }
}

static bool goes_wrong_in_cdr(const char *candidate, void *context)
{
    ++*(size_t *)context;
    Options options = {.fuel = {true, 100}};
    return strstr(oracle_answer(&options, source_from_text("candidate", candidate)), "to cdr") !=
           NULL;
}

static const char long_way_to_cdr[] =
    "((lambda (f x . rest) (set! x (+ x 1)) (if (< x 9) (list x (f x)) '#(1 2))) cdr 4 5)";

static void shrinking_sees_through_bindings(void **state)
{
    (void)state;
    size_t tests = 0;
    assert_string_equal(shrink_program(long_way_to_cdr, ENOUGH_TESTS, goes_wrong_in_cdr, &tests),
                        "(cdr 0)");
}

static bool is_one_of_two(const char *candidate, void *context)
{
    (void)context;
    return strcmp(candidate, "(apply (lambda () (k)) '())") == 0 ||
           strcmp(candidate, "(apply list '())") == 0;
}

static void shrinking_tries_a_name_for_a_procedure(void **state)
{
    (void)state;
    assert_string_equal(
        shrink_program("(apply (lambda () (k)) '())", ENOUGH_TESTS, is_one_of_two, NULL),
        "(apply list '())");
}

static void shrinking_keeps_to_its_budget(void **state)
{
    (void)state;
    size_t tests = 0;
    const char *shrunk = shrink_program(long_way_to_cdr, 5, goes_wrong_in_cdr, &tests);
    assert_int_equal(tests, 5);
    assert_true(goes_wrong_in_cdr(shrunk, &tests));
}

static bool mentions_both(const char *candidate, void *context)
{
    (void)context;
    return strstr(candidate, "(define x") != NULL && strstr(candidate, "\"a b\"") != NULL;
}

static void shrinking_drops_whole_forms(void **state)
{
    (void)state;
    assert_string_equal(shrink_program("(newline) (define x (f 1 2)) 3 (g (h \"a b\" . 4))",
                                       ENOUGH_TESTS, mentions_both, NULL),
                        "(define x) \"a b\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_program_depends_on_its_seed_and_index_alone),
        cmocka_unit_test(protocol_programs_are_closed_and_most_end_in_values),
        cmocka_unit_test(portable_programs_have_one_specified_value_in_any_order),
        cmocka_unit_test(enumeration_has_each_small_program_once),
        cmocka_unit_test(the_largest_enumeration_does_not_overflow),
        cmocka_unit_test(shrinking_sees_through_bindings),
        cmocka_unit_test(shrinking_tries_a_name_for_a_procedure),
        cmocka_unit_test(shrinking_keeps_to_its_budget),
        cmocka_unit_test(shrinking_drops_whole_forms),
    };
    return RUN_TESTS(tests);
}
