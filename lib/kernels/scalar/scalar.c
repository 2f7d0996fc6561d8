#include "scalar.h"

const struct pf_kernels pf_kernels_scalar = {
    .isa = PF_ISA_SCALAR,
    .dither = pf_scalar_dither,
#ifndef PF_NO_LVDS
    .lvds = pf_scalar_lvds,
    .fill = pf_scalar_fill,
#endif
#ifndef PF_NO_EDP
    .deal = pf_scalar_deal,
    .squeeze = pf_scalar_squeeze,
    .stuff = pf_scalar_stuff,
    .scramble = pf_scalar_scramble,
    .encode = pf_scalar_encode,
    .join = pf_scalar_join,
#endif
};
