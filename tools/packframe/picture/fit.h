/* Places a picture on a screen of another size. */
#ifndef PICTURE_FIT_H
#define PICTURE_FIT_H

#include "picture/picture.h"

enum fit {
    FIT_CENTER,
    FIT_SCALE,
    FIT_EXACT
};

struct fit_choice {
    enum fit fit;
    uint8_t background[3];
};

struct screen {
    uint32_t width, height;
    const struct picture *shown;
    struct picture scaled;
    struct picture lines; /* a padded row, then a black one */
};

/* `picture` must outlive its showing. `name` is for messages. */
bool screen_show(struct screen *screen, const struct picture *picture, enum fit fit,
                 const char *name);

/* Says how the picture was padded, cropped or scaled, if it was. */
void screen_announce(const struct screen *screen, const struct picture *picture, const char *name);

/* In the picture's format; valid until the next call. */
const uint8_t *screen_row(struct screen *screen, uint32_t y);

void screen_free(struct screen *screen);

#endif
