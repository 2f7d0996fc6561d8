#include "dither/analysis.h"

#include "cli/report.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SIDE PF_DITHER_MAX_SIDE
#define SUBPIXELS ((size_t)3 * SIDE * SIDE)
#define STEPS_A_CODE (255.0 / 63)
#define PIXELS_A_DEGREE 45.0
#define FRAMES_A_SECOND 60.0

const char *const layout_names[LAYOUT_COUNT] = {"y", "x", "x+y", "x+y/2", "x+(y+1)/2"};

struct study {
    size_t side, cycle;
    struct analysis *result;
    uint8_t codes[PF_DITHER_MAX_CYCLE][SUBPIXELS];
    double complex luma[PF_DITHER_MAX_CYCLE * SIDE * SIDE];
    double spatial_weights[SIDE * SIDE];
    uint32_t tile_sums[3][256];
    uint16_t subpixel_sums[SUBPIXELS][256];
};

static void raise_to(double *maximum, double value) {
    *maximum = fmax(*maximum, fabs(value));
}

/* A DFT of `count` values `step` apart, halving while it can. */
static void transform(double complex *values, size_t count, size_t step,
                      const double complex *roots) {
    size_t odd = count;
    while (odd % 2 == 0) {
        odd /= 2;
    }
    double complex buffers[2][SIDE];
    double complex *from = buffers[0];
    double complex *to = buffers[1];
    size_t groups =
        count / odd; /* from[k x groups + g] is frequency k of the samples g, g + groups... */
    for (size_t i = 0; i < count; i++) {
        from[i] = 0;
        for (size_t n = 0; n < odd; n++) {
            from[i] +=
                values[(i % groups + n * groups) * step] * roots[i / groups * n * groups % count];
        }
    }
    for (; groups > 1; groups /= 2) {
        const size_t half = groups / 2;
        for (size_t i = 0; i < count / 2; i++) {
            const size_t k = i / half;
            const double complex turned = from[i + k * half + half] * roots[k * half];
            to[i] = from[i + k * half] + turned;
            to[i + count / 2] = from[i + k * half] - turned;
        }
        double complex *done = to;
        to = from;
        from = done;
    }
    for (size_t i = 0; i < count; i++) {
        values[i * step] = from[i];
    }
}

static void transform_axis(double complex *values, size_t total, size_t count, size_t step) {
    double complex roots[SIDE];
    for (size_t i = 0; i < count; i++) {
        roots[i] = cexp(-2 * M_PI * I * (double)i / (double)count);
    }
    for (size_t block = 0; block < total; block += step * count) {
        for (size_t i = 0; i < step; i++) {
            transform(values + block + i, count, step, roots);
        }
    }
}

static double frequency(size_t index, size_t count) {
    return (double)(2 * index > count ? count - index : index) / (double)count;
}

static double eye_weight(double cycles) {
    return pow(10, -0.06 * cycles);
}

static void add_scores(struct study *study, unsigned grey) {
    const size_t pixels = study->side * study->side;
    const size_t total = pixels * study->cycle;
    for (size_t i = 0; i < total; i++) {
        const uint8_t *rgb = study->codes[i / pixels] + 3 * (i % pixels);
        study->luma[i] =
            ((0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2]) * STEPS_A_CODE - grey) /
            (double)total;
    }
    transform_axis(study->luma, total, study->side, 1);
    transform_axis(study->luma, total, study->side, study->side);
    transform_axis(study->luma, total, study->cycle, pixels);
    for (size_t frame = 0; frame < study->cycle; frame++) {
        const double in_time = eye_weight(FRAMES_A_SECOND * frequency(frame, study->cycle));
        for (size_t pixel = 0; pixel < pixels; pixel++) {
            const double complex seen =
                study->luma[frame * pixels + pixel] * in_time * study->spatial_weights[pixel];
            const double power = (creal(seen) * creal(seen) + cimag(seen) * cimag(seen)) / 256;
            study->result->error_score += power;
            study->result->noise_score += frame + pixel > 0 ? power : 0;
        }
    }
}

static void study_channel(struct study *study, unsigned grey, size_t channel) {
    const size_t pixels = study->side * study->side;
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (size_t frame = 0; frame < study->cycle; frame++) {
        uint32_t sum = 0;
        int32_t signed_sums[LAYOUT_COUNT] = {0};
        for (size_t pixel = 0; pixel < pixels; pixel++) {
            const size_t x = pixel % study->side;
            const size_t y = pixel / study->side;
            const size_t parities[LAYOUT_COUNT] = {y, x, x + y, x + y / 2, x + (y + 1) / 2};
            const uint8_t code = study->codes[frame][3 * pixel + channel];
            sum += code;
            for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
                signed_sums[layout] += parities[layout] % 2 == 0 ? code : -code;
            }
        }
        for (size_t layout = 0; layout < LAYOUT_COUNT; layout++) {
            raise_to(&study->result->imbalance[layout], signed_sums[layout] / (double)pixels);
        }
        least = sum < least ? sum : least;
        most = sum > most ? sum : most;
        study->tile_sums[channel][grey] += sum;
    }
    raise_to(&study->result->field_flicker, (most - least) / (double)pixels);
    raise_to(&study->result->level_error,
             study->tile_sums[channel][grey] * STEPS_A_CODE / (double)(pixels * study->cycle) -
                 grey);
}

static void study_subpixels(struct study *study, unsigned grey) {
    for (size_t i = 0; i < 3 * study->side * study->side; i++) {
        int sums[2] = {0, 0};
        for (size_t frame = 0; frame < study->cycle; frame++) {
            sums[frame % 2] += study->codes[frame][i];
        }
        study->subpixel_sums[i][grey] = (uint16_t)(sums[0] + sums[1]);
        if (study->cycle % 2 == 0) { /* an odd cycle meets both polarities in turn */
            raise_to(&study->result->dc_bias, (sums[0] - sums[1]) / (double)study->cycle);
        }
    }
}

static void lower_to_distinct(uint32_t *fewest, const uint32_t sums[256]) {
    uint32_t distinct = 0;
    for (size_t i = 0; i < 256; i++) {
        size_t earlier = i;
        while (earlier > 0 && sums[earlier - 1] != sums[i]) {
            earlier--;
        }
        distinct += earlier == 0;
    }
    *fewest = distinct < *fewest ? distinct : *fewest;
}

static void count_levels(const struct study *study) {
    for (size_t channel = 0; channel < 3; channel++) {
        lower_to_distinct(&study->result->tile_levels, study->tile_sums[channel]);
    }
    for (size_t i = 0; i < 3 * study->side * study->side; i++) {
        uint32_t sums[256];
        for (size_t grey = 0; grey < 256; grey++) {
            sums[grey] = study->subpixel_sums[i][grey];
        }
        lower_to_distinct(&study->result->subpixel_levels, sums);
    }
}

bool analyze_fields(field_painter *paint, const void *context, uint32_t side, uint32_t cycle,
                    struct analysis *result) {
    struct study *study = calloc(1, sizeof *study);
    if (study == NULL) {
        return failure("out of memory");
    }
    *result = (struct analysis){.tile_levels = 256, .subpixel_levels = 256};
    study->side = side;
    study->cycle = cycle;
    study->result = result;
    for (size_t i = 0; i < (size_t)side * side; i++) {
        study->spatial_weights[i] = eye_weight(
            PIXELS_A_DEGREE * hypot(frequency(i % side, side), frequency(i / side, side)));
    }
    for (unsigned grey = 0; grey < 256; grey++) {
        for (uint32_t frame = 0; frame < cycle; frame++) {
            paint(context, (uint8_t)grey, frame, side, study->codes[frame]);
        }
        for (size_t channel = 0; channel < 3; channel++) {
            study_channel(study, grey, channel);
        }
        study_subpixels(study, grey);
        add_scores(study, grey);
    }
    count_levels(study);
    result->error_score = sqrt(result->error_score);
    result->noise_score = sqrt(result->noise_score);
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
    const uint32_t side = table->width > table->height ? table->width : table->height;
    return analyze_fields(paint_with_library, &ditherer, side > 4 ? side : 4, table->cycle, result);
}
