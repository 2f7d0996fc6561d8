#include "analysis/dither_check.h"

#include "analysis/held_run.h"
#include "io/report.h"

#include <stdlib.h>
#include <string.h>

/* A phase that is this many pixels behind the best is given up: stray errors make no such gap. */
#define HOPELESS_GAP 64U

bool dither_check_begin(struct dither_check *check, const pf_dither_table *table,
                        const struct coding *coding) {
    const bool is_no_dither = table == pf_dither_mode_table(PF_DITHER_TRUNCATE);
    *check = (struct dither_check){.table = table,
                                   .shows_dither = is_no_dither,
                                   .frozen_fits = UINT64_MAX,
                                   .codes = malloc(DEEP_ROW_SIZE)};
    if (check->codes == NULL) {
        return failure("out of memory");
    }

    for (uint32_t i = 0; i < LINK_DEPTHS; i++) {
        const struct coding at_depth = coding_at(coding, DITHERED_BITS + 2 * i);
        const pf_status status = coder_init(&check->coders[i], table, &at_depth, PF_ISA_AUTO);
        if (status != PF_OK) {
            return failure("%s", pf_status_text(status));
        }
    }
    return true;
}

void dither_check_free(struct dither_check *check) {
    free(check->codes);
    check->codes = NULL;
}

/* Leaves that frame number's codes in check->codes. */
static bool has_codes_of(const struct dither_check *check, const struct span *span,
                         uint32_t frame_number) {
    const struct pairing *pixels = &span->pixels;
    const struct coder *coder = &check->coders[(pixels->coding.bits - DITHERED_BITS) / 2];
    const pf_rect place = {span->x, span->tile_y, pixels->width, 1};
    coder_run(coder, place, frame_number, pixels->expected, check->codes);

    const size_t size = size_of_pixels(format_for_bits(pixels->coding.bits), pixels->width);
    return memcmp(check->codes, pixels->found, size) == 0;
}

/* A pixel that no dither explains is wrong in itself, and says nothing about the dither. */
static bool is_miss(const struct span *span, const uint8_t *codes, uint32_t x) {
    const struct pairing *pixels = &span->pixels;
    const size_t size = size_of_pixels(format_for_bits(pixels->coding.bits), 1);
    return memcmp(codes + x * size, pixels->found + x * size, size) != 0 && pixel_fits(pixels, x);
}

static uint32_t count_misses(const struct span *span, const uint8_t *codes, uint32_t limit) {
    uint32_t misses = 0;
    for (uint32_t x = 0; x < span->pixels.width && misses < limit; x++) {
        misses += is_miss(span, codes, x);
    }
    return misses;
}

uint32_t dither_misses(const struct dither_check *check, const struct span *span, uint32_t phase,
                       uint32_t limit) {
    if (has_codes_of(check, span, phase + span->frame)) {
        return 0;
    }
    return count_misses(span, check->codes, limit);
}

static struct wrong_pixel first_miss(const struct span *span, const uint8_t *codes) {
    uint32_t x = 0;
    while (!is_miss(span, codes, x)) {
        x++;
    }
    return pixel_unlike_codes(span, x, codes);
}

static void tally_misses(struct dither_phase *phase, const struct span *span,
                         const uint8_t *codes) {
    const uint32_t misses = count_misses(span, codes, UINT32_MAX);
    if (misses != 0 && phase->wrong == 0) {
        phase->first = first_miss(span, codes);
    }
    phase->wrong += misses;
}

static bool bytes_are_truncated(const struct pairing *pixels) {
    uint8_t differences = 0;
    for (size_t i = 0; i < (size_t)3 * pixels->width; i++) {
        differences |= (uint8_t)(pixels->expected[i] >> 2 ^ pixels->found[i]);
    }
    return differences == 0;
}

static bool is_truncated(const struct pairing *pixels) {
    const struct coding *coding = &pixels->coding;
    if (is_8_to_6(coding)) {
        return bytes_are_truncated(pixels);
    }

    for (size_t i = 0; i < (size_t)3 * pixels->width; i++) {
        const uint32_t code =
            truncated(level_at(pixels->expected, coding->format, i), coding->bits);
        if (code != value_at(pixels->found, format_for_bits(coding->bits), i)) {
            return false;
        }
    }
    return true;
}

static void weigh_evidence(struct dither_check *check, const struct span *span) {
    if (!check->shows_dither) {
        check->shows_dither = !is_truncated(&span->pixels);
    }

    uint64_t still_fit = 0;
    for (uint32_t number = 0; number < check->table->cycle; number++) {
        const uint64_t bit = (uint64_t)1 << number;
        if ((check->frozen_fits & bit) != 0 && has_codes_of(check, span, number)) {
            still_fit |= bit;
        }
    }
    check->frozen_fits = still_fit;
}

uint32_t best_phase(const struct dither_check *check) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < check->table->cycle; i++) {
        const struct dither_phase *phase = &check->phases[i];
        const bool is_better =
            check->phases[best].ruled_out || phase->wrong < check->phases[best].wrong;
        if (!phase->ruled_out && is_better) {
            best = i;
        }
    }
    return best;
}

uint32_t count_best_phases(const struct dither_check *check) {
    const uint64_t fewest = check->phases[best_phase(check)].wrong;
    uint32_t count = 0;
    for (uint32_t i = 0; i < check->table->cycle; i++) {
        count += !check->phases[i].ruled_out && check->phases[i].wrong == fewest;
    }
    return count;
}

/* A phase with no miss is never given up, so the verdict does not depend on this. */
static void give_up_hopeless_phases(struct dither_check *check) {
    const uint32_t best = best_phase(check);
    const uint64_t fewest = check->phases[best].wrong;
    for (uint32_t i = 0; i < check->table->cycle; i++) {
        const uint64_t wrong = check->phases[i].wrong;
        const bool all_are_wrong = fewest > HOPELESS_GAP;
        if (i != best && (all_are_wrong || wrong > fewest + HOPELESS_GAP)) {
            check->phases[i].ruled_out = true;
        }
    }
}

void dither_check_span(struct dither_check *check, const struct span *span) {
    for (uint32_t i = 0; i < check->table->cycle; i++) {
        struct dither_phase *phase = &check->phases[i];
        if (!phase->ruled_out && !has_codes_of(check, span, i + span->frame)) {
            tally_misses(phase, span, check->codes);
        }
    }

    give_up_hopeless_phases(check);
    weigh_evidence(check, span);
}

void forget_phases(struct dither_check *check) {
    if (check->phases[best_phase(check)].wrong == 0) {
        memset(check->phases, 0, sizeof check->phases);
        check->frozen_fits = UINT64_MAX;
    }
}
