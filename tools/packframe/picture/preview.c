#include "picture/preview.h"

#include "picture/png_file.h"

#include <stdlib.h>
#include <string.h>

#define MAX_PIXEL_SIZE 4
#define SOURCE_BITS 8
#define DITHERED_BITS 6

struct preview {
    struct screen *screen;
    const pf_config *config;
    enum preview_style style;
    const pf_dither_table *table; /* NULL on a link that takes all eight bits */
    pf_ditherer chosen, truncating;

    /* One row each. The first two are in the screen's pixel format. */
    uint8_t codes[MAX_PIXEL_SIZE * PF_MAX_ACTIVE];
    uint16_t sums[MAX_PIXEL_SIZE * PF_MAX_ACTIVE];
    uint8_t rgb[2 * 3 * PF_MAX_ACTIVE]; /* two pictures wide, for PREVIEW_VERSUS */
};

/* Adds up what row y is sent as over `frames` frames. A NULL ditherer sends all eight bits. */
static void sum_frames(struct preview *preview, const pf_ditherer *ditherer, uint32_t frames,
                       uint32_t y) {
    const pf_config *config = preview->config;
    const pf_rect rect = {0, y, preview->screen->width, 1};
    const size_t size = rect.width * pf_pixel_size((pf_pixel_format)config->pixel_format);
    const uint8_t *row = screen_row(preview->screen, y);

    memset(preview->sums, 0, size * sizeof *preview->sums);
    for (uint32_t frame = 0; frame < frames; frame++) {
        const uint8_t *sent = row;
        if (ditherer != NULL) {
            /* This cannot fail: the ditherer is set up, and the row lies inside the screen. */
            (void)pf_dither(ditherer, rect, config->first_frame + frame, row, 0, preview->codes, 0);
            sent = preview->codes;
        }
        for (size_t i = 0; i < size; i++) {
            preview->sums[i] = (uint16_t)(preview->sums[i] + sent[i]);
        }
    }
}

static void render_row(struct preview *preview, const pf_ditherer *ditherer, uint32_t frames,
                       uint32_t y, uint8_t *rgb) {
    sum_frames(preview, ditherer, frames, y);

    const pf_pixel_format format = (pf_pixel_format)preview->config->pixel_format;
    const size_t pixel_size = pf_pixel_size(format);
    const bool blue_first = format == PF_BYTES_BGR || format == PF_BYTES_BGRX;
    const uint32_t bits = ditherer != NULL ? DITHERED_BITS : SOURCE_BITS;
    for (size_t x = 0; x < preview->screen->width; x++) {
        const uint16_t *sums = preview->sums + x * pixel_size;
        for (size_t colour = 0; colour < 3; colour++) {
            rgb[3 * x + colour] = mean_level(sums[blue_first ? 2 - colour : colour], frames, bits);
        }
    }
}

static const uint8_t *provide_row(void *context, uint32_t y) {
    struct preview *preview = context;
    uint8_t *rgb = preview->rgb;
    if (preview->style == PREVIEW_VERSUS) {
        render_row(preview, &preview->truncating, 1, y, rgb);
        rgb += (size_t)3 * preview->screen->width;
    }

    if (preview->table == NULL) {
        render_row(preview, NULL, 1, y, rgb);
    } else {
        const uint32_t frames = preview->style == PREVIEW_FRAME ? 1 : preview->table->cycle;
        render_row(preview, &preview->chosen, frames, y, rgb);
    }
    return preview->rgb;
}

static bool set_up_ditherers(struct preview *preview) {
    const pf_pixel_format format = (pf_pixel_format)preview->config->pixel_format;
    const pf_isa isa = (pf_isa)preview->config->isa;
    const pf_dither_table *truncation = pf_dither_mode_table(PF_DITHER_TRUNCATE);

    pf_status status = pf_ditherer_init(&preview->truncating, truncation, format, isa);
    if (status == PF_OK && preview->table != NULL) {
        status = pf_ditherer_init(&preview->chosen, preview->table, format, isa);
    }
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    return true;
}

bool write_preview(const struct preview_choice *choice, struct screen *screen,
                   const pf_config *config) {
    struct preview *preview = malloc(sizeof *preview);
    if (preview == NULL) {
        return failure("out of memory");
    }
    preview->screen = screen;
    preview->config = config;
    preview->style = choice->style;
    preview->table = pf_config_dither_table(config);

    bool written = false;
    if (set_up_ditherers(preview)) {
        const uint32_t width = choice->style == PREVIEW_VERSUS ? 2 * screen->width : screen->width;
        written = write_png_rows(choice->path, width, screen->height, provide_row, preview);
    }
    free(preview);
    return written;
}
