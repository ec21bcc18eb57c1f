/* The names of the equations of 7.2.3 and 7.2.4, and the phrases that they give to `wrong`. */
#pragma once

/* The equations that are applied as steps of the machine. The rest (lookup, extends, truish,
 * permute, update and so on) are plain functions that those steps call. */
#define EQUATIONS(X)                                                                               \
    X(CONSTANT, "E[[K]]")                                                                          \
    X(VARIABLE, "E[[I]]")                                                                          \
    X(CALL, "E[[(E0 E*)]]")                                                                        \
    X(LAMBDA, "E[[(lambda (I*) Γ* E0)]]")                                                          \
    X(LAMBDA_DOTTED, "E[[(lambda (I* . I) Γ* E0)]]")                                               \
    X(LAMBDA_VARIADIC, "E[[(lambda I Γ* E0)]]")                                                    \
    X(IF_ELSE, "E[[(if E0 E1 E2)]]")                                                               \
    X(IF, "E[[(if E0 E1)]]")                                                                       \
    X(SET, "E[[(set! I E)]]")                                                                      \
    X(NO_OPERANDS, "E*[[ ]]")                                                                      \
    X(OPERANDS, "E*[[E0 E*]]")                                                                     \
    X(NO_COMMANDS, "C[[ ]]")                                                                       \
    X(COMMANDS, "C[[Γ0 Γ*]]")                                                                      \
    X(WRONG, "wrong")                                                                              \
    X(HOLD, "hold")                                                                                \
    X(ASSIGN, "assign")                                                                            \
    X(TIEVALS, "tievals")                                                                          \
    X(TIEVALSREST, "tievalsrest")                                                                  \
    X(APPLICATE, "applicate")                                                                      \
    X(LIST, "list")                                                                                \
    X(CONS, "cons")                                                                                \
    X(LESS, "less")                                                                                \
    X(ADD, "add")                                                                                  \
    X(CAR, "car")                                                                                  \
    X(CDR, "cdr")                                                                                  \
    X(SETCAR, "setcar")                                                                            \
    X(EQV, "eqv")                                                                                  \
    X(APPLY, "apply")                                                                              \
    X(VALUESLIST, "valueslist")                                                                    \
    X(CWCC, "cwcc")                                                                                \
    X(VALUES, "values")                                                                            \
    X(CWV, "cwv")                                                                                  \
    X(DYNAMICWIND, "dynamicwind")                                                                  \
    X(TRAVEL, "travel")                                                                            \
    X(TRAVELPATH, "travelpath")                                                                    \
    X(ANSWER, "answer")                                                                            \
    X(OTHER, "(not in 7.2)")

#define PHRASES(X)                                                                                 \
    X(UNDEFINED_VARIABLE, "undefined variable")                                                    \
    X(NUMBER_OF_ARGUMENTS, "wrong number of arguments")                                            \
    X(TOO_FEW_ARGUMENTS, "too few arguments")                                                      \
    X(OUT_OF_MEMORY, "out of memory")                                                              \
    X(NUMBER_OF_RETURN_VALUES, "wrong number of return values")                                    \
    X(BAD_PROCEDURE, "bad procedure")                                                              \
    X(ARGUMENT_TO_LESS, "non-numeric argument to <")                                               \
    X(ARGUMENT_TO_ADD, "non-numeric argument to +")                                                \
    X(ARGUMENT_TO_CAR, "non-pair argument to car")                                                 \
    X(ARGUMENT_TO_CDR, "non-pair argument to cdr")                                                 \
    X(ARGUMENT_TO_SETCAR, "non-pair argument to set-car!")                                         \
    X(IMMUTABLE_PAIR, "immutable argument to set-car!")                                            \
    X(ARGUMENT_TO_APPLY, "bad procedure argument to apply")                                        \
    X(ARGUMENT_TO_VALUESLIST, "non-list argument to values-list")                                  \
    X(ARGUMENT_TO_CWCC, "bad procedure argument")                                                  \
    X(ARGUMENT_TO_DYNAMICWIND, "bad procedure argument")

#define AS_EQUATION(name, text) EQUATION_##name,
#define AS_PHRASE(name, text) WRONG_##name,

typedef enum Equation {
    EQUATIONS(AS_EQUATION) EQUATION_COUNT
} Equation;

/* X: errors */
typedef enum Phrase {
    PHRASES(AS_PHRASE) PHRASE_COUNT
} Phrase;

const char *equation_name(Equation equation);
const char *phrase_text(Phrase phrase);
