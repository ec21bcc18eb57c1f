/* The auxiliary functions of R5RS 7.2.4, each against its equation. */
#include "support/unit.h"

#include "semantics/auxiliary.h"
#include "semantics/expressions.h"
#include "semantics/machine.h"
#include "semantics/number.h"
#include "semantics/points.h"

#define N(integer) fixnum_value(integer)
#define SEQUENCE(...) values_from_array(COUNT_OF(((Value[]){__VA_ARGS__})), (Value[]){__VA_ARGS__})
#define KAPPA (&final_continuation)
#define TEST(name) static void name(__attribute__((unused)) void **state)

static Machine machine;

static Answer run_with_store_of(uint64_t limit, CommandCont theta)
{
    machine = NEW_MACHINE;
    machine.store.limit = limit;
    return machine_run(&machine, theta);
}

static Answer run(CommandCont theta)
{
    return run_with_store_of(NO_LIMIT, theta);
}

static void assert_same_values(Values actual, Values expected)
{
    assert_int_equal(values_count(actual), values_count(expected));
    for (; !values_are_empty(expected); expected = values_rest(expected)) {
        assert_ptr_equal(actual.first, expected.first);
        actual = values_rest(actual);
    }
}

static void assert_sends(CommandCont theta, Values expected)
{
    Answer answer = run(theta);
    assert_int_equal(answer.kind, ANSWER_VALUES);
    assert_same_values(answer.values, expected);
}

static void assert_wrong(Answer answer, const char *phrase)
{
    assert_int_equal(answer.kind, ANSWER_WRONG);
    assert_string_equal(phrase_text(answer.phrase), phrase);
}

static Value builtin(const char *name)
{
    const Builtin *entry = report_procedures;
    while (strcmp(entry->name, name) != 0) {
        entry++;
    }
    return procedure_value(&entry->procedure);
}

/* (lambda (a b) b), or (lambda (a . b) b) */
static const LambdaExp *second_of_two(bool has_rest)
{
    Variable *parameters[] = {make_variable(intern("a")), make_variable(intern("b"))};
    const Exp *body = make_reference(NO_SPAN, parameters[1]);
    return make_lambda(NO_SPAN, 2, parameters, has_rest, 1, &body);
}

static LocationsCont body_of(const LambdaExp *lambda)
{
    return (LocationsCont){make_closure(lambda, NULL), KAPPA};
}

TEST(lookup_finds_what_extends_bound_and_nothing_else_changes)
{
    const LambdaExp *outer = second_of_two(false);
    const LambdaExp *inner = second_of_two(false);
    Value outer_cells[2] = {0};
    Value inner_cells[2] = {0};
    const Env *rho = extends(extends(NULL, outer, outer_cells), inner, inner_cells);
    assert_ptr_equal(lookup(rho, inner->parameters[1]), &inner_cells[1]);
    assert_ptr_equal(lookup(rho, outer->parameters[0]), &outer_cells[0]);
    Variable *free = make_variable(intern("a"));
    assert_ptr_equal(lookup(rho, free), lookup(NULL, free));
    assert_ptr_equal(*lookup(rho, free), UNDEFINED);
}

TEST(extends_with_no_identifiers_is_the_same_environment)
{
    const Exp *body = make_constant(NO_SPAN, N(1));
    const Env *rho = extends(NULL, second_of_two(false), NEW_ARRAY(Value, 2));
    assert_ptr_equal(extends(rho, make_lambda(NO_SPAN, 0, NULL, false, 1, &body), NULL), rho);
}

TEST(send_passes_a_sequence_of_one)
{
    assert_sends(send(N(7), KAPPA), SEQUENCE(N(7)));
}

TEST(single_takes_exactly_one_value)
{
    const ExprCont *kappa = single(NEW(ValueCont, {&then_check_defined_kind, KAPPA, NULL}));
    assert_sends(resume(kappa, SEQUENCE(N(1))), SEQUENCE(N(1)));
    assert_wrong(run(resume(kappa, NO_VALUES)), "wrong number of return values");
    assert_wrong(run(resume(kappa, SEQUENCE(N(1), N(2)))), "wrong number of return values");
}

TEST(hold_and_assign_use_the_store_that_they_are_applied_to)
{
    Location alpha = NEW(Value, N(1));
    CommandCont holding = hold(alpha, KAPPA);
    CommandCont assigning = assign(alpha, N(2), holding);
    assert_sends(holding, SEQUENCE(N(1)));
    assert_sends(assigning, SEQUENCE(N(2)));
    assert_sends(holding, SEQUENCE(N(2)));
}

TEST(new_gives_error_when_the_store_is_full)
{
    Store sigma = {.limit = 1};
    Value cells[2] = {0};
    assert_true(new_location(&sigma, &cells[0]));
    update(&cells[0], N(5), &sigma);
    assert_false(new_location(&sigma, &cells[1]));
    assert_int_equal(sigma.count, 1);
    assert_ptr_equal(cells[0], N(5));
}

TEST(tievals_takes_one_location_for_each_value)
{
    CommandCont theta = tievals(body_of(second_of_two(false)), SEQUENCE(N(1), N(2)));
    assert_sends(theta, SEQUENCE(N(2)));
    assert_int_equal(machine.store.count, 2);
    assert_wrong(run_with_store_of(1, theta), "out of memory");
}

TEST(tievalsrest_makes_a_list_of_the_values_after_the_first_few)
{
    LocationsCont psi = body_of(second_of_two(true));
    assert_sends(tievalsrest(psi, SEQUENCE(N(1)), 1), SEQUENCE(NULL_VALUE));
    Value rest = run(tievalsrest(psi, SEQUENCE(N(1), N(2), N(3)), 1)).values.first;
    assert_ptr_equal(car_of(rest), N(2));
    assert_ptr_equal(car_of(cdr_of(rest)), N(3));
    assert_ptr_equal(cdr_of(cdr_of(rest)), NULL_VALUE);
    assert_int_equal(machine.store.count, 2 * 2 + 2);
}

TEST(takefirst_and_dropfirst_split_a_sequence)
{
    Values sequence = SEQUENCE(N(1), N(2), N(3));
    assert_same_values(takefirst(sequence, 2), SEQUENCE(N(1), N(2)));
    assert_same_values(dropfirst(sequence, 2), SEQUENCE(N(3)));
    assert_same_values(takefirst(sequence, 0), NO_VALUES);
    assert_same_values(dropfirst(sequence, 3), NO_VALUES);
}

TEST(only_false_is_not_truish)
{
    assert_false(truish(FALSE_VALUE));
    assert_true(truish(NULL_VALUE) && truish(N(0)) && truish(UNSPECIFIED));
}

TEST(unpermute_is_the_inverse_of_permute)
{
    const Exp *parts[5];
    for (size_t index = 0; index < COUNT_OF(parts); index++) {
        parts[index] = make_constant(NO_SPAN, N((intptr_t)index));
    }
    const CallExp *call = (const CallExp *)make_call(NO_SPAN, parts[0], 4, parts + 1);
    Order *order = order_random(1);
    size_t reorderings = 0;
    for (int round = 0; round < 50; round++) {
        Permutation permutation = order->choose(order, call);
        Values permuted = run(eval_operands(permute(call->parts, permutation), NULL, KAPPA)).values;
        reorderings += permuted.first != N(0);
        assert_same_values(unpermute(permuted, permutation),
                           SEQUENCE(N(0), N(1), N(2), N(3), N(4)));
    }
    assert_in_range(reorderings, 25, 49);
    Order *right = order_right_to_left();
    assert_ptr_equal(permute(call->parts, right->choose(right, call)).items[0], parts[4]);
}

TEST(applicate_needs_a_procedure)
{
    assert_sends(applicate(builtin("+"), SEQUENCE(N(2), N(3)), KAPPA), SEQUENCE(N(5)));
    assert_wrong(run(applicate(N(0), NO_VALUES, KAPPA)), "bad procedure");
}

TEST(onearg_and_twoarg_count_arguments)
{
    assert_wrong(run(car(NO_VALUES, KAPPA)), "wrong number of arguments");
    assert_wrong(run(car(SEQUENCE(N(1), N(2)), KAPPA)), "wrong number of arguments");
    assert_wrong(run(add(SEQUENCE(N(1)), KAPPA)), "wrong number of arguments");
    assert_wrong(run(add(SEQUENCE(N(1), N(2), N(3)), KAPPA)), "wrong number of arguments");
}

TEST(cons_can_run_out_at_either_location)
{
    CommandCont theta = cons(SEQUENCE(N(1), N(2)), KAPPA);
    assert_wrong(run_with_store_of(0, theta), "out of memory");
    assert_wrong(run_with_store_of(1, theta), "out of memory");
    Value pair = run_with_store_of(2, theta).values.first;
    assert_true(is_mutable(pair));
    assert_sends(car(SEQUENCE(pair), KAPPA), SEQUENCE(N(1)));
    assert_sends(cdr(SEQUENCE(pair), KAPPA), SEQUENCE(N(2)));
}

TEST(less_and_add_need_numbers)
{
    assert_sends(less(SEQUENCE(N(1), N(2)), KAPPA), SEQUENCE(TRUE_VALUE));
    assert_sends(less(SEQUENCE(N(2), N(2)), KAPPA), SEQUENCE(FALSE_VALUE));
    assert_wrong(run(less(SEQUENCE(N(1), TRUE_VALUE), KAPPA)), "non-numeric argument to <");
    assert_wrong(run(add(SEQUENCE(NULL_VALUE, N(1)), KAPPA)), "non-numeric argument to +");
}

TEST(car_cdr_and_setcar_need_pairs)
{
    assert_wrong(run(car(SEQUENCE(NULL_VALUE), KAPPA)), "non-pair argument to car");
    assert_wrong(run(cdr(SEQUENCE(N(1)), KAPPA)), "non-pair argument to cdr");
    assert_wrong(run(setcar(SEQUENCE(N(1), N(1)), KAPPA)), "non-pair argument to set-car!");
}

TEST(setcar_changes_only_a_mutable_pair)
{
    Value pair = make_pair(N(1), N(2));
    assert_sends(setcar(SEQUENCE(pair, N(3)), KAPPA), SEQUENCE(UNSPECIFIED));
    assert_ptr_equal(car_of(pair), N(3));
    Value constant = freeze(make_pair(N(1), N(2)));
    assert_wrong(run(setcar(SEQUENCE(constant, N(3)), KAPPA)), "immutable argument to set-car!");
    assert_ptr_equal(car_of(constant), N(1));
}

TEST(eqv_compares_locations_and_exactness)
{
    Value pair = make_pair(N(1), N(2));
    assert_sends(eqv(SEQUENCE(pair, pair), KAPPA), SEQUENCE(TRUE_VALUE));
    assert_sends(eqv(SEQUENCE(pair, make_pair(N(1), N(2))), KAPPA), SEQUENCE(FALSE_VALUE));
    assert_true(is_eqv(flonum_value(1e100), flonum_value(1e100)));
    assert_false(is_eqv(N(1), flonum_value(1.0)));
    assert_false(is_eqv(FALSE_VALUE, NULL_VALUE));
}

TEST(valueslist_spreads_a_list_for_apply)
{
    Value two = make_pair(N(1), make_pair(N(2), NULL_VALUE));
    assert_sends(valueslist(SEQUENCE(two), KAPPA), SEQUENCE(N(1), N(2)));
    assert_sends(apply(SEQUENCE(builtin("+"), two), KAPPA), SEQUENCE(N(3)));
    assert_wrong(run(valueslist(SEQUENCE(make_pair(N(1), N(2))), KAPPA)),
                 "non-list argument to values-list");
    assert_wrong(run(apply(SEQUENCE(N(1), N(2)), KAPPA)), "bad procedure argument to apply");
}

TEST(cwcc_makes_a_procedure_that_ignores_its_own_continuation)
{
    CommandCont theta = cwcc(SEQUENCE(builtin("values")), KAPPA);
    Value escape = run(theta).values.first;
    assert_int_equal(machine.store.count, 1);
    const ExprCont *wants_one = single(NEW(ValueCont, {&then_check_defined_kind, KAPPA, NULL}));
    assert_sends(applicate(escape, SEQUENCE(N(1), N(2)), wants_one), SEQUENCE(N(1), N(2)));
    assert_wrong(run_with_store_of(0, theta), "out of memory");
    assert_wrong(run(cwcc(SEQUENCE(N(1)), KAPPA)), "bad procedure argument");
}

/* The thunks of the point numbered n are stood for by n and -n. */
static const Point *point(intptr_t number, const Point *parent)
{
    return make_point(N(number), N(-number), parent);
}

TEST(commonancest_is_the_deepest_point_above_both)
{
    const Point *trunk = point(1, NULL);
    const Point *left = point(3, point(2, trunk));
    const Point *right = point(4, trunk);
    assert_int_equal(pointdepth(NULL), 0);
    assert_int_equal(pointdepth(left), 3);
    assert_ptr_equal(commonancest(left, right), trunk);
    assert_ptr_equal(commonancest(right, left), trunk);
    assert_ptr_equal(commonancest(left, left->parent), left->parent);
    assert_null(commonancest(left, NULL));
    assert_null(commonancest(trunk, point(1, NULL)));
}

TEST(travel_goes_up_and_then_down_with_each_thunk_at_its_parent)
{
    const Point *trunk = point(1, NULL);
    const Point *from = point(3, point(2, trunk));
    const Point *to = point(5, point(4, trunk));
    const Path expected[] = {
        {from->parent, N(-3)}, {trunk, N(-2)}, {trunk, N(4)}, {to->parent, N(5)}};
    CommandCont theta = travel(from, to, send(N(0), KAPPA));
    const Path *pis = theta.kind->run(&theta, &machine.store).journey.pis;
    for (size_t index = 0; index < COUNT_OF(expected); index++, pis = pis->rest) {
        assert_ptr_equal(pis->omega, expected[index].omega);
        assert_ptr_equal(pis->thunk, expected[index].thunk);
    }
    assert_null(pis);
    assert_ptr_equal(travel(to, to, send(N(0), KAPPA)).kind, &resume_kind);
}

TEST(dynamicwind_takes_three_procedures_and_no_location)
{
    Value nothing = builtin("values");
    assert_sends(dynamicwind(SEQUENCE(nothing, builtin("list"), nothing), KAPPA),
                 SEQUENCE(NULL_VALUE));
    assert_int_equal(machine.store.count, 0);
    assert_null(machine.omega);
    assert_wrong(run(dynamicwind(SEQUENCE(nothing, nothing, N(1)), KAPPA)),
                 "bad procedure argument");
    assert_wrong(run(dynamicwind(SEQUENCE(nothing, nothing), KAPPA)), "wrong number of arguments");
}

TEST(cwv_gives_the_producers_values_to_the_consumer)
{
    assert_sends(values(NO_VALUES, KAPPA), NO_VALUES);
    assert_sends(cwv(SEQUENCE(builtin("values"), builtin("list")), KAPPA), SEQUENCE(NULL_VALUE));
    assert_sends(cwv(SEQUENCE(builtin("list"), builtin("values")), KAPPA), SEQUENCE(NULL_VALUE));
    assert_wrong(run(cwv(SEQUENCE(builtin("values"), N(1)), KAPPA)), "bad procedure");
}

TEST(a_run_that_is_out_of_fuel_can_go_on)
{
    machine = NEW_MACHINE;
    machine.fuel = 0;
    Answer answer = machine_run(&machine, applicate(builtin("+"), SEQUENCE(N(2), N(3)), KAPPA));
    assert_int_equal(answer.kind, ANSWER_OUT_OF_FUEL);
    machine.fuel = 1;
    assert_same_values(machine_run(&machine, machine.theta).values, SEQUENCE(N(5)));
}

TEST(every_double_survives_tagging)
{
    const double doubles[] = {0.0, -0.0, 1.0, -2.5, 1e-19, 1e19, 1e-30, 1e300, 5e-324, 1.0 / 0.0};
    for (size_t index = 0; index < COUNT_OF(doubles); index++) {
        Value value = flonum_value(doubles[index]);
        double back = as_flonum(value);
        assert_true(is_flonum(value) && is_number(value) && !is_fixnum(value));
        assert_memory_equal(&back, &doubles[index], sizeof back);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lookup_finds_what_extends_bound_and_nothing_else_changes),
        cmocka_unit_test(extends_with_no_identifiers_is_the_same_environment),
        cmocka_unit_test(send_passes_a_sequence_of_one),
        cmocka_unit_test(single_takes_exactly_one_value),
        cmocka_unit_test(hold_and_assign_use_the_store_that_they_are_applied_to),
        cmocka_unit_test(new_gives_error_when_the_store_is_full),
        cmocka_unit_test(tievals_takes_one_location_for_each_value),
        cmocka_unit_test(tievalsrest_makes_a_list_of_the_values_after_the_first_few),
        cmocka_unit_test(takefirst_and_dropfirst_split_a_sequence),
        cmocka_unit_test(only_false_is_not_truish),
        cmocka_unit_test(unpermute_is_the_inverse_of_permute),
        cmocka_unit_test(applicate_needs_a_procedure),
        cmocka_unit_test(onearg_and_twoarg_count_arguments),
        cmocka_unit_test(cons_can_run_out_at_either_location),
        cmocka_unit_test(less_and_add_need_numbers),
        cmocka_unit_test(car_cdr_and_setcar_need_pairs),
        cmocka_unit_test(setcar_changes_only_a_mutable_pair),
        cmocka_unit_test(eqv_compares_locations_and_exactness),
        cmocka_unit_test(valueslist_spreads_a_list_for_apply),
        cmocka_unit_test(cwcc_makes_a_procedure_that_ignores_its_own_continuation),
        cmocka_unit_test(commonancest_is_the_deepest_point_above_both),
        cmocka_unit_test(travel_goes_up_and_then_down_with_each_thunk_at_its_parent),
        cmocka_unit_test(dynamicwind_takes_three_procedures_and_no_location),
        cmocka_unit_test(cwv_gives_the_producers_values_to_the_consumer),
        cmocka_unit_test(a_run_that_is_out_of_fuel_can_go_on),
        cmocka_unit_test(every_double_survives_tagging),
    };
    return RUN_TESTS(tests);
}
