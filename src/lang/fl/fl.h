/* FL, and its kernel FLK. */
#pragma once

#include "interpreter/language.h"

extern const Language fl_language, flk_language;
