/* What a packer holds. */
#ifndef PF_PACKER_STATE_H
#define PF_PACKER_STATE_H

#include "../dither/row_template.h"
#include "../edp/sender.h"
#include "../lvds/lvds_stage.h"

struct pf_packer {
    pf_config config;
    pf_sizes sizes;
    const struct pf_kernels *kernels;
    struct pf_row_template source;
    uint32_t frame, line;
    bool after_frame; /* the last thing sent was a frame's last line */
    bool ended;
    union {
        struct pf_lvds_stage lvds;
        struct pf_edp_sender edp;
    };
};

/* Checks the caller's buffers for `needed` bytes each, and copies their addresses to `cursors`. */
pf_status pf_packer_take_buffers(const pf_packer *packer, void *const outs[], size_t capacity,
                                 uint64_t needed, uint8_t *cursors[PF_MAX_BUFFERS]);

void pf_packer_advance(const pf_packer *packer, uint8_t *cursors[PF_MAX_BUFFERS], size_t bytes);

/* Bytes an eDP symbol time, in each buffer. */
static inline size_t pf_packer_symbol_bytes(const pf_packer *packer) {
    return (size_t)2 * (packer->sizes.buffers == 1 ? packer->sizes.lanes : 1);
}

/* Reports how much a call wrote, and passes its status on. */
static inline pf_status pf_packer_result(pf_status status, uint64_t bytes, size_t *written) {
    if (written != NULL) {
        *written = status == PF_OK ? (size_t)bytes : 0;
    }
    return status;
}

#endif
