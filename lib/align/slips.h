/* From boundaries to slips. A boundary 2 bits into a 7-bit word is a slip of -2 or of 5, and the
 * two put the lane a clock apart. */
#ifndef PF_ALIGN_SLIPS_H
#define PF_ALIGN_SLIPS_H

#include <packframe/align.h>

/* The smaller of the two slips with the same boundary as `slip`; the early one if they tie. */
int32_t pf_nearest_slip(int32_t slip, uint32_t word_bits);

/* `slips` come in step with one another, but of any size. Moves them all by whole words, so that
 * as many as possible are less than a word, and small. The rest are then moved alone, so a lane
 * that is late by whole words stays late. */
void pf_settle_slips(int32_t *slips, size_t columns, uint32_t word_bits);

#endif
