/* Follows the key from line to line, through each SR, and takes it off. */
#ifndef PF_DECODE_EDP_DESCRAMBLE_H
#define PF_DECODE_EDP_DESCRAMBLE_H

#include "edp_line.h"

struct pf_edp_descrambler {
    uint32_t state;  /* at the next line's BS */
    bool locked;     /* else `state` means nothing */
    uint64_t misses; /* lines running in which no key has fitted */
};

/* False if the key cannot be told, or none makes sense of the line, which is reported. The line is
 * then left as it is. */
bool pf_edp_descramble_line(struct pf_edp_descrambler *descrambler, const struct pf_edp_line *line);

/* The same for a line whose BS the capture lacks, with no report. */
bool pf_edp_descramble_opening(const struct pf_edp_line *line);

#endif
