/* The pixels of a capture that is too short to hold a whole row. */
#ifndef ANALYSIS_CUT_ROWS_H
#define ANALYSIS_CUT_ROWS_H

#include "analysis/collector.h"
#include "analysis/pass.h"

/* Runs `pass` again, and leaves in `kept` a row for each part of a line, padded with black: the end
 * of a line at the right, and the start of one at the left. Sets *pixels to how many it found.
 * Changes nothing if it finds a whole row, or no pixel. */
bool collect_cut_rows(const struct capture *capture, const struct pass *pass,
                      struct collector *collector, uint32_t *pixels);

#endif
