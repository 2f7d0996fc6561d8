#include "cli/progress.h"

#include "io/process.h"
#include "io/report.h"

#include <inttypes.h>

#define FIRST_DELAY_SECONDS 0.5
#define INTERVAL_SECONDS 0.2
#define ERASE_LINE "\033[K"

struct progress progress_begin(const char *unit, uint64_t total) {
    return (struct progress){
        .unit = unit,
        .total = total,
        .next_update = monotonic_seconds() + FIRST_DELAY_SECONDS,
        .enabled = standard_error_is_terminal() && !report_is_quiet(),
    };
}

void progress_update(struct progress *progress, uint64_t done) {
    if (!progress->enabled || monotonic_seconds() < progress->next_update) {
        return;
    }
    progress->next_update = monotonic_seconds() + INTERVAL_SECONDS;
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
        fputs(ERASE_LINE, stderr);
    }
    progress->shown = false;
}
