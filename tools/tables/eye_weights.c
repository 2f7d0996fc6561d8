#include "eye_weights.h"

#include <math.h>

#define TURN 6.283185307179586
#define PIXELS_A_DEGREE 45.0
#define FRAMES_A_SECOND 60.0

/* Luma alone would let red and blue clump, which shows as a tint and on pure colours. */
#define OWN_CHANNEL_WEIGHT 0.04

/* Frequencies near an inversion layout's cost extra, or the tile would fill with patches of
 * checkerboard that cancel in the mean and still beat locally. */
#define INVERSION_WEIGHT 0.001
#define INVERSION_WIDTH 0.05

static double eye_power(double frequency) {
    return pow(10.0, -0.12 * frequency);
}

static double folded(int index, int count) {
    return (double)(2 * index > count ? count - index : index) / count;
}

static double spatial_power(double fx, double fy) {
    static const double layouts[][2] = {{0, 0.5}, {0.5, 0}, {0.5, 0.5}, {0.5, 0.25}};
    double power = eye_power(PIXELS_A_DEGREE * hypot(fx, fy));
    for (int i = 0; i < 4; i++) {
        const double distance = hypot(fx - layouts[i][0], fy - layouts[i][1]) / INVERSION_WIDTH;
        power += INVERSION_WEIGHT * exp(-distance * distance / 2);
    }
    return power;
}

/* Frequency 0 is left out: no move changes a tile's mean. */
static double spatial_weight(int side, int dx, int dy) {
    double sum = 0;
    for (int k = 1; k < side * side; k++) {
        const int kx = k % side;
        const int ky = k / side;
        sum += spatial_power(folded(kx, side), folded(ky, side)) *
               cos(TURN * ((kx * dx + ky * dy) % side) / side);
    }
    return sum;
}

static void init_space(struct eye_weights *weights, int side) {
    const double scale = 8000.0 / spatial_weight(side, 0, 0);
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

void eye_weights_init(struct eye_weights *weights, int side, int cycle) {
    static const double luma[CHANNELS] = {0.2126, 0.7152, 0.0722};
    init_space(weights, side);
    for (int distance = 0; distance < cycle; distance++) {
        double sum = 0;
        for (int k = 0; k < cycle; k++) {
            sum += eye_power(FRAMES_A_SECOND * folded(k, cycle)) * cos(TURN * k * distance / cycle);
        }
        weights->time[distance] = (int32_t)lround(4096 * sum);
    }
    for (int a = 0; a < CHANNELS; a++) {
        for (int b = 0; b < CHANNELS; b++) {
            const double own = a == b ? OWN_CHANNEL_WEIGHT : 0;
            weights->colour[a][b] = (int32_t)lround(1024 * (luma[a] * luma[b] + own));
        }
    }
}
