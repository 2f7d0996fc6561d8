/* The figures of a timing one by one, since a short capture shows only some of them. A set of
 * figures is made of PF_SHOWN_HACTIVE and the like. */
#ifndef ANALYSIS_FIGURES_H
#define ANALYSIS_FIGURES_H

#include <packframe/decode.h>

#define HORIZONTAL_SYNC_FIGURES                                                                    \
    (PF_SHOWN_HFRONT | PF_SHOWN_HSYNC | PF_SHOWN_HBACK | PF_SHOWN_HPOLARITY)
#define VERTICAL_SYNC_FIGURES                                                                      \
    (PF_SHOWN_VFRONT | PF_SHOWN_VSYNC | PF_SHOWN_VBACK | PF_SHOWN_VPOLARITY)
#define HORIZONTAL_FIGURES (PF_SHOWN_HACTIVE | PF_SHOWN_HTOTAL | HORIZONTAL_SYNC_FIGURES)
#define VERTICAL_FIGURES (PF_SHOWN_VACTIVE | PF_SHOWN_VTOTAL | VERTICAL_SYNC_FIGURES)

/* A polarity is 1 if positive. */
uint32_t figure_value(const pf_timing *timing, uint32_t figure);

/* Those of `figures` in which two timings differ. */
uint32_t differing_figures(const pf_timing *a, const pf_timing *b, uint32_t figures);

#endif
