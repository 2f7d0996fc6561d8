/* A size is an odd number times a power of two. The samples are dealt into that power of groups,
 * each group is transformed by the definition, and pairs of groups are merged until one is left.
 * Throughout, spectra[k * groups + g] is frequency k of the samples g, g + groups, g + 2 groups...
 */
#include "dither/fourier.h"

#define PI 3.14159265358979323846

struct transform {
    size_t count, step;
    double complex roots[MAX_TRANSFORM_SIZE]; /* e^(-2 pi i n / count) */
};

static size_t power_of_two_in(size_t count) {
    size_t power = 1;
    while (count % (2 * power) == 0) {
        power *= 2;
    }
    return power;
}

static void transform_groups(const struct transform *transform, const double complex *values,
                             size_t groups, double complex *spectra) {
    const size_t samples = transform->count / groups;
    for (size_t i = 0; i < transform->count; i++) {
        const size_t k = i / groups;
        const size_t group = i % groups;

        spectra[i] = 0;
        for (size_t n = 0; n < samples; n++) {
            spectra[i] += values[(group + n * groups) * transform->step] *
                          transform->roots[k * n * groups % transform->count];
        }
    }
}

/* Group g of the result has the old group g as its even samples, and g + `groups` as its odd. */
static void merge_groups(const struct transform *transform, const double complex *spectra,
                         size_t groups, double complex *merged) {
    const size_t half = transform->count / 2;
    for (size_t i = 0; i < half; i++) {
        const size_t k = i / groups;
        const size_t even = k * 2 * groups + i % groups;
        const double complex odd = spectra[even + groups] * transform->roots[k * groups];

        merged[i] = spectra[even] + odd;
        merged[i + half] = spectra[even] - odd;
    }
}

static void transform_line(const struct transform *transform, double complex *values) {
    double complex buffers[2][MAX_TRANSFORM_SIZE];
    double complex *spectra = buffers[0];
    double complex *spare = buffers[1];

    size_t groups = power_of_two_in(transform->count);
    transform_groups(transform, values, groups, spectra);

    while (groups > 1) {
        groups /= 2;
        merge_groups(transform, spectra, groups, spare);

        double complex *merged = spare;
        spare = spectra;
        spectra = merged;
    }

    for (size_t i = 0; i < transform->count; i++) {
        values[i * transform->step] = spectra[i];
    }
}

void transform_axis(double complex *values, size_t total, size_t count, size_t step) {
    struct transform transform = {.count = count, .step = step};
    for (size_t i = 0; i < count; i++) {
        transform.roots[i] = cexp(-2 * PI * I * (double)i / (double)count);
    }

    for (size_t block = 0; block < total; block += step * count) {
        for (size_t i = 0; i < step; i++) {
            transform_line(&transform, values + block + i);
        }
    }
}

double frequency_at(size_t index, size_t count) {
    const size_t cycles = 2 * index > count ? count - index : index;
    return (double)cycles / (double)count;
}
