#include "tools/crosscheck/vocabulary.h"

#include "base/stack.h"
#include "datum/writer.h"
#include "interpreter/library.h"
#include "semantics/number.h"

#include <utf8proc.h>

/* Each stand-in binds the procedures that it calls, in case the program assigns their names. */
static const Rendering renderings[] = {
    {"+", .unit = "0", .unfaithful_phrase = "non-numeric argument to +"},
    {"-", .unit = "0", .unfaithful_phrase = "non-numeric argument to -"},
    {"*", .unit = "1", .unfaithful_phrase = "non-numeric argument to *"},
    /* for case */
    {"memv", .stand_in = "((lambda (memv eqv? car cdr) (set! memv (lambda (x l) (if (eqv? l '()) #f"
                         " (if (eqv? x (car l)) l (memv x (cdr l)))))) memv) #f eqv? car cdr)"},
    /* for ,@ */
    {"append",
     .stand_in = "((lambda (append eqv? cons car cdr) (set! append (lambda (l m) (if (eqv? l '()) m"
                 " (cons (car l) (append (cdr l) m))))) append) #f eqv? cons car cdr)",
     .unfaithful_phrase = "non-pair argument to car"},
};

Rendering rendering_of(const Symbol *name)
{
    for (size_t index = 0; index < COUNT_OF(renderings); index++) {
        if (intern(renderings[index].name) == name) {
            return renderings[index];
        }
    }
    return (Rendering){name->name};
}

bool takes_more_in_library(Interpreter *core, Value procedure, size_t count)
{
    const CatalogueEntry *entry = library_entry_of(core, procedure);
    if (entry == NULL) {
        return false;
    }
    Signature narrow = signature_of(procedure);
    Signature wide = signature_of(procedure_value(entry->procedure));
    return (count < narrow.least || count > narrow.most) && count >= wide.least &&
           count <= wide.most;
}

static bool is_graphic(uint32_t character)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_SO;
}

bool is_plain_symbol(const Symbol *symbol)
{
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)symbol->name;
    for (utf8proc_int32_t character = 0; *bytes != '\0';) {
        bytes += utf8proc_iterate(bytes, -1, &character);
        if (!is_graphic((uint32_t)character) || utf8proc_tolower(character) != character) {
            return false;
        }
    }
    Text written = {0};
    write_value(symbol_value(symbol), &written);
    return symbol->length > 0 && strcmp(text_string(&written), symbol->name) == 0 &&
           strpbrk(symbol->name, "()[]\"|;") == NULL && strchr("#'`,", symbol->name[0]) == NULL;
}

static bool is_plain_character(uint32_t character)
{
    return character == ' ' || (character < 0x80 && is_graphic(character));
}

static bool is_plain_string(const String *string)
{
    for (size_t index = 0; index < string->length; index++) {
        if (!is_plain_character(string->characters[index])) {
            return false;
        }
    }
    return true;
}

/* Empty strings and vectors are left out because the report does not say when they are eqv?. */
static bool is_supported(Value value, bool protocol_only)
{
    if (is_symbol(value)) {
        return is_plain_symbol(as_symbol(value));
    }
    if (is_fixnum(value) || is_object(value, OBJECT_BIGNUM) || is_boolean(value) ||
        value == NULL_VALUE) {
        return true;
    }
    if (protocol_only) {
        return false;
    }
    if (is_character(value)) {
        return as_character(value) == '\n' || is_plain_character(as_character(value));
    }
    if (is_string(value)) {
        return as_string(value)->length > 0 && is_plain_string(as_string(value));
    }
    return value == UNSPECIFIED || (is_vector(value) && as_vector(value)->length > 0);
}

Value unsupported_part(Value constant, bool protocol_only, Span span)
{
    check_stack(span);
    Value part = NO_VALUE;
    for (; is_pair(constant) && part == NO_VALUE; constant = cdr_of(constant)) {
        part = unsupported_part(car_of(constant), protocol_only, span);
    }
    if (part == NO_VALUE && !is_supported(constant, protocol_only)) {
        return constant;
    }
    size_t length = is_vector(constant) ? as_vector(constant)->length : 0;
    for (size_t index = 0; index < length && part == NO_VALUE; index++) {
        part = unsupported_part(as_vector(constant)->elements[index], protocol_only, span);
    }
    return part;
}
