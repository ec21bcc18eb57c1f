/* Expressed values (R5RS 7.2.2):   ε ∈ E = Q + H + R + Ep + Ev + Es + M + F
 *
 * A Value is one word, and its low three bits say which summand it is in. Values compare with ==,
 * which is eq?. A location is a cell of collected memory: the two locations of a pair are the two
 * cells of its Pair. The mutability flag of a pair or a vector is bit 3 of the word. */
#pragma once

#include "base/assertion.h"
#include "base/memory.h"
#include "base/symbol.h"

typedef struct TaggedWord *Value;

/* α ∈ L */
typedef Value *Location;

typedef enum Tag {
    TAG_FIXNUM,
    TAG_PAIR,
    TAG_FLONUM,
    TAG_PROCEDURE,
    TAG_OBJECT,
    TAG_SYMBOL,
    TAG_IMMEDIATE,
    TAG_VECTOR,
} Tag;

enum {
    TAG_BITS = 3,
    TAG_MASK = 7,
    IMMUTABLE_BIT = 8,
};

static inline uintptr_t bits_of(Value value)
{
    return (uintptr_t)value;
}

static inline Tag tag_of(Value value)
{
    return (Tag)(bits_of(value) & TAG_MASK);
}

static inline Value tagged(const void *address, uintptr_t tag)
{
    return (Value)((uintptr_t)address + tag);
}

/* M = {false, true, null, undefined, unspecified}, and the end-of-file object of section 6.6 */

#define FALSE_VALUE ((Value)0x006)
#define TRUE_VALUE ((Value)0x106)
#define NULL_VALUE ((Value)0x206)
#define UNDEFINED ((Value)0x306)
#define UNSPECIFIED ((Value)0x406)
#define END_OF_FILE ((Value)0x506)
/* Not in E: marks the absence of a value. The null pointer cannot, since it is the fixnum 0. */
#define NO_VALUE ((Value)0x606)

static inline Value boolean_value(bool truth)
{
    return truth ? TRUE_VALUE : FALSE_VALUE;
}

/* A tool may tell one unspecified value from another by the bits above these. */
static inline bool is_unspecified(Value value)
{
    return (bits_of(value) & 0xFFFF) == bits_of(UNSPECIFIED);
}

static inline bool is_boolean(Value value)
{
    return value == FALSE_VALUE || value == TRUE_VALUE;
}

/* Q: symbols */

static inline bool is_symbol(Value value)
{
    return tag_of(value) == TAG_SYMBOL;
}

static inline Value symbol_value(const Symbol *symbol)
{
    return tagged(symbol, TAG_SYMBOL);
}

static inline const Symbol *as_symbol(Value value)
{
    ASSERT(is_symbol(value));
    return (const Symbol *)(bits_of(value) - TAG_SYMBOL);
}

/* H: characters, which are Unicode scalar values */

enum {
    CHARACTER_BYTE = 0x0E
};

static inline bool is_character(Value value)
{
    return (bits_of(value) & 0xFF) == CHARACTER_BYTE;
}

static inline Value character_value(uint32_t character)
{
    return (Value)((uintptr_t)character << 8 | CHARACTER_BYTE);
}

static inline uint32_t as_character(Value value)
{
    ASSERT(is_character(value));
    return (uint32_t)(bits_of(value) >> 8);
}

/* Values with no tag of their own start with an Object. The kinds of R come first. */

typedef enum ObjectKind {
    OBJECT_BIGNUM,
    OBJECT_RATIO,
    OBJECT_FLONUM,
    OBJECT_COMPLEX,
    OBJECT_STRING,
    OBJECT_OPAQUE,
} ObjectKind;

typedef struct Object {
    ObjectKind kind;
} Object;

static inline Value object_value(const Object *object)
{
    return tagged(object, TAG_OBJECT);
}

static inline Object *as_object(Value value)
{
    ASSERT(tag_of(value) == TAG_OBJECT);
    return (Object *)(bits_of(value) - TAG_OBJECT);
}

static inline bool is_object(Value value, ObjectKind kind)
{
    return tag_of(value) == TAG_OBJECT && as_object(value)->kind == kind;
}

/* Ep = L × L × T */

typedef struct Pair {
    Value car;
    Value cdr;
} Pair;

static inline bool is_pair(Value value)
{
    return tag_of(value) == TAG_PAIR;
}

static inline Pair *as_pair(Value value)
{
    ASSERT(is_pair(value));
    return (Pair *)(bits_of(value) & ~(uintptr_t)(TAG_MASK | IMMUTABLE_BIT));
}

static inline Value car_of(Value pair)
{
    return as_pair(pair)->car;
}

static inline Value cdr_of(Value pair)
{
    return as_pair(pair)->cdr;
}

/* The make_ functions give mutable objects whose locations the store does not count, as for
 * constants. A running program gets its objects from store.h. */
static inline Value make_pair(Value car, Value cdr)
{
    return tagged(NEW(Pair, car, cdr), TAG_PAIR);
}

/* Ev = L* × T */

typedef struct Vector {
    size_t length;
    Value elements[];
} Vector;

static inline bool is_vector(Value value)
{
    return tag_of(value) == TAG_VECTOR;
}

static inline Vector *as_vector(Value value)
{
    ASSERT(is_vector(value));
    return (Vector *)(bits_of(value) & ~(uintptr_t)(TAG_MASK | IMMUTABLE_BIT));
}

Value make_vector(size_t length, Value fill);

/* Es = L* × T. The locations of a string hold only characters, so they take four bytes. */

typedef struct String {
    Object object;
    bool is_mutable;
    size_t length;
    uint32_t characters[];
} String;

static inline bool is_string(Value value)
{
    return is_object(value, OBJECT_STRING);
}

static inline String *as_string(Value value)
{
    ASSERT(is_string(value));
    return (String *)as_object(value);
}

/* The caller fills in the characters. */
Value make_string(size_t length);

/* The flag T of a pair, a vector or a string. */
static inline bool is_mutable(Value value)
{
    ASSERT(is_pair(value) || is_vector(value) || is_string(value));
    return is_string(value) ? as_string(value)->is_mutable : (bits_of(value) & IMMUTABLE_BIT) == 0;
}

/* Clears the flag of a new object, and not of its parts. Use only the result from then on. */
Value freeze(Value value);

/* F = L × (E* → K → C). domains.h defines it. */

typedef struct Procedure Procedure;

static inline bool is_procedure(Value value)
{
    return tag_of(value) == TAG_PROCEDURE;
}

static inline Value procedure_value(const Procedure *procedure)
{
    return tagged(procedure, TAG_PROCEDURE);
}

static inline const Procedure *as_procedure(Value value)
{
    ASSERT(is_procedure(value));
    return (const Procedure *)(bits_of(value) - TAG_PROCEDURE);
}

/* Values that chapter 6 needs and 7.2 leaves out, such as ports. They print as #<NAME>. */

typedef struct OpaqueType {
    const char *name;
} OpaqueType;

typedef struct Opaque {
    Object object;
    const OpaqueType *type;
} Opaque;

static inline bool is_opaque(Value value, const OpaqueType *type)
{
    return is_object(value, OBJECT_OPAQUE) && ((const Opaque *)as_object(value))->type == type;
}
