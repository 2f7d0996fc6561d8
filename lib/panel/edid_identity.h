/* What block 0 of an EDID says of the panel, apart from its timings. */
#ifndef PF_PANEL_EDID_IDENTITY_H
#define PF_PANEL_EDID_IDENTITY_H

#include <packframe/edid.h>

/* Sets the maker, product, name, revision, depth, interface and size of an `edid` that has them as
 * 0. */
void pf_edid_read_identity(const uint8_t *base, pf_edid *edid);

/* Whether the last descriptor is PF_EDID_STAND_IN_TEXT. */
bool pf_edid_has_stand_in(const uint8_t *base);

#endif
