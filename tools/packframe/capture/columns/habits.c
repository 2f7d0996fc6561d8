#include "capture/columns/habits.h"

#define CLOCK_WORD 0x63U /* 1100011 */
#define LVDS_WORD_MASK ((1U << LVDS_WORD_BITS) - 1)
#define FNV_PRIME 0x100000001B3U

#define ENOUGH_CHANGES 256U
#define ENOUGH_CLOCK_WORDS 4096U
#define LEAST_EVIDENCE 4U /* rows, for a counter or a clock */
#define STRAY_CLOCK_WORDS 16U
#define RESET_CHANGES 2U /* from unknown or all ones to zeros, and from there to the clock */

/* One value in so many may be an exception. */
#define CLOCK_EXCEPTION_SHARE 1024U
#define SHORT_CLOCK_EXCEPTION_SHARE 32U
#define WIDTH_EXCEPTION_SHARE 16U
#define WRAP_SHARE 16U
#define STAY_SHARE 256U

/* CLOCK_WORDS if it is none of them. */
static size_t clock_word_index(uint64_t value) {
    if (value > LVDS_WORD_MASK) {
        return CLOCK_WORDS;
    }

    const uint32_t two_words = CLOCK_WORD << LVDS_WORD_BITS | CLOCK_WORD;
    for (unsigned late = 0; late < LVDS_WORD_BITS; late++) {
        const uint32_t word = two_words >> (LVDS_WORD_BITS - late) & LVDS_WORD_MASK;
        if (value == word) {
            return late;
        }
        if (value == (word ^ LVDS_WORD_MASK)) {
            return LVDS_WORD_BITS + late;
        }
    }
    return CLOCK_WORDS;
}

static void observe_as_clock(struct habits *habits, uint64_t value) {
    if (habits->changes_before_clock > RESET_CHANGES) {
        return;
    }

    const size_t index = clock_word_index(value);
    if (habits->rows_as_clock == 0) {
        habits->changes_before_clock = habits->changes;
    }
    if (index < CLOCK_WORDS) {
        habits->clock_words[index]++;
    }
    if (index < CLOCK_WORDS || habits->rows_as_clock > 0) {
        habits->rows_as_clock++;
    }
}

void observe_value(struct habits *habits, uint64_t value) {
    if (habits->rows > 0 && value != habits->last) {
        habits->changes++;
        habits->rises += value > habits->last;
    } else if (habits->changes > 0) {
        habits->stays++;
    }

    habits->rows++;
    habits->nonzero += value != 0;
    habits->beyond_lvds += value >> LVDS_WORD_BITS != 0;
    habits->beyond_code += value >> CODE_BITS != 0;
    habits->hash = (habits->hash ^ value) * FNV_PRIME + 1;
    habits->last = value;
    observe_as_clock(habits, value);
}

bool habits_are_known(const struct habits *habits) {
    if (clock_slip_of(habits).seen) {
        return habits->rows_as_clock >= ENOUGH_CLOCK_WORDS;
    }
    return habits->changes >= ENOUGH_CHANGES;
}

/* A lane that carries a ramp rises too, but it rests in blanking. */
bool counts_steadily(const struct habits *habits) {
    const uint32_t falls = habits->changes - habits->rises;
    const uint32_t wraps = falls < habits->rises ? falls : habits->rises;
    return habits->changes >= LEAST_EVIDENCE && wraps <= habits->changes / WRAP_SHARE &&
           habits->stays <= habits->changes / STAY_SHARE;
}

bool fits_lvds_words(const struct habits *habits) {
    return habits->beyond_lvds <= habits->nonzero / WIDTH_EXCEPTION_SHARE;
}

bool fits_edp_words(const struct habits *habits) {
    return habits->beyond_code <= habits->nonzero / WIDTH_EXCEPTION_SHARE;
}

struct clock_slip clock_slip_of(const struct habits *habits) {
    uint32_t usual = 0;
    uint32_t clock_rows = 0;
    for (uint32_t i = 0; i < CLOCK_WORDS; i++) {
        clock_rows += habits->clock_words[i];
        if (habits->clock_words[i] > habits->clock_words[usual]) {
            usual = i;
        }
    }

    /* A receiver may slip through other rotations before it locks. A flat colour may give a lane
     * the clock's word too, but not in blanking, so the allowance is less than a word per line. */
    const uint32_t exceptions = habits->rows_as_clock - clock_rows + habits->changes / 2;
    const bool is_steady = clock_rows >= LEAST_EVIDENCE &&
                           habits->changes_before_clock <= RESET_CHANGES &&
                           exceptions <= clock_rows / SHORT_CLOCK_EXCEPTION_SHARE &&
                           exceptions <= STRAY_CLOCK_WORDS + clock_rows / CLOCK_EXCEPTION_SHARE;
    if (!is_steady) {
        return (struct clock_slip){.seen = false};
    }
    return (struct clock_slip){
        .seen = true,
        .inverted = usual >= LVDS_WORD_BITS,
        .bits = usual % LVDS_WORD_BITS,
    };
}
