/* LVDS's boundaries: on each link the control lane's first, then the other lanes' relative to it.
 */
#include "operations.h"

#include "../decode/lvds/lvds_words.h"
#include "lvds_control.h"
#include "lvds_edges.h"
#include "slips.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define MAX_LINKS 2U
#define RESERVED_LANE 3U

/* A word is read once this many have come, its own first included, so that the bits after it are
 * there too. With the bits before it, that takes HISTORY_WORDS. */
#define READING_DELAY 3U
#define HISTORY_WORDS 5U

/* A shorter gap in DE is a stray error, or too short to show where a lane stops. */
#define SHORTEST_BLANKING 3U

/* A slot is quiet with a stray 1, and one more for each of this many in the lane. */
#define ONES_PER_STRAY 1024U

/* The data lanes at one phase of the control lane. */
struct data_reading {
    struct pf_lane_edges edges[PF_LVDS_MAX_LANES];
    uint32_t around_fall[PF_LVDS_MAX_LANES];
    bool has_fallen;
};

struct link {
    uint8_t inversions[PF_LVDS_MAX_LANES];
    bool has_clock;
    int32_t clock_slip;
    uint32_t presumed_phase; /* the clock lane's, or 0 */

    uint32_t histories[PF_LVDS_MAX_LANES]; /* the wire's bits, the latest in bit 0 */
    uint32_t defined_words;                /* in a row on the control lane, up to HISTORY_WORDS */
    uint64_t reserved_lane_ones[PF_LVDS_SLOTS];
    struct pf_control_reading controls[PF_CONTROL_READINGS];
    struct data_reading data[PF_LVDS_SLOTS];
};

struct lvds_finder {
    uint32_t link_count, lanes, flags;
    uint64_t time;
    uint8_t control_words[PF_LVDS_WORD_MASK + 1]; /* each with the board's options undone */
    struct link links[MAX_LINKS];
};

_Static_assert(sizeof(struct lvds_finder) <= PF_FINDER_STATE_SIZE, "the finder has no room for it");

static uint32_t slot_at(int32_t bits) {
    const int32_t slots = PF_LVDS_SLOTS;
    return (uint32_t)((bits % slots + slots) % slots);
}

static void start(void *state, const struct pf_align_stream *stream) {
    struct lvds_finder *finder = state;
    finder->link_count = stream->shape.links;
    finder->lanes = stream->shape.lanes;
    finder->flags = stream->config.lvds_flags;

    const bool mirrored = (finder->flags & PF_LVDS_MIRROR) != 0;
    const uint32_t de_inversion =
        (finder->flags & PF_LVDS_INVERT_DE) != 0 ? PF_LVDS_DE << PF_LVDS_SIGNAL_SHIFT : 0;
    for (uint32_t word = 0; word <= PF_LVDS_WORD_MASK; word++) {
        const uint32_t in_order = mirrored ? pf_lvds_unmirror(word) : word;
        finder->control_words[word] = (uint8_t)(in_order ^ de_inversion);
    }

    for (uint32_t i = 0; i < finder->link_count; i++) {
        struct link *link = &finder->links[i];
        link->has_clock = (stream->setup.lvds_clocks >> i & 1) != 0;
        link->clock_slip = link->has_clock ? stream->setup.lvds_clock_slips[i] : 0;
        link->presumed_phase = slot_at(-link->clock_slip);
        for (uint32_t lane = 0; lane < finder->lanes; lane++) {
            link->inversions[lane] = pf_lvds_inversion(&stream->config, i, lane);
        }
    }
}

/* A lane's bits up to the `count` that follow the boundary of `phase`. */
static uint32_t bits_until(uint32_t history, uint32_t phase, uint32_t count) {
    return history >> (READING_DELAY * PF_LVDS_SLOTS - phase - count);
}

static void read_at_phase(const struct lvds_finder *finder, struct link *link, uint32_t phase) {
    struct pf_control_reading *control = &link->controls[phase];
    struct data_reading *data = &link->data[phase];
    const bool was_active = (control->signals & PF_LVDS_DE) != 0;
    const uint32_t run_before = control->de_run;

    const uint32_t bits = bits_until(link->histories[PF_LVDS_SIGNAL_LANE], phase, PF_LVDS_SLOTS);
    pf_control_take(control, finder->control_words[bits & PF_LVDS_WORD_MASK], finder->time);
    const bool active = (control->signals & PF_LVDS_DE) != 0;

    if (active && !was_active && run_before >= SHORTEST_BLANKING) {
        for (size_t lane = 0; lane < finder->lanes; lane++) {
            const uint32_t around = bits_until(link->histories[lane], phase, PF_EDGE_REACH);
            pf_edges_note_start(&data->edges[lane], around);
        }
    } else if (!active && was_active) {
        data->has_fallen = true;
        for (size_t lane = 0; lane < finder->lanes; lane++) {
            data->around_fall[lane] = bits_until(link->histories[lane], phase, PF_EDGE_REACH);
        }
    } else if (!active && control->de_run == SHORTEST_BLANKING && data->has_fallen) {
        for (size_t lane = 0; lane < finder->lanes; lane++) {
            pf_edges_note_stop(&data->edges[lane], data->around_fall[lane]);
        }
    }
}

static void read_mirrored(const struct lvds_finder *finder, struct link *link) {
    const uint32_t bits =
        bits_until(link->histories[PF_LVDS_SIGNAL_LANE], link->presumed_phase, PF_LVDS_SLOTS);
    const uint32_t word = finder->control_words[pf_lvds_unmirror(bits & PF_LVDS_WORD_MASK)];
    pf_control_take(&link->controls[PF_MIRRORED_READING], word, finder->time);
}

static void take_link(const struct lvds_finder *finder, struct link *link, const uint16_t *words) {
    for (size_t lane = 0; lane < finder->lanes; lane++) {
        const bool defined = words[lane] <= PF_LVDS_WORD_MASK;
        const uint32_t word = defined ? words[lane] ^ link->inversions[lane] : 0;
        link->histories[lane] = link->histories[lane] << PF_LVDS_SLOTS | word;
    }
    if (finder->lanes > RESERVED_LANE) {
        for (uint32_t slot = 0; slot < PF_LVDS_SLOTS; slot++) {
            const uint32_t bit = PF_LVDS_SLOTS - 1 - slot;
            link->reserved_lane_ones[slot] += link->histories[RESERVED_LANE] >> bit & 1;
        }
    }

    if (words[PF_LVDS_SIGNAL_LANE] > PF_LVDS_WORD_MASK) {
        link->defined_words = 0;
    } else if (link->defined_words < HISTORY_WORDS) {
        link->defined_words++;
    }
    if (link->defined_words == HISTORY_WORDS) {
        for (uint32_t phase = 0; phase < PF_LVDS_SLOTS; phase++) {
            read_at_phase(finder, link, phase);
        }
        read_mirrored(finder, link);
    }
}

static void take_clock(void *state, const uint16_t *words) {
    struct lvds_finder *finder = state;
    for (size_t i = 0; i < finder->link_count; i++) {
        take_link(finder, &finder->links[i], words + i * finder->lanes);
    }
    finder->time++;
}

static bool is_quiet(const struct link *link, uint32_t slot) {
    uint64_t ones = 0;
    for (size_t i = 0; i < PF_LVDS_SLOTS; i++) {
        ones += link->reserved_lane_ones[i];
    }
    return link->reserved_lane_ones[slot] <= 1 + ones / ONES_PER_STRAY;
}

/* Lane 3's reserved slot is never 1, so its bounds stay a bit apart. */
static void close_reserved_gap(const struct lvds_finder *finder, const struct link *link,
                               uint32_t phase, struct pf_offset_range *range) {
    if (range->highest - range->lowest != 1) {
        return;
    }
    if (!is_quiet(link, slot_at((int32_t)phase + range->lowest))) {
        return;
    }

    /* An aligned lane with DE in its reserved slot can look the same. Picture bits there vary. */
    const bool mirrored = (finder->flags & PF_LVDS_MIRROR) != 0;
    if (mirrored && (range->lowest != 0 || range->stops_vary)) {
        range->lowest = range->highest;
    } else if (!mirrored && (range->highest != 0 || range->starts_vary)) {
        range->highest = range->lowest;
    }
}

static bool allows(const struct pf_offset_range *range, int32_t offset) {
    return offset >= range->lowest && offset <= range->highest;
}

/* Sets a data lane's offset, which is 0 if nothing speaks against it. Returns whether it is known.
 */
static bool find_offset(const struct lvds_finder *finder, const struct link *link, uint32_t phase,
                        uint32_t lane, int32_t *offset) {
    struct pf_offset_range range = pf_edges_range(&link->data[phase].edges[lane]);
    if (lane == RESERVED_LANE) {
        close_reserved_gap(finder, link, phase, &range);
    }

    *offset = 0;
    if (range.lowest == range.highest && range.lowest > -PF_EDGE_REACH &&
        range.highest < PF_EDGE_REACH) {
        *offset = range.lowest;
        return true;
    }

    /* The control lane may have slipped alone. */
    const int32_t as_clock = pf_nearest_slip(-link->clock_slip - (int32_t)phase, PF_LVDS_SLOTS);
    if (!allows(&range, 0) && allows(&range, as_clock)) {
        *offset = as_clock;
    }
    const bool refuted = range.lowest <= range.highest && !allows(&range, *offset);
    return link->has_clock && *offset == as_clock && !refuted;
}

struct control {
    bool found;
    uint32_t phase;
    int32_t slip;
};

static struct control find_control(const struct lvds_finder *finder, const struct link *link) {
    const bool de_only = (finder->flags & PF_LVDS_DE_ONLY) != 0;
    struct control control;
    control.found =
        pf_control_find_phase(link->controls, link->presumed_phase, de_only, &control.phase);
    control.slip = pf_nearest_slip(-(int32_t)control.phase, PF_LVDS_SLOTS);
    return control;
}

/* Link 1's control slip, such that DE rises on both links in the same clock. */
static int32_t slip_in_step(const struct lvds_finder *finder, const struct control controls[]) {
    const int32_t phase_difference = (int32_t)controls[1].phase - (int32_t)controls[0].phase;
    if (controls[0].found && controls[1].found) {
        const struct pf_control_reading *first = &finder->links[0].controls[controls[0].phase];
        const struct pf_control_reading *second = &finder->links[1].controls[controls[1].phase];

        /* An error or the stream's end may have cost one link a line. */
        const int64_t lags[] = {(int64_t)(second->last_rise - first->last_rise),
                                (int64_t)(second->first_rise - first->first_rise)};
        for (size_t i = 0; i < 2 && first->last_rise != 0; i++) {
            if (lags[i] >= -1 && lags[i] <= 1) {
                return controls[0].slip - phase_difference - (int32_t)(lags[i] * PF_LVDS_SLOTS);
            }
        }
    }
    return controls[0].slip + pf_nearest_slip(-phase_difference, PF_LVDS_SLOTS);
}

static void conclude_link(const struct lvds_finder *finder, uint32_t index,
                          const struct control *control, pf_alignment *alignment) {
    const struct link *link = &finder->links[index];
    for (uint32_t lane = 0; lane < finder->lanes; lane++) {
        int32_t offset = 0;
        bool known = control->found || link->has_clock;
        if (control->found && lane != PF_LVDS_SIGNAL_LANE) {
            known = find_offset(finder, link, control->phase, lane, &offset);
        }

        const uint32_t column = index * finder->lanes + lane;
        alignment->slips[column] = control->slip - offset;
        alignment->known |= (uint32_t)known << column;
    }
}

static void conclude(const void *state, pf_alignment *alignment) {
    const struct lvds_finder *finder = state;

    struct control controls[MAX_LINKS] = {{0}};
    for (size_t i = 0; i < finder->link_count; i++) {
        controls[i] = find_control(finder, &finder->links[i]);
    }

    if (finder->link_count == 2) {
        for (size_t i = 0; i < 2; i++) {
            if (!controls[i].found && !finder->links[i].has_clock) {
                controls[i].phase = controls[1 - i].phase;
                controls[i].slip = controls[1 - i].slip;
            }
        }
        controls[1].slip = slip_in_step(finder, controls);
    }

    for (uint32_t i = 0; i < finder->link_count; i++) {
        conclude_link(finder, i, &controls[i], alignment);
    }
    pf_settle_slips(alignment->slips, (size_t)finder->link_count * finder->lanes, PF_LVDS_SLOTS);
}

const struct pf_finder_operations pf_lvds_finder_operations = {
    .start = start,
    .take_clock = take_clock,
    .conclude = conclude,
};

#endif
