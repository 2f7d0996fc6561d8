#include "capture/columns/word_shape.h"

#include "capture/columns/cells.h"
#include "capture/headerless.h"

#define SYMBOL_BITS 9U
#define MIN_LVDS_LANES 3U
#define MAX_LVDS_WORDS ((size_t)2 * (PF_LVDS_MAX_LANES + 1)) /* two links and their clocks */
#define DIGIT_SLACK 3U /* the bits that a first hex digit may leave unused */

static bool is_lone_word_in_text(const struct signal *signal) {
    return signal->bits_unsure && signal->bits <= LONE_WORD_BITS;
}

bool have_one_width(const struct signal *a, const struct signal *b) {
    return a->bits == b->bits || (is_lone_word_in_text(a) && is_lone_word_in_text(b));
}

struct clues gather_clues(const struct capture *capture, const struct signals *signals) {
    struct clues clues = {.has_flags = false};

    uint32_t link = 0;
    if (find_named_link(capture, &link)) {
        clues.says_edp = link == PF_LINK_EDP;
        clues.says_lvds = !clues.says_edp;
        clues.says_dual = link == PF_LINK_LVDS_DUAL;
    }

    /* --invert suits both links, so it only tips the reading of a bus that nothing else explains.
     */
    const struct link_request *request = &capture->request;
    const bool is_open = !clues.says_edp && !is_regrouped(request->words);
    clues.expects_lvds = clues.says_lvds || request->first_option[FAMILY_LVDS] != NULL ||
                         (is_open && request_suggests_lvds(request));

    const struct edp_request *edp = &capture->request.edp;
    clues.says_codes = edp->has_stage && edp->stage == PF_EDP_STAGE_10B;
    clues.says_symbols = edp->has_stage && !clues.says_codes;
    clues.form = capture->request.words;

    for (size_t i = 0; i < signals->count; i++) {
        clues.has_k_names |= signals->items[i].role == ROLE_K_FLAGS;
        clues.has_flags |= may_be_flags(&signals->items[i]);
    }
    return clues;
}

/* A group as a whole. One faulty lane must not change it, so values count by majority. */
struct outline {
    size_t count;
    unsigned bits, used_bits;
    bool bits_unsure;
    bool fits_lvds, fits_edp;
};

static struct outline outline_of(const struct group *group) {
    struct outline outline = {.count = group->count};
    uint64_t used[CELL_LIMBS] = {0};
    size_t live = 0;
    size_t lvds = 0;
    size_t edp = 0;

    for (size_t i = 0; i < group->count; i++) {
        const struct signal *signal = group->members[i];
        if (signal->bits > outline.bits) {
            outline.bits = signal->bits;
        }
        outline.bits_unsure |= signal->bits_unsure;
        for (size_t limb = 0; limb < CELL_LIMBS; limb++) {
            used[limb] |= signal->used[limb];
        }

        if (signal->habits.nonzero > 0) {
            live++;
            lvds += fits_lvds_words(&signal->habits);
            edp += fits_edp_words(&signal->habits);
        }
    }

    outline.used_bits = bits_in_use(used);
    outline.fits_lvds = 2 * lvds >= live;
    outline.fits_edp = 2 * edp >= live;
    return outline;
}

static bool is_power_of_two(size_t number) {
    return number != 0 && (number & (number - 1)) == 0;
}

bool is_lvds_lane_count(size_t count) {
    return count == 3 || count == 4 || count == 6 || count == 8;
}

bool is_edp_lane_count(size_t count) {
    return is_power_of_two(count) && count <= PF_EDP_MAX_LANES;
}

static const struct word_shape no_shape = {.kind = WORDS_NONE};

static struct word_shape as_bytes(const struct outline *outline, const struct clues *clues) {
    if (clues->says_lvds || outline->bits < BYTE_BITS || !is_power_of_two(outline->bits)) {
        return no_shape;
    }
    return (struct word_shape){WORDS_BYTES, BYTE_BITS, outline->bits / BYTE_BITS, false};
}

static bool holds_lone_lvds_words(const struct outline *outline, const struct clues *clues) {
    if (clues->says_edp || outline->bits < LVDS_WORD_BITS) {
        return false;
    }
    if (clues->says_lvds) {
        return outline->fits_lvds || outline->bits_unsure;
    }

    /* Three hex digits are how eDP is written, even where it only trains with 04A. */
    const bool is_register = outline->bits <= BYTE_BITS || outline->bits == LONE_WORD_BITS;
    const bool too_many_for_edp = outline->bits_unsure && !is_edp_lane_count(outline->count);
    const bool too_few_for_lvds = outline->bits > BYTE_BITS && outline->count < MIN_LVDS_LANES;
    return outline->fits_lvds && (is_register || too_many_for_edp) && !too_few_for_lvds;
}

static struct word_shape as_lone_words(const struct outline *outline, const struct clues *clues) {
    if (holds_lone_lvds_words(outline, clues)) {
        return (struct word_shape){WORDS_LVDS, LVDS_WORD_BITS, 1, false};
    }

    const bool has_room = outline->bits >= SYMBOL_BITS || outline->used_bits >= SYMBOL_BITS;
    const bool is_usual_width =
        outline->bits <= CODE_BITS || outline->bits == LONE_WORD_BITS || outline->bits_unsure;
    if (!clues->says_lvds && has_room && is_usual_width && outline->fits_edp) {
        return (struct word_shape){WORDS_EDP, CODE_BITS, 1, false};
    }
    return no_shape;
}

/* How many words of that size the signals have room for, if they have room for nothing else. */
static unsigned whole_words(const struct outline *outline, unsigned word_bits) {
    const unsigned words = outline->bits / word_bits;
    const unsigned slack = outline->bits_unsure ? DIGIT_SLACK : 0;
    if (outline->bits % word_bits > slack) {
        return 0;
    }
    return words;
}

static struct word_shape as_edp_bus(const struct outline *outline) {
    /* Five digits may be either size. Half of all codes use their tenth bit. */
    const unsigned symbols = whole_words(outline, SYMBOL_BITS);
    const unsigned codes = whole_words(outline, CODE_BITS);
    const bool may_be_codes = is_power_of_two(codes);
    if (is_power_of_two(symbols) &&
        (!may_be_codes || outline->used_bits <= symbols * SYMBOL_BITS)) {
        return (struct word_shape){WORDS_EDP, SYMBOL_BITS, symbols, false};
    }
    if (may_be_codes) {
        return (struct word_shape){WORDS_EDP, CODE_BITS, codes, false};
    }
    return no_shape;
}

static struct word_shape as_lvds_bus(const struct outline *outline, const struct clues *clues) {
    unsigned words = whole_words(outline, LVDS_WORD_BITS);
    bool is_guess = outline->bits_unsure && !clues->expects_lvds;

    /* A wider register may hold the lanes in its low bits. */
    const unsigned used_words = (outline->used_bits + LVDS_WORD_BITS - 1) / LVDS_WORD_BITS;
    const bool is_register = is_power_of_two(outline->bits) || outline->bits == 3 * BYTE_BITS;
    if (is_register && (words == 0 || outline->bits == LIMB_BITS)) {
        const bool fits = used_words * LVDS_WORD_BITS <= outline->bits;
        words = clues->expects_lvds && fits ? used_words : 0;
        is_guess = true;
    }

    /* Nine digits may also be four symbols, and six may be a pixel. */
    const bool overflows = used_words > words && !clues->expects_lvds;
    if (words < MIN_LVDS_LANES || words > MAX_LVDS_WORDS || overflows) {
        return no_shape;
    }
    return (struct word_shape){WORDS_LVDS, LVDS_WORD_BITS, words, is_guess};
}

static struct word_shape as_bus(const struct outline *outline, const struct clues *clues) {
    if (!clues->says_edp) {
        const struct word_shape shape = as_lvds_bus(outline, clues);
        if (shape.kind != WORDS_NONE || clues->says_lvds) {
            return shape;
        }
    }
    return as_edp_bus(outline);
}

bool has_room_for_just(unsigned bits, bool bits_unsure, unsigned word_bits) {
    if (word_bits == 0 || bits < word_bits) {
        return false;
    }

    const bool is_byte_for_less = bits == BYTE_BITS && (bits_unsure || word_bits == LVDS_WORD_BITS);
    return is_byte_for_less || bits - word_bits <= (bits_unsure ? DIGIT_SLACK : 0);
}

/* A bus of known width may hold a word of each of several lanes. */
static unsigned count_stated_words(const struct outline *outline, unsigned word_bits) {
    if (has_room_for_just(outline->bits, outline->bits_unsure, word_bits)) {
        return 1;
    }
    return outline->bits_unsure ? 0 : whole_words(outline, word_bits);
}

static struct word_shape as_stated_words(const struct outline *outline, const struct clues *clues) {
    const unsigned bits = clues->form.bits != 0 ? clues->form.bits : LVDS_WORD_BITS;
    const unsigned words = count_stated_words(outline, bits);
    const bool may_be_symbols = !clues->expects_lvds && !clues->says_codes;
    const unsigned symbol_bits = may_be_symbols ? symbol_word_bits(clues->form) : 0;

    if (words == 0) {
        const unsigned symbol_words =
            symbol_bits != 0 ? count_stated_words(outline, symbol_bits) : 0;
        const bool fits = is_edp_lane_count(outline->count * symbol_words);
        return fits ? (struct word_shape){WORDS_REGROUPED, symbol_bits, symbol_words, false}
                    : no_shape;
    }

    if (symbol_bits != 0 && (clues->says_symbols || clues->has_k_names)) {
        const bool fits = is_edp_lane_count(outline->count * words);
        return fits ? as_bytes(outline, clues) : no_shape;
    }
    return (struct word_shape){WORDS_REGROUPED, bits, words, false};
}

struct word_shape word_shape_of(const struct group *group, const struct clues *clues) {
    const struct outline outline = outline_of(group);
    if (is_regrouped(clues->form)) {
        return as_stated_words(&outline, clues);
    }

    const struct word_shape bytes = as_bytes(&outline, clues);
    if (clues->has_k_names && bytes.kind != WORDS_NONE && is_edp_lane_count(outline.count)) {
        return bytes;
    }

    const struct word_shape words =
        outline.bits <= LONE_WORD_BITS ? as_lone_words(&outline, clues) : as_bus(&outline, clues);
    if (words.kind == WORDS_NONE && clues->has_flags) {
        return bytes;
    }
    return words;
}

static bool has_lvds_lane_count(const struct group *group, struct word_shape shape) {
    /* A lone column of words may be a flat list. The clocks in a bus are looked for later. */
    const size_t words = group->count * shape.words_per_signal;
    if (shape.words_per_signal > 1) {
        return group->count <= 2 && words <= MAX_LVDS_WORDS;
    }
    if (words == 1) {
        return group->members[0]->name == NULL || group->members[0]->bits_unsure;
    }

    size_t clocks = 0;
    for (size_t i = 0; i < group->count; i++) {
        clocks += clock_slip_of(&group->members[i]->habits).seen;
    }
    return is_lvds_lane_count(words) || is_lvds_lane_count(words - clocks);
}

bool is_regrouped_lane_count(size_t count, const struct clues *clues) {
    if (count == 1 || (is_edp_lane_count(count) && !clues->expects_lvds)) {
        return true;
    }

    const bool has_all_lanes = count == MAX_LVDS_WORDS || count == MAX_LVDS_WORDS / 2;
    return !clues->says_edp && (is_lvds_lane_count(count) || has_all_lanes);
}

static bool has_regrouped_lane_count(const struct group *group, struct word_shape shape,
                                     const struct clues *clues) {
    const size_t words = group->count * shape.words_per_signal;
    if (words == 1 && clues->expects_lvds) {
        return has_lvds_lane_count(group, shape);
    }
    return is_regrouped_lane_count(words, clues);
}

bool makes_a_link(const struct group *group, const struct clues *clues) {
    if (group->count == 0 || group->overflowed) {
        return false;
    }

    const struct word_shape shape = word_shape_of(group, clues);
    if (shape.kind == WORDS_REGROUPED) {
        return has_regrouped_lane_count(group, shape, clues);
    }
    if (shape.kind == WORDS_LVDS) {
        return has_lvds_lane_count(group, shape);
    }
    return shape.kind != WORDS_NONE && is_edp_lane_count(group->count);
}
