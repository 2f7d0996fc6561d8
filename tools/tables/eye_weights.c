#include "eye_weights.h"

#include <math.h>
#include <stddef.h>

#define TURN 6.283185307179586 /* 2 pi */

/* The eye model. Its power falls by EYE_FALL decades per cycle per degree, and per hertz. */
#define EYE_FALL 0.12
#define PIXELS_PER_DEGREE 45.0
#define FRAMES_PER_SECOND 60.0

/* Luma alone would let red and blue clump, which shows as a tint and on pure colours. */
#define OWN_CHANNEL_WEIGHT 0.04

/* Frequencies near an inversion layout's cost extra, or the tile would fill with patches of
 * checkerboard that cancel in the mean and still beat locally. */
#define INVERSION_WEIGHT 0.001
#define INVERSION_WIDTH 0.05

/* What the weights are multiplied by before rounding. The largest spatial one must fit 16 bits. */
#define SPACE_PEAK 8000.0
#define TIME_SCALE 4096
#define COLOUR_SCALE 1024

static double eye_power(double frequency) {
    return pow(10.0, -EYE_FALL * frequency);
}

/* The frequency of a DFT's bin, 0 to 0.5 cycles per sample. */
static double folded(int index, int count) {
    return (double)(2 * index > count ? count - index : index) / count;
}

static double spatial_power(double fx, double fy) {
    /* Row, column, dot and two-line dot inversion. */
    static const double layouts[][2] = {{0, 0.5}, {0.5, 0}, {0.5, 0.5}, {0.5, 0.25}};

    double power = eye_power(PIXELS_PER_DEGREE * hypot(fx, fy));
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        const double distance = hypot(fx - layouts[i][0], fy - layouts[i][1]) / INVERSION_WIDTH;
        power += INVERSION_WEIGHT * exp(-distance * distance / 2);
    }
    return power;
}

/* The inverse DFT of spatial_power. Frequency 0 is left out: no move changes a tile's mean. */
static double spatial_weight(int side, int dx, int dy) {
    double sum = 0;
    for (int k = 1; k < side * side; k++) {
        const int kx = k % side;
        const int ky = k / side;
        const double phase = TURN * ((kx * dx + ky * dy) % side) / side;
        sum += spatial_power(folded(kx, side), folded(ky, side)) * cos(phase);
    }
    return sum;
}

static void init_space(struct eye_weights *weights, int side) {
    const double scale = SPACE_PEAK / spatial_weight(side, 0, 0);
    for (int dy = 0; dy < side; dy++) {
        for (int dx = 0; dx < side; dx++) {
            const int16_t weight = (int16_t)lround(scale * spatial_weight(side, dx, dy));
            for (int x = 0; x < side; x++) {
                const int column = (x + dx) % side;
                weights->space[x][dy * side + column] = weight;
                weights->space[x][(side + dy) * side + column] = weight;
            }
        }
    }
}

/* The inverse DFT of the eye's power over one cycle of frames. */
static void init_time(struct eye_weights *weights, int cycle) {
    for (int distance = 0; distance < cycle; distance++) {
        double sum = 0;
        for (int k = 0; k < cycle; k++) {
            const double phase = TURN * k * distance / cycle;
            sum += eye_power(FRAMES_PER_SECOND * folded(k, cycle)) * cos(phase);
        }
        weights->time[distance] = (int32_t)lround(TIME_SCALE * sum);
    }
}

static void init_colour(struct eye_weights *weights) {
    static const double luma[CHANNELS] = {0.2126, 0.7152, 0.0722}; /* BT.709 */
    for (int a = 0; a < CHANNELS; a++) {
        for (int b = 0; b < CHANNELS; b++) {
            const double own = a == b ? OWN_CHANNEL_WEIGHT : 0;
            weights->colour[a][b] = (int32_t)lround(COLOUR_SCALE * (luma[a] * luma[b] + own));
        }
    }
}

void eye_weights_init(struct eye_weights *weights, int side, int cycle) {
    init_space(weights, side);
    init_time(weights, cycle);
    init_colour(weights);
}
