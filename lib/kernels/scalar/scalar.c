#include "scalar.h"

#include "../tiers.h"

/* The lowest tier has every kernel. */
void pf_scalar_override(struct pf_kernels *kernels) {
    kernels->dither = pf_scalar_dither;
#ifndef PF_NO_LVDS
    kernels->lvds = pf_scalar_lvds;
    kernels->fill = pf_scalar_fill;
#endif
#ifndef PF_NO_EDP
    kernels->deal = pf_scalar_deal;
    kernels->squeeze = pf_scalar_squeeze;
    kernels->stuff = pf_scalar_stuff;
    kernels->scramble = pf_scalar_scramble;
    kernels->encode = pf_scalar_encode;
    kernels->join = pf_scalar_join;
#endif
#ifndef PF_NO_DEEP
    kernels->deep = pf_scalar_deep;
#ifndef PF_NO_EDP
    kernels->deal_30 = pf_scalar_deal_30;
#endif
#endif
#ifndef PF_NO_WORDS
    kernels->regroup = pf_scalar_regroup;
#endif
}
