/* Public structs that start with `size` may gain members at their end. A caller's struct has the
 * size of the release that the caller was compiled against, so the library works on a whole copy of
 * its own and never touches the caller's beyond that size. */
#ifndef PF_CORE_GROWTH_H
#define PF_CORE_GROWTH_H

#include <packframe/base.h>

/* The sizes that a struct has had: every released one lies from `first` to `current`. */
struct pf_growth {
    uint16_t first, current;
};

/* `last` is the member that ended the struct in its first release. That size includes any padding
 * after it, so a new member must start beyond the padding or old and new would look alike. */
#define PF_GROWTH(type, last)                                                                      \
    ((struct pf_growth){PF_PADDED(offsetof(type, last) + PF_MEMBER_SIZE(type, last), type),        \
                        sizeof(type)})
#define PF_MEMBER_SIZE(type, member) sizeof(((type *)NULL)->member)
#define PF_PADDED(size, type) (((size) + _Alignof(type) - 1) / _Alignof(type) * _Alignof(type))

#define PF_ALIGN_SETUP_GROWTH PF_GROWTH(pf_align_setup, lvds_clock_slips)
#define PF_ALIGNMENT_GROWTH PF_GROWTH(pf_alignment, slips)
#define PF_CONFIG_GROWTH PF_GROWTH(pf_config, edp_nvid)
#define PF_DECODER_SETUP_GROWTH PF_GROWTH(pf_decoder_setup, on_fault)
#define PF_DITHER_TABLE_GROWTH PF_GROWTH(pf_dither_table, thresholds)
#define PF_EDID_GROWTH PF_GROWTH(pf_edid, name)
#define PF_EDID_MODE_GROWTH PF_GROWTH(pf_edid_mode, vsync_cut)
#define PF_EDP_BUDGET_GROWTH PF_GROWTH(pf_edp_budget, msa_line_needed)
#define PF_LINK_SHAPE_GROWTH PF_GROWTH(pf_link_shape, colour_bits)
#define PF_PROBE_READING_GROWTH PF_GROWTH(pf_probe_reading, symbols)
#define PF_SIZES_GROWTH PF_GROWTH(pf_sizes, frame_bytes)
#define PF_STREAM_FACTS_GROWTH PF_GROWTH(pf_stream_facts, edp_skew)
#define PF_UNGROUP_REPORT_GROWTH PF_GROWTH(pf_ungroup_report, overfull_words)
#define PF_WORD_SHAPE_GROWTH PF_GROWTH(pf_word_shape, bits_per_clock)

static inline bool pf_size_is_released(size_t size, struct pf_growth growth) {
    return size >= growth.first && size <= growth.current && size % sizeof(uint32_t) == 0;
}

/* PF_OK, PF_ERROR_ARGUMENT if `given` is NULL, or PF_ERROR_STRUCT_SIZE. */
pf_status pf_struct_check(const void *given, struct pf_growth growth);

/* Checks a caller's struct, copies it to `whole`, and zeroes the members that it lacks. */
pf_status pf_struct_import(void *whole, const void *given, struct pf_growth growth);

/* Fills a caller's struct, which has passed the check, as far as its own size. */
void pf_struct_export(void *given, const void *whole);

#endif
