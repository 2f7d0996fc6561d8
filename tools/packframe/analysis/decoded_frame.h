/* Recognises a picture that is one of a dithered stream's own frames, as `decode` writes it. The
 * stream's other frames are up to one code away from it, which is more than any dither of that
 * picture would be. */
#ifndef ANALYSIS_DECODED_FRAME_H
#define ANALYSIS_DECODED_FRAME_H

#include "analysis/codes.h"

/* Starts as all 0. It counts subpixels. */
struct frame_likeness {
    uint64_t tinted;      /* that are neither black nor white in the picture */
    uint64_t moved;       /* that have another code than the picture's */
    bool moved_far;       /* by more than one code */
    bool frame_has_moved; /* in the frame that is coming in */
    bool has_equal_frame;
};

/* Whether it has only what codes of so many bits decode to, and more than black and white. */
bool could_be_decoded(const struct picture *picture, uint32_t bits);

/* The picture is in the format for the link's bits. */
void likeness_add_pixels(struct frame_likeness *likeness, const struct pairing *pixels);
void likeness_end_frame(struct frame_likeness *likeness, bool is_whole);

/* Whether one whole frame equals the picture, and the others differ from it as a dither's do. */
bool is_own_frame(const struct frame_likeness *likeness);

#endif
