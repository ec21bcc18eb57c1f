/* Tells when two runs leave a call in the same state, so that only one of them need go on.
 *
 * The runs share their past up to the start of the call. So it is enough to hash the values of the
 * parts and the changes to older things, naming an older object by its time of birth and a newer
 * one by its contents. */
#pragma once

#include "tools/explore/monitor.h"

/* A 63-bit hash, as a key for a Table. NULL if the state is too large, or holds something that cannot
 * be compared, such as a new continuation. */
const void *fingerprint(Monitor *monitor, const Call *call, const Footprint *whole, Values values);
