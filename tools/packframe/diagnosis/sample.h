/* The rows of a capture that a diagnosis looks at, and where each lies in its frame. */
#ifndef DIAGNOSIS_SAMPLE_H
#define DIAGNOSIS_SAMPLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MAX_SAMPLE_ROWS 20

/* A row that a survey found. */
struct row_sighting {
    int64_t start; /* the clock of its first pixel; negative if that came before the capture */
    bool usable;
};

struct row_survey {
    const struct row_sighting *rows; /* in order */
    size_t count;
    int64_t period;     /* clocks from row to row; 0 if unknown */
    int64_t first, end; /* the clocks that were surveyed */
};

struct sample_row {
    int64_t start;
    uint32_t frame;
    int32_t y; /* from 0 at the top; where only the bottom was seen, from -1 at the bottom */
};

struct sample {
    struct sample_row rows[MAX_SAMPLE_ROWS];
    size_t count;
    bool floating;   /* no vertical blanking was seen, so y only counts from the first row */
    uint32_t height; /* of a picture whose top and bottom were both seen; else 0 */
    uint32_t least_height;
};

/* Takes rows spread over the first frames, and those around the clock `focus`. */
void choose_sample(const struct row_survey *survey, uint64_t focus, struct sample *sample);

/* The value that is most frequent, or one of those; 0 if there is none. Sorts `values`. */
int64_t most_frequent(int64_t *values, size_t count);

#endif
