#include "cli/progress.h"

#include "cli/report.h"

#include <inttypes.h>
#include <time.h>
#include <unistd.h>

#define FIRST_DELAY 0.5
#define INTERVAL 0.2

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

struct progress progress_begin(const char *unit, uint64_t total) {
    return (struct progress){unit, total, seconds_now() + FIRST_DELAY,
                             isatty(STDERR_FILENO) && !report_is_quiet(), false};
}

void progress_update(struct progress *progress, uint64_t done) {
    if (!progress->enabled || seconds_now() < progress->next_update) {
        return;
    }
    progress->next_update = seconds_now() + INTERVAL;
    progress->shown = true;
    /* The cursor goes back to the start, so that a message overwrites the line. */
    if (progress->total != 0) {
        fprintf(stderr, "%" PRIu64 " of %" PRIu64 " %s\r", done, progress->total, progress->unit);
    } else {
        fprintf(stderr, "%" PRIu64 " %s\r", done, progress->unit);
    }
}

void progress_end(struct progress *progress) {
    if (progress->shown) {
        fputs("\033[K", stderr);
    }
    progress->shown = false;
}
