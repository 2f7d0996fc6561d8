#include "analysis/dither_check.h"

#include "analysis/codes.h"
#include "io/report.h"

#include <packframe/timing.h>

#include <stdlib.h>
#include <string.h>

#define ROW_SIZE ((size_t)3 * PF_MAX_ACTIVE)

/* A phase that is this many pixels behind the best is given up: stray errors make no such gap. */
#define HOPELESS_GAP 64U

bool dither_check_begin(struct dither_check *check, const pf_dither_table *table) {
    *check = (struct dither_check){.table = table, .codes = malloc(2 * ROW_SIZE)};
    if (check->codes == NULL) {
        return failure("out of memory");
    }

    const pf_status status = pf_ditherer_init(&check->ditherer, table, PF_BYTES_RGB, PF_ISA_AUTO);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    return true;
}

void dither_check_free(struct dither_check *check) {
    free(check->codes);
    check->codes = NULL;
}

static void dither_span(const struct dither_check *check, const struct span *span,
                        uint32_t frame_number, uint8_t *codes) {
    const pf_rect place = {span->x, span->y, span->width, 1};
    (void)pf_dither(&check->ditherer, place, frame_number, span->expected, 0, codes, 0);
}

/* Leaves the phase's codes in check->codes. */
static bool has_codes_of(const struct dither_check *check, const struct span *span,
                         uint32_t phase) {
    dither_span(check, span, phase + span->frame, check->codes);
    return memcmp(check->codes, span->found, (size_t)3 * span->width) == 0;
}

/* A pixel that no dither explains is wrong in itself, and says nothing about the dither. */
static bool is_miss(const struct span *span, const uint8_t *codes, uint32_t x) {
    const size_t at = (size_t)3 * x;
    return memcmp(codes + at, span->found + at, 3) != 0 &&
           pixel_fits(span->expected + at, span->found + at, DITHERED_BITS);
}

static uint32_t count_misses(const struct span *span, const uint8_t *codes, uint32_t limit) {
    uint32_t misses = 0;
    for (uint32_t x = 0; x < span->width && misses < limit; x++) {
        misses += is_miss(span, codes, x);
    }
    return misses;
}

uint32_t dither_misses(const struct dither_check *check, const struct span *span, uint32_t phase,
                       uint32_t limit) {
    if (has_codes_of(check, span, phase)) {
        return 0;
    }
    return count_misses(span, check->codes, limit);
}

static struct wrong_pixel first_miss(const struct span *span, const uint8_t *codes) {
    uint32_t x = 0;
    while (!is_miss(span, codes, x)) {
        x++;
    }

    struct wrong_pixel pixel = {.frame = span->frame,
                                .x = span->x + x,
                                .y = span->y,
                                .clock = span->clock,
                                .bits = DITHERED_BITS};
    memcpy(pixel.found, span->found + (size_t)3 * x, 3);
    memcpy(pixel.expected, codes + (size_t)3 * x, 3);
    return pixel;
}

static void tally_misses(struct dither_phase *phase, const struct span *span,
                         const uint8_t *codes) {
    const uint32_t misses = count_misses(span, codes, UINT32_MAX);
    if (misses != 0 && phase->wrong == 0) {
        phase->first = first_miss(span, codes);
    }
    phase->wrong += misses;
}

static bool is_truncated(const struct span *span) {
    uint8_t differences = 0;
    for (size_t i = 0; i < (size_t)3 * span->width; i++) {
        differences |= (uint8_t)(span->expected[i] >> 2 ^ span->found[i]);
    }
    return differences == 0;
}

/* For a span that has exactly the codes of `phase`. */
static void weigh_evidence(struct dither_check *check, const struct span *span, uint32_t phase) {
    if (!check->shows_dither) {
        check->shows_dither = !is_truncated(span);
    }
    if (!check->shows_advance && span->frame > 0) {
        uint8_t *frozen = check->codes + ROW_SIZE;
        dither_span(check, span, phase, frozen);
        check->shows_advance = memcmp(frozen, span->found, (size_t)3 * span->width) != 0;
    }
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

bool dither_check_span(struct dither_check *check, const struct span *span) {
    bool is_exact = false;
    for (uint32_t i = 0; i < check->table->cycle; i++) {
        struct dither_phase *phase = &check->phases[i];
        if (phase->ruled_out) {
            continue;
        }

        if (!has_codes_of(check, span, i)) {
            tally_misses(phase, span, check->codes);
        } else if (!is_exact) {
            is_exact = true;
            weigh_evidence(check, span, i);
        }
    }

    give_up_hopeless_phases(check);
    return is_exact;
}
