#include "dither/analysis.h"

#include "dither/eye_model.h"
#include "io/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_SIDE 4U /* with which every inversion layout repeats */

const char *const layout_names[LAYOUT_COUNT] = {"y", "x", "x+y", "x+y/2", "x+(y+1)/2"};

struct study {
    struct analysis *result;
    struct field field;
    struct eye_model eye;

    /* Sums of the codes over a cycle, by grey. */
    uint32_t tile_sums[3][GREY_COUNT];
    uint16_t subpixel_sums[3 * MAX_FIELD_PIXELS][GREY_COUNT];
};

/* One channel of one frame: its codes as they are, and signed by each layout's polarity. */
struct frame_sums {
    uint32_t plain;
    int32_t by_layout[LAYOUT_COUNT];
};

static void keep_worst(double *worst, double value) {
    *worst = fmax(*worst, fabs(value));
}

static struct frame_sums sum_frame(const struct field *field, size_t frame, size_t channel) {
    struct frame_sums sums = {0};
    for (size_t pixel = 0; pixel < field_pixels(field); pixel++) {
        const size_t x = pixel % field->side;
        const size_t y = pixel / field->side;
        const size_t parities[LAYOUT_COUNT] = {y, x, x + y, x + y / 2, x + (y + 1) / 2};
        const uint8_t code = field->codes[frame][3 * pixel + channel];

        sums.plain += code;
        for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
            sums.by_layout[layout] += parities[layout] % 2 == 0 ? code : -code;
        }
    }
    return sums;
}

static void study_channel(struct study *study, size_t channel) {
    const struct field *field = &study->field;
    struct analysis *result = study->result;
    const double pixels = (double)field_pixels(field);
    uint32_t darkest = UINT32_MAX;
    uint32_t brightest = 0;
    uint32_t total = 0;

    for (size_t frame = 0; frame < field->cycle; frame++) {
        const struct frame_sums sums = sum_frame(field, frame, channel);
        for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
            keep_worst(&result->imbalance[layout], sums.by_layout[layout] / pixels);
        }

        darkest = sums.plain < darkest ? sums.plain : darkest;
        brightest = sums.plain > brightest ? sums.plain : brightest;
        total += sums.plain;
    }

    const double level = total * STEPS_PER_CODE / (pixels * (double)field->cycle);
    keep_worst(&result->level_error, level - field->grey);
    keep_worst(&result->field_flicker, (brightest - darkest) / pixels);
    study->tile_sums[channel][field->grey] = total;
}

static void study_subpixels(struct study *study) {
    const struct field *field = &study->field;
    for (size_t i = 0; i < 3 * field_pixels(field); i++) {
        int by_polarity[2] = {0, 0};
        for (size_t frame = 0; frame < field->cycle; frame++) {
            by_polarity[frame % 2] += field->codes[frame][i];
        }
        study->subpixel_sums[i][field->grey] = (uint16_t)(by_polarity[0] + by_polarity[1]);

        /* An odd cycle meets both polarities in turn, and so has no bias. */
        if (field->cycle % 2 == 0) {
            const double bias = (by_polarity[0] - by_polarity[1]) / (double)field->cycle;
            keep_worst(&study->result->dc_bias, bias);
        }
    }
}

static void study_field(struct study *study) {
    for (size_t channel = 0; channel < 3; channel++) {
        study_channel(study, channel);
    }
    study_subpixels(study);
    eye_model_look(&study->eye, &study->field);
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
    study->field.side = side;
    study->field.cycle = cycle;
    eye_model_init(&study->eye, side);

    for (unsigned grey = 0; grey < GREY_COUNT; grey++) {
        study->field.grey = grey;
        for (uint32_t frame = 0; frame < cycle; frame++) {
            paint(context, (uint8_t)grey, frame, side, study->field.codes[frame]);
        }
        study_field(study);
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

    const uint32_t longer_side = table->width > table->height ? table->width : table->height;
    const uint32_t side = longer_side > LEAST_SIDE ? longer_side : LEAST_SIDE;
    return analyze_fields(paint_with_library, &ditherer, side, table->cycle, result);
}
