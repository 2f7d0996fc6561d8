/* The names that a timing's flags are written with, in Linux and U-Boot. */
#ifndef DESCRIPTION_NOTATIONS_C_CONSTANTS_H
#define DESCRIPTION_NOTATIONS_C_CONSTANTS_H

#include "description/notations/scan.h"

/* Linux's include/video/display_timing.h. */
enum {
    DISPLAY_HSYNC_LOW = 1 << 0,
    DISPLAY_HSYNC_HIGH = 1 << 1,
    DISPLAY_VSYNC_LOW = 1 << 2,
    DISPLAY_VSYNC_HIGH = 1 << 3,
    DISPLAY_DE_LOW = 1 << 4,
    DISPLAY_INTERLACED = 1 << 8,
    DISPLAY_DOUBLESCAN = 1 << 9,
    DISPLAY_DOUBLECLK = 1 << 10
};

bool find_c_constant(struct slice name, uint32_t *value);

#endif
