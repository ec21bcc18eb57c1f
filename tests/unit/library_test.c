/* The library: what it binds under each option, and that every definition of the prelude is sound. */
#include "support/unit.h"

#include "interpreter/library.h"
#include "lang/fl/runtime.h"
#include "lang/languages.h"
#include "lang/scheme/scheme.h"
#include "lang/scheme/scope.h"
#include "lang/textbook/block/runtime.h"

/* From the headings of R5RS chapter 6. The compositions of car and cdr are made below. */
static const char report_procedure_names[] =
    "eqv? eq? equal? number? complex? real? rational? integer? exact? inexact? = < > <= >= zero? "
    "positive? negative? odd? even? max min + * - / abs quotient remainder modulo gcd lcm "
    "numerator denominator floor ceiling truncate round rationalize exp log sin cos tan asin acos "
    "atan sqrt expt make-rectangular make-polar real-part imag-part magnitude angle "
    "exact->inexact inexact->exact number->string string->number not boolean? pair? cons car cdr "
    "set-car! set-cdr! null? list? list length append reverse list-tail list-ref memq memv member "
    "assq assv assoc symbol? symbol->string string->symbol char? char=? char<? char>? char<=? "
    "char>=? char-ci=? char-ci<? char-ci>? char-ci<=? char-ci>=? char-alphabetic? char-numeric? "
    "char-whitespace? char-upper-case? char-lower-case? char->integer integer->char char-upcase "
    "char-downcase string? make-string string string-length string-ref string-set! string=? "
    "string-ci=? string<? string>? string<=? string>=? string-ci<? string-ci>? string-ci<=? "
    "string-ci>=? substring string-append string->list list->string string-copy string-fill! "
    "vector? make-vector vector vector-length vector-ref vector-set! vector->list list->vector "
    "vector-fill! procedure? apply map for-each force call-with-current-continuation values "
    "call-with-values dynamic-wind eval scheme-report-environment null-environment "
    "interaction-environment call-with-input-file call-with-output-file input-port? output-port? "
    "current-input-port current-output-port with-input-from-file with-output-to-file "
    "open-input-file open-output-file close-input-port close-output-port read read-char peek-char "
    "eof-object? char-ready? write display newline write-char load transcript-on transcript-off ";

typedef ARRAY(const Symbol *) Names;

static Names names_of_report_procedures(void)
{
    Names names = {0};
    for (const char *word = report_procedure_names; *word != '\0'; word += strcspn(word, " ") + 1) {
        ARRAY_PUSH(&names, intern_bytes(word, strcspn(word, " ")));
    }
    /* The bits after the leading one spell the letters. */
    for (unsigned path = 4; path < 32; path++) {
        Text name = {0};
        for (unsigned bits = path; bits > 1; bits /= 2) {
            text_append_byte(&name, bits % 2 == 0 ? 'a' : 'd');
        }
        ARRAY_PUSH(&names, intern(format_text("c%sr", text_string(&name))));
    }
    return names;
}

static void every_procedure_of_the_report_is_bound(void **state)
{
    (void)state;
    Interpreter *interpreter = interpreter_create(&(Options){0});
    Toplevel *report = toplevel_of(interpreter, TOPLEVEL_REPORT);
    Toplevel *null = toplevel_of(interpreter, TOPLEVEL_NULL);
    Names names = names_of_report_procedures();
    for (size_t index = 0; index < names.count; index++) {
        const Symbol *name = names.items[index];
        if (!is_procedure(scheme_variable(interpreter, name)->cell) ||
            !is_procedure(toplevel_binding(report, name)->variable->cell) ||
            toplevel_binding(null, name)->is_defined) {
            fail_msg("%s is not bound as the report says", name->name);
        }
        assert_string_equal(signature_of(scheme_variable(interpreter, name)->cell).name,
                            name->name);
    }
}

static void the_report_environment_has_no_other_procedure(void **state)
{
    (void)state;
    Interpreter *interpreter = interpreter_create(&(Options){0});
    Toplevel *report = toplevel_of(interpreter, TOPLEVEL_REPORT);
    size_t procedures = 0;
    for (const Symbol *const *name = library_names(interpreter); *name != NULL; name++) {
        assert_false(library_is_private(*name));
        procedures += is_procedure(toplevel_binding(report, *name)->variable->cell);
    }
    assert_int_equal(procedures, names_of_report_procedures().count);
}

static void the_null_environment_has_the_keywords_of_the_report_and_no_more(void **state)
{
    (void)state;
    /* From the headings of R5RS chapters 4 and 5. */
    const char *keywords = " quote lambda if set! cond case and or let let* letrec begin do delay "
                           "quasiquote unquote unquote-splicing let-syntax letrec-syntax "
                           "syntax-rules define define-syntax ";
    Interpreter *interpreter = interpreter_create(&(Options){0});
    Toplevel *null = toplevel_of(interpreter, TOPLEVEL_NULL);
    for (const Symbol *const *name = library_names(interpreter); *name != NULL; name++) {
        bool is_listed = strstr(keywords, format_text(" %s ", (*name)->name)) != NULL;
        if (toplevel_binding(null, *name)->is_defined != is_listed) {
            fail_msg("%s is not bound as the report says", (*name)->name);
        }
    }
}

static void core_has_fourteen_procedures(void **state)
{
    (void)state;
    Interpreter *interpreter = interpreter_create(&(Options){.core = true});
    const Table *index = &interpreter->catalogue->entries;
    size_t procedures = 0;
    for (size_t slot = 0; slot < index->capacity; slot++) {
        const Symbol *name = index->entries[slot].key;
        procedures += name != NULL && library_variable(interpreter, name) != NULL;
    }
    assert_int_equal(procedures, 14);
}

static void check_exps(Exps exps, const Symbol *definition);

/* Every top-level variable that it uses has a value, and no part of it is placed in a user's text. */
static void check_exp(const Exp *exp, const Symbol *definition)
{
    if (exp == NULL) {
        return;
    }
    assert_false(exp->is_users);
    if (exp->kind == EXP_VARIABLE) {
        const Variable *variable = ((const VariableExp *)exp)->variable;
        if (variable->binder == NULL && variable->cell == UNDEFINED) {
            fail_msg("%s uses %s, which has no value", definition->name, variable->name->name);
        }
    } else if (exp->kind == EXP_CALL) {
        check_exps(((const CallExp *)exp)->parts, definition);
    } else if (exp->kind == EXP_LAMBDA) {
        check_exps(((const LambdaExp *)exp)->commands, definition);
        check_exp(((const LambdaExp *)exp)->body, definition);
    } else if (exp->kind == EXP_IF) {
        check_exp(((const IfExp *)exp)->test, definition);
        check_exp(((const IfExp *)exp)->consequent, definition);
        check_exp(((const IfExp *)exp)->alternate, definition);
    } else if (exp->kind == EXP_SET) {
        check_exp(((const SetExp *)exp)->value, definition);
    }
}

static void check_exps(Exps exps, const Symbol *definition)
{
    for (; !exps_are_empty(exps); exps = exps_rest(exps)) {
        check_exp(exps_first(exps), definition);
    }
}

static void check_library(Options options)
{
    Interpreter *interpreter = interpreter_create(&options);
    const Table *index = &interpreter->catalogue->entries;
    for (size_t slot = 0; slot < index->capacity; slot++) {
        const Symbol *name = index->entries[slot].key;
        const Variable *variable = name == NULL ? NULL : library_variable(interpreter, name);
        if (variable == NULL || !is_procedure(variable->cell)) {
            continue;
        }
        const Procedure *procedure = as_procedure(variable->cell);
        if (options.sandbox && procedure->behaviour == &primitive_behaviour) {
            assert_int_not_equal(((const Primitive *)procedure)->effect, EFFECT_SYSTEM);
        }
        const LambdaExp *lambda = signature_of(variable->cell).lambda;
        check_exp(lambda == NULL ? NULL : &lambda->exp, name);
    }
    assert_int_equal(interpreter->world.machine.store.count, 0);
}

static void every_definition_of_the_prelude_expands_and_is_closed(void **state)
{
    (void)state;
    check_library((Options){0});
}

static void the_sandbox_keeps_nothing_that_needs_the_system(void **state)
{
    (void)state;
    check_library((Options){.sandbox = true});
    Interpreter *interpreter = interpreter_create(&(Options){.sandbox = true});
    assert_true(library_withholds(interpreter, intern("call-with-output-file")));
    assert_true(library_withholds(interpreter, intern("getenv")));
    assert_false(library_withholds(interpreter, intern("display")));
}

static void interpreters_share_no_variable(void **state)
{
    (void)state;
    Interpreter *first = interpreter_create(&(Options){0});
    Interpreter *second = interpreter_create(&(Options){0});
    scheme_variable(first, intern("map"))->cell = FALSE_VALUE;
    assert_true(is_procedure(library_variable(first, intern("map"))->cell));
    assert_true(is_procedure(scheme_variable(second, intern("map"))->cell));
    assert_ptr_not_equal(library_variable(first, intern("%fl-attempt")),
                         library_variable(second, intern("%fl-attempt")));
}

static void each_name_that_c_needs_is_defined(void **state)
{
    (void)state;
    Interpreter *interpreter = interpreter_create(&(Options){0});
    for (const Runtime *const *runtime = runtimes; *runtime != NULL; runtime++) {
        assert_non_null((*runtime)->needs[0]);
        for (const char *const *name = (*runtime)->needs; *name != NULL; name++) {
            if (catalogue_entry(interpreter->catalogue, intern(*name)) == NULL) {
                fail_msg("nothing defines %s", *name);
            }
        }
    }
}

static void add_fl_runtime(void *catalogue)
{
    catalogue_add_runtime(catalogue, &fl_runtime);
}

static void add_block_runtime(void *catalogue)
{
    catalogue_add_runtime(catalogue, &block_runtime);
}

static void a_name_cannot_be_defined_twice(void **state)
{
    (void)state;
    Catalogue catalogue = {0};
    assert_null(attempt(add_fl_runtime, &catalogue));
    assert_null(attempt(add_block_runtime, &catalogue));
    assert_string_equal(attempt(add_fl_runtime, &catalogue)->message,
                        "the library defines %fl-place twice");
    assert_non_null(strstr(attempt(add_block_runtime, &catalogue)->message, " twice"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_procedure_of_the_report_is_bound),
        cmocka_unit_test(the_report_environment_has_no_other_procedure),
        cmocka_unit_test(the_null_environment_has_the_keywords_of_the_report_and_no_more),
        cmocka_unit_test(core_has_fourteen_procedures),
        cmocka_unit_test(every_definition_of_the_prelude_expands_and_is_closed),
        cmocka_unit_test(the_sandbox_keeps_nothing_that_needs_the_system),
        cmocka_unit_test(interpreters_share_no_variable),
        cmocka_unit_test(each_name_that_c_needs_is_defined),
        cmocka_unit_test(a_name_cannot_be_defined_twice),
    };
    return RUN_TESTS(tests);
}
