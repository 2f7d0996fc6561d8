/* The harness's trial of the kernel that regroups lanes into words. */
#ifndef KERNELS_REGROUP_TRIAL_H
#define KERNELS_REGROUP_TRIAL_H

#include "kernels/kernels.h"
#include "kernels/trial.h"
#include "support/random.h"

#include <packframe/words.h>

#define WORD_WIDTHS 7U
#define MOST_TRIAL_ROWS 1500U /* the widest rows must fit a trial's buffer */

static void pick_lvds_words(uint64_t *seed, struct pf_word_format *format) {
    static const uint8_t lanes[] = {0, 1, 1, 3, 3, 3, 4, 4};
    format->unit = PF_UNIT_SLOTS;
    format->lanes = lanes[random_below(seed, sizeof lanes)];
    format->links = (uint8_t)(format->lanes > 1 ? 1 + random_below(seed, 2) : 1);
    format->clock_lane = format->lanes == 0 || (format->lanes > 1 && random_below(seed, 2) == 0);
    format->clock_words[0] = (uint8_t)random_below(seed, 128);
    format->clock_words[1] = (uint8_t)random_below(seed, 128);

    if (random_below(seed, WORD_WIDTHS + 1) == 0) {
        format->word_bits = PF_UNIT_SLOTS;
        format->msb_first = true;
    }
}

static struct pf_word_format random_word_format(uint64_t *seed) {
    struct pf_word_format format = {.unit = PF_UNIT_CODE, .links = 1};
    format.word_bits = (uint8_t)pf_word_width(random_below(seed, WORD_WIDTHS));
    format.lanes = (uint8_t)(1U << random_below(seed, 3));
    format.msb_first = random_below(seed, 2) != 0;

    const uint32_t kind = random_below(seed, 10);
    if (kind < 6) {
        pick_lvds_words(seed, &format);
    } else if (kind == 6) {
        format.unit = PF_UNIT_SYMBOL;
        format.word_bits = (uint8_t)(16U << random_below(seed, 2));
    }
    return format;
}

static void try_regroup(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_word_format format = random_word_format(&trial->seed);
    const size_t rows = (width - 1) % MOST_TRIAL_ROWS;

    /* Wherever an earlier word can have ended. */
    const size_t skip = (size_t)random_below(&trial->seed, 10) * format.word_bits % format.unit;
    const size_t end = skip + rows * format.word_bits;
    const size_t clocks = rows == 0 ? 0 : (end + format.unit - 1) / format.unit;

    const uint8_t *in = trial_input(trial, clocks * pf_clock_bytes(&format));
    kernels->regroup(&format, in, skip, rows, trial_output(trial, rows * pf_row_bytes(&format)));
}

#endif
