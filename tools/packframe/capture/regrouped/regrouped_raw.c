#include "capture/regrouped/regrouped_raw.h"

#include "capture/regrouped/evidence.h"
#include "capture/regrouped/restoring.h"
#include "stream/little_endian.h"

/* A sample passes over zeros, which are blanking or a reset and tell nothing. */
#define TELLING_WORDS 16384U
#define LEAST_TELLING_WORDS 16U
#define MOST_SAMPLED_WORDS (1U << 22)
#define STRAY_WORD_SHARE 16U

struct word_tally {
    size_t telling;
    size_t too_wide, above_one;
};

static struct word_tally tally_words(FILE *file, uint32_t bits, size_t bytes) {
    struct word_tally tally = {0, 0, 0};
    const uint64_t undefined = UINT64_MAX >> (64 - 8 * bytes);
    rewind(file);

    uint8_t word[sizeof(uint64_t)];
    for (size_t i = 0; i < MOST_SAMPLED_WORDS && tally.telling < TELLING_WORDS; i++) {
        if (fread(word, bytes, 1, file) != 1) {
            break;
        }

        const uint64_t value = get_little_endian(word, bytes);
        if (value != 0 && value != undefined) {
            tally.telling++;
            tally.too_wide += value >> bits != 0;
            tally.above_one += value > 1;
        }
    }

    rewind(file);
    return tally;
}

static bool fit_their_width(struct word_tally tally) {
    return tally.too_wide <= tally.telling / STRAY_WORD_SHARE;
}

void doubt_raw_words(struct capture *capture) {
    const pf_link_shape shape = capture_shape(capture);
    const struct word_tally words = tally_words(capture->file, shape.word_bits, shape.word_bytes);
    const struct word_tally bytes = tally_words(capture->file, 1, 1);
    const bool are_bits = bytes.telling >= LEAST_TELLING_WORDS && bytes.above_one == 0;

    const char *advice = "if it was packed with --word-bits, give the same options here";
    if (are_bits) {
        capture_guessed(capture, "its bytes are all 0 or 1; %s", advice);
    } else if (words.telling >= LEAST_TELLING_WORDS && !fit_their_width(words)) {
        capture_guessed(capture, "many of its words have more than %u bits; %s", shape.word_bits,
                        advice);
    }
}

bool find_raw_form(struct capture *capture, struct word_form *form) {
    *form = capture->request.words;
    if (has_clock_lane(*form) || (capture_shape(capture).flags & PF_SHAPE_CLOCK_LANE) == 0) {
        return true;
    }

    const struct grouped_words words = {
        .file = capture->file, .size = capture->size, .form = *form};
    bool has_clocks = false;
    if (!test_for_clock_lanes(capture, &words, &has_clocks)) {
        return false;
    }
    rewind(capture->file);

    if (has_clocks) {
        *form = with_clock_lane(*form);
        capture_guessed(capture, "each link's lanes are followed by its clock; took --clock-lane");
    }
    return true;
}

/* K flags leave most of a word's last byte empty, and codes fill every byte. */
static void find_stage(struct capture *capture, struct word_form form) {
    if (link_family_of(capture->config.link) != FAMILY_EDP || capture->request.edp.has_stage ||
        symbol_word_bits(form) == 0) {
        return;
    }

    capture->config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    const pf_word_shape shape = grouped_shape(capture, form);
    const struct word_tally tally = tally_words(capture->file, shape.word_bits, shape.word_bytes);
    if (tally.telling > 0 && fit_their_width(tally)) {
        capture_found(capture, "its words are symbols with K flags");
    } else {
        capture->config.edp_stage = PF_EDP_STAGE_10B;
    }
}

bool read_regrouped_raw(struct capture *capture, struct word_form form) {
    find_stage(capture, form);

    const struct grouped_words words = {.file = capture->file, .size = capture->size, .form = form};
    if (!doubt_bit_order(capture, &words)) {
        return false;
    }
    return read_grouped_words(capture, &words);
}
