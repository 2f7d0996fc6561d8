#include "portable.h"

#include "../tiers.h"

void pf_portable_override(struct pf_kernels *kernels) {
    kernels->dither = pf_portable_dither;
#ifndef PF_NO_LVDS
    kernels->lvds = pf_portable_lvds;
    kernels->fill = pf_portable_fill;
#endif
#ifndef PF_NO_EDP
    kernels->deal = pf_portable_deal;
    kernels->scramble = pf_portable_scramble;
    kernels->encode = pf_portable_encode;
#endif
#ifndef PF_NO_DEEP
    kernels->deep = pf_portable_deep;
#ifndef PF_NO_EDP
    kernels->deal_30 = pf_portable_deal_30;
#endif
#endif
#ifndef PF_NO_WORDS
    kernels->regroup = pf_portable_regroup;
#endif
}
