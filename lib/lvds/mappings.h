/* What an LVDS word holds. Every mapping sends six bits of each colour on lanes 0 to 2, in the same
 * slots; mappings differ in which six those are, and in whether lane 3 carries the other two. */
#ifndef PF_LVDS_MAPPINGS_H
#define PF_LVDS_MAPPINGS_H

#include <packframe/lvds.h>

/* A word is one lane's slots in one clock. Slot 0 is bit 6. */
#define PF_LVDS_SLOTS 7U
#define PF_LVDS_WORD_MASK 0x7FU

/* DE, VS and HS are the first three slots of lane 2. */
#define PF_LVDS_SIGNAL_LANE 2U
#define PF_LVDS_SIGNAL_SHIFT 4U
#define PF_LVDS_ALL_SIGNALS (PF_LVDS_DE | PF_LVDS_VS | PF_LVDS_HS)

#define PF_LVDS_KNOWN_FLAGS                                                                        \
    (PF_LVDS_SWAP_LINKS | PF_LVDS_MIRROR | PF_LVDS_SWAP_RED_BLUE | PF_LVDS_INVERT_DE |             \
     PF_LVDS_DE_ONLY)

struct pf_lvds_mapping_spec {
    const char *name;
    uint8_t lanes;
    uint8_t colour_bits;
    uint8_t low_bits_first; /* lanes 0 to 2 carry an 8-bit value's low six bits, not its high six */
};

/* NULL for a value that is no mapping. */
const struct pf_lvds_mapping_spec *pf_lvds_mapping_spec(uint32_t mapping);

/* The bits of pf_config.lvds_inverted that stand for a pair of such a link, clocks included. */
static inline uint32_t pf_lvds_pairs(uint32_t links, uint32_t lanes) {
    const uint32_t of_link_0 = ((1U << lanes) - 1) | PF_LVDS_LANE_BIT(0, PF_LVDS_CLOCK_LANE);
    const uint32_t of_link_1 = of_link_0 * PF_LVDS_LANE_BIT(1, 0);
    return links == 2 ? of_link_0 | of_link_1 : of_link_0;
}

/* What a lane's words are XORed with: every slot if its P and N are swapped. */
static inline uint8_t pf_lvds_inversion(const pf_config *config, uint32_t link, uint32_t lane) {
    return (config->lvds_inverted & PF_LVDS_LANE_BIT(link, lane)) != 0 ? PF_LVDS_WORD_MASK : 0;
}

#endif
