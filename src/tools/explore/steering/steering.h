/* Runs the literal machine under given choices. The search and `run --choices` both use this, which
 * is why a replay meets the same choice points as the run that it repeats. With the default choices
 * a run does what a plain one does, though `runtime` and `random` repeat from run to run.
 *
 *   unspecified.c    the truth of an unspecified value
 *   looks.c          the other ways to depend on one, which no choice can cover
 *   comparisons.c    eq? and its kin, which ask unspecified.c and identity.c
 *   identity.c       whether two objects are one; likeness.c, whether two procedures could be
 *   mapping.c        the order in which `map` applies its procedure; readings.c, reads its lists
 *   templates.c      the order in which a quasiquotation is built; sharing.c, what it copies
 *   first_version.c  the choice points of version 1 that are no longer calls */
#pragma once

#include "base/assertion.h"
#include "lang/program.h"
#include "tools/explore/steering/choices.h"

#include <stdnoreturn.h>

typedef struct Steering Steering;

/* A choice point with two answers, the default one and the flipped one. */
typedef struct Question {
    const char *flipped; /* what that answer means */
    const Exp *place;    /* NULL for the user's call that is being applied */
    Value tested;        /* the unspecified value whose truth it settles, if it is one */
    uint64_t point;
    bool is_noted; /* for the listener */
} Question;

/* Any member may be NULL. */
typedef struct Listener {
    /* These two are told of the choice point `points - 1`. */
    void (*on_call)(Steering *self, const CallExp *call, Permutation permutation);
    void (*on_question)(Steering *self, Question *question);
    /* The answer to a question, which may be an old one, makes a difference from here on. */
    void (*on_consequence)(Steering *self, Question *question);
    /* The run depends on something that has too many possibilities to try. */
    void (*on_gap)(Steering *self, const char *description);
    /* `map` or a quasiquotation may read the pairs of the list now. */
    void (*on_list_read)(Steering *self, Value list);
    /* The call of the part that just returned goes no further, and a new one takes over. */
    void (*on_cut_short)(Steering *self);
} Listener;

enum {
    RECENT_WRITES = 256,
    /* Visiting this many objects costs as much as one application. */
    WORK_PER_APPLICATION = 8,
};

struct Steering {
    Observer observer; /* first; a listener may put its own functions in front of these */
    Order order;
    Interpreter *interpreter;
    const Listener *listener; /* NULL in a replay */
    bool is_scheme;           /* the other languages leave nothing open */

    Choices choices;
    size_t choices_made;
    uint64_t points;              /* met so far */
    bool is_past_version_1;       /* which would number or run it otherwise */
    uint64_t clock;               /* ticks whenever something is made, and so numbers it */
    uint64_t last_private_change; /* the time of the last to what is below, other than `truths` */
    uint64_t work;                /* besides the machine's, in objects visited */
    uint64_t runtime_readings;
    Values answer; /* the values of a run that has returned */

    Table truths;    /* from an unspecified value to its Truth */
    Table looked_at; /* from one that was looked at before any test, to the Question of its truth */
    Table blanks;    /* from a string to a flag for each character that is still unspecified */
    struct Identities *identities; /* NULL until one is in question */
    bool has_booleans;             /* some unspecified value has turned out to be one */
    bool awaits_blank_string;
    bool has_compared_boxed_numbers;

    Value written_pairs[RECENT_WRITES]; /* a ring */
    uint64_t pair_writes;

    Table template_roles; /* from an expression */
    Table unquoted_parts; /* those that could return twice */
    Table sharings;       /* from a pair or a vector that a quasiquotation might have copied */
    Table journeys;       /* from a stage of a jump to the points that version 1 has before it */
};

_Static_assert(offsetof(Steering, observer) == 0, "a Steering is found by a cast");

/* Fills in a zeroed Steering, which is in collected memory, and makes its interpreter. */
void steering_start(Steering *steering, const Program *program, Choices choices);

/* After a run: fails with STATUS_USAGE if it never came to some choice. */
void steering_check_finished(const Steering *steering);

/* What `observer.step` does. */
void steering_step(Observer *self, CommandCont *theta);

/* Whether the step is the one that applies a procedure written in C to `theta->call.arguments`. */
bool applies_built_in(const CommandCont *theta);

/* The rest is for the files of this folder. */

#define TELL_LISTENER(steering, event, ...)                                                        \
    ((steering)->listener == NULL || (steering)->listener->event == NULL                           \
         ? (void)0                                                                                 \
         : (steering)->listener->event(steering, ##__VA_ARGS__))

/* Whether the run has the choices that version 1 lacks. */
static inline bool opens_everything(const Steering *steering)
{
    return steering->is_scheme && !steering->choices.is_version_1;
}

static inline void note_private_change(Steering *steering)
{
    steering->last_private_change = ++steering->clock;
}

/* Passes a choice point, and returns whether the answer is flipped. A question that is only posed
 * makes no difference until the listener is told of a consequence. */
bool steering_ask(Steering *steering, Question question);
bool steering_pose(Steering *steering, Question *question);

/* Fails: the choice that was last made does not fit. */
noreturn void steering_refuse(const Steering *steering);

/* Replaces a step by one that sends the value. */
void answer_instead(CommandCont *theta, Value result);

/* What is known of a call, from the continuation of one of its parts. */
typedef struct CallSoFar {
    const CallExp *call;
    Value *values;         /* by position; NO_VALUE for that part and the later ones */
    const ExprCont *kappa; /* of the whole call */
} CallSoFar;

CallSoFar call_so_far(Steering *steering, const ExprCont *of_part);

/* The call's operator, if it is a constant with that behaviour, and otherwise NULL. */
const Procedure *constant_operator(const Exp *call, const Behaviour *behaviour);

/* Of a procedure that steering makes, which no program can get hold of. */
Signature hidden_signature(const Procedure *self);
