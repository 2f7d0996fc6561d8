/* Sync polarity and the kind of scan. Every notation's flags are turned into drm's, which X shares.
 */
#ifndef DESCRIPTION_NOTATIONS_MODE_FLAGS_H
#define DESCRIPTION_NOTATIONS_MODE_FLAGS_H

#include "description/notations/mode_list.h"

/* Linux's include/uapi/drm/drm_mode.h. */
enum {
    MODE_PHSYNC = 1 << 0,
    MODE_NHSYNC = 1 << 1,
    MODE_PVSYNC = 1 << 2,
    MODE_NVSYNC = 1 << 3,
    MODE_INTERLACE = 1 << 4,
    MODE_DBLSCAN = 1 << 5,
    MODE_CSYNC = 1 << 6,
    MODE_PCSYNC = 1 << 7,
    MODE_NCSYNC = 1 << 8,
    MODE_HSKEW = 1 << 9,
    MODE_DBLCLK = 1 << 12,
    MODE_CLKDIV2 = 1 << 13,
    MODE_STEREO = 0x1F << 14,

    MODE_POLARITIES = MODE_PHSYNC | MODE_NHSYNC | MODE_PVSYNC | MODE_NVSYNC
};

/* The `sync` and `vmode` of Linux's include/uapi/linux/fb.h, which U-Boot shares. */
enum {
    FB_HSYNC_HIGH = 1,
    FB_VSYNC_HIGH = 2,
    FB_EXTERNAL_SYNC = 4,
    FB_CSYNC_HIGH = 8,
    FB_BROADCAST = 16,
    FB_SYNC_ON_GREEN = 32,

    FB_INTERLACED = 1,
    FB_DOUBLE = 2
};

/* The flag that X or modetest means by a word such as "+HSync" or "nvsync"; else 0. */
uint32_t flag_named(struct slice word);

uint32_t polarity_flags(bool hsync_positive, bool vsync_positive);

/* These set the polarities, and refuse a mode that no panel link carries. */
void apply_mode_flags(struct described_mode *mode, uint32_t flags);
void apply_fb_flags(struct described_mode *mode, uint32_t sync, uint32_t vmode);

#endif
