/* --preview: the picture as the panel is sent it. */
#ifndef PICTURE_PREVIEW_H
#define PICTURE_PREVIEW_H

#include "io/output.h"
#include "picture/fit.h"

#include <packframe/config.h>

extern const struct option_group preview_options;

/* Writes the screen's present picture as a PNG, in the style that the options ask for. */
bool write_preview(struct output *output, const struct arguments *arguments, struct screen *screen,
                   const pf_config *config);

#endif
