/* Word alignment. A SERDES cuts each lane's bits into words at any boundary. A finder works out
 * where each lane's words really start, and a shifter cuts them again there. Both take an
 * interleaved stream of LVDS words or 10-bit eDP codes, in pieces of any size.
 *
 * A slip is the number of bits by which a lane's words start late; it is negative if they start
 * early, and always less than a word. A column is a lane's place in a clock: link 0's come first.
 */
#ifndef PACKFRAME_ALIGN_H
#define PACKFRAME_ALIGN_H

#include "base.h"
#include "config.h"

PF_BEGIN_DECLS

#define PF_ALIGN_MAX_COLUMNS 8U
#define PF_ALIGN_MAX_CLOCK_SIZE 8U /* bytes */
#define PF_FINDER_WORKSPACE_SIZE 10240U

/* If `word` is what an LVDS clock lane shows at some slip, inverted or not, sets *slip to -3..3 and
 * returns true. `slip` may be NULL. */
PF_API bool pf_lvds_clock_slip(uint32_t word, int32_t *slip);

/* What a configuration does not say about a stream. A NULL setup stands for all zeros. */
typedef struct pf_align_setup {
    uint32_t size;       /* sizeof(pf_align_setup) */
    uint32_t lvds_lanes; /* per link, in the stream: 3 or 4; 0 for the mapping's own */
    /* Bit n is set if link n's clock lane was captured too. Its data lanes are then taken to have
     * the clock lane's slip, unless they show another. */
    uint32_t lvds_clocks;
    int32_t lvds_clock_slips[2];
} pf_align_setup;

typedef struct pf_alignment {
    uint32_t size;  /* set to sizeof(pf_alignment) before the call */
    uint32_t known; /* bit n is set if the stream has shown column n's boundary */
    /* An LVDS lane that is not known goes with its control lane, and that with the clock lane or
     * the other link. With nothing to go by, a slip is 0. Of the two slips that give the same
     * boundary, each lane has the one that keeps it in step with the others. */
    int32_t slips[PF_ALIGN_MAX_COLUMNS];
} pf_alignment;

/* Lives in the caller's workspace, and needs no clean-up. It cannot be moved or copied. */
typedef struct pf_finder pf_finder;

/* Reads of `config` only link; lvds_mapping, lvds_flags and lvds_inverted; edp_lanes, edp_stage,
 * edp_inverted and edp_lane_order. Fails with PF_ERROR_ARGUMENT, _STRUCT_SIZE, _NOT_BUILT,
 * _EDP_LANES or _WORKSPACE, or with PF_ERROR_LINK for eDP symbols, which are past alignment. */
PF_API pf_status pf_finder_init(pf_finder **finder, const pf_config *config,
                                const pf_align_setup *setup, void *workspace,
                                size_t workspace_size);

/* Takes the next `size` bytes. A word with bits beyond its width is undefined and shows nothing. */
PF_API pf_status pf_find_boundaries(pf_finder *finder, const void *stream, size_t size);

/* What the stream has shown so far. LVDS needs one horizontal blanking interval for the control
 * lane, and a few lines for the others. eDP needs a K28.5 among 32 good codes. Faults that are no
 * slip, such as swapped lanes or a delay of whole words, give no slip. */
PF_API pf_status pf_finder_get_alignment(const pf_finder *finder, pf_alignment *alignment);

/* Members are private. */
typedef struct pf_shifter {
    uint8_t private_bytes[96];
} pf_shifter;

/* Reads only `slips` of the alignment. Fails as pf_finder_init does, and with PF_ERROR_ARGUMENT for
 * a slip of a word or more. */
PF_API pf_status pf_shifter_init(pf_shifter *shifter, const pf_config *config,
                                 const pf_align_setup *setup, const pf_alignment *alignment);

/* Takes the next `size` bytes, writes whole aligned clocks to `out`, and sets *written. A capacity
 * of size + PF_ALIGN_MAX_CLOCK_SIZE is always enough; too little gives PF_ERROR_CAPACITY. The
 * stream's first clock is dropped if a lane starts late, and its last if one starts early, since
 * some of their bits are missing. A word cut from an undefined one has all its bits set. */
PF_API pf_status pf_shift_words(pf_shifter *shifter, const void *stream, size_t size, void *out,
                                size_t capacity, size_t *written);

PF_END_DECLS

#endif
