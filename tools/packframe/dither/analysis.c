#include "dither/analysis.h"

#include "dither/coding.h"
#include "dither/eye_model.h"
#include "dither/patch.h"
#include "io/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const layout_names[LAYOUT_COUNT] = {"y", "x", "x+y", "x+y/2", "x+(y+1)/2"};

struct study {
    struct analysis *result;
    struct field field;
    struct eye_model eye;

    /* Sums of the codes over a cycle, by grey. */
    uint32_t tile_sums[3][GREY_COUNT];
    uint16_t subpixel_sums[3 * MAX_FIELD_PIXELS][GREY_COUNT];
};

static void study_tile(struct study *study, unsigned grey) {
    struct field *field = &study->field;
    const pf_rect whole = {0, 0, (uint32_t)field->side, (uint32_t)field->side};
    struct patch_meter meter = {0};
    for (size_t frame = 0; frame < field->cycle; frame++) {
        const struct picture codes = {whole.width, whole.height, field->format,
                                      field->codes[frame]};
        patch_add_frame(&meter, &codes, whole);
    }

    patch_keep_worst(&meter, study->result);
    for (size_t channel = 0; channel < 3; channel++) {
        const double level = patch_mean(&meter, channel) * field->steps_per_code;
        keep_worst(&study->result->level_error, level - grey);
        study->tile_sums[channel][grey] = (uint32_t)meter.totals[channel];
    }
}

static void study_subpixels(struct study *study, unsigned grey) {
    const struct field *field = &study->field;
    for (size_t i = 0; i < 3 * field_pixels(field); i++) {
        const struct subpixel_figures figures = measure_subpixel(
            &field->codes[0][i], field->format, sizeof field->codes[0], field->cycle);
        study->subpixel_sums[i][grey] = (uint16_t)figures.sum;
        keep_worst(&study->result->dc_bias, figures.dc_bias);
    }
}

/* It looks backwards, since a repeat is nearly always of the grey before. */
static bool repeats_earlier(const uint32_t sums[GREY_COUNT], size_t grey) {
    for (size_t earlier = grey; earlier-- > 0;) {
        if (sums[earlier] == sums[grey]) {
            return true;
        }
    }
    return false;
}

static void keep_fewest_levels(uint32_t *fewest, const uint32_t sums[GREY_COUNT]) {
    uint32_t levels = 0;
    for (size_t grey = 0; grey < GREY_COUNT; grey++) {
        if (!repeats_earlier(sums, grey)) {
            levels++;
        }
    }

    if (levels < *fewest) {
        *fewest = levels;
    }
}

static void count_levels(const struct study *study) {
    for (size_t channel = 0; channel < 3; channel++) {
        keep_fewest_levels(&study->result->tile_levels, study->tile_sums[channel]);
    }

    for (size_t i = 0; i < 3 * field_pixels(&study->field); i++) {
        uint32_t sums[GREY_COUNT];
        for (size_t grey = 0; grey < GREY_COUNT; grey++) {
            sums[grey] = study->subpixel_sums[i][grey];
        }
        keep_fewest_levels(&study->result->subpixel_levels, sums);
    }
}

bool analyze_fields(field_painter *paint, const void *context, uint32_t side, uint32_t cycle,
                    struct analysis *result) {
    struct study *study = calloc(1, sizeof *study);
    if (study == NULL) {
        return failure("out of memory");
    }

    *result = (struct analysis){.tile_levels = GREY_COUNT, .subpixel_levels = GREY_COUNT};
    study->result = result;
    study->field.format = PF_BYTES_RGB;
    study->field.side = side;
    study->field.cycle = cycle;
    study->field.steps_per_code = steps_per_code(DITHERED_BITS);
    eye_model_init(&study->eye, side);

    for (unsigned grey = 0; grey < GREY_COUNT; grey++) {
        for (size_t channel = 0; channel < 3; channel++) {
            study->field.colour[channel] = grey;
        }
        for (uint32_t frame = 0; frame < cycle; frame++) {
            paint(context, (uint8_t)grey, frame, side, study->field.codes[frame]);
        }
        study_tile(study, grey);
        study_subpixels(study, grey);
        eye_model_look(&study->eye, &study->field, 1.0 / GREY_COUNT);
    }

    count_levels(study);
    result->error_score = sqrt(study->eye.error_power);
    result->noise_score = sqrt(study->eye.noise_power);
    free(study);
    return true;
}

static void paint_with_library(const void *ditherer, uint8_t grey, uint32_t frame, uint32_t side,
                               uint8_t *codes) {
    const ptrdiff_t stride = (ptrdiff_t)3 * side;
    memset(codes, grey, (size_t)stride * side);
    (void)pf_dither(ditherer, (pf_rect){0, 0, side, side}, frame, codes, stride, codes, stride);
}

bool analyze_table(const pf_dither_table *table, struct analysis *result) {
    pf_ditherer ditherer;
    const pf_status status = pf_ditherer_init(&ditherer, table, PF_BYTES_RGB, PF_ISA_AUTO);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    const uint32_t side = field_side_for(table->width, table->height);
    return analyze_fields(paint_with_library, &ditherer, side, table->cycle, result);
}
