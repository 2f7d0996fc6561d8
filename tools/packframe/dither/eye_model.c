#include "dither/eye_model.h"

#include "dither/fourier.h"

#include <math.h>

#define PIXELS_PER_DEGREE 45.0
#define FRAMES_PER_SECOND 60.0

/* Powers of ten that the eye loses per cycle per degree, and per Hz. */
#define SENSITIVITY_SLOPE 0.06

_Static_assert(PF_DITHER_MAX_SIDE <= MAX_TRANSFORM_SIZE, "a side must fit a transform");
_Static_assert(PF_DITHER_MAX_CYCLE <= MAX_TRANSFORM_SIZE, "a cycle must fit a transform");

static double sensitivity(double frequency) {
    return pow(10, -SENSITIVITY_SLOPE * frequency);
}

/* With the weights of BT.709. */
static double luma(const double rgb[3]) {
    return 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
}

/* The weights add up to 1 only within rounding, and a grey's luma is exact. */
static double wanted_luma(const double rgb[3]) {
    const bool is_grey = rgb[0] == rgb[1] && rgb[1] == rgb[2];
    return is_grey ? rgb[0] : luma(rgb);
}

void eye_model_init(struct eye_model *eye, size_t side) {
    eye->error_power = 0;
    eye->noise_power = 0;

    for (size_t i = 0; i < side * side; i++) {
        const double cycles_per_pixel =
            hypot(frequency_at(i % side, side), frequency_at(i / side, side));
        eye->spatial_weights[i] = sensitivity(PIXELS_PER_DEGREE * cycles_per_pixel);
    }
}

/* Of the luma error in 8-bit steps, over x, y and time; scaled so that value 0 is its mean. */
static void find_spectrum(struct eye_model *eye, const struct field *field) {
    const size_t pixels = field_pixels(field);
    const size_t total = pixels * field->cycle;
    for (size_t i = 0; i < total; i++) {
        double rgb[3];
        for (size_t channel = 0; channel < 3; channel++) {
            rgb[channel] =
                value_at(field->codes[i / pixels], field->format, 3 * (i % pixels) + channel);
        }

        const double error = luma(rgb) * field->steps_per_code - wanted_luma(field->colour);
        eye->spectrum[i] = error / (double)total;
    }

    transform_axis(eye->spectrum, total, field->side, 1);
    transform_axis(eye->spectrum, total, field->side, field->side);
    transform_axis(eye->spectrum, total, field->cycle, pixels);
}

void eye_model_look(struct eye_model *eye, const struct field *field, double share) {
    find_spectrum(eye, field);

    const size_t pixels = field_pixels(field);
    for (size_t frame = 0; frame < field->cycle; frame++) {
        const double in_time = sensitivity(FRAMES_PER_SECOND * frequency_at(frame, field->cycle));
        for (size_t pixel = 0; pixel < pixels; pixel++) {
            const double complex seen =
                eye->spectrum[frame * pixels + pixel] * in_time * eye->spatial_weights[pixel];
            const double power = (creal(seen) * creal(seen) + cimag(seen) * cimag(seen)) * share;

            const bool is_mean = frame == 0 && pixel == 0;
            eye->error_power += power;
            if (!is_mean) {
                eye->noise_power += power;
            }
        }
    }
}
