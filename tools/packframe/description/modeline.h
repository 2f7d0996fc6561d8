/* X modelines, as cvt, gtf, xrandr and xorg.conf have them. */
#ifndef DESCRIPTION_MODELINE_H
#define DESCRIPTION_MODELINE_H

#include "description/description.h"

/* Adds a mode for each modeline in `text`, which it takes apart. `name` is for messages. */
bool parse_modelines(const char *name, char *text, struct screen_description *screen);

#endif
