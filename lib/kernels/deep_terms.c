#include "deep_terms.h"

#ifndef PF_NO_DEEP

#define EIGHT_TIMES(x) x, x, x, x, x, x, x, x

/* A channel that is to pass unchanged gets one threshold everywhere. Its levels lie at or above
 * their codes under a shift, and very near them under the other gains, where half a code rounds. */
static const uint8_t *neutral_thresholds(uint32_t fraction_bits) {
    static const uint8_t none[PF_TILE_MAX] = {0};
    static const uint8_t half_of_8[PF_TILE_MAX] = {EIGHT_TIMES(EIGHT_TIMES(4))};
    static const uint8_t half_of_256[PF_TILE_MAX] = {EIGHT_TIMES(EIGHT_TIMES(128))};

    if (fraction_bits == 2) {
        return none;
    }
    return fraction_bits == 3 ? half_of_8 : half_of_256;
}

static void choose_figures(struct pf_deep_terms *terms, uint32_t bits, uint32_t fraction_bits) {
    const uint32_t one_code = 1U << (PF_SUM_BITS - bits);
    terms->step = one_code >> fraction_bits;

    if (fraction_bits == 2) {
        /* A gain of 65536 does not fit. The base makes up for the L that is missing. */
        terms->gain = 65535;
        terms->base = 65536;
    } else if (fraction_bits == 3) {
        /* The code is (M L + 8192 t + 4095) / 65535, where M is the top code. These are its three
         * terms in units of one_code, each rounded up; the excess never reaches the next code. */
        const uint32_t top = (1U << bits) - 1;
        terms->gain = (top << (PF_LEVEL_BITS - bits)) + 1;
        terms->step += terms->step >> PF_LEVEL_BITS;
        terms->base = terms->step / 2 - (one_code >> PF_LEVEL_BITS);
    } else {
        terms->gain = pf_deep_full_range_gain(bits);
        terms->base = 0;
    }
}

void pf_deep_terms_init(struct pf_deep_terms *terms, const struct pf_row *row) {
    const struct pf_deep *deep = &row->deep;
    choose_figures(terms, deep->bits, deep->fraction_bits);

    for (uint32_t channel = 0; channel < 3; channel++) {
        const uint32_t source_bits = pf_pixel_bits((pf_pixel_format)deep->format, channel);

        if (deep->lut == NULL && source_bits == deep->bits) {
            terms->thresholds[channel] = neutral_thresholds(deep->fraction_bits);
        } else {
            terms->thresholds[channel] = row->thresholds[row->blue_first ? 2 - channel : channel];
        }
    }
}

#endif
