/* The built-in procedures that compare, in whose answers the report may leave a choice. */
#pragma once

#include "procedures/conduct.h"
#include "tools/explore/steering/steering.h"

/* Returns false unless the step applies one. It makes no more choices than the result needs. */
bool steer_comparison(Steering *steering, const Conduct *conduct, CommandCont *theta);
