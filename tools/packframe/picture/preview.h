/* The picture as the panel is sent it. */
#ifndef PICTURE_PREVIEW_H
#define PICTURE_PREVIEW_H

#include "picture/fit.h"

#include <packframe/config.h>

enum preview_style {
    PREVIEW_FRAME, /* the first frame */
    PREVIEW_MEAN,  /* of a dither cycle */
    PREVIEW_VERSUS /* plain truncation on the left, that mean on the right */
};

struct preview_choice {
    const char *path; /* NULL for no preview */
    enum preview_style style;
};

/* Writes the screen's present picture as a PNG. */
bool write_preview(const struct preview_choice *choice, struct screen *screen,
                   const pf_config *config);

#endif
