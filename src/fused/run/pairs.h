/* Clauses that often follow one another, and so are run with no dispatch in between. The first of a
 * pair either goes on to the next instruction or sends control elsewhere, as it would alone. */
#pragma once

/* What evaluates a simple operand. */
#define AFTER_OPERAND(X, second)                                                                   \
    X(move, second)                                                                                \
    X(constant, second)                                                                            \
    X(captured, second)                                                                            \
    X(global, second) X(car, second) X(cdr, second) X(add_k, second) X(subtract_k, second)

/* What computes a result. */
#define AFTER_RESULT(X, second)                                                                    \
    X(cons, second)                                                                                \
    X(add, second)                                                                                 \
    X(subtract, second)                                                                            \
    X(multiply, second)                                                                            \
    X(closure, second) X(vector_ref, second) X(vector_ref_k, second) X(cadr, second)

/* What most conditionals test. */
#define AFTER_TEST(X, second)                                                                      \
    X(unless_same_k, second)                                                                       \
    X(if_same_k, second)                                                                           \
    X(unless_has_tag, second)                                                                      \
    X(unless_equal_k, second)                                                                      \
    X(unless_equal, second) X(unless_less_k, second) X(unless_less, second)

/* What procedures with state do most. */
#define AROUND_ASSIGNMENT(X)                                                                       \
    X(captured, set_box)                                                                           \
    X(closure, captured)                                                                           \
    X(set_box, unbox_captured)                                                                     \
    X(unbox_captured, call)                                                                        \
    X(unbox_captured, tail_call)                                                                   \
    X(set_global, global)                                                                          \
    X(set_global, return_constant)

#if defined(DENOTE_SANITIZED) || defined(__clang_analyzer__)
/* A pair has no code of its own to check, and so many make the checkers very slow. */
#define PAIRS(X) X(move, move) X(car, call) X(cons, return_slot) X(unless_same_k, car)
#else
#define PAIRS(X)                                                                                   \
    AFTER_OPERAND(X, move)                                                                         \
    AFTER_OPERAND(X, constant)                                                                     \
    AFTER_OPERAND(X, captured)                                                                     \
    AFTER_OPERAND(X, global)                                                                       \
    AFTER_OPERAND(X, car)                                                                          \
    AFTER_OPERAND(X, cdr)                                                                          \
    AFTER_OPERAND(X, add_k)                                                                        \
    AFTER_OPERAND(X, subtract_k)                                                                   \
    AFTER_OPERAND(X, call)                                                                         \
    AFTER_OPERAND(X, call_global)                                                                  \
    AFTER_OPERAND(X, call_captured)                                                                \
    AFTER_OPERAND(X, tail_call)                                                                    \
    AFTER_OPERAND(X, tail_call_global)                                                             \
    AFTER_OPERAND(X, tail_call_captured)                                                           \
    AFTER_OPERAND(X, loop)                                                                         \
    AFTER_OPERAND(X, return_slot)                                                                  \
    AFTER_OPERAND(X, cons)                                                                         \
    AFTER_OPERAND(X, closure)                                                                      \
    AFTER_OPERAND(X, add)                                                                          \
    AFTER_OPERAND(X, multiply)                                                                     \
    AFTER_OPERAND(X, vector_ref)                                                                   \
    AFTER_OPERAND(X, unless_same_k)                                                                \
    AFTER_OPERAND(X, if_same_k)                                                                    \
    AFTER_OPERAND(X, unless_has_tag)                                                               \
    AFTER_RESULT(X, move)                                                                          \
    AFTER_RESULT(X, return_slot)                                                                   \
    AFTER_RESULT(X, call_global)                                                                   \
    AFTER_RESULT(X, tail_call_global)                                                              \
    AFTER_RESULT(X, add)                                                                           \
    AFTER_TEST(X, move)                                                                            \
    AFTER_TEST(X, car)                                                                             \
    AFTER_TEST(X, return_slot)                                                                     \
    AFTER_TEST(X, return_constant)                                                                 \
    AROUND_ASSIGNMENT(X)                                                                           \
    X(capture, pass_return)                                                                        \
    X(cons, cons)                                                                                  \
    X(multiply, multiply)                                                                          \
    X(multiply, subtract)                                                                          \
    X(multiply, add_k)                                                                             \
    X(multiply_k, add_k)                                                                           \
    X(remainder_k, unless_equal_k)                                                                 \
    X(vector_ref, vector_ref)                                                                      \
    X(vector_ref, vector_set)                                                                      \
    X(vector_set, add_k)                                                                           \
    X(subtract_k, multiply_k)                                                                      \
    X(multiply_k, call)                                                                            \
    X(add, tail_call)                                                                              \
    X(add, loop)                                                                                   \
    X(move, primitive)                                                                             \
    X(string_ref, unless_same_character_k)
#endif
