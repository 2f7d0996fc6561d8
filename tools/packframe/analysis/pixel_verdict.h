/* The part of a check that is about pixels: their size, their values and their dither. */
#ifndef ANALYSIS_PIXEL_VERDICT_H
#define ANALYSIS_PIXEL_VERDICT_H

#include "analysis/comparison.h"
#include "analysis/fault_log.h"
#include "analysis/screen_choice.h"
#include "dither/choice.h"

enum pixel_outcome {
    PIXELS_TOO_FEW, /* none, or only scraps that happen to match */
    PIXELS_MATCH,
    PIXELS_DIFFER
};

enum dither_outcome {
    DITHER_NOT_CHECKED,
    DITHER_EXACT,
    DITHER_DIFFERS
};

/* Starts as all 0. */
struct pixel_verdict {
    const struct reference_request *request;
    struct reference reference; /* opened once the link's depth is known */
    struct screen_choice screen;
    struct showing showing; /* its picture is NULL if nothing can be compared */
    struct comparison comparison;
    struct picture own_frame; /* the file at the link's depth, if the reference has another */

    const pf_dither_table *dither_table; /* NULL if none is stated */
    const char *dither_name;
    bool dither_is_option;

    enum pixel_outcome outcome;
    enum dither_outcome dither_outcome;
    uint64_t wrong, dither_wrong;          /* pixels; the first count includes the second */
    const struct wrong_pixel *first_wrong; /* or NULL */
};

/* `dither` has no table unless an option gave one. Free the verdict afterwards. */
void pixel_verdict_open(struct pixel_verdict *pixels, const struct capture *capture,
                        const struct reference_request *request,
                        const struct dither_choice *dither);

/* Starts a comparison afresh, for a pass that has been surveyed. It may give that a width. */
bool pixel_verdict_aim(struct pixel_verdict *pixels, const struct capture *capture,
                       struct pass *pass);

/* Whether the pixels that differ may be an 8-bit picture on a 30 bpp link, with zeros below. */
bool may_be_padded_with_zeros(const struct pixel_verdict *pixels);

/* Says what was assumed about the screen, and how the picture was fitted to it. */
void announce_screen(const struct pixel_verdict *pixels);

void pixel_verdict_free(struct pixel_verdict *pixels);

/* After every row has gone to its comparison, and the other faults to the log. */
void judge_pixels(struct pixel_verdict *pixels, struct fault_log *log);

/* How the picture differs in size from the screen, as far as that is known. */
struct fitting {
    bool is_scaled, is_cropped, is_padded;
};

struct fitting fitting_of(const struct pixel_verdict *pixels);

#endif
