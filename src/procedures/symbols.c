/* R5RS 6.3.3. */
#include "datum/utf8.h"
#include "procedures/arguments.h"
#include "procedures/procedures.h"

DEFINE_PREDICATE(test_symbol, is_symbol(value))

DEFINE_PRIMITIVE(symbol_to_string)
{
    const Symbol *symbol =
        as_symbol(expect(machine, is_symbol(arguments[0]), "non-symbol", arguments[0]));
    return freeze(string_of_text(&machine->store, symbol->name, symbol->length));
}

DEFINE_PRIMITIVE(string_to_symbol)
{
    char buffer[SHORT_TEXT_BYTES];
    Text name = expect_short_text(machine, arguments[0], buffer);
    return symbol_value(intern_bytes(name.bytes, name.length));
}

const Primitive symbol_primitives[] = {
    PRIMITIVE("symbol?", 1, 1, NONE, test_symbol),
    PRIMITIVE("symbol->string", 1, 1, NONE, symbol_to_string),
    PRIMITIVE("string->symbol", 1, 1, READS, string_to_symbol),
    {.name = NULL},
};
