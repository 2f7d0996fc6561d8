/* Runs the decoder in silence, to see what a way of reading the words makes of them. */
#ifndef CAPTURE_REGROUPED_TRIAL_H
#define CAPTURE_REGROUPED_TRIAL_H

#include "capture/capture.h"

struct decoding_trial {
    uint64_t rows, whole_pictures;
    uint64_t faults; /* without notes */
    pf_stream_facts facts;
};

/* Stops soon after a few dozen rows, or many faults. Both fail only if reading does. */
bool try_first_rows(const struct capture *capture, struct decoding_trial *trial);

bool try_all_rows(const struct capture *capture, struct decoding_trial *trial);

#endif
