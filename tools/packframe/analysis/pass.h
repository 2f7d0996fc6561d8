/* One run of the library's decoder over a capture. */
#ifndef ANALYSIS_PASS_H
#define ANALYSIS_PASS_H

#include "analysis/census.h"
#include "capture/capture.h"

struct pass {
    pf_config config;
    pf_decoder_setup setup; /* the caller sets the callbacks and their context */
    uint64_t byte_limit;
    bool shows_progress;
    bool done; /* a callback sets it to stop soon; it may still be called a few more times */

    pf_decoder *decoder;   /* while it runs */
    pf_stream_facts facts; /* of the run that has read furthest */
    uint64_t bytes_read;
    struct census census;    /* of the survey, until a caller starts its own */
    uint64_t bad_codes;      /* words that break 8b/10b, if the caller counts them */
    uint64_t bad_code_limit; /* if not 0, the caller stops after so many */
};

struct pass pass_over(const struct capture *capture);
bool pass_run(struct pass *pass, const struct capture *capture);

/* `flag` is one of PF_FOUND_MSA and the like. */
static inline bool pass_found(const struct pass *pass, uint32_t flag) {
    return (pass->facts.flags & flag) != 0;
}

static inline bool pass_gave_up(const struct pass *pass) {
    return pass->bad_code_limit != 0 && pass->bad_codes > pass->bad_code_limit;
}

/* The bits per colour that its pixels were read with. */
uint32_t pass_depth(const struct pass *pass);

enum clock_source {
    CLOCK_UNKNOWN,
    CLOCK_FROM_HEADER,
    CLOCK_MEASURED,        /* by the file's times */
    CLOCK_FROM_STATED_RATE /* and Mvid/Nvid */
};

struct pixel_clock {
    uint32_t khz;
    enum clock_source source;
};

struct pixel_clock pass_pixel_clock(const struct pass *pass, const struct capture *capture);

#endif
