/* Tells when two runs leave a call in the same state, so that only one of them need go on.
 *
 * The runs share their past up to the start of the call. So it is enough to hash the values of the
 * parts and the changes to older things, naming an older object by its time of birth and a newer
 * one by its contents. What was never born in the run, such as code, is named as it is first seen. */
#pragma once

#include "tools/explore/monitor.h"

/* Names the standard ports and the rest of the world's state. */
void name_world(Monitor *monitor);

/* Names a top-level form and all that it refers to. No call may be pending. */
void name_code(Monitor *monitor, const Exp *exp);

/* A 63-bit hash, as a key for a Table. NULL if the state is too large, or holds something that cannot
 * be compared, such as a new continuation. */
const void *fingerprint(Monitor *monitor, const Call *call, const Footprint *whole, Values values);
