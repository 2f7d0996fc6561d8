/* What block 0 of an EDID says of the panel, apart from its timings. */
#ifndef PF_PANEL_EDID_IDENTITY_H
#define PF_PANEL_EDID_IDENTITY_H

#include <packframe/edid.h>

/* Sets the maker, product, name, revision, depth and interface of an `edid` that has them as 0. */
void pf_edid_read_identity(const uint8_t *base, pf_edid *edid);

#endif
