/* What a packer holds, and the steps that its calls share. */
#ifndef PF_PACKER_STATE_H
#define PF_PACKER_STATE_H

#include "../dither/row_template.h"
#include "../edp/sender.h"
#include "../lvds/lvds_stage.h"
#include "operations.h"
#include "word_output.h"

struct pf_packer {
    const struct pf_link_operations *operations;
    uint32_t buffers;     /* that the link writes */
    uint32_t clock_bytes; /* in each of them */
#ifndef PF_NO_WORDS
    struct pf_word_output *words; /* NULL if those are the caller's buffers */
#endif

    uint32_t frame, line; /* that come next */
    bool after_frame;     /* the last line sent was a frame's last */
    bool in_pattern;      /* a pattern's period is unfinished */
    bool ended;

    struct pf_row_template rows;
    pf_config config;
    struct pf_kernels kernels;
    union {
        struct pf_lvds_stage lvds;
        struct pf_edp_sender edp;
    };
};

struct pf_cursors {
    size_t size;                 /* that the whole call writes to each of the caller's buffers */
    uint8_t *at[PF_MAX_BUFFERS]; /* where the link writes next, at most a line's worth */
#ifndef PF_NO_WORDS
    uint8_t *words_at[PF_WORDS_MAX_LANES]; /* where the word stage does, if there is one */
#endif
};

/* Checks that the caller's buffers have room for `clocks`, and points the cursors at them. */
pf_status pf_packer_take_buffers(const pf_packer *packer, void *const outs[], size_t capacity,
                                 uint64_t clocks, struct pf_cursors *cursors);

/* Passes on the clocks that the link has just written. */
void pf_packer_advance(const pf_packer *packer, struct pf_cursors *cursors, size_t clocks);

/* Checks the arguments that name a whole picture. */
pf_status pf_packer_check_picture(const pf_packer *packer, const void *pixels, ptrdiff_t stride);

/* Fills `row` with what a raster line shows of a picture and returns it; NULL on a blank line. */
const struct pf_row *pf_packer_row_of_line(const pf_packer *packer, uint32_t frame, uint32_t line,
                                           const uint8_t *pixels, ptrdiff_t stride,
                                           struct pf_row *row);

/* The two ends of a packing call. Each sets the caller's count of bytes, if there is one. */
pf_status pf_packer_wrote(const struct pf_cursors *cursors, size_t *written);
pf_status pf_packer_refuse(pf_status status, size_t *written);

#endif
