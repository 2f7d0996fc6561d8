/* Tells a stream's last clocks from the zeros that pad its last word. */
#ifndef CAPTURE_REGROUPED_STREAM_END_H
#define CAPTURE_REGROUPED_STREAM_END_H

#include "capture/regrouped/ungrouping.h"

enum leftover {
    LEFTOVER_ZEROS,      /* or nothing at all */
    LEFTOVER_CUT_CLOCK,  /* the start of a clock, as where a capture stops in mid-stream */
    LEFTOVER_BAD_PADDING /* the stream is known to have ended, and what follows is not 0 */
};

struct stream_end {
    size_t tail_clocks; /* that belong to the stream */
    enum leftover leftover;
};

/* False once a failure is reported. */
bool find_stream_end(const struct capture *capture, struct word_form form,
                     const struct ungrouped *ungrouped, struct stream_end *end);

#endif
