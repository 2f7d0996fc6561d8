#include "picture/preview.h"

#include "picture/png_file.h"

#include <stdlib.h>
#include <string.h>

#define MAX_CODE_SIZE 4U  /* of a pixel's three */
#define MAX_PIXEL_SIZE 6U /* in the PNG */

struct sender {
    pf_ditherer ditherer;
    uint32_t bits;   /* of its codes */
    uint32_t frames; /* whose mean is shown */
};

struct preview {
    struct screen *screen;
    const pf_config *config;
    enum preview_style style;
    pf_pixel_format
        format; /* of the PNG, which has 16 bits where 8 would lose some of the link's */
    struct sender chosen, truncating;

    /* One row each. */
    uint8_t codes[MAX_CODE_SIZE * PF_MAX_ACTIVE];
    uint32_t sums[3 * PF_MAX_ACTIVE];
    uint8_t pixels[2 * MAX_PIXEL_SIZE * PF_MAX_ACTIVE]; /* two pictures wide, for PREVIEW_VERSUS */
};

/* Adds up what row y is sent as over the sender's frames. */
static void sum_frames(struct preview *preview, const struct sender *sender, uint32_t y) {
    const pf_rect rect = {0, y, preview->screen->width, 1};
    const size_t count = (size_t)3 * rect.width;
    const uint8_t *row = screen_row(preview->screen, y);
    const uint8_t *codes = preview->codes;

    memset(preview->sums, 0, count * sizeof *preview->sums);
    for (uint32_t frame = 0; frame < sender->frames; frame++) {
        /* This cannot fail: the ditherer is set up, and the row lies inside the screen. */
        (void)pf_dither(&sender->ditherer, rect, preview->config->first_frame + frame, row, 0,
                        preview->codes, 0);
        for (size_t i = 0; i < count; i++) {
            preview->sums[i] +=
                sender->bits > 8 ? get_ten_bits(codes + i / 3 * 4, i % 3) : codes[i];
        }
    }
}

static void render_row(struct preview *preview, const struct sender *sender, uint32_t y,
                       uint8_t *pixels) {
    sum_frames(preview, sender, y);

    for (size_t i = 0; i < (size_t)3 * preview->screen->width; i++) {
        if (preview->format == PF_RGB48_LE) {
            put_level(pixels, i,
                      scaled_mean(preview->sums[i], sender->frames, sender->bits, UINT16_MAX));
        } else {
            pixels[i] = mean_level(preview->sums[i], sender->frames, sender->bits);
        }
    }
}

static const uint8_t *provide_row(void *context, uint32_t y) {
    struct preview *preview = context;
    uint8_t *pixels = preview->pixels;
    if (preview->style == PREVIEW_VERSUS) {
        render_row(preview, &preview->truncating, y, pixels);
        pixels += pf_pixel_size(preview->format) * preview->screen->width;
    }

    render_row(preview, &preview->chosen, y, pixels);
    return preview->pixels;
}

static bool set_up_ditherer(const pf_config *config, const pf_dither_table *table,
                            struct sender *sender) {
    const pf_status status =
        pf_ditherer_init_deep(&sender->ditherer, table, (pf_pixel_format)config->pixel_format,
                              config->lut, sender->bits, (pf_isa)config->isa);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    return true;
}

static bool set_up_ditherers(struct preview *preview) {
    const pf_config *config = preview->config;
    const pf_dither_table *truncation = pf_dither_mode_table(PF_DITHER_TRUNCATE);
    const pf_dither_table *chosen = pf_config_dither_table(config);
    const pf_dither_table *table = chosen != NULL ? chosen : truncation;
    const uint32_t bits = pf_config_link_bits(config);

    preview->chosen =
        (struct sender){.bits = bits, .frames = preview->style == PREVIEW_FRAME ? 1 : table->cycle};
    if (!set_up_ditherer(config, table, &preview->chosen)) {
        return false;
    }

    /* Where the link takes the source whole, the comparison is with a 6-bit panel. */
    preview->truncating = (struct sender){.bits = chosen != NULL ? bits : 6, .frames = 1};
    return set_up_ditherer(config, truncation, &preview->truncating);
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
    preview->format = pf_config_link_bits(config) > 8 ? PF_RGB48_LE : PF_BYTES_RGB;

    bool written = false;
    if (set_up_ditherers(preview)) {
        const uint32_t width = choice->style == PREVIEW_VERSUS ? 2 * screen->width : screen->width;
        written = write_png_rows(choice->path, width, screen->height, preview->format, provide_row,
                                 preview);
    }
    free(preview);
    return written;
}
