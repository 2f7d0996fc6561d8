/* Gathers what a dither's figures need from frames of a flat field or a ramp, once its periods are
 * known. */
#ifndef DITHER_GAUGE_H
#define DITHER_GAUGE_H

#include "dither/patch.h"
#include "dither/periods.h"

/* What is known of a capture before it is measured. */
struct dither_outline {
    uint32_t bits;
    uint64_t frames; /* in the capture */
    struct period cycle, tile[AXIS_COUNT];
    struct scene scene;
};

struct gauged_band {
    pf_rect metered; /* as many whole tiles as the band holds, else all of it */
    bool is_trimmed; /* to whole periods of the inversion layouts, and of the tile where known */
    struct patch_meter meter;

    pf_rect corner; /* at most MAX_PERIOD on a side */
    pf_pixel_format format;
    uint8_t *codes; /* of the corner, frame after frame */
};

struct gauge {
    const struct dither_outline *outline;
    struct gauged_band *bands;
    uint32_t kept_frames; /* of each corner */
    uint8_t *codes;
    uint64_t frames;
};

/* Free the gauge either way. */
bool gauge_create(struct gauge *gauge, const struct dither_outline *outline);
void gauge_free(struct gauge *gauge);

/* Takes one cycle, or every frame if none is known. */
void gauge_add_frame(struct gauge *gauge, const struct picture *frame);

/* Whether each side of the tile is known, or known not to repeat. */
bool tile_is_settled(const struct dither_outline *outline);

static inline size_t corner_size(const struct gauged_band *band) {
    return size_of_pixels(band->format, (size_t)band->corner.width * band->corner.height);
}

/* x and y count from the corner's own first pixel. */
static inline uint8_t *corner_pixel(const struct gauged_band *band, size_t frame, size_t x,
                                    size_t y) {
    return band->codes + frame * corner_size(band) +
           size_of_pixels(band->format, y * band->corner.width + x);
}

#endif
