/* What comes before a capture's first BS. It gives a row if it holds pixels, its key can be found,
 * and either a BE or the BS that ends it shows where in the row they are. */
#ifndef PF_DECODE_EDP_OPENING_H
#define PF_DECODE_EDP_OPENING_H

#include "edp_pixels.h"

/* Descrambles the line in place. */
void pf_edp_read_opening(struct pf_edp_pixels *pixels, const struct pf_edp_line *line);

#endif
