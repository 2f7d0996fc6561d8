/* What a configuration does to pixels before its link packs them. Both calls take a whole
 * configuration whose link is valid. */
#ifndef PF_PACKER_PIXEL_PATH_H
#define PF_PACKER_PIXEL_PATH_H

#include "../dither/row_template.h"

#include <packframe/config.h>

/* Checks source, LUT and dither against each other and against the link's depth. */
pf_status pf_check_pixel_path(const pf_config *config);

/* For a configuration that has passed that check. */
void pf_describe_rows(const pf_config *config, struct pf_row_template *rows);

#endif
