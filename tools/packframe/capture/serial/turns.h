/* The mean of phases, which are in turns and wrap from 1 to 0. */
#ifndef CAPTURE_SERIAL_TURNS_H
#define CAPTURE_SERIAL_TURNS_H

#include <math.h>

#define RADIANS_PER_TURN 6.283185307179586

/* A sum of unit vectors; all 0 before the first. */
struct turns {
    double x, y, weight;
};

static inline void add_weighted_turn(struct turns *turns, double phase, double weight) {
    turns->x += weight * cos(RADIANS_PER_TURN * phase);
    turns->y += weight * sin(RADIANS_PER_TURN * phase);
    turns->weight += weight;
}

static inline void add_turn(struct turns *turns, double phase) {
    add_weighted_turn(turns, phase, 1);
}

/* From -0.5 to 0.5. */
static inline double mean_turn(struct turns turns) {
    return atan2(turns.y, turns.x) / RADIANS_PER_TURN;
}

/* 1 if all phases are equal, and about 0 if they are spread evenly. */
static inline double agreement_of(struct turns turns) {
    return turns.weight > 0 ? hypot(turns.x, turns.y) / turns.weight : 0;
}

#endif
