/* A quasiquotation expands into nested calls of cons, append and list->vector, which allow only some
 * orders of its unquoted parts. Here it becomes one call. The operands are those parts and the steps
 * that build from them, so any order will do that puts each step after what it needs. As they are
 * written, they go as the nested calls would. */
#pragma once

#include "tools/explore/steering/steering.h"

TemplateEditor edit_template;

/* Nested calls would each choose their order afresh when a part returns for a second time, so then
 * a new call takes the parts that are left. These see each step that evaluates, or that resumes. */
void begin_unquoted_part(const Steering *steering, CommandCont *theta);
void end_unquoted_part(Steering *steering, CommandCont *theta);

/* For each position of such a call, that of the step which needs its value, or zero for the step
 * that is the operator. NULL for any other call. */
const uint32_t *template_consumers(const CallExp *call);

/* What an operand of such a call does, if it is a step. */
typedef struct TemplateStep {
    const Exp *subject; /* the first unquoted part that it uses; NULL if it is no step */
    bool splices;
    bool only_pairs; /* so it reads nothing, and cannot go wrong */
} TemplateStep;

TemplateStep template_step(const Exp *operand);
