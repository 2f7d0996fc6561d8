/* One run of the library's decoder over a capture. */
#ifndef CAPTURE_PASS_H
#define CAPTURE_PASS_H

#include "capture/capture.h"

struct pass {
    pf_config config;
    pf_decoder_setup setup; /* the caller sets the callbacks and their context */
    uint64_t byte_limit;
    bool shows_progress;
    bool done; /* a callback sets it to stop soon; it may still be called a few more times */

    /* Alters whole clocks before they are decoded; or NULL. */
    void (*alter)(void *context, uint8_t *words, size_t size);
    void *alter_context;

    pf_decoder *decoder;   /* while it runs */
    pf_stream_facts facts; /* of the run that has read furthest */
    uint64_t bytes_read;
};

struct pass pass_over(const struct capture *capture);
bool pass_run(struct pass *pass, const struct capture *capture);

/* Reads ahead for the timing and depth, and sets them in pass->config, so that a later run can make
 * sense of the lines that come before the stream shows them. A pfs file needs none of this. */
bool pass_survey(struct pass *pass, const struct capture *capture);

#endif
