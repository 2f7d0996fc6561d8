#include "picture/preview.h"

#include "picture/png_file.h"

#include <stdlib.h>
#include <string.h>

enum style {
    STYLE_FRAME,
    STYLE_MEAN,
    STYLE_VERSUS
};

static const char *style_name(unsigned index) {
    static const char *const names[] = {"frame", "mean", "versus", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {"preview", "FILE", "also write a PNG of what the panel is sent", NULL, 0},
    {"preview-as", "STYLE",
     "the first frame, the mean of a dither cycle, or that mean beside plain "
     "truncation",
     style_name, 0},
    {0},
};

const struct option_group preview_options = {"Preview", specs};

struct preview {
    struct screen *screen;
    const pf_config *config;
    enum style style;
    pf_ditherer chosen, truncating;
    uint8_t codes[4 * PF_MAX_ACTIVE];
    uint16_t sums[4 * PF_MAX_ACTIVE];
    uint8_t rgb[2 * 3 * PF_MAX_ACTIVE];
};

/* A NULL ditherer sends all eight bits. */
static void render(struct preview *preview, const pf_ditherer *ditherer, uint32_t frames,
                   uint32_t y, uint8_t *rgb) {
    const uint32_t format = preview->config->pixel_format;
    const size_t pixel_size = pf_pixel_size((pf_pixel_format)format);
    const pf_rect rect = {0, y, preview->screen->width, 1};
    const uint8_t *row = screen_row(preview->screen, y);
    memset(preview->sums, 0, rect.width * pixel_size * sizeof *preview->sums);
    for (uint32_t frame = 0; frame < frames; frame++) {
        const bool dithered =
            ditherer != NULL && pf_dither(ditherer, rect, preview->config->first_frame + frame, row,
                                          0, preview->codes, 0) == PF_OK;
        for (size_t i = 0; i < rect.width * pixel_size; i++) {
            preview->sums[i] = (uint16_t)(preview->sums[i] + (dithered ? preview->codes : row)[i]);
        }
    }
    const bool blue_first = format == PF_BYTES_BGR || format == PF_BYTES_BGRX;
    for (size_t i = 0; i < (size_t)3 * rect.width; i++) {
        const uint32_t sum = preview->sums[i / 3 * pixel_size + (blue_first ? 2 - i % 3 : i % 3)];
        rgb[i] = mean_level(sum, frames, ditherer != NULL ? 6 : 8);
    }
}

static const uint8_t *provide_row(void *context, uint32_t y) {
    struct preview *preview = context;
    const pf_dither_table *table = pf_config_dither_table(preview->config);
    uint8_t *rgb = preview->rgb;
    if (preview->style == STYLE_VERSUS) {
        render(preview, &preview->truncating, 1, y, rgb);
        rgb += (size_t)3 * preview->screen->width;
    }
    render(preview, table != NULL ? &preview->chosen : NULL,
           table != NULL && preview->style != STYLE_FRAME ? table->cycle : 1, y, rgb);
    return preview->rgb;
}

bool write_preview(struct output *output, const struct arguments *arguments, struct screen *screen,
                   const pf_config *config) {
    struct preview *preview = malloc(sizeof *preview);
    if (preview == NULL) {
        return failure("out of memory");
    }
    preview->screen = screen;
    preview->config = config;
    preview->style = (enum style)option_choice(arguments, "preview-as", STYLE_FRAME);
    const pf_pixel_format format = (pf_pixel_format)config->pixel_format;
    const pf_dither_table *table = pf_config_dither_table(config);
    pf_status status =
        pf_ditherer_init(&preview->truncating, pf_dither_mode_table(PF_DITHER_TRUNCATE), format,
                         (pf_isa)config->isa);
    if (status == PF_OK && table != NULL) {
        status = pf_ditherer_init(&preview->chosen, table, format, (pf_isa)config->isa);
    }
    const uint32_t width = screen->width * (preview->style == STYLE_VERSUS ? 2 : 1);
    const bool ok = status == PF_OK
                        ? write_png_rows(output, width, screen->height, provide_row, preview)
                        : failure("%s", pf_status_text(status));
    free(preview);
    return ok;
}
