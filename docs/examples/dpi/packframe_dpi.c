/* The C side of packframe_dpi.sv, which describes each call. Only int, string and chandle cross
 * over, so it needs no header of the simulator's. */
#include <packframe/packframe.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_PRINTED 5 /* of each kind of finding; the rest are only counted */
#define UNDEFINED (-1)

struct model {
    pf_config config;
    pf_link_shape shape;
    pf_sizes sizes;

    pf_packer *packer;
    uint8_t *pixels; /* of the next line */
    uint8_t *words;  /* of the last line, which these three place and measure */
    uint32_t frame, line, clocks;
    uint64_t compared, wrong;

    pf_decoder *decoder;
    int *picture;
    uint64_t decoded, rows, faults, notes;

    void *packer_workspace, *decoder_workspace;
};

/* A mistake in the bench itself must not pass for a result. */
static void require(bool condition, const char *mistake) {
    if (!condition) {
        fprintf(stderr, "packframe: %s\n", mistake);
        exit(EXIT_FAILURE);
    }
}

static void *zeroed_array(size_t count, size_t size) {
    void *memory = calloc(count, size);
    require(memory != NULL, "out of memory");
    return memory;
}

static struct model *started(void *handle) {
    struct model *model = handle;
    require(model != NULL && model->decoder != NULL, "pf_dpi_start must succeed first");
    return model;
}

static pf_config *settings(void *handle) {
    struct model *model = handle;
    require(model != NULL && model->packer == NULL,
            "set a model up between pf_dpi_new and pf_dpi_start");
    return &model->config;
}

/* Setting up */

void *pf_dpi_new(void) {
    struct model *model = zeroed_array(1, sizeof *model);
    (void)pf_config_init(&model->config);
    return model;
}

const char *pf_dpi_panel(void *handle, const char *name) {
    const pf_status status = pf_config_for_panel(settings(handle), pf_panel_find(name));
    return status == PF_OK ? "" : "no such panel; `packframe panels` lists them";
}

void pf_dpi_timing(void *handle, int pixel_clock_khz, int hactive, int hfront, int hsync, int hback,
                   int vactive, int vfront, int vsync, int vback, int flags) {
    settings(handle)->timing = (pf_timing){
        (uint32_t)pixel_clock_khz, (uint32_t)hactive, (uint32_t)hfront, (uint32_t)hsync,
        (uint32_t)hback,           (uint32_t)vactive, (uint32_t)vfront, (uint32_t)vsync,
        (uint32_t)vback,           (uint32_t)flags,
    };
}

const char *pf_dpi_lvds(void *handle, int links, const char *mapping, int flags, int inverted) {
    if (links != 1 && links != 2) {
        return "LVDS has 1 or 2 links";
    }

    pf_config *config = settings(handle);
    config->link = links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS;
    config->lvds_flags = (uint32_t)flags;
    config->lvds_inverted = (uint32_t)inverted;

    for (pf_lvds_mapping each = 0; pf_lvds_mapping_name(each) != NULL; each++) {
        if (strcmp(pf_lvds_mapping_name(each), mapping) == 0) {
            config->lvds_mapping = each;
            return "";
        }
    }
    return "no such LVDS mapping";
}

const char *pf_dpi_edp(void *handle, int lanes, int rate_mbps, int bpc, const char *stage,
                       int flags) {
    pf_config *config = settings(handle);
    config->link = PF_LINK_EDP;
    config->edp_lanes = (uint32_t)lanes;
    config->edp_rate_mbps = (uint32_t)rate_mbps;
    config->edp_bpc = (uint32_t)bpc;
    config->edp_flags = (uint32_t)flags;

    for (pf_edp_stage each = 0; pf_edp_stage_name(each) != NULL; each++) {
        if (strcmp(pf_edp_stage_name(each), stage) == 0) {
            config->edp_stage = each;
            return "";
        }
    }
    return "no such eDP stage";
}

void pf_dpi_edp_board(void *handle, int lane_order, int inverted) {
    pf_config *config = settings(handle);
    config->edp_lane_order = (uint32_t)lane_order;
    config->edp_inverted = (uint32_t)inverted;
}

const char *pf_dpi_dither(void *handle, const char *mode) {
    for (pf_dither_mode each = 0; pf_dither_mode_name(each) != NULL; each++) {
        if (strcmp(pf_dither_mode_name(each), mode) == 0) {
            settings(handle)->dither = each;
            return "";
        }
    }
    return "no such dither mode";
}

const char *pf_dpi_source_bits(void *handle, int bits) {
    if (bits != 8 && bits != 10) {
        return "a source has 8 or 10 bits";
    }

    settings(handle)->pixel_format = bits == 10 ? PF_XRGB2101010_LE : PF_BYTES_RGB;
    return "";
}

/* Findings */

/* A negative column is no lane in particular. */
static void print_place(const struct model *model, uint32_t frame, uint32_t line, int column) {
    const int lanes = (int)model->shape.lanes;
    printf("frame %" PRIu32 ", line %" PRIu32, frame, line);
    if (column >= 0 && model->shape.links > 1) {
        printf(", link %d lane %d", column / lanes, column % lanes);
    } else if (column >= 0) {
        printf(", lane %d", column);
    }
}

static void on_fault(void *context, const pf_fault *fault) {
    struct model *model = context;
    const bool is_note = (fault->flags & PF_FAULT_NOTE) != 0;
    uint64_t *count = is_note ? &model->notes : &model->faults;
    if (++*count > MAX_PRINTED) {
        return;
    }

    printf("%s: ", is_note ? "note" : "fault");
    print_place(model, fault->frame, fault->line, fault->lane);
    printf(": %s: %s", pf_rule_name(fault->rule), fault->text);
    if (fault->found != fault->expected) {
        printf(" (found %" PRIu64 ", expected %" PRIu64 ")", fault->found, fault->expected);
    }
    printf("\n");
}

static int pixel_at(const pf_decoded_row *row, size_t x) {
    if (row->deep_rgb != NULL) {
        const uint16_t *rgb = row->deep_rgb + 3 * x;
        return rgb[0] << 20 | rgb[1] << 10 | rgb[2];
    }

    const uint8_t *rgb = row->rgb + 3 * x;
    return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct model *model = context;
    const pf_timing *timing = &model->config.timing;
    model->rows++;
    if (row->y >= timing->vactive) {
        return;
    }

    int *pixels = model->picture + (size_t)row->y * timing->hactive;
    for (size_t x = 0; x < row->width && x < timing->hactive; x++) {
        pixels[x] = pixel_at(row, x);
    }
}

/* Starting and ending */

static pf_status start_packer(struct model *model) {
    pf_sizes *sizes = &model->sizes;
    sizes->size = sizeof *sizes;
    const pf_status status = pf_get_sizes(&model->config, sizes);
    if (status != PF_OK) {
        return status;
    }

    model->shape = pf_link_shape_of(&model->config);
    model->pixels =
        zeroed_array(model->config.timing.hactive, pf_pixel_size(model->config.pixel_format));
    model->words = zeroed_array(sizes->line_bytes, 1);
    model->packer_workspace = zeroed_array(sizes->workspace_bytes, 1);
    return pf_packer_init(&model->packer, &model->config, model->packer_workspace,
                          sizes->workspace_bytes);
}

static pf_status start_decoder(struct model *model) {
    const pf_decoder_setup setup = {
        .size = sizeof setup, .context = model, .on_row = on_row, .on_fault = on_fault};
    size_t size = 0;
    const pf_status status = pf_decoder_workspace_size(&model->config, &setup, &size);
    if (status != PF_OK) {
        return status;
    }

    const size_t pixels = (size_t)model->config.timing.hactive * model->config.timing.vactive;
    model->picture = zeroed_array(pixels, sizeof *model->picture);
    for (size_t i = 0; i < pixels; i++) {
        model->picture[i] = UNDEFINED;
    }

    model->decoder_workspace = zeroed_array(size, 1);
    return pf_decoder_init(&model->decoder, &model->config, &setup, model->decoder_workspace, size);
}

const char *pf_dpi_start(void *handle) {
    (void)settings(handle);
    pf_status status = start_packer(handle);
    if (status == PF_OK) {
        status = start_decoder(handle);
    }
    return status == PF_OK ? "" : pf_status_text(status);
}

const char *pf_dpi_finish(void *handle) {
    struct model *model = started(handle);
    if (model->decoded != 0) {
        (void)pf_decode_end(model->decoder); /* only a second call fails */
    }

    printf("compared %" PRIu64 " words: %" PRIu64 " wrong\n", model->compared, model->wrong);
    printf("decoded %" PRIu64 " rows: %" PRIu64 " faults, %" PRIu64 " notes\n", model->rows,
           model->faults, model->notes);
    fflush(stdout); /* $fatal may abort */

    if (model->wrong != 0) {
        return "the design's words differ from the packer's";
    }
    if (model->faults != 0) {
        return "the design's stream breaks a rule";
    }
    if (model->decoded != 0 && model->rows == 0) {
        return "the design's stream has no row of pixels";
    }
    if (model->decoded == 0 && model->compared == 0) {
        return "no word was compared or decoded";
    }
    return "";
}

void pf_dpi_free(void *handle) {
    struct model *model = handle;
    if (model == NULL) {
        return;
    }

    free(model->decoder_workspace);
    free(model->picture);
    free(model->packer_workspace);
    free(model->words);
    free(model->pixels);
    free(model);
}

/* Packing */

int pf_dpi_row(void *handle) {
    return pf_packer_row(started(handle)->packer);
}

void pf_dpi_set_pixel(void *handle, int x, int rgb) {
    struct model *model = started(handle);
    require((uint32_t)x < model->config.timing.hactive, "pf_dpi_set_pixel: x is outside the row");

    if (model->config.pixel_format == PF_XRGB2101010_LE) {
        for (size_t byte = 0; byte < 4; byte++) {
            model->pixels[4 * (size_t)x + byte] = (uint8_t)(rgb >> 8 * byte);
        }
        return;
    }

    uint8_t *pixel = model->pixels + 3 * (size_t)x;
    pixel[0] = (uint8_t)(rgb >> 16);
    pixel[1] = (uint8_t)(rgb >> 8);
    pixel[2] = (uint8_t)rgb;
}

int pf_dpi_pack_line(void *handle) {
    struct model *model = started(handle);
    const pf_sizes *sizes = &model->sizes;
    model->frame = pf_packer_frame(model->packer);
    model->line = pf_packer_line(model->packer);

    size_t written = 0;
    const pf_status status =
        pf_pack_line(model->packer, model->pixels, model->words, sizes->line_bytes, &written);
    require(status == PF_OK, pf_status_text(status));

    model->clocks = (uint32_t)(written / sizes->word_bytes / sizes->lanes);
    return (int)model->clocks;
}

int pf_dpi_word(void *handle, int clock, int column) {
    const struct model *model = started(handle);
    const pf_sizes *sizes = &model->sizes;
    require((uint32_t)clock < model->clocks, "that clock is outside the line last packed");
    require((uint32_t)column < sizes->lanes, "that column is no lane of the link");

    const size_t index = (size_t)clock * sizes->lanes + (size_t)column;
    const uint8_t *bytes = model->words + index * sizes->word_bytes;
    return sizes->word_bytes == 2 ? bytes[0] | bytes[1] << 8 : bytes[0];
}

void pf_dpi_compare(void *handle, int clock, int column, int word) {
    struct model *model = started(handle);
    const int expected = pf_dpi_word(model, clock, column);
    model->compared++;
    if (word == expected) {
        return;
    }
    if (++model->wrong > MAX_PRINTED) {
        return;
    }

    printf("wrong word: ");
    print_place(model, model->frame, model->line, column);
    if (word == UNDEFINED) {
        printf(", clock %d: found x, expected %02X\n", clock, (unsigned)expected);
    } else {
        printf(", clock %d: found %02X, expected %02X\n", clock, (unsigned)word,
               (unsigned)expected);
    }
}

/* Decoding */

void pf_dpi_decode(void *handle, int word) {
    struct model *model = started(handle);

    /* The decoder takes a word with its top bit set as undefined. */
    const bool fits = (uint32_t)word >> model->shape.word_bits == 0;
    const uint32_t bits = fits ? (uint32_t)word : UINT32_MAX;
    const uint8_t bytes[] = {(uint8_t)bits, (uint8_t)(bits >> 8)};

    const pf_status status = pf_decode(model->decoder, bytes, model->sizes.word_bytes);
    require(status == PF_OK, pf_status_text(status));
    model->decoded++;
}

int pf_dpi_decoded_pixel(void *handle, int x, int y) {
    const struct model *model = started(handle);
    const pf_timing *timing = &model->config.timing;
    require((uint32_t)x < timing->hactive && (uint32_t)y < timing->vactive,
            "pf_dpi_decoded_pixel: that place is outside the picture");
    return model->picture[(size_t)y * timing->hactive + (size_t)x];
}
