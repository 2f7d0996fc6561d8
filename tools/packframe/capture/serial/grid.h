/* Follows the phase and the rate of a link's bits, as a receiver's PLL does. It is a Kalman filter,
 * which locks within a few edges and knows how much to doubt itself after a gap. */
#ifndef CAPTURE_SERIAL_GRID_H
#define CAPTURE_SERIAL_GRID_H

#include <math.h>
#include <stdint.h>

#define EDGE_VARIANCE 0.04 /* in bits squared: sampling and jitter move an edge by about 0.2 */
#define MOST_RATE_CHANGE 0.1

struct grid {
    uint64_t time;
    double position; /* at that time, in bits */
    double rate;     /* in bits per unit of time */
    double first_rate;

    double wander; /* what each bit adds to the variance of the relative rate */
    double position_variance, covariance, rate_variance;
};

/* `rate_error` is how far the rate may be off, as a share of it. */
static inline struct grid grid_at(uint64_t time, double position, double rate, double rate_error,
                                  double wander) {
    return (struct grid){
        .time = time,
        .position = position,
        .rate = rate,
        .first_rate = rate,
        .wander = wander,
        .position_variance = EDGE_VARIANCE,
        .rate_variance = rate_error * rate_error,
    };
}

/* The time may be an earlier one too. */
static inline double position_at(const struct grid *grid, uint64_t time) {
    return grid->position + grid->rate * (double)((int64_t)time - (int64_t)grid->time);
}

/* Takes `edges` that came `error` bits later than the grid had them, on average. They may be taken
 * backwards. */
static inline void correct_grid(struct grid *grid, uint64_t time, double error, unsigned edges) {
    const double variance = EDGE_VARIANCE / edges;
    const double bits = position_at(grid, time) - grid->position;
    const double drift = grid->wander * fabs(bits);
    const double rate_variance = grid->rate_variance + drift;
    const double covariance = grid->covariance + bits * (grid->rate_variance + drift / 2);
    const double position_variance =
        grid->position_variance +
        bits * (2 * grid->covariance + bits * (grid->rate_variance + drift / 3));

    const double weight = 1 / (position_variance + variance);
    const double rate = grid->rate * (1 - covariance * weight * error);
    if (fabs(rate - grid->first_rate) < MOST_RATE_CHANGE * grid->first_rate) {
        grid->rate = rate;
    }
    grid->position += bits - position_variance * weight * error;
    grid->time = time;

    /* After a long gap, rounding could leave a variance below zero. */
    grid->rate_variance = fabs(rate_variance - covariance * covariance * weight);
    grid->covariance = covariance * variance * weight;
    grid->position_variance = position_variance * variance * weight;
}

/* Added to an edge's position before it is rounded down to its bit. At just over two samples per
 * bit, an edge is now and then half a bit late but never so early, so a tie goes to the earlier
 * bit. */
#define BIT_ROUNDING 0.47

#endif
