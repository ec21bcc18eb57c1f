/* The kinds of file that SLIB needs and R5RS does not have. */
#pragma once

#include "datum/port.h"
#include "procedures/file_system.h"

/* The same files, except that the one at `path` is kept in memory, and does not exist at first. */
FileSystem *with_file_in_memory(FileSystem *files, const char *path);

/* Makes a new file port pass bytes unchanged, as the characters with codes up to 255. */
Port *made_binary(Port *port);
