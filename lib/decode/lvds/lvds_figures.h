/* The timing's figures: takes in measurements, reports those that differ, and publishes what they
 * prove. */
#ifndef PF_DECODE_LVDS_FIGURES_H
#define PF_DECODE_LVDS_FIGURES_H

#include "lvds_state.h"

/* pf_report at the present clock, and pf_note at any. */
void pf_lvds_report(struct pf_lvds_raster *raster, pf_rule rule, int32_t lane, const char *text,
                    uint64_t found, uint64_t expected);
void pf_lvds_note(struct pf_lvds_raster *raster, pf_rule rule, uint64_t clock, int32_t lane,
                  const char *text);

/* One misplaced edge spoils several measurements of its line and the next. After this, those are
 * not reported unless they repeat. */
void pf_lvds_expect_aftermath(struct pf_lvds_raster *raster);

void pf_lvds_measure_pixels(struct pf_lvds_raster *raster, struct pf_steady *figure,
                            uint64_t pixels, const char *text);
void pf_lvds_measure_line_length(struct pf_lvds_raster *raster, uint64_t pixels);
void pf_lvds_measure_lines(struct pf_lvds_raster *raster, struct pf_steady *figure, uint64_t lines,
                           const char *text);

/* Reports a figure that the capture cuts, if the part that it holds is too large already. An
 * `expected` of 0 is a figure like any other. */
void pf_lvds_check_part(struct pf_lvds_raster *raster, uint64_t part, uint64_t expected,
                        const char *text);

/* The lines in a whole number of them, and the blank lines in a stretch that has a row's edge at
 * one end. Both are 0 until a line's length is known. */
uint64_t pf_lvds_lines_in(const struct pf_lvds_raster *raster, uint64_t pixels);
uint64_t pf_lvds_lines_beside_row(const struct pf_lvds_raster *raster, uint64_t pixels);

/* Works out what follows from the measurements so far, and sets the facts' timing and `shown`. */
void pf_lvds_publish(struct pf_lvds_raster *raster);

/* The same when no more will come, with the facts' `suggested`. */
void pf_lvds_publish_at_end(struct pf_lvds_raster *raster);

#endif
