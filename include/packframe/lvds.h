/* LVDS (FPD-Link, OpenLDI): seven slots per lane per clock. */
#ifndef PACKFRAME_LVDS_H
#define PACKFRAME_LVDS_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

typedef enum pf_lvds_mapping {
    PF_LVDS_JEIDA_18 = 0,
    PF_LVDS_JEIDA_24,
    PF_LVDS_VESA_24
} pf_lvds_mapping;

/* pf_config.lvds_flags: what boards need. */
#define PF_LVDS_SWAP_LINKS 0x01U    /* link 1 carries x = 0, 2, 4...; two links only */
#define PF_LVDS_MIRROR 0x02U        /* slots go out from 6 down to 0 */
#define PF_LVDS_SWAP_RED_BLUE 0x04U /* after the dither, so each colour keeps its own pattern */
#define PF_LVDS_INVERT_DE 0x08U
#define PF_LVDS_DE_ONLY 0x10U /* HS and VS stay low */

/* pf_config.lvds_inverted. `link` is the one on the connector, after any swap; `lane` is 0 to 3 or
 * PF_LVDS_CLOCK_LANE. Bits of pairs that the link does not have are an error. */
#define PF_LVDS_CLOCK_LANE 4U
#define PF_LVDS_LANE_BIT(link, lane) (1U << (8U * (link) + (lane)))

/* Control signals for pf_lvds_encode_pixel, as levels on the wire. */
#define PF_LVDS_HS 0x1U
#define PF_LVDS_VS 0x2U
#define PF_LVDS_DE 0x4U

#define PF_LVDS_MAX_LANES 4U /* data lanes per link */

/* Compile-time bounds: a packer's workspace, and one interleaved line. */
#define PF_LVDS_WORKSPACE_SIZE 1024U
#define PF_LVDS_LINE_SIZE(lanes_per_link, htotal) ((size_t)(lanes_per_link) * (htotal))

/* "jeida-18"...; NULL past the last mapping, so a loop from 0 lists them. */
PF_API const char *pf_lvds_mapping_name(pf_lvds_mapping mapping);

/* Data lanes per link: 3 or 4, or 0 for a value that is no mapping. */
PF_API uint32_t pf_lvds_mapping_lanes(pf_lvds_mapping mapping);

/* Writes one pixel's word for each lane of the mapping, with no board option. `rgb` holds 6-bit
 * codes for an 18-bit mapping, else 8-bit values. */
PF_API pf_status pf_lvds_encode_pixel(pf_lvds_mapping mapping, const uint8_t rgb[3],
                                      uint32_t signals, uint8_t words[]);

/* The word on the clock lane of link 0 or 1, which streams leave out: 1100011 unless inverted.
 * `config` must not be NULL. */
PF_API uint8_t pf_lvds_clock_word(const pf_config *config, uint32_t link);

/* Moves the horizontal sync and porches to the nearest even figures, which two links need. An even
 * total is kept; an odd one grows by a pixel. Fails as pf_timing_check does, or with
 * PF_ERROR_LVDS_ODD_WIDTH. */
PF_API pf_status pf_lvds_even_timing(pf_timing *timing);

PF_END_DECLS

#endif
