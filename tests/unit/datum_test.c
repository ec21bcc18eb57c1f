/* The reader and the writer against each other, and on data too large for a program's text. */
#include "support/unit.h"

#include "datum/reader.h"
#include "datum/utf8.h"
#include "datum/writer.h"
#include "procedures/equivalence.h"
#include "semantics/machine.h"
#include "semantics/number.h"
#include "support/random_numbers.h"

enum {
    MILLION = 1000000
};

static Value read_text(const Text *text, bool is_case_sensitive)
{
    Machine machine = NEW_MACHINE;
    Port *port = port_reading(NEW(Source, "text", text_string(text), text->length));
    Value value = read_value(port, &machine.store, is_case_sensitive);
    assert_ptr_equal(read_value(port, &machine.store, is_case_sensitive), END_OF_FILE);
    return value;
}

static void assert_reads_back(Value value, bool is_case_sensitive)
{
    Text text = {0};
    write_for_reader(value, is_case_sensitive, &text);
    if (!is_equal(read_text(&text, is_case_sensitive), value)) {
        fail_msg("this does not read back: %.200s", text_string(&text));
    }
}

static uint32_t any_character(Random *random)
{
    static const char troublesome[] = "()[]{}\"';`,@|\\#.+-/ \n\r\t01xeiA";
    switch (random_below(random, 4)) {
    case 0:
        return (uint32_t)random_below(random, 0x180);
    case 1: {
        uint32_t character =
            (uint32_t)random_below(random, random_below(random, 2) ? 0x3100 : 0x110000);
        return utf8proc_codepoint_valid((utf8proc_int32_t)character) ? character : 0xFEFF;
    }
    default:
        return (uint32_t)troublesome[random_below(random, sizeof troublesome - 1)];
    }
}

static Value any_atom(Random *random)
{
    static const Value constants[] = {TRUE_VALUE, FALSE_VALUE, NULL_VALUE};
    Text name = {0};
    for (uint64_t length = random_below(random, 5); length > 0; length--) {
        text_append_character(&name, any_character(random));
    }
    switch (random_below(random, 6)) {
    case 0:
        return constants[random_below(random, COUNT_OF(constants))];
    case 1:
        return random_below(random, 2) ? any_rational(random) : flonum_value(any_double(random));
    case 2:
        return character_value(any_character(random));
    case 3:
        return string_of_text(NULL, text_string(&name), name.length);
    default:
        return symbol_value(intern_bytes(text_string(&name), name.length));
    }
}

static Value any_datum(Random *random, int depth)
{
    if (depth == 0 || random_below(random, 3) == 0) {
        return any_atom(random);
    }
    size_t length = random_below(random, 5);
    if (random_below(random, 3) == 0) {
        Value vector = make_vector(length, NULL_VALUE);
        for (size_t index = 0; index < length; index++) {
            as_vector(vector)->elements[index] = any_datum(random, depth - 1);
        }
        return vector;
    }
    Value list = random_below(random, 4) == 0 ? any_datum(random, depth - 1) : NULL_VALUE;
    for (; length > 0; length--) {
        list = make_pair(any_datum(random, depth - 1), list);
    }
    return list;
}

static void read_gives_back_what_write_wrote(void **state)
{
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 10000; trial++) {
        assert_reads_back(any_datum(&random, 3), trial % 2 == 0);
    }
}

static void a_million_elements_read_back_long_or_deep(void **state)
{
    (void)state;
    Value wide = NULL_VALUE;
    Value deep = NULL_VALUE;
    for (int index = 0; index < MILLION; index++) {
        wide = make_pair(fixnum_value(index), wide);
        deep = index % 10 == 0 ? make_vector(1, deep) : make_pair(deep, NULL_VALUE);
    }
    assert_reads_back(wide, false);
    assert_reads_back(deep, false);
}

/* A pair of a small graph is on a cycle, or leads to one, if a path from it outlasts the graph. */
static bool leads_to_cycle(Value value, int pairs)
{
    return is_pair(value) && (pairs == 0 || leads_to_cycle(car_of(value), pairs - 1) ||
                              leads_to_cycle(cdr_of(value), pairs - 1));
}

static void a_graph_gets_labels_exactly_when_it_has_a_cycle(void **state)
{
    (void)state;
    enum {
        PAIRS = 7
    };
    Random random = {2};
    size_t cyclic = 0;
    for (int trial = 0; trial < 3000; trial++) {
        Value nodes[2 * PAIRS];
        for (int index = 0; index < 2 * PAIRS; index++) {
            nodes[index] = index < PAIRS ? make_pair(NULL_VALUE, NULL_VALUE) : NULL_VALUE;
        }
        for (int index = 0; index < PAIRS; index++) {
            as_pair(nodes[index])->car = nodes[random_below(&random, COUNT_OF(nodes))];
            as_pair(nodes[index])->cdr = nodes[random_below(&random, COUNT_OF(nodes))];
        }
        Text text = {0};
        write_value(nodes[0], &text);
        bool has_cycle = leads_to_cycle(nodes[0], PAIRS);
        assert_int_equal(strstr(text_string(&text), "#0=") != NULL, has_cycle);
        assert_int_equal(strstr(text_string(&text), "#0#") != NULL, has_cycle);
        cyclic += has_cycle;
    }
    assert_in_range(cyclic, 500, 2500);
}

static void assert_spans(const Form *form, const char *expected)
{
    assert_string_equal(span_excerpt(form->span, 80), expected);
}

static void forms_know_their_places(void **state)
{
    (void)state;
    const Form *form =
        read_form(reader_of_source(source_from_text("t", " (λ '#(1) () . \"s\") x"), false));
    assert_spans(form, "(λ '#(1) () . \"s\")");
    assert_spans(form->car, "λ");
    assert_spans(form->cdr, "'#(1) () . \"s\")");
    assert_spans(form->cdr->car, "'#(1)");
    assert_spans(form->cdr->car->cdr->car, "#(1)");
    assert_spans(form->cdr->cdr->car, "()");
    assert_spans(form->cdr->cdr->cdr, "\"s\"");
    assert_false(is_mutable(form->cdr->cdr->cdr->atom));
}

static void read_first_form(void *source)
{
    read_form(reader_of_source(source, false));
}

static const Diagnostic *read_nested(size_t depth)
{
    Text text = {0};
    text_repeat(&text, '(', depth);
    text_repeat(&text, ')', depth);
    return attempt(read_first_form, (void *)source_from_text("t", text_string(&text)));
}

static void a_program_nests_to_the_limit_and_no_further(void **state)
{
    (void)state;
    assert_null(read_nested(NESTING_LIMIT));
    const Diagnostic *failure = read_nested(NESTING_LIMIT + 1);
    assert_non_null(failure);
    assert_int_equal(failure->status, STATUS_SYNTAX);
    assert_int_equal(failure->span.start, NESTING_LIMIT);
}

static void only_text_that_stops_early_is_unfinished(void **state)
{
    (void)state;
    static const char *const unfinished[] = {"(a", "1 #(", "\"a)",  "'",  "#| (",
                                             "#;", "|a",   "(#\\)", "(;)"};
    static const char *const finished[] = {"", "(a)", "a)", "#\\(", "; (", "(a]", "(#bad", "\"(\""};
    for (size_t index = 0; index < COUNT_OF(unfinished); index++) {
        assert_true(text_is_unfinished(source_from_text("t", unfinished[index])));
    }
    for (size_t index = 0; index < COUNT_OF(finished); index++) {
        assert_false(text_is_unfinished(source_from_text("t", finished[index])));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(read_gives_back_what_write_wrote),
        cmocka_unit_test(a_million_elements_read_back_long_or_deep),
        cmocka_unit_test(a_graph_gets_labels_exactly_when_it_has_a_cycle),
        cmocka_unit_test(forms_know_their_places),
        cmocka_unit_test(a_program_nests_to_the_limit_and_no_further),
        cmocka_unit_test(only_text_that_stops_early_is_unfinished),
    };
    return RUN_TESTS(tests);
}
