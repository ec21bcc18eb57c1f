/* Running cases on one host, and deciding what came of each. */
#pragma once

#include "tools/common/child.h"
#include "tools/conform/corpus.h"
#include "tools/conform/hosts.h"

typedef enum Verdict {
    VERDICT_PASSED,
    VERDICT_FAILED,
    VERDICT_SKIPPED,
    VERDICT_KNOWN_FAILURE,
    VERDICT_UNEXPECTED_PASS,
    /* A CHECK_ERROR has one of these three. */
    VERDICT_ERROR_DETECTED,
    VERDICT_ERROR_UNDETECTED,
    VERDICT_ERROR_UNTRIED,
    VERDICT_COUNT
} Verdict;

/* Its strings are printable text, and never NULL. */
typedef struct CaseOutcome {
    Verdict verdict;
    const char *got;    /* what came back instead of a pass, or why the case was skipped */
    const char *output; /* some of what else the host wrote, if the case did not pass */
    const Case *shrunk; /* a smaller case that `got` describes instead, or NULL */
    bool has_value;     /* the expression of a failed case returned */
} CaseOutcome;

/* A host, and the conditions under which it runs. */
typedef struct Bench {
    const Host *host;
    const char *preload; /* Scheme text that goes before the harness */
    const char *harness;
    uint64_t tail_calls;
    ChildLimits limits;
    size_t space_limit; /* the memory for a case tagged space, or zero for the usual limit */
} Bench;

/* One self-contained R5RS program. The cases must be of one file, and in its order. */
const char *program_for_cases(const Bench *bench, const Case *const *cases, size_t count);

/* Whether it may share a process with other cases of its file. */
bool case_is_sociable(const Case *check);

/* Runs the case in a process of its own. `result` may be NULL. */
CaseOutcome judge_case(const Bench *bench, const Case *check, ChildResult *result);

/* Runs them together, but fails none that does not also fail alone. */
void judge_cases(const Bench *bench, const Case *const *cases, size_t count, CaseOutcome *outcomes);

/* For passing outcomes between processes. The decoder returns the bytes that follow. */
void outcome_encode(const CaseOutcome *outcome, Text *out);
const char *outcome_decode(const char *bytes, CaseOutcome *outcome);
