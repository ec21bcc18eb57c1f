/* The typed grammars that random programs are drawn from. Types make most programs end in values.
 *
 *   i integer       b boolean    l list of integers    p such a list, not empty    a any one value
 *   f integer -> integer         g two integers -> integer       t thunk -> integer
 *   s command       m two integer values               x something that goes wrong
 *   y symbol        c character  w string              v vector of three integers  d inexact real
 *   r top-level forms           n before or after thunk
 *   h test that is constant until a procedure is redefined
 *
 * Only variables have these:
 *
 *   k continuation of i          j continuation of m   e thunk with effects
 *   q p that may be mutated      u v that may be mutated
 *   o procedure that calls a thunk in an extent, always with the same before and after thunks
 *
 * An upper-case type is a class of tokens, which is never replaced by a fault.
 *
 * A template is Scheme text with these marks, where T is a type:
 *
 *   ^T     an expression that is evaluated at a point which the report fixes
 *   $T     an expression whose turn is not fixed: an operand, or the body of a procedure that is
 *          passed around. In a portable program it has no effect on anything outside itself
 *   &T     a variable in scope. Each use in one template is the same variable
 *   ~T     the same, for a variable that may be assigned, mutated or called for its effect here
 *   %1     a name for the template to bind, from %1 to %6
 *   {1T}   brings %1 into scope with type T. With T in upper case, it is never assigned
 *   {}     takes the template's names out of scope
 *   |      separates alternatives, which are equally likely
 *
 * T may also be =, the type that was asked for, or ?, another type, chosen once for the template. */
#pragma once

typedef struct {
    /* A type; or = for every type of one value; or * for those and s and m too. */
    char type;
    unsigned weight;
    const char *template;
} Production;

/* Each table ends with a production of weight zero. Every type that a dialect uses needs a template
 * with no expression holes and no variable, so that generation can stop. */
extern const Production determined_core[];   /* core syntax, with an answer that the report fixes */
extern const Production undetermined_core[]; /* core syntax: errors, loops, unspecified values */
extern const Production other_constants[];   /* core syntax, beyond the oracle protocol */
extern const Production winding_core[];      /* core syntax and dynamic-wind; start from type r */
extern const Production determined_scheme[];
extern const Production undetermined_scheme[];
extern const Production redefining_scheme[];
