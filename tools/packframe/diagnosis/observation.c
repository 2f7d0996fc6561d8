#include "diagnosis/observation.h"

#include <stdlib.h>
#include <string.h>

bool observation_create(struct observation *observation, uint32_t width, size_t rows) {
    const size_t count = width * rows;
    *observation = (struct observation){.width = width, .rows = rows};
    observation->pixels = calloc(count + 1, sizeof *observation->pixels);
    observation->probes = calloc(count + 1, sizeof *observation->probes);
    if (observation->pixels == NULL || observation->probes == NULL) {
        return failure("out of memory");
    }

    for (size_t i = 0; i < count; i++) {
        observation->probes[i] =
            (struct probe){.x = (int16_t)(i % width), .row = (uint16_t)(i / width)};
    }
    scatter_probes(observation->probes, count);
    return true;
}

void observation_free(struct observation *observation) {
    free(observation->pixels);
    free(observation->probes);
    *observation = (struct observation){0};
}

void observation_clear(struct observation *observation, uint32_t bits, uint32_t channels) {
    memset(observation->pixels, 0,
           observation->width * observation->rows * sizeof *observation->pixels);
    observation->bits = bits;
    observation->channels = channels;
    observation->knows_steady = false;
    observation->known_pixels = 0;
}

void observation_set(struct observation *observation, size_t row, int32_t x,
                     struct observed_pixel pixel) {
    *observed_at(observation, row, x) = pixel;
    observation->known_pixels++;
}

/* How often each bit of one colour is 0 and 1 on one channel. */
static void count_levels(const struct observation *observation, size_t channel, size_t colour,
                         uint32_t counts[2][DEEP_LINK_BITS]) {
    for (size_t row = 0; row < observation->rows; row++) {
        for (size_t x = channel; x < observation->width; x += observation->channels) {
            const struct observed_pixel *pixel = observed_at(observation, row, (int32_t)x);
            for (uint32_t bit = 0; bit < observation->bits; bit++) {
                counts[pixel->rgb[colour] >> bit & 1][bit] += pixel->known[colour] >> bit & 1;
            }
        }
    }
}

void find_steady_bits(struct observation *observation) {
    if (observation->knows_steady) {
        return;
    }
    observation->knows_steady = true;
    memset(observation->steady, 0, sizeof observation->steady);

    for (size_t channel = 0; channel < observation->channels; channel++) {
        for (size_t colour = 0; colour < 3; colour++) {
            uint32_t counts[2][DEEP_LINK_BITS] = {{0}};
            count_levels(observation, channel, colour, counts);

            for (uint32_t bit = 0; bit < observation->bits; bit++) {
                const bool level = counts[1][bit] > counts[0][bit];
                if (counts[level][bit] > 0 &&
                    counts[!level][bit] <= stray_allowance(counts[level][bit])) {
                    observation->steady[level][channel][colour] |= (uint16_t)(1U << bit);
                }
            }
        }
    }
}
