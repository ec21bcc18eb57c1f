/* What cases cannot show of the expander: how its work grows, and that printed core runs alike. */
#include "support/unit.h"

#include "datum/port.h"
#include "datum/reader.h"
#include "lang/program.h"
#include "lang/scheme/expander.h"

/* A form with many like parts. `each` is given the number of its part. */
typedef struct Family {
    const char *before;
    const char *each;
    const char *after;
} Family;

static uint64_t work_to_expand(Family family, size_t parts)
{
    Text text = {0};
    text_append(&text, family.before);
    for (size_t part = 0; part < parts; part++) {
        text_format(&text, family.each, part);
    }
    text_append(&text, family.after);
    Reader *reader = reader_of_source(source_from_text("test", text_string(&text)), false);
    Interpreter *interpreter = interpreter_create(&(Options){0});
    Expander expander = {.scope.toplevel = toplevel_of(interpreter, TOPLEVEL_PROGRAM)};
    expand_expression(&expander, read_form(reader));
    return expander.effort.work;
}

static void ten_times_the_parts_take_ten_times_the_work(void **state)
{
    (void)state;
    static const Family families[] = {
        {"(cond", " ((= x %zu) => f)", ")"},
        {"(case x", " ((%zu) y)", ")"},
        {"(and", " (or x%zu y)", ")"},
        {"(or", " x%zu", ")"},
        {"(let* (", " (x (+ x %zu))", ") x)"},
        {"(letrec (", " (x%zu y)", ") y)"},
        {"(do (", " (x%zu 0 1)", ") (y))"},
        {"(lambda ()", " (define (f%zu) y)", " y)"},
        {"(lambda ()", " (f %zu)", ")"},
        {"`(", " ,x%zu", ")"},
        {"(letrec-syntax ((m (syntax-rules () ((_) 0) ((_ a b ...) (begin a (m b ...)))))) (m",
         " %zu", "))"},
    };
    for (size_t index = 0; index < COUNT_OF(families); index++) {
        uint64_t small = work_to_expand(families[index], 100);
        assert_in_range(work_to_expand(families[index], 1000), 5 * small, 11 * small);
    }
}

static const char *output_of(const char *text)
{
    Program program = {.language = &scheme_language,
                       .source = source_from_text("test", text),
                       .prints_values = true};
    Interpreter *interpreter = interpreter_create(&program.options);
    Text *output = allocate(sizeof(Text));
    interpreter->world.output = port_appending(output);
    program_run(&program, interpreter);
    return text_string(output);
}

static const char *core_of(const char *text)
{
    Text core = {0};
    scheme_language.expand(interpreter_create(&(Options){0}), source_from_text("test", text),
                           &core);
    return text_string(&core);
}

static void printed_core_runs_to_the_same_answer(void **state)
{
    (void)state;
    static const char *const programs[][2] = {
        {"(let ((value 1) (value.1 2)) (or #f (list value value.1)))", "(1 2)\n"},
        {"(let ((if 1) (quote 2) (lambda 3) (set! 4)) (letrec ((x (and if `(a ,lambda)))) x))",
         "(a 3)\n"},
        {"(define (lambda . x) x) (define (define x) x) (let ((y 1)) (lambda (define y)))",
         "(1)\n"},
        {"(define (cons a b) 0) (let ((append 1)) `(,append ,@(list (cons 1 2)) 2))", "(1 0 2)\n"},
        {"(define-syntax m (syntax-rules () ((_ a) (lambda (a t) (list a t))))) ((m t) 1 2)",
         "(1 2)\n"},
        {"(let ((+ 1)) (let-syntax ((m (syntax-rules () ((_) +)))) (let ((+ 2)) (list (m) +))))",
         "(1 2)\n"},
        {"(force (delay '(\"a\\\"\" #\\space #(()) . 1/2)))", "(\"a\\\"\" #\\space #(()) . 1/2)\n"},
        {"(define-syntax m (syntax-rules () ((_) 5))) (eval (list 'm) (interaction-environment))",
         "5\n"},
        {"(eval '(define-syntax q (syntax-rules () ((_ x) 'x))) (interaction-environment)) (q "
         "(if))",
         "(if)\n"},
    };
    for (size_t index = 0; index < COUNT_OF(programs); index++) {
        assert_string_equal(output_of(programs[index][0]), programs[index][1]);
        assert_string_equal(output_of(core_of(programs[index][0])), programs[index][1]);
    }
}

static void deep_nesting_runs_and_prints_in_linear_space(void **state)
{
    (void)state;
    const size_t depth = 10000;
    Text text = {0};
    for (size_t level = 0; level < depth; level++) {
        text_append(&text, "(let ((x 1)) (+ x ");
    }
    text_append(&text, "0");
    text_repeat(&text, ')', 2 * depth);
    const char *core = core_of(text_string(&text));
    assert_in_range(strlen(core), depth, 500 * depth);
    assert_string_equal(output_of(core), "10000\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ten_times_the_parts_take_ten_times_the_work),
        cmocka_unit_test(printed_core_runs_to_the_same_answer),
        cmocka_unit_test(deep_nesting_runs_and_prints_in_linear_space),
    };
    return RUN_TESTS(tests);
}
