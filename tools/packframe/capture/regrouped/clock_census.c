#include "capture/regrouped/clock_census.h"

#include "capture/columns/habits.h"

#define CLOCK_HIGH_BITS 4 /* of 1100011 */

static bool are_all_zero(const uint8_t *words, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (words[i] != 0) {
            return false;
        }
    }
    return true;
}

void count_clock_word(struct clock_census *census, uint8_t word, const uint8_t *data,
                      uint32_t data_lanes, uint64_t offset) {
    if (word >= LVDS_WORD_VALUES) {
        return;
    }
    if (census->total == 0 && word == 0 && are_all_zero(data, data_lanes)) {
        census->is_in_reset = true;
        return;
    }

    /* A reset may end in the middle of a word. */
    if (census->is_in_reset) {
        census->is_in_reset = false;
        return;
    }

    if (census->counts[word]++ == 0) {
        census->first_offsets[word] = offset;
    }
    census->total++;
}

/* LVDS_WORD_VALUES if there is none. */
static uint32_t usual_clock_word(const struct clock_census *census) {
    for (uint32_t word = 0; word < LVDS_WORD_VALUES; word++) {
        if (2 * census->counts[word] > census->total && pf_lvds_clock_slip(word, NULL)) {
            return word;
        }
    }
    return LVDS_WORD_VALUES;
}

struct clock_slip slip_of_census(const struct clock_census *census) {
    const uint32_t word = usual_clock_word(census);
    int32_t slip = 0;
    if (word == LVDS_WORD_VALUES || !pf_lvds_clock_slip(word, &slip)) {
        return (struct clock_slip){.seen = false};
    }

    return (struct clock_slip){
        .seen = true,
        .inverted = __builtin_popcount(word) != CLOCK_HIGH_BITS,
        .bits = (uint32_t)(slip + (int32_t)LVDS_WORD_BITS) % LVDS_WORD_BITS,
    };
}

struct clock_damage damage_of_census(const struct clock_census *census) {
    const uint32_t usual = usual_clock_word(census);
    struct clock_damage damage = {.words = 0};
    for (uint32_t word = 0; word < LVDS_WORD_VALUES; word++) {
        if (word == usual || census->counts[word] == 0) {
            continue;
        }

        if (damage.words == 0 || census->first_offsets[word] < damage.first_offset) {
            damage.first_offset = census->first_offsets[word];
        }
        damage.words += census->counts[word];
    }
    return damage;
}
