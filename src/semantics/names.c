#include "semantics/names.h"

#define AS_TEXT(name, text) text,

const char *equation_name(Equation equation)
{
    static const char *const names[] = {EQUATIONS(AS_TEXT)};
    return names[equation];
}

const char *phrase_text(Phrase phrase)
{
    static const char *const texts[] = {PHRASES(AS_TEXT)};
    return texts[phrase];
}
