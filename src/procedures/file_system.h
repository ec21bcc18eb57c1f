/* All that a running program can do to files. A tool may give a world its own, such as one that is
 * kept in memory: start a struct in collected memory with a FileSystem. */
#pragma once

#include "datum/device.h"

/* A function that goes wrong sets errno and returns NULL or false. */
typedef struct FileSystem {
    /* Opening for writing makes the file, or empties it. */
    Device *(*open)(struct FileSystem *self, const char *path, bool for_writing);
    bool (*exists)(struct FileSystem *self, const char *path);
    bool (*remove)(struct FileSystem *self, const char *path);
} FileSystem;

/* The operating system's. A device that becomes unreachable is closed by the collector. */
extern FileSystem host_file_system;

/* A standard stream of the process. Closing the device leaves the descriptor open. */
Device *standard_device(int descriptor);
