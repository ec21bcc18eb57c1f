/* Denote as a library: the formal semantics of Scheme (R5RS section 7.2), and the languages that are
 * translated onto it. docs/guide/embedding.md is the guide.
 *
 * Memory   A dn_value, and any pointer that the library returns, stays valid while a local variable
 *          or a static variable holds it. One held only in memory from malloc needs dn_keep.
 * Threads  All calls must come from one thread: the first to call dn_open.
 * Errors   Nothing here exits, aborts, prints or jumps over your frames. A function that returns a
 *          dn_value returns DN_FAILED if it cannot, and dn_last_error says why. Any function that is
 *          given DN_FAILED fails too, so one check after nested calls is enough.
 * Text     All text is UTF-8, followed by a zero byte. */
#ifndef DENOTE_DENOTE_H
#define DENOTE_DENOTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

typedef struct dn_machine dn_machine;

/* Values compare with == as they do with eq?. NULL is a value: the integer 0. */
typedef struct dn_word *dn_value;

#define DN_FAILED ((dn_value)0x606)

/* Such as "0.1.0". */
const char *dn_version(void);

/* Machines */

typedef enum dn_order {
    DN_ORDER_LEFT,
    DN_ORDER_RIGHT,
    DN_ORDER_RANDOM
} dn_order;

typedef enum dn_scope {
    DN_SCOPE_STATIC,
    DN_SCOPE_DYNAMIC,
    DN_SCOPE_MACRO
} dn_scope;

typedef enum dn_via {
    DN_VIA_DIRECT,
    DN_VIA_LAMBDA,
    DN_VIA_TAGGED
} dn_via;

/* One step of the literal machine. */
typedef struct dn_step {
    const char *equation; /* such as "E[[I]]" or "tievals" */
    /* The expression being worked on. `file` is NULL inside the prelude. */
    const char *file;
    size_t line;
    size_t column;
    const char *text; /* not followed by a zero byte */
    size_t length;
} dn_step;

/* Returns false to stop the run with DN_INTERRUPTED. It must not run code on the same machine. */
typedef bool dn_observer(const dn_step *step, void *context);

/* Zero is the default of every member. Most are the command line's options of the same name. */
typedef struct dn_options {
    bool sandbox; /* leave out every procedure that touches files or the process environment */
    bool core;
    bool literal;
    bool case_sensitive;
    bool sequential_defines;
    bool form_by_form; /* --toplevel=load */
    dn_order order;
    dn_scope scope;
    dn_via via;
    uint64_t seed;
    uint64_t fuel;  /* procedure applications for each dn_eval or dn_call */
    uint64_t store; /* locations for the life of the machine */
    size_t heap;    /* bytes for all machines together, since they share one heap */
    size_t print_limit;
    const char *const *arguments; /* the program's, followed by NULL; they are copied */
    dn_observer *observer;        /* implies `literal` */
    void *observer_context;
    void *reserved[8];
} dn_options;

/* `options` may be NULL. Returns NULL if memory is short, an option is out of range, or this is the
 * wrong thread. Machines share no bindings. */
dn_machine *dn_open(const dn_options *options);
/* The machine must not be running. It may be NULL. */
void dn_close(dn_machine *machine);

/* Receives whole characters. Returns false if it lost them, which is DN_OUTPUT_FAILED. */
typedef bool dn_writer(const char *bytes, size_t length, void *context);

/* Replace the current output, error and input ports, which start as stdout, stderr and the standard
 * input. A NULL writer discards. They return false on failure. */
bool dn_set_output(dn_machine *machine, dn_writer *writer, void *context);
bool dn_set_error_output(dn_machine *machine, dn_writer *writer, void *context);
bool dn_set_input(dn_machine *machine, const char *text);

/* Running */

/* The numbers are the command line's exit statuses. */
typedef enum dn_status {
    DN_OK = 0,
    DN_EXITED = 1, /* the program called `exit`; the value is its status */
    DN_MISUSE = 64,
    DN_BAD_SYNTAX = 65,
    DN_CANNOT_OPEN = 66,
    DN_WRONG = 70,
    DN_OUTPUT_FAILED = 74,
    DN_OUT_OF_FUEL = 75,
    DN_INTERRUPTED = 130
} dn_status;

typedef struct dn_error {
    dn_status status;
    const char *phrase;  /* the words that the message starts with, such as "bad procedure" */
    const char *message; /* the phrase, then the variable or value at fault */
    const char *file;    /* NULL if it has no place */
    size_t line;         /* from 1 */
    size_t column;       /* from 1, in characters */
    const char *report;  /* all that the command line would show, pending calls included */
} dn_error;

typedef struct dn_result {
    dn_status status;
    dn_value value; /* the first value; unspecified if there is none; DN_FAILED after an error */
    size_t count;
    const dn_value *values;
    const dn_error *error; /* NULL if the status is DN_OK or DN_EXITED */
} dn_result;

/* Runs a program. `language` is a name that --lang takes, or NULL for Scheme. `name` stands for the
 * file in errors, and may be NULL. What a Scheme program defines stays defined. In any other
 * language the value is the printed answer as a string, even if that answer is an error. */
dn_result dn_eval(dn_machine *machine, const char *language, const char *name, const char *text);

dn_result dn_call(dn_machine *machine, dn_value procedure, size_t count, const dn_value *arguments);

/* Goes on, for `fuel` more applications, with the last run that ran out. Zero is no limit. */
dn_result dn_resume(dn_machine *machine, uint64_t fuel);

/* Stops the machine that is running with DN_INTERRUPTED. Any thread or signal handler may call it. */
void dn_interrupt(void);

/* Why the latest failure on this machine happened, or NULL if there has been none. */
const dn_error *dn_last_error(const dn_machine *machine);

/* Variables and primitives. A name is read as in a program, so its case is folded by default. */

dn_value dn_lookup(dn_machine *machine, const char *name);
bool dn_define(dn_machine *machine, const char *name, dn_value value);

/* It may use any function here but dn_close and dn_resume. Returning DN_FAILED makes the program go
 * wrong with the machine's last error. The array does not outlive the call.
 * If a continuation leaves a dn_call or dn_eval that it makes, that and any later one give
 * DN_INTERRUPTED. It should return: its value is ignored, and the program goes on from there. */
typedef dn_value dn_function(dn_machine *machine, size_t count, const dn_value *arguments,
                             void *context);

#define DN_ANY_NUMBER SIZE_MAX

/* Defines a procedure that takes from `least` to `most` arguments. */
bool dn_define_primitive(dn_machine *machine, const char *name, size_t least, size_t most,
                         dn_function *function, void *context);

/* Sets the last error, and returns DN_FAILED for a primitive to return. The message is the phrase,
 * and then the culprit unless that is DN_FAILED. */
dn_value dn_fail(dn_machine *machine, const char *phrase, dn_value culprit);

/* Building values */

dn_value dn_boolean(bool truth);
dn_value dn_null(void);
dn_value dn_unspecified(void);
dn_value dn_integer(dn_machine *machine, int64_t integer);
dn_value dn_real(dn_machine *machine, double real);
dn_value dn_character(dn_machine *machine, uint32_t code_point);
dn_value dn_string(dn_machine *machine, const char *text);
/* As string->symbol: the case is kept. */
dn_value dn_symbol(dn_machine *machine, const char *name);
dn_value dn_cons(dn_machine *machine, dn_value car, dn_value cdr);
dn_value dn_list(dn_machine *machine, size_t count, const dn_value *items);
dn_value dn_vector(dn_machine *machine, size_t count, const dn_value *items);
/* The first datum of the text, as by `read`. It builds any number. */
dn_value dn_read(dn_machine *machine, const char *text);

/* Inspecting values */

typedef enum dn_type {
    DN_TYPE_FAILED,
    DN_TYPE_BOOLEAN,
    DN_TYPE_NULL,
    DN_TYPE_UNSPECIFIED,
    DN_TYPE_NUMBER,
    DN_TYPE_CHARACTER,
    DN_TYPE_SYMBOL,
    DN_TYPE_STRING,
    DN_TYPE_PAIR,
    DN_TYPE_VECTOR,
    DN_TYPE_PROCEDURE,
    DN_TYPE_OTHER /* a port, a promise, an environment or the end of a file */
} dn_type;

dn_type dn_type_of(dn_value value);
/* False for #f and DN_FAILED. */
bool dn_is_true(dn_value value);

/* These return false unless the value is an exact integer that fits, a real, or a character. */
bool dn_to_integer(dn_machine *machine, dn_value value, int64_t *integer);
bool dn_to_real(dn_machine *machine, dn_value value, double *real);
bool dn_to_character(dn_machine *machine, dn_value value, uint32_t *code_point);

/* As `display` and `write` show it, so dn_display gives the text of a string or a symbol.
 * NULL on failure. */
const char *dn_display(dn_machine *machine, dn_value value);
const char *dn_write(dn_machine *machine, dn_value value);

dn_value dn_car(dn_machine *machine, dn_value pair);
dn_value dn_cdr(dn_machine *machine, dn_value pair);
/* Zero if it is not a vector. */
size_t dn_vector_length(dn_value vector);
dn_value dn_vector_ref(dn_machine *machine, dn_value vector, size_t index);

/* Keeps a value alive until it is released as many times, or the machine is closed. */
bool dn_keep(dn_machine *machine, dn_value value);
void dn_release(dn_machine *machine, dn_value value);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
