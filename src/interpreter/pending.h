/* The calls that are waiting for a value when a program goes wrong. */
#pragma once

#include "base/diagnostic.h"
#include "semantics/domains.h"

/* Adds those of κ to a diagnostic that already has its place. It allocates nothing. */
void note_pending_calls(Diagnostic *diagnostic, const ExprCont *kappa);
