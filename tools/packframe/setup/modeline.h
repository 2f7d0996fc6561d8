/* X modelines, as cvt, gtf, xrandr and xorg.conf have them. */
#ifndef SETUP_MODELINE_H
#define SETUP_MODELINE_H

#include "setup/timing_source.h"

/* Adds a mode for each modeline in `text`, which it takes apart. `name` is for messages. */
bool parse_modelines(const char *name, char *text, struct timing_source *source);

#endif
