/* Finds a line's key and takes it off. After every BS come VB-ID, whose high bits are 0, and Maud,
 * which is 0. That known text tells which seed follows an SR, whether a stream is scrambled at all,
 * and the key of a capture that holds no SR. */
#ifndef PF_DECODE_EDP_DESCRAMBLE_H
#define PF_DECODE_EDP_DESCRAMBLE_H

#include "edp_line.h"

struct pf_edp_descrambler {
    uint32_t state; /* at the next line's BS */
    bool locked;    /* else `state` means nothing */
};

/* False if no key makes sense of the line, which is then left as it is. */
bool pf_edp_descramble_line(struct pf_edp_descrambler *descrambler, const struct pf_edp_line *line);

#endif
