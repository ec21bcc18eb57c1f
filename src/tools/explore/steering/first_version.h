/* Version 1 of --choices numbers the calls of a prelude in which call/cc, dynamic-wind and the
 * change of a current port were written in Scheme. None of those calls had a choice to make, so a
 * replay only has to pass over as many points. */
#pragma once

#include "tools/explore/steering/steering.h"

/* Before each step, which it may replace by an equal one. */
void count_points_of_version_1(Steering *steering, CommandCont *theta);
