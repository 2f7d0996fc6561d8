/* The usual wiring and set-up mistakes, and how to undo each in a stream. */
#ifndef CAPTURE_MISTAKES_H
#define CAPTURE_MISTAKES_H

#include "capture/capture.h"
#include "setup/link.h"

#define MAX_MISTAKES 96

struct mistake {
    struct phrase description;
    pf_config config; /* read the stream by this, after the words are altered */
    uint32_t lvds_lanes;
    uint32_t decoder_flags;
    uint8_t kept_bits;
    bool swap_red_blue;

    size_t columns, word_bits;
    uint8_t source[PF_MAX_BUFFERS]; /* the column that each should have been */
    uint8_t inverted;               /* a bit a column */
    bool mirrored;
    bool across_words; /* a late word ends in the next one, not at its own start */
    unsigned rotation; /* slots by which each word is late */

    uint16_t previous[PF_MAX_BUFFERS];
};

/* The likelier ones first. Returns how many. */
size_t list_mistakes(const struct capture *capture, uint32_t bits_found,
                     struct mistake mistakes[MAX_MISTAKES]);

/* For pass.alter, with a mistake as its context. */
void undo_mistake(void *context, uint8_t *words, size_t size);

#endif
