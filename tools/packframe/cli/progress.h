/* A progress line on standard error, if that is a terminal and the run is long. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

struct progress {
    const char *unit;
    uint64_t total; /* 0 if unknown */
    double next_update;
    bool enabled, shown;
};

struct progress progress_begin(const char *unit, uint64_t total);
void progress_update(struct progress *progress, uint64_t done);
void progress_end(struct progress *progress);

#endif
