/* What each procedure that is written in C reads and writes, by the conduct that its row states. */
#pragma once

#include "tools/explore/monitor.h"

/* Before a step that applies a procedure of any kind. */
void note_application(Monitor *monitor, const CommandCont *theta);
void note_list_read(Monitor *monitor, Value list);
void note_new_port(Monitor *monitor, Value port);

/* What an output port has been given, or NULL if it is a file's. */
const Text *text_written_to(const Monitor *monitor, const Port *port);
