#include "diagnosis/match.h"

#include "diagnosis/dither_match.h"

#define MOST_STUCK_BITS 2U
#define EFFORT_OF_PIXEL 3

/* So many errors of one shape are no coincidence, however few they are among the pixels. One stray
 * error on eDP can blacken a colour in two pixels. */
#define TELLING_LAST_PIXELS 2U
#define TELLING_WRAPS 3U

struct tally {
    uint32_t compared;                 /* pixels */
    uint32_t wrong;                    /* pixels, apart from those below */
    uint32_t wrong_last;               /* last pixels of a row */
    uint32_t wrapped;                  /* pixels with a colour that went from the top code to 0 */
    uint32_t stuck[3][DEEP_LINK_BITS]; /* by colour and bit: colours that are right but for a steady
                                          bit */
    uint16_t stuck_high[3];

    /* A bit for each row of the sample: with a colour that could wrap, and with one that did. */
    uint32_t bright_rows, wrapped_rows;
};

enum verdict {
    COLOUR_RIGHT,
    COLOUR_WRAPPED,
    COLOUR_WRONG
};

/* Among the codes in range that the colour matches but for `excused` bits, the one that needs the
 * fewest excuses. Returns those bits, or -1 if there is no such code. */
static int least_excuses(const struct view *view, struct code_range range, uint32_t bits,
                         uint32_t found, uint32_t known, uint32_t excused) {
    int least = -1;
    for (uint32_t code = range.low; code <= range.high && least != 0; code++) {
        const uint32_t differing = (view_on_link(view, code, bits) ^ found) & known;
        if ((differing & ~excused) != 0) {
            continue;
        }
        if (least < 0 || count_bits(differing) < count_bits((uint32_t)least)) {
            least = (int)differing;
        }
    }
    return least;
}

static enum verdict judge_colour(const struct view *view, const struct observation *observation,
                                 struct probe probe, size_t colour, struct code_range range,
                                 struct tally *tally) {
    const struct observed_pixel *pixel = observed_at(observation, probe.row, probe.x);
    const uint32_t found = pixel->rgb[colour];
    const uint32_t known = pixel->known[colour];

    uint32_t steady = 0;
    if ((view->kinds & KIND(STUCK_BIT)) != 0) {
        const uint32_t channel = (uint32_t)probe.x % observation->channels;
        steady = observation->steady[0][channel][colour] | observation->steady[1][channel][colour];
    }

    const int excuses = least_excuses(view, range, observation->bits, found, known, steady);
    if (excuses < 0) {
        return range.may_wrap && (found & known & ~steady) == 0 ? COLOUR_WRAPPED : COLOUR_WRONG;
    }

    for (uint32_t bit = 0; excuses >> bit != 0; bit++) {
        tally->stuck[colour][bit] += (uint32_t)excuses >> bit & 1;
    }
    tally->stuck_high[colour] |= (uint16_t)(found & (uint32_t)excuses);
    return COLOUR_RIGHT;
}

/* Returns whether the pixel counts against the view. */
static bool tally_pixel(const struct view *view, const struct observation *observation,
                        struct probe probe, struct tally *tally) {
    struct code_range ranges[3];
    if (!view_expects(view, probe.row, probe.x, observation->bits, ranges)) {
        return false;
    }

    const uint16_t *known = observed_at(observation, probe.row, probe.x)->known;
    tally->compared += (known[0] | known[1] | known[2]) != 0;

    bool wrong = false;
    bool wrapped = false;
    for (size_t colour = 0; colour < 3 && !wrong; colour++) {
        const enum verdict verdict =
            judge_colour(view, observation, probe, colour, ranges[colour], tally);
        wrong = verdict == COLOUR_WRONG;
        wrapped |= verdict == COLOUR_WRAPPED;
        tally->bright_rows |= (uint32_t)ranges[colour].may_wrap << probe.row;
    }
    tally->wrapped_rows |= (uint32_t)wrapped << probe.row;

    if ((uint32_t)probe.x == observation->width - 1) {
        tally->wrong_last += wrong;
        return false;
    }
    tally->wrong += wrong;
    tally->wrapped += wrapped && !wrong;
    return wrong;
}

/* False as soon as too many pixels are wrong. */
static bool tally_pixels(struct search *search, const struct view *view,
                         struct observation *observation, struct tally *tally) {
    const uint32_t allowance = stray_allowance(observation->known_pixels);
    const size_t count = observation->width * observation->rows;
    for (size_t i = 0; i < count; i++) {
        search->effort -= EFFORT_OF_PIXEL;
        if (tally_pixel(view, observation, observation->probes[i], tally)) {
            promote_probe(observation->probes, i);
            if (tally->wrong > allowance) {
                return false;
            }
        }
    }
    return true;
}

/* A shift leaves the picture's edge uncompared, and so excuses whatever is wrong there. It is
 * evident only if the rest would be wrong without it. */
static bool shift_is_evident(struct search *search, const struct view *view,
                             const struct observation *observation) {
    struct view unshifted = *view;
    unshifted.shift_x = 0;
    unshifted.shift_y = 0;

    const uint32_t allowance = stray_allowance(observation->known_pixels);
    struct tally tally = {0};
    for (size_t i = 0; i < observation->width * observation->rows && tally.wrong <= allowance;
         i++) {
        const struct probe probe = observation->probes[i];
        int32_t from_x = 0;
        int32_t from_y = 0;
        search->effort -= EFFORT_OF_PIXEL;
        if (view_origin(view, probe.row, probe.x, &from_x, &from_y)) {
            (void)tally_pixel(&unshifted, observation, probe, &tally);
        }
    }
    return tally.wrong > allowance;
}

/* Names the bits that had to be excused more often than stray errors would. False unless there are
 * just one or two. */
static bool describe_stuck_bits(const struct tally *tally, const struct observation *observation,
                                struct explanation *explanation) {
    const uint32_t allowance = stray_allowance(observation->known_pixels / observation->channels);
    unsigned count = 0;
    for (size_t colour = 0; colour < 3; colour++) {
        for (uint32_t bit = 0; bit < observation->bits; bit++) {
            if (tally->stuck[colour][bit] > allowance) {
                count++;
                explanation_add(explanation, MISTAKE_STUCK_BIT,
                                phrase_of("bit %u of %s is stuck at %u", bit, colour_name(colour),
                                          tally->stuck_high[colour] >> bit & 1U));
            }
        }
    }
    return count >= 1 && count <= MOST_STUCK_BITS;
}

/* Whether the dither is wrong if the view says so, and right if it does not. */
static bool dither_agrees(struct search *search, const struct view *view,
                          struct observation *observation, const struct tally *tally,
                          struct explanation *explanation) {
    const bool is_suspected = (view->kinds & KIND(DITHER)) != 0;
    if (tally->wrapped >= TELLING_WRAPS) {
        /* A wrap shows wherever the picture is bright. A few black rows are something else. */
        if (2 * count_bits(tally->wrapped_rows) < count_bits(tally->bright_rows)) {
            return false;
        }
        explanation_add(explanation, MISTAKE_DITHER,
                        phrase_of("the dither wraps from %u to 0, so the brightest values flash "
                                  "black: its adder must saturate",
                                  top_code(observation->bits)));
        return is_suspected;
    }

    const struct coding coding = coding_at(&view->backdrop->coding, observation->bits);
    if (search->request->dither == NULL || !is_dithered(&coding)) {
        return !is_suspected;
    }

    /* Beside another mistake, codes that fit no known dither may just be that mistake's doing. */
    const struct dither_match match = match_dither(search, view, observation);
    const bool is_alone = (explanation->kinds & ~KIND(DITHER)) == 0;
    if (match.as_stated || (!match.is_known && !is_alone)) {
        return !is_suspected;
    }

    explanation_add(explanation, MISTAKE_DITHER, match.text);
    return is_suspected;
}

bool offer_if_matching(struct search *search, const struct view *view,
                       struct observation *observation, const struct explanation *wiring) {
    const bool suspects_stuck_bit = (view->kinds & KIND(STUCK_BIT)) != 0;
    if (suspects_stuck_bit) {
        find_steady_bits(observation);
    }

    struct tally tally = {0};
    if (observation->known_pixels == 0 || !tally_pixels(search, view, observation, &tally)) {
        return false;
    }

    /* A view that moves most of the picture out of sight matches anything. */
    if (2 * (size_t)tally.compared < observation->known_pixels) {
        return false;
    }

    if ((view->kinds & KIND(SHIFT)) != 0 && !shift_is_evident(search, view, observation)) {
        return false;
    }

    const bool last_pixel_fails =
        tally.wrong_last >= TELLING_LAST_PIXELS && tally.wrong_last >= observation->rows / 4;
    if (last_pixel_fails != ((view->kinds & KIND(LAST_PIXEL)) != 0)) {
        return false;
    }

    struct explanation explanation = *wiring;
    describe_view(view, &explanation);
    if (suspects_stuck_bit && !describe_stuck_bits(&tally, observation, &explanation)) {
        return false;
    }
    if (!dither_agrees(search, view, observation, &tally, &explanation)) {
        return false;
    }

    search_offer(search, &explanation);
    return true;
}
