/* EDID 1.x, with the timings of CTA-861 and DisplayID 1 and 2 extension blocks. */
#ifndef PACKFRAME_EDID_H
#define PACKFRAME_EDID_H

#include "base.h"
#include "panel.h"
#include "timing.h"

PF_BEGIN_DECLS

#define PF_EDID_BLOCK_SIZE 128U

/* For pf_edid_parse. A bad checksum usually means a bad read. */
#define PF_EDID_IGNORE_CHECKSUMS 0x1U

#define PF_EDID_INTERFACE_DISPLAYPORT 5U

/* Block 0 must open with a timing even where it cannot hold the real one. `packframe info --export
 * edid` then writes a stand-in, and this text (13 bytes, no NUL) in block 0's last descriptor. */
#define PF_EDID_STAND_IN_TEXT "see DisplayID"

typedef struct pf_edid {
    uint32_t size;         /* set to sizeof(pf_edid) before the call */
    uint32_t revision;     /* the x of 1.x */
    const uint8_t *blocks; /* the caller's bytes, which must outlive this struct */
    uint32_t block_count;
    uint32_t missing_blocks; /* announced, but beyond the bytes given */
    uint32_t mode_count;
    uint32_t bpc;            /* 0 if not stated */
    uint32_t interface_type; /* as EDID 1.4 numbers them; 0 if not stated */
    uint32_t lvds_links;     /* 1 or 2, from SPWG's descriptors; 0 if not stated */
    uint32_t product;
    char manufacturer[4];
    char name[16]; /* printable ASCII; may be empty */

    uint32_t width_mm, height_mm; /* of the picture; both 0 if not stated */
} pf_edid;

/* pf_edid_mode.flags. */
#define PF_EDID_MODE_DISPLAYID 0x1U
#define PF_EDID_MODE_PREFERRED 0x2U  /* as DisplayID marks it */
#define PF_EDID_MODE_INTERLACED 0x4U /* which no packer sends */

typedef struct pf_edid_mode {
    uint32_t size; /* set to sizeof(pf_edid_mode) before the call */
    uint32_t flags;
    pf_timing timing; /* need not pass pf_timing_check */
    /* A sync that runs past the total, leaving a negative back porch, is cut by this much. */
    uint32_t hsync_cut, vsync_cut;
    /* Where that would leave no sync, 1 is left, and the front porch is cut by this much. */
    uint32_t hfront_cut, vfront_cut;
} pf_edid_mode;

/* Reads no more than `size` bytes, and ignores any after the last announced block. Fails with
 * PF_ERROR_EDID_SHORT, _HEADER, _CHECKSUM, _VERSION or _NO_TIMING. */
PF_API pf_status pf_edid_parse(pf_edid *edid, const void *bytes, size_t size, uint32_t flags);

/* Mode 0 is the default: block 0's first detailed timing, unless marked as a stand-in, else
 * DisplayID's preferred one, else the first there is. The others follow in the EDID's order. Fails
 * with PF_ERROR_EDID_NO_TIMING. */
PF_API pf_status pf_edid_get_mode(const pf_edid *edid, uint32_t index, pf_edid_mode *mode);

/* The built-in panel with this maker, product code and name (or model), and the default timing
 * among its modes; or NULL. Makers reuse product codes, so the code alone proves nothing. */
PF_API const pf_panel *pf_edid_find_panel(const pf_edid *edid);

PF_END_DECLS

#endif
