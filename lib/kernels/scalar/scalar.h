/* The reference kernels: the rules of the wire, one pixel, slot or bit at a time. They define what
 * every other tier must write. Anything done only for speed belongs in ../portable/. */
#ifndef PF_KERNELS_SCALAR_SCALAR_H
#define PF_KERNELS_SCALAR_SCALAR_H

#include "../kernels.h"

pf_dither_kernel pf_scalar_dither;
pf_lvds_kernel pf_scalar_lvds;
pf_fill_kernel pf_scalar_fill;
pf_deal_kernel pf_scalar_deal;
pf_squeeze_kernel pf_scalar_squeeze;
pf_stuff_kernel pf_scalar_stuff;
pf_scramble_kernel pf_scalar_scramble;
pf_encode_kernel pf_scalar_encode;
pf_join_kernel pf_scalar_join;
pf_deep_kernel pf_scalar_deep;
pf_deal_30_kernel pf_scalar_deal_30;

/* Byte `byte` (0 to 2) of pixel x: as a 6-bit code if `dithered`, else as it is. */
uint8_t pf_scalar_sample(const struct pf_row *row, size_t x, size_t byte, bool dithered);

/* Where the format's layout puts one lane's word of one clock. */
uint8_t *pf_lvds_word_address(const struct pf_lvds_format *format, uint8_t *const outs[],
                              size_t clock, size_t link, size_t lane);

pf_regroup_kernel pf_scalar_regroup;

#endif
