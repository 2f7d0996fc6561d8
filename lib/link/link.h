/* The one description of each link. Packer and decoder each keep a table of operations per family,
 * and learn all else from the link's shape. */
#ifndef PF_LINK_LINK_H
#define PF_LINK_LINK_H

#include <packframe/link.h>

/* Links that share a protocol. */
enum pf_family {
    PF_FAMILY_LVDS,
    PF_FAMILY_EDP,
    PF_FAMILY_COUNT
};

bool pf_link_exists(uint32_t link);

/* For a `config` whose link exists. */
enum pf_family pf_link_family(const pf_config *config);
pf_link_shape pf_link_describe(const pf_config *config);

#endif
