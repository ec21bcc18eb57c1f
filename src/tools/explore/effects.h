/* What the steps of the machine read and write, added to the footprint of the current operand. */
#pragma once

#include "tools/explore/monitor.h"

/* There must be a call. */
Footprint *current_footprint(Monitor *monitor);

void note_variable_read(Monitor *monitor, Variable *variable, const Env *rho);
void note_pair_read(Monitor *monitor, Location alpha);

/* The next `update` assigns this variable. */
void expect_assignment(Monitor *monitor, Variable *variable, const Env *rho);
void note_update(Monitor *monitor, Location alpha, Value epsilon);

/* Before a step that applies a procedure of any kind. */
void note_application(Monitor *monitor, const CommandCont *theta);
void note_new_port(Monitor *monitor, Value port);

/* What an output port has been given, or NULL if it is a file's. */
const Text *text_written_to(const Monitor *monitor, const Port *port);
