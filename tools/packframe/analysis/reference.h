/* The picture that a capture should show, on a screen of any size. */
#ifndef ANALYSIS_REFERENCE_H
#define ANALYSIS_REFERENCE_H

#include "analysis/source_map.h"
#include "picture/fit.h"

struct reference_request {
    const char *name; /* a PNG's path or a pattern; NULL to leave the pixels unchecked */
    struct fit_choice fit;
    bool fit_is_stated;
    struct source_choice source;
};

struct reference {
    const struct reference_request *request;
    const char *name; /* for messages */
    enum fit fit;
    bool is_pattern;
    struct picture original; /* all 0 for a pattern */
    bool was_rounded;        /* from 16 bits to 8 */
    bool can_read_again;     /* it is no pipe */

    struct source_map map;
    struct coding coding; /* of its showings */
    bool is_mapped;       /* those do not have the values that were read or drawn */
};

/* The reference at one size. Starts as all 0. */
struct showing {
    const struct picture *picture;
    struct screen screen; /* how it was fitted */
    struct picture drawn;
};

/* For a link of `bits` bits per colour. A file wins over a pattern of the same name. `request` must
 * outlive the reference. Free the reference either way. */
bool reference_open(struct reference *reference, const struct reference_request *request,
                    const struct capture *capture, uint32_t bits);

/* For another depth, or after a change to its map. Earlier showings lapse. */
bool reference_aim(struct reference *reference, uint32_t bits);

/* Says what was done to the picture that no option asked for. */
void announce_source(const struct reference *reference);

/* Reads the file again as `format`. Leaves `picture` empty if it came on a pipe. */
bool reference_read_again(const struct reference *reference, pf_pixel_format format,
                          struct picture *picture);

void reference_free(struct reference *reference);

/* Takes the place of what `showing` held. Says nothing unless memory runs out. */
bool reference_show(const struct reference *reference, uint32_t width, uint32_t height,
                    struct showing *showing);
void showing_free(struct showing *showing);

static inline bool showing_has_size(const struct showing *showing, uint32_t width,
                                    uint32_t height) {
    const struct picture *picture = showing->picture;
    return picture != NULL && picture->width == width && picture->height == height;
}

#endif
