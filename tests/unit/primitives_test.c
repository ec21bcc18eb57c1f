/* Every primitive of sections 6.1 to 6.3, on every choice of awkward arguments. */
#include "support/unit.h"

#include "base/array.h"
#include "datum/utf8.h"
#include "procedures/equivalence.h"
#include "procedures/procedures.h"
#include "procedures/world.h"
#include "semantics/number.h"
#include "support/random_numbers.h"

typedef ARRAY(Value) Pool;

typedef struct Call {
    World world;
    size_t count;
    Value arguments[3];
    Value result;
} Call;

static Value cycle_of(size_t length, Value element)
{
    Value last = make_pair(element, NULL_VALUE);
    Value first = last;
    while (--length > 0) {
        first = make_pair(element, first);
    }
    as_pair(last)->cdr = first;
    return first;
}

static Pool awkward_values(void)
{
    static const char *const numerals[] = {"0",
                                           "1",
                                           "-1",
                                           "16",
                                           "1152921504606846975",
                                           "-1152921504606846976",
                                           "#e1e400",
                                           "-7/3",
                                           "#e-1e-400",
                                           "-0.0",
                                           "2.0",
                                           "5e-324",
                                           "-1e308",
                                           "+inf.0",
                                           "+nan.0",
                                           "+i",
                                           "3/5-4/5i",
                                           "1.5+inf.0i"};
    Value character = character_value(0x10FFFF);
    Value others[] = {
        NULL_VALUE,
        FALSE_VALUE,
        character,
        symbol_value(intern("name")),
        make_string(0),
        string_of_text(NULL, "1λ", strlen("1λ")),
        make_vector(0, NULL_VALUE),
        make_vector(2, character),
        make_pair(character, NULL_VALUE),
        make_pair(character, character),
        cycle_of(3, make_pair(character, character)),
    };
    Pool pool = {0};
    for (size_t index = 0; index < COUNT_OF(numerals); index++) {
        ARRAY_PUSH(&pool, number_of(numerals[index]));
    }
    for (size_t index = 0; index < COUNT_OF(others); index++) {
        ARRAY_PUSH(&pool, others[index]);
    }
    return pool;
}

static void perform(void *context)
{
    Call *call = context;
    Machine *machine = &call->world.machine;
    call->result = machine->primitive->function(machine, call->count, call->arguments);
}

static void assert_returns_or_explains(Call *call)
{
    const char *name = call->world.machine.primitive->name;
    const Diagnostic *failure = attempt(perform, call);
    if (failure == NULL) {
        assert_true(call->result != NO_VALUE);
        assert_true(!is_number(call->result) ||
                    number_eqv(call->result, number_of(numeral_of(call->result, 10))));
        return;
    }
    assert_int_equal(failure->status, STATUS_WRONG);
    assert_memory_equal(failure->message, failure->phrase, strlen(failure->phrase));
    if (strstr(failure->message, name) == NULL && failure->phrase != heap_exhausted.phrase) {
        fail_msg("\"%s\" does not name %s", failure->message, name);
    }
}

static void call_in_every_way(const Primitive *primitive, size_t count)
{
    Pool pool = awkward_values();
    Call call = {.world.machine = NEW_MACHINE, .count = count};
    world_open(&call.world);
    call.world.machine.primitive = primitive;
    size_t choices = 1;
    for (size_t index = 0; index < count; index++) {
        choices *= pool.count;
    }
    for (size_t choice = 0; choice < choices; choice++) {
        for (size_t index = 0, rest = choice; index < count; index++, rest /= pool.count) {
            call.arguments[index] = pool.items[rest % pool.count];
        }
        assert_returns_or_explains(&call);
    }
    if (primitive->effect != EFFECT_WRITES) {
        Pool untouched = awkward_values();
        for (size_t index = 0; index < pool.count; index++) {
            assert_true(is_equal(pool.items[index], untouched.items[index]));
        }
    }
}

static void a_primitive_returns_or_names_itself_in_an_error(void **state)
{
    (void)state;
    const Primitive *const tables[] = {
        equivalence_primitives,    number_primitives, integer_primitives,
        transcendental_primitives, list_primitives,   symbol_primitives,
        character_primitives,      string_primitives, vector_primitives};
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        for (const Primitive *primitive = tables[table]; primitive->name != NULL; primitive++) {
            size_t most = primitive->most == ANY_NUMBER ? 2 : primitive->most;
            for (size_t count = primitive->least; count <= most; count++) {
                call_in_every_way(primitive, count);
            }
        }
    }
}

static void the_conduct_of_a_row_agrees_with_the_rest_of_it(void **state)
{
    (void)state;
    for (const Primitive *const *table = primitive_tables; *table != NULL; table++) {
        for (const Primitive *primitive = *table; primitive->name != NULL; primitive++) {
            Conduct conduct = conduct_of(&primitive->procedure);
            assert_int_equal(EFFECT_OF_MANNER(conduct.manner), primitive->effect);
            assert_int_equal(conduct.path != NULL, conduct.manner == MANNER_READS_PATH);
            assert_true(!conduct.is_deep || primitive->effect == EFFECT_READS);
            assert_true(!conduct.is_finest ||
                        (manner_compares(conduct.manner) && !conduct.is_deep));
            assert_true(conduct.stores_from <= primitive->most);
        }
    }
}

static void a_row_that_gives_only_an_effect_may_do_all_of_it_whatever_its_name(void **state)
{
    (void)state;
    const Primitive reader = PRIMITIVE("cadr", 1, 1, READS, NULL);
    const Primitive printer = PRIMITIVE("display", 1, 1, WORLD, NULL);
    assert_int_equal(conduct_of(&reader.procedure).manner, MANNER_READS);
    assert_int_equal(conduct_of(&printer.procedure).manner, MANNER_WORLD);
}

enum {
    NODES = 8
};

/* Node n has the children children[n], where NODES and above stand for leaves. */
typedef struct Graph {
    size_t children[NODES][2];
    Value values[NODES + 2];
} Graph;

static Graph any_graph(Random *random, bool of_vectors)
{
    Graph graph = {.values = {[NODES] = TRUE_VALUE, FALSE_VALUE}};
    for (size_t node = 0; node < NODES; node++) {
        graph.values[node] =
            of_vectors ? make_vector(2, NULL_VALUE) : make_pair(NULL_VALUE, NULL_VALUE);
    }
    for (size_t node = 0; node < NODES; node++) {
        Value value = graph.values[node];
        Location cells[] = {of_vectors ? &as_vector(value)->elements[0] : &as_pair(value)->car,
                            of_vectors ? &as_vector(value)->elements[1] : &as_pair(value)->cdr};
        for (size_t side = 0; side < 2; side++) {
            graph.children[node][side] = random_below(random, NODES + 2);
            *cells[side] = graph.values[graph.children[node][side]];
        }
    }
    return graph;
}

static bool unfold_alike(const Graph *graph, size_t left, size_t right, bool assumed[NODES][NODES])
{
    if (left >= NODES || right >= NODES) {
        return left == right;
    }
    if (assumed[left][right]) {
        return true;
    }
    assumed[left][right] = true;
    return unfold_alike(graph, graph->children[left][0], graph->children[right][0], assumed) &&
           unfold_alike(graph, graph->children[left][1], graph->children[right][1], assumed);
}

static void equal_compares_the_unfoldings_of_cyclic_graphs(void **state)
{
    (void)state;
    Random random = {1};
    int alike = 0;
    for (int trial = 0; trial < 5000; trial++) {
        Graph graph = any_graph(&random, trial % 2 == 0);
        bool assumed[NODES][NODES] = {0};
        bool expected = unfold_alike(&graph, 0, 1, assumed);
        assert_int_equal(is_equal(graph.values[0], graph.values[1]), expected);
        alike += expected;
    }
    assert_true(alike > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_primitive_returns_or_names_itself_in_an_error),
        cmocka_unit_test(the_conduct_of_a_row_agrees_with_the_rest_of_it),
        cmocka_unit_test(a_row_that_gives_only_an_effect_may_do_all_of_it_whatever_its_name),
        cmocka_unit_test(equal_compares_the_unfoldings_of_cyclic_graphs),
    };
    return RUN_TESTS(tests);
}
