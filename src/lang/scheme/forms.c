#include "lang/scheme/forms.h"

#include "base/stack.h"
#include "datum/reader.h"
#include "datum/writer.h"

enum {
    EXCERPT_BYTES = 60,
};

/* The cdr, or what follows the gap that it would be read from. */
static const Form *next_at_hand(const Form *pair)
{
    return pair->precedes_gap ? pair->gap->rest : pair->cdr;
}

bool form_is_list(const Form *form)
{
    const Form *end = form;
    while (form_is_pair(end) && !end->is_known_list) {
        end = next_at_hand(end);
    }
    if (!form_is_pair(end) && !form_is_null(end)) {
        return false;
    }
    for (; form != end; form = next_at_hand(form)) {
        ((Form *)form)->is_known_list = true;
    }
    return true;
}

size_t form_count_pairs(const Form *form)
{
    size_t count = 0;
    for (; form_is_pair(form); form = next_at_hand(form)) {
        count += 1 + (form->precedes_gap ? form->gap->count : 0);
    }
    return count;
}

static void append_excerpt(const Form *form, Text *out);

static void append_list_excerpt(const Form *list, Text *out)
{
    text_append_byte(out, '(');
    for (const char *gap = ""; !form_is_null(list); list = form_cdr(list), gap = " ") {
        text_append(out, gap);
        if (out->length > EXCERPT_BYTES) {
            text_append(out, "...");
            break;
        }
        if (!form_is_pair(list)) {
            text_append(out, ". ");
            append_excerpt(list, out);
            break;
        }
        append_excerpt(list->car, out);
    }
    text_append_byte(out, ')');
}

static void append_excerpt(const Form *form, Text *out)
{
    switch (form->kind) {
    case FORM_ATOM:
        text_append(out, describe_value(form->atom));
        break;
    case FORM_SYMBOL:
        text_append(out, describe_value(symbol_value(form->symbol)));
        break;
    case FORM_PAIR:
        append_list_excerpt(form, out);
        break;
    case FORM_VECTOR:
        text_append_byte(out, '#');
        append_list_excerpt(form->elements, out);
        break;
    }
}

const char *form_excerpt(const Form *form)
{
    Text text = {0};
    append_excerpt(form, &text);
    return text_string(&text);
}

typedef struct Conversion {
    Span span;
    Table *known;
} Conversion;

static const Form *convert(const Conversion *conversion, Value datum, size_t depth);

/* A pair or a vector is an atom until its parts are done, which is how a cycle is noticed. */
static Form *start_compound(const Conversion *conversion, Value datum)
{
    Form *form = form_of_atom(conversion->span, datum);
    form->datum = datum;
    table_put(conversion->known, datum, form);
    return form;
}

static const Form *convert_list(const Conversion *conversion, Value list, size_t depth)
{
    ARRAY(Form *) pairs = {0};
    for (; is_pair(list) && table_get(conversion->known, list) == NULL; list = cdr_of(list)) {
        Form *pair = start_compound(conversion, list);
        pair->car = convert(conversion, car_of(list), depth + 1);
        ARRAY_PUSH(&pairs, pair);
    }
    const Form *rest = convert(conversion, list, depth + 1);
    while (pairs.count > 0) {
        Form *pair = ARRAY_POP(&pairs);
        pair->kind = FORM_PAIR;
        pair->cdr = rest;
        rest = pair;
    }
    return rest;
}

static const Form *convert_vector(const Conversion *conversion, Value datum, size_t depth)
{
    const Vector *vector = as_vector(datum);
    Form *form = start_compound(conversion, datum);
    FormBuilder elements = {0};
    for (size_t index = 0; index < vector->length; index++) {
        form_builder_add(&elements, form->span,
                         convert(conversion, vector->elements[index], depth + 1));
    }
    form->kind = FORM_VECTOR;
    form->elements = form_builder_finish(&elements, form_of_atom(form->span, NULL_VALUE));
    return form;
}

static const Form *convert(const Conversion *conversion, Value datum, size_t depth)
{
    check_stack(conversion->span);
    bool is_compound = is_pair(datum) || is_vector(datum);
    const Form *known =
        is_compound || is_symbol(datum) ? table_get(conversion->known, datum) : NULL;
    if (known != NULL && known->kind != FORM_ATOM) {
        return known;
    }
    if (is_symbol(datum)) {
        return NEW(Form, .kind = FORM_SYMBOL, .span = conversion->span, .symbol = as_symbol(datum));
    }
    if (is_compound && known == NULL && depth < NESTING_LIMIT) {
        return (is_pair(datum) ? convert_list : convert_vector)(conversion, datum, depth);
    }
    Form *atom = form_of_atom(conversion->span, datum);
    atom->datum = is_compound || is_string(datum) ? datum : NULL;
    return atom;
}

const Form *form_of_datum(Value datum, Span span, Table *known)
{
    return convert(&(Conversion){span, known}, datum, 0);
}
