/* X modelines, as cvt, gtf, xrandr and xorg.conf have them. */
#ifndef DESCRIPTION_MODELINE_H
#define DESCRIPTION_MODELINE_H

#include "description/notations/mode_list.h"

/* Whether a line has the keyword and figures, or without the keyword is sound. */
bool holds_modeline(const char *text);

/* Whether a line has about as many figures as a modeline, sound or not. */
bool holds_modeline_figures(const char *text);

/* Lists a mode for each modeline, or fails. */
bool read_modelines(struct mode_list *list);

#endif
