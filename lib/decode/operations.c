#include "operations.h"

#include "../link/link.h"
#include "../words/word_plan.h"

#ifndef PF_NO_DECODER

/* NULL where this build leaves the link out. */
static const struct pf_receiver_operations *const operations_by_family[PF_FAMILY_COUNT] = {
#ifndef PF_NO_LVDS
    [PF_FAMILY_LVDS] = &pf_lvds_receiver_operations,
#else
    [PF_FAMILY_LVDS] = NULL,
#endif
#ifndef PF_NO_EDP
    [PF_FAMILY_EDP] = &pf_edp_receiver_operations,
#endif
};

pf_status pf_receiver_prepare(struct pf_receiver *receiver,
                              const struct pf_receiver_operations **operations,
                              struct pf_receiver_needs *needs) {
    if (!pf_link_exists(receiver->config.link)) {
        return PF_ERROR_ARGUMENT;
    }
    if (pf_wants_words(&receiver->config)) {
        return PF_ERROR_WORD_BITS;
    }
    *operations = operations_by_family[pf_link_family(&receiver->config)];
    if (*operations == NULL) {
        return PF_ERROR_NOT_BUILT;
    }

    receiver->shape = pf_link_describe(&receiver->config);
    return (*operations)->measure(receiver, needs);
}

#endif
