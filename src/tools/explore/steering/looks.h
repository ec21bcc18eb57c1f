/* A look is a use of an unspecified value, other than a test, that depends on which value it is. It
 * could be any, so a look is a gap in the search. Storing or passing one is not a look. */
#pragma once

#include "procedures/conduct.h"
#include "tools/explore/steering/steering.h"

/* Returns the value as settled. */
Value look_at(Steering *steering, Value value);

/* At a string's characters, which (make-string k) leaves unspecified. */
void look_at_characters(Steering *steering, Value string);

/* At all that the value reaches. */
void look_within(Steering *steering, Value value);

/* At whatever a built-in procedure that compares nothing is about to. */
void look_at_arguments(Steering *steering, const Conduct *conduct, Values arguments);

/* The value that `awaits_blank_string` was waiting for. */
void note_blank_string(Steering *steering, Value string);
