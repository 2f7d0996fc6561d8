#include "kernels/harness.h"

#include "dither/row_template.h"
#include "kernels/deep.h"
#include "kernels/regroup_trial.h"
#include "kernels/tiers.h"
#include "kernels/trial.h"
#include "support/random.h"

#include <stdio.h>
#include <string.h>

#define TRIALS_PER_WIDTH 24
#define SHORT_WIDTHS 300 /* every width up to this is tried */

static uint32_t pick(struct trial *trial, uint32_t limit) {
    return random_below(&trial->seed, limit);
}

static size_t pick_lanes(struct trial *trial) {
    return (size_t)1 << pick(trial, 3);
}

/* `source` has all but its table and its place. */
static struct pf_row row_of(struct trial *trial, struct pf_row_template source) {
    static const uint32_t depths[] = {2, 3, 8, 8};
    pf_dither_table table = {sizeof table, 1, 1, 1, 3, 8, NULL};
    table.width <<= pick(trial, 7);
    table.fraction_bits = depths[pick(trial, 4)];
    uint8_t *thresholds = trial_input(trial, (size_t)3 * table.width);
    for (size_t i = 0; i < (size_t)3 * table.width; i++) {
        thresholds[i] >>= 8 - table.fraction_bits;
    }
    table.thresholds = thresholds;

    source.table = pick(trial, 6) != 0 ? &table : NULL;
    source.x = pick(trial, 2) != 0 ? pick(trial, 200) : 0;
    const size_t size = source.width * pf_pixel_size((pf_pixel_format)source.format);
    struct pf_row row;
    pf_row_from_template(&source, trial_input(trial, size), 0, 0, &row);
    return row;
}

static struct pf_row random_row(struct trial *trial, size_t width) {
    const uint32_t format = pick(trial, PF_BYTES_BGRX + 1);
    return row_of(trial, (struct pf_row_template){.format = format, .width = (uint32_t)width});
}

static void try_deep(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    struct pf_row_template source = {.width = (uint32_t)width};
    source.format = pick(trial, PF_RGB48_LE + 1);
    source.deep_bits = 6 + 2 * pick(trial, 3);
    if (source.format <= PF_BYTES_BGRX && pick(trial, 3) != 0) {
        source.lut = trial_aligned_input(trial, sizeof(pf_lut), _Alignof(pf_lut));
    }
    const struct pf_row row = row_of(trial, source);

    /* Noise seldom has the lowest and the highest level, where a sum would wrap. */
    if (pick(trial, 3) == 0) {
        trial_add_extremes(trial, (uint8_t *)row.pixels, width * row.pixel_size);
        if (source.lut != NULL) {
            trial_add_extremes(trial, (uint8_t *)source.lut, sizeof(pf_lut));
        }
    }

    const size_t code_size = pf_pixel_size(pf_deep_code_format(source.deep_bits));
    kernels->deep(&row, trial_output(trial, width * code_size));
}

static void try_deal_30(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const size_t lanes = pick_lanes(trial);
    uint8_t *outs[4];
    for (size_t lane = 0; lane < lanes; lane++) {
        const size_t pixels = (width + lanes - 1 - lane) / lanes;
        outs[lane] = trial_output(trial, (30 * pixels + 7) / 8);
    }
    kernels->deal_30(trial_input(trial, 4 * width), width, lanes, outs);
}

static void try_dither(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_row row = random_row(trial, width);
    const bool in_place = pick(trial, 3) == 0;
    kernels->dither(&row,
                    in_place ? (uint8_t *)row.pixels : trial_output(trial, width * row.pixel_size));
}

static void try_lvds(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const bool plain = pick(trial, 3) == 0;
    struct pf_lvds_format format = {.lanes = 3};
    format.links = (uint8_t)(width % 2 == 0 ? 1 + pick(trial, 2) : 1);
    format.swap_red_blue = pick(trial, 2) != 0;
    if (!plain) {
        format.lanes = (uint8_t)(3 + pick(trial, 2));
        format.layout = (uint8_t)(format.links == 2 ? pick(trial, 3) : 2 * pick(trial, 2));
        format.rotation = (uint8_t)(format.lanes == 4 ? 2 * pick(trial, 2) : 0);
        format.swap_links = format.links == 2 && pick(trial, 3) == 0;
        format.mirror = pick(trial, 3) == 0;
    }
    for (size_t i = 0; i < 8; i++) {
        format.flip[i / 4][i % 4] = (uint8_t)pick(trial, 128);
    }
    const struct pf_row row = random_row(trial, width);
    const size_t buffers =
        format.layout == PF_LAYOUT_INTERLEAVED
            ? 1
            : (size_t)format.links * (format.layout == PF_LAYOUT_PER_LANE ? format.lanes : 1);
    uint8_t *outs[8];
    for (size_t i = 0; i < buffers; i++) {
        outs[i] = trial_output(trial, width * format.lanes / buffers);
    }
    kernels->lvds(&row, &format, outs);
}

static void try_fill(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    static const size_t periods[] = {1, 3, 4, 6, 8};
    const size_t period = periods[pick(trial, 5)];
    const uint8_t *pattern = trial_input(trial, 8);
    kernels->fill(trial_output(trial, (width - 1) * period), (width - 1) * period, pattern, period);
}

static void try_deal(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_row row = random_row(trial, width);
    const size_t lanes = pick_lanes(trial);
    uint8_t *outs[4];
    for (size_t lane = 0; lane < lanes; lane++) {
        outs[lane] = trial_output(trial, 3 * ((width + lanes - 1 - lane) / lanes));
    }
    kernels->deal(&row, pick(trial, 3) != 0, lanes, outs);
}

static void try_squeeze(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    uint8_t *codes = trial_input(trial, 4 * width);
    for (size_t i = 0; i < 4 * width; i++) {
        codes[i] &= 63;
    }
    trial->compared[0] = 3 * width;
    kernels->squeeze(codes, width);
}

static void try_stuff(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    struct pf_transfer_units units = {.size = 32 + pick(trial, 33)};
    units.whole =
        pick(trial, 2) != 0 ? units.size - pick(trial, 4) : 4 + pick(trial, units.size - 4);
    units.denominator = 1 + pick(trial, 100);
    units.fraction = units.whole < units.size ? pick(trial, units.denominator) : 0;
    struct pf_transfer_units counter = units;
    size_t length = 0;
    size_t left = width;
    for (size_t valid = 0; (valid = pf_transfer_units_next(&counter)) < left; left -= valid) {
        length += units.size;
    }
    struct pf_symbols out = {.lanes = pick_lanes(trial)};
    uint8_t *control = trial_output(trial, length + left);
    uint8_t *payload[4];
    for (size_t lane = 0; lane < out.lanes; lane++) {
        payload[lane] = trial_input(trial, width);
        out.bytes[lane] = trial_output(trial, length + left);
        out.control[lane] = control;
    }
    kernels->stuff(units, payload, width, &out);
}

static struct pf_symbols random_symbols(struct trial *trial, size_t count) {
    static const uint8_t controls[12] = {0x1C, 0x3C, 0x5C, 0x7C, 0x9C, 0xBC,
                                         0xDC, 0xFC, 0xF7, 0xFB, 0xFD, 0xFE};
    struct pf_symbols symbols = {.lanes = pick_lanes(trial)};
    for (size_t lane = 0; lane < symbols.lanes; lane++) {
        uint8_t *bytes = symbols.bytes[lane] = trial_input(trial, count);
        uint8_t *control = symbols.control[lane] = trial_input(trial, count);
        for (size_t i = 0; i < count; i++) {
            bytes[i] = control[i] < 48 ? controls[control[i] % 12] : bytes[i];
            control[i] = control[i] < 48 ? 0xFF : 0;
        }
    }
    return symbols;
}

static void try_scramble(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_symbols symbols = random_symbols(trial, width);
    trial->returned = kernels->scramble(&symbols, width, (uint16_t)pick(trial, 65536));
}

static void try_encode(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_symbols symbols = random_symbols(trial, width);
    const unsigned disparity = pick(trial, 16);
    trial->returned =
        kernels->encode(&symbols, width, disparity, trial_output(trial, 2 * symbols.lanes * width));
}

static void try_join(struct trial *trial, const struct pf_kernels *kernels, size_t width) {
    const struct pf_symbols symbols = random_symbols(trial, width);
    kernels->join(&symbols, width, trial_output(trial, 2 * symbols.lanes * width));
}

#define FAMILY(name)                                                                               \
    { #name, try_##name, offsetof(struct pf_kernels, name) }

static const struct {
    const char *name;
    void (*run)(struct trial *trial, const struct pf_kernels *kernels, size_t width);
    size_t slot;
} families[] = {FAMILY(dither),  FAMILY(lvds),  FAMILY(fill),     FAMILY(deal),
                FAMILY(squeeze), FAMILY(stuff), FAMILY(scramble), FAMILY(encode),
                FAMILY(join),    FAMILY(deep),  FAMILY(deal_30),  FAMILY(regroup)};

#define FAMILY_COUNT (sizeof families / sizeof *families)

_Static_assert(sizeof(struct pf_kernels) ==
                   offsetof(struct pf_kernels, dither) + FAMILY_COUNT * sizeof(void (*)(void)),
               "every kernel needs a trial");

const char *kernel_name(size_t index) {
    return index < FAMILY_COUNT ? families[index].name : NULL;
}

static bool same_kernel(size_t index, const struct pf_kernels *a, const struct pf_kernels *b) {
    const size_t slot = families[index].slot;
    return memcmp((const char *)a + slot, (const char *)b + slot, sizeof(void (*)(void))) == 0;
}

pf_isa kernel_origin(size_t index, const struct pf_kernels *tier) {
    for (size_t rank = 0; pf_tier_at(rank) != PF_ISA_AUTO; rank++) {
        struct pf_kernels lower;
        if (pf_kernels_init(&lower, pf_tier_at(rank)) != PF_OK) {
            break;
        }
        if (same_kernel(index, &lower, tier)) {
            return lower.isa;
        }
    }
    return PF_ISA_AUTO;
}

const char *check_kernel(size_t index, const struct pf_kernels *tier) {
    static const size_t long_widths[] = {510, 512, 514, 1365, 1366, 1367, 1368, 1600, 1920, 4029};
    static char message[160];

    struct pf_kernels scalar;
    if (pf_kernels_init(&scalar, PF_ISA_SCALAR) != PF_OK || same_kernel(index, &scalar, tier)) {
        return "there is no reference but the kernel itself";
    }

    const size_t widths = SHORT_WIDTHS + sizeof long_widths / sizeof *long_widths;
    for (size_t step = 0; step < TRIALS_PER_WIDTH * widths; step++) {
        const size_t rank = step / TRIALS_PER_WIDTH;
        const size_t width = rank < SHORT_WIDTHS ? rank + 1 : long_widths[rank - SHORT_WIDTHS];
        const uint64_t seed = step * 0x9E3779B97F4A7C15ULL; /* 2^64 over the golden ratio */

        struct trial reference = trial_begin(seed, 0);
        struct trial other = trial_begin(seed, 1);
        families[index].run(&reference, &scalar, width);
        families[index].run(&other, tier, width);

        const char *problem = trials_differ(&reference, &other);
        if (problem != NULL) {
            snprintf(message, sizeof message, "width %zu, trial %zu: %s", width, step, problem);
            return message;
        }
    }
    return NULL;
}

int check_tier(const char *label, const struct pf_kernels *tier) {
    int tested = 0;
    int failures = 0;

    for (size_t index = 0; index < FAMILY_COUNT; index++) {
        const pf_isa origin = kernel_origin(index, tier);
        if (origin != tier->isa) {
            printf("%s: %s is borrowed from %s, and not tested here\n", label, kernel_name(index),
                   pf_isa_name(origin));
            continue;
        }

        const char *problem = check_kernel(index, tier);
        tested++;
        if (problem != NULL) {
            printf("%s: %s: %s\n", label, kernel_name(index), problem);
            failures++;
        }
    }

    printf("%s: %d of %zu kernels tested, %d failed\n", label, tested, FAMILY_COUNT, failures);
    return tested == 0 ? 1 : failures;
}
