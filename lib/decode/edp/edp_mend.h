/* A bit error that makes or spoils a control symbol would cost a row or a frame. These report it
 * once and put it right, where the rest of the line shows how. */
#ifndef PF_DECODE_EDP_MEND_H
#define PF_DECODE_EDP_MEND_H

#include "edp_line.h"

/* Checks that each control symbol is on every lane. Comes before descrambling. */
void pf_edp_make_lanes_agree(const struct pf_edp_line *line);

/* Whether the line has a BE from `at` on. Transfer units show where a spoilt one was. */
bool pf_edp_find_be(const struct pf_edp_line *line, size_t at);

#endif
