/* The fused clauses recognise what the builders make. If they did not, programs would only be slow. */
#include "support/unit.h"

#include "datum/reader.h"
#include "fused/recognise/shapes.h"
#include "interpreter/lowering.h"
#include "lang/languages.h"

/* Counts the functions that a letrec shape binds, which are loops or are not. */
static size_t count_functions(const Shape *shape, bool loops)
{
    size_t count = shape->kind == SHAPE_LAMBDA ? count_functions(shape->function->body, loops) : 0;
    for (size_t index = 0; shape->kind == SHAPE_LETREC && index < shape->binding_count; index++) {
        const Function *function = shape->bindings[index]->function;
        count += (function->is_loop == loops) + count_functions(function->body, loops);
    }
    for (size_t index = 0; index < shape->count; index++) {
        count += count_functions(shape->parts[index], loops);
    }
    return count;
}

static void expect_functions(const Exp *exp, size_t loops, size_t closures)
{
    const Shape *shape = recognise_program(make_exps(1, &exp), true)->body;
    assert_int_equal(count_functions(shape, true), loops);
    assert_int_equal(count_functions(shape, false), closures);
}

static const Exp *expanded(const char *text)
{
    const Form *form = read_form(reader_of_source(source_from_text("test", text), false));
    return scheme_expand_expression(interpreter_create(&(Options){0}), form);
}

static void each_recursive_form_of_scheme_is_recognised(void **state)
{
    (void)state;
    expect_functions(expanded("(let loop ((i 0)) (if (< i 9) (loop (+ i 1)) i))"), 1, 0);
    expect_functions(expanded("(do ((i 0 (+ i 1))) ((= i 9) i))"), 1, 0);
    expect_functions(expanded("(letrec ((f (lambda (n) (+ 1 (f n))))) (f 1))"), 0, 1);
    expect_functions(expanded("(lambda () (define (f) (g)) (define (g) (f)) (f))"), 2, 0);
}

static void the_letrec_of_the_other_languages_is_recognised(void **state)
{
    (void)state;
    Variable *loop = variable_named("loop");
    const Exp *again = make_call(NO_SPAN, make_reference(NO_SPAN, loop), 0, NULL);
    const Exp *function = lower_lambda(NO_SPAN, 0, NULL, again);
    expect_functions(lower_letrec(NO_SPAN, 1, &loop, &function, again), 1, 0);
}

static void a_sequence_makes_no_procedure(void **state)
{
    (void)state;
    const Exp *nothing = make_constant(NO_SPAN, NULL_VALUE);
    const Exp *sequence = make_sequence(NO_SPAN, EXPS(nothing, nothing));
    assert_int_equal(recognise_program(make_exps(1, &sequence), true)->body->kind, SHAPE_LET);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_recursive_form_of_scheme_is_recognised),
        cmocka_unit_test(the_letrec_of_the_other_languages_is_recognised),
        cmocka_unit_test(a_sequence_makes_no_procedure),
    };
    return RUN_TESTS(tests);
}
