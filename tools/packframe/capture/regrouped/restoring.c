#include "capture/regrouped/restoring.h"

#include "capture/alignment.h"
#include "capture/spool.h"

#include <inttypes.h>

#define CONTROL_LANE 2U

/* Whether a capture that starts at any of the words may start inside one of the link's. */
static bool may_start_inside_word(const struct capture *capture, struct word_form form) {
    const pf_word_shape shape = grouped_shape(capture, form);
    return !capture->has_header && shape.data_bits % shape.bits_per_clock != 0;
}

/* The lane that speaks for the link: LVDS's control lane, or one of most eDP lanes that agree. */
static uint32_t leading_lane(const struct capture *capture, const pf_alignment *alignment) {
    if (link_family_of(capture->config.link) == FAMILY_LVDS) {
        return CONTROL_LANE;
    }

    uint32_t leader = 0;
    uint32_t most_votes = 0;
    for (uint32_t lane = 0; lane < capture->lanes; lane++) {
        uint32_t votes = 0;
        for (uint32_t other = 0; other < capture->lanes; other++) {
            const bool is_known = (alignment->known >> other & 1) != 0;
            votes += is_known && alignment->slips[other] == alignment->slips[lane];
        }
        if (votes > most_votes) {
            most_votes = votes;
            leader = lane;
        }
    }
    return leader;
}

static bool find_late_bits(const struct capture *capture, const struct ungrouped *ungrouped,
                           struct clock_slip *slip) {
    *slip = slip_of_census(&ungrouped->censuses[0]);
    if (slip->seen) {
        return true;
    }

    struct capture view = view_of_ungrouped(capture, ungrouped, ungrouped->clocks);
    pf_alignment alignment;
    if (!find_alignment(&view, &alignment)) {
        return false;
    }

    const int32_t word_bits = (int32_t)capture_shape(capture).word_bits;
    const int32_t bits = alignment.slips[leading_lane(capture, &alignment)];
    slip->seen = alignment.known != 0;
    slip->bits = (uint32_t)((bits + word_bits) % word_bits);
    return true;
}

/* The fewest rows that end so far into a word of the link. 0 if none do: then the capture is no
 * part of an aligned stream, and keeps its slip. */
static uint32_t rows_ending_at(uint32_t late_bits, pf_word_shape shape) {
    for (uint32_t rows = 0; rows < shape.bits_per_clock; rows++) {
        if (rows * shape.data_bits % shape.bits_per_clock == late_bits) {
            return rows;
        }
    }
    return 0;
}

/* Every lane moves alike, so that one that has slipped against the others stays a fault. */
static bool start_at_boundary(const struct capture *capture, const struct grouped_words *words,
                              struct restored *restored) {
    struct clock_slip slip;
    if (!find_late_bits(capture, &restored->words, &slip)) {
        fclose(restored->words.file);
        return false;
    }

    restored->boundary_is_guess = !slip.seen;
    const uint32_t lead_rows = rows_ending_at(slip.bits, grouped_shape(capture, words->form));
    if (lead_rows == 0) {
        return true;
    }

    restored->late_bits = slip.bits;
    fclose(restored->words.file);
    return ungroup_words(capture, words, lead_rows, &restored->words);
}

bool restore_words(const struct capture *capture, const struct grouped_words *words,
                   struct restored *restored) {
    *restored = (struct restored){.late_bits = 0};
    if (!ungroup_words(capture, words, 0, &restored->words)) {
        return false;
    }
    if (may_start_inside_word(capture, words->form) &&
        !start_at_boundary(capture, words, restored)) {
        return false;
    }

    struct stream_end end;
    if (!find_stream_end(capture, words->form, &restored->words, &end)) {
        fclose(restored->words.file);
        return false;
    }

    accept_tail(capture, words->form, end.tail_clocks, &restored->words);
    restored->leftover = end.leftover;
    return true;
}

static void announce_ends(struct capture *capture, const struct grouped_words *words,
                          const struct restored *restored) {
    const char *unit = link_family_of(capture->config.link) == FAMILY_EDP ? "symbol" : "clock";
    if (restored->late_bits != 0) {
        capture_found(capture, "it starts %u bit%s into a %s, so it is read from the next",
                      restored->late_bits, plural_s(restored->late_bits), unit);
    }
    if (restored->boundary_is_guess) {
        capture_guessed(capture, "nothing shows where a %s starts; took the first bit", unit);
    }

    const uint32_t spare_bits = restored->words.tail.spare_bits;
    if (restored->leftover == LEFTOVER_CUT_CLOCK) {
        capture_guessed(capture,
                        "it ends %u bit%s into a %s, which is not zero padding; took it for a "
                        "capture that stops there, and left that %s out",
                        spare_bits, plural_s(spare_bits), unit, unit);
    }

    const uint64_t spare_bytes = words->size % size_of_row(grouped_shape(capture, words->form));
    if (spare_bytes != 0) {
        warning("%s ends inside a row of words; the last %" PRIu64 " bytes are left out",
                capture->name, spare_bytes);
    }
}

static void keep_findings(struct capture *capture, const struct restored *restored) {
    const uint32_t links = capture_shape(capture).links;
    for (uint32_t link = 0; link < links; link++) {
        const struct clock_census *census = &restored->words.censuses[link];
        capture->clock_slip[link] = slip_of_census(census);

        const struct clock_damage damage = damage_of_census(census);
        if (damage.words != 0) {
            capture_flaw(capture, "alignment",
                         phrase_of("%s is not 1100011 in %" PRIu64 " of %" PRIu64
                                   " clocks, first at offset %" PRIu64,
                                   name_of_clock_lane(capture, link).text, damage.words,
                                   census->total, damage.first_offset));
        }
    }

    if (restored->leftover == LEFTOVER_BAD_PADDING) {
        capture_flaw(capture, "padding",
                     phrase_of("the last word has bits after the stream's end that are not 0"));
    }
}

bool read_grouped_words(struct capture *capture, const struct grouped_words *words) {
    struct restored restored;
    if (!restore_words(capture, words, &restored)) {
        return false;
    }

    FILE *spool = restored.words.file;
    if (restored.words.clocks == 0) {
        fclose(spool);
        return failure("%s is too short to hold a word of the link", capture->name);
    }
    if (!adopt_spool(capture, spool)) {
        return false;
    }

    capture->size = restored.words.clocks * capture_clock_size(capture);
    capture->lanes_unsure = false; /* another number of lanes would give other words */
    keep_findings(capture, &restored);
    announce_ends(capture, words, &restored);
    return true;
}
