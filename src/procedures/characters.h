/* The case of characters, which the -ci procedures on characters and on strings both ignore. */
#pragma once

#include <stdint.h>

/* The same for any two characters that differ only in case. */
uint32_t character_fold(uint32_t character);
