/* The list of fused clauses. Each has a function clause_NAME in run/, and says here what the
 * fields a, b and c of its instruction are. */
#pragma once

enum {
    WRITES_A = 1, /* a, b and c are slots of the frame, where these say so */
    READS_A = 2,
    READS_B = 4,
    READS_C = 8,
    JUMPS = 16, /* by `a` bytes */
    ENDS = 32,  /* the next instruction does not follow */

    UNARY = WRITES_A | READS_B,
    BINARY = WRITES_A | READS_B | READS_C,
};

/* A test is two clauses: `if_NAME` jumps when it holds, and `unless_NAME`, the next, when not. */
#define TEST(X, name, roles) X(if_##name, JUMPS | (roles)) X(unless_##name, JUMPS | (roles))

/* `NAME` takes its second operand from a slot, and `NAME_k`, the next, from the instruction. */
#define ARITHMETIC(X, name) X(name, BINARY) X(name##_k, UNARY)
#define COMPARISON(X, name) TEST(X, name, READS_B | READS_C) TEST(X, name##_k, READS_B)

#define OPERATIONS(X)                                                                              \
    X(constant, WRITES_A)                                                                          \
    X(move, UNARY)                                                                                 \
    X(captured, UNARY)                                                                             \
    X(global, WRITES_A)                                                                            \
    X(set_global, READS_B)                                                                         \
    X(box, UNARY)                                                                                  \
    X(unbox, UNARY)                                                                                \
    X(unbox_captured, UNARY)                                                                       \
    X(set_box, READS_B | READS_C)                                                                  \
    X(closure, WRITES_A)                                                                           \
    X(large_closure, WRITES_A)                                                                     \
    X(tie_closure, READS_A | READS_B)                                                              \
    X(count_location, 0)                                                                           \
    X(jump, JUMPS | ENDS)                                                                          \
    X(loop, JUMPS | ENDS)                                                                          \
    X(far_jump, ENDS)                                                                              \
    X(recompile, ENDS)                                                                             \
    X(call, READS_B)                                                                               \
    X(call_global, 0)                                                                              \
    X(call_captured, 0)                                                                            \
    X(tail_call, READS_B | ENDS)                                                                   \
    X(tail_call_global, ENDS)                                                                      \
    X(tail_call_captured, ENDS)                                                                    \
    X(return_slot, READS_B | ENDS)                                                                 \
    X(return_constant, ENDS)                                                                       \
    X(capture, WRITES_A)                                                                           \
    X(tail_capture, WRITES_A)                                                                      \
    X(pass_return, JUMPS)                                                                          \
    X(call_thunk, ENDS)                                                                            \
    X(enter_extent, ENDS)                                                                          \
    X(leave_extent, ENDS)                                                                          \
    X(return_kept, ENDS)                                                                           \
    X(travel_on, ENDS)                                                                             \
    X(consume, ENDS)                                                                               \
    X(underflow, ENDS)                                                                             \
    X(primitive, WRITES_A)                                                                         \
    X(list, WRITES_A)                                                                              \
    X(cons, BINARY)                                                                                \
    X(car, UNARY)                                                                                  \
    X(cdr, UNARY)                                                                                  \
    X(caar, UNARY)                                                                                 \
    X(cadr, UNARY)                                                                                 \
    X(cdar, UNARY)                                                                                 \
    X(cddr, UNARY)                                                                                 \
    X(caddr, UNARY)                                                                                \
    X(cdddr, UNARY)                                                                                \
    X(cadddr, UNARY)                                                                               \
    X(set_car, READS_B | READS_C)                                                                  \
    X(set_cdr, READS_B | READS_C)                                                                  \
    X(vector_length, UNARY)                                                                        \
    ARITHMETIC(X, vector_ref)                                                                      \
    X(vector_set, READS_A | READS_B | READS_C)                                                     \
    X(string_length, UNARY)                                                                        \
    X(string_ref, BINARY)                                                                          \
    X(string_set, READS_A | READS_B | READS_C)                                                     \
    X(char_to_integer, UNARY)                                                                      \
    ARITHMETIC(X, add)                                                                             \
    ARITHMETIC(X, subtract)                                                                        \
    ARITHMETIC(X, multiply)                                                                        \
    ARITHMETIC(X, quotient)                                                                        \
    ARITHMETIC(X, remainder)                                                                       \
    ARITHMETIC(X, modulo)                                                                          \
    X(divide, BINARY)                                                                              \
    COMPARISON(X, equal)                                                                           \
    COMPARISON(X, less)                                                                            \
    COMPARISON(X, greater)                                                                         \
    COMPARISON(X, at_most)                                                                         \
    COMPARISON(X, at_least)                                                                        \
    COMPARISON(X, same)                                                                            \
    COMPARISON(X, same_character)                                                                  \
    TEST(X, eqv, READS_B | READS_C)                                                                \
    TEST(X, member, READS_B)                                                                       \
    TEST(X, has_tag, READS_B)                                                                      \
    TEST(X, even, READS_B)                                                                         \
    TEST(X, odd, READS_B)                                                                          \
    TEST(X, integer, READS_B)                                                                      \
    TEST(X, number, READS_B)                                                                       \
    TEST(X, boolean, READS_B)                                                                      \
    TEST(X, character, READS_B)                                                                    \
    TEST(X, string, READS_B)

#define AS_OPERATION(name, roles) OP_##name,

typedef enum Operation {
    OPERATIONS(AS_OPERATION) OP_leave,
    OPERATION_COUNT
} Operation;
