/* Counts the words of an LVDS clock lane, which must all be the same. */
#ifndef CAPTURE_REGROUPED_CLOCK_CENSUS_H
#define CAPTURE_REGROUPED_CLOCK_CENSUS_H

#include "capture/capture.h"

#define LVDS_WORD_VALUES 128U

/* All 0 before the first word. */
struct clock_census {
    uint64_t total;
    uint64_t counts[LVDS_WORD_VALUES];
    uint64_t first_offsets[LVDS_WORD_VALUES];
    bool is_in_reset;
};

/* `data` are the same link's other words, at clock `offset` of the stream. Undefined words, and a
 * reset at the start, are not counted. */
void count_clock_word(struct clock_census *census, uint8_t word, const uint8_t *data,
                      uint32_t data_lanes, uint64_t offset);

/* Seen if most of the words are one rotation of the clock's word, or of its inverse. */
struct clock_slip slip_of_census(const struct clock_census *census);

struct clock_damage {
    uint64_t words, first_offset;
};

/* The words that differ from that one; all of them if there is none. */
struct clock_damage damage_of_census(const struct clock_census *census);

#endif
