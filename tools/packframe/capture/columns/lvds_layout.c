/* Tells LVDS data lanes from clock lanes. */
#include "capture/columns/layout.h"

#define CONTROL_LANE 2

struct field_survey {
    struct habits habits[MAX_FIELDS];
    size_t count;
    uint64_t rows;
};

static bool observe_rows(void *context, const uint16_t *words, size_t rows) {
    struct field_survey *survey = context;
    bool all_known = true;
    for (size_t i = 0; i < survey->count; i++) {
        for (size_t row = 0; row < rows; row++) {
            const uint16_t word = words[row * survey->count + i];
            if (word != UNDEFINED_WORD) {
                observe_value(&survey->habits[i], word);
            }
        }
        all_known &= habits_are_known(&survey->habits[i]);
    }

    survey->rows += rows;
    return !all_known && survey->rows < MAX_SURVEY_ROWS;
}

static bool survey_fields(const struct table *table, const struct layout *layout,
                          struct field_survey *survey) {
    *survey = (struct field_survey){.count = layout->fields.count};
    if (layout->choice.shape.words_per_signal > 1) {
        return visit_words(table, &layout->fields, observe_rows, survey);
    }

    for (size_t i = 0; i < survey->count; i++) {
        survey->habits[i] = layout->choice.lanes.members[i]->habits;
    }
    return true;
}

bool four_lanes_are_stated(const struct capture *capture) {
    const struct lvds_request *request = &capture->request.lvds;
    return request->has_mapping && pf_lvds_mapping_lanes(request->mapping) == PF_LVDS_MAX_LANES;
}

/* A flat colour that is held through blanking makes every lane constant but the one with DE, and
 * some colours give the clock's word. */
static bool may_be_flat_colour(const struct capture *capture, const struct field_survey *survey) {
    for (size_t i = 0; i < survey->count; i++) {
        const struct habits *habits = &survey->habits[i];
        const size_t lane = i % PF_LVDS_MAX_LANES;
        if (lane != CONTROL_LANE && habits->changes > 1) {
            return false;
        }
        if (lane > CONTROL_LANE && clock_slip_of(habits).seen && !four_lanes_are_stated(capture)) {
            return false;
        }
    }
    return true;
}

static bool is_named_as_clock(const struct layout *layout, size_t field) {
    const struct choice *choice = &layout->choice;
    return choice->shape.words_per_signal == 1 && choice->lanes.members[field]->role == ROLE_CLOCK;
}

static bool has_clock_lanes(const struct capture *capture, const struct signals *signals,
                            const struct layout *layout, const struct field_survey *survey) {
    size_t clocks = 0;
    bool any_named = false;
    for (size_t i = 0; i < survey->count; i++) {
        if (clock_slip_of(&survey->habits[i]).seen) {
            clocks++;
            any_named |= is_named_as_clock(layout, i);
        }
    }

    const size_t lanes = survey->count - clocks;
    const size_t most_clocks = lanes > PF_LVDS_MAX_LANES ? MAX_CLOCK_LANES : 1;
    if (clocks == 0 || clocks > most_clocks || !is_lvds_lane_count(lanes)) {
        return false;
    }
    if (any_named || !is_lvds_lane_count(survey->count)) {
        return true;
    }

    /* It would be a link either way. */
    const bool lanes_are_listed = signals->requested && layout->choice.shape.words_per_signal == 1;
    return !lanes_are_listed && !may_be_flat_colour(capture, survey);
}

static void add_clock(struct capture *capture, struct layout *layout, struct field field,
                      const struct habits *habits) {
    /* One clock lane serves both links, until a second is found. */
    for (size_t link = layout->clock_count; link < MAX_CLOCK_LANES; link++) {
        capture->clock_slip[link] = clock_slip_of(habits);
    }
    layout->clocks[layout->clock_count++] = field;
}

static void take_out_clocks(struct capture *capture, struct layout *layout,
                            const struct field_survey *survey) {
    struct fields *fields = &layout->fields;
    fields->count = 0;
    for (size_t i = 0; i < survey->count; i++) {
        if (clock_slip_of(&survey->habits[i]).seen) {
            add_clock(capture, layout, fields->items[i], &survey->habits[i]);
        } else {
            fields->items[fields->count++] = fields->items[i];
        }
    }
}

/* Any register may hold such a constant. One that is not named as a clock must at least have a
 * word's width, and the clock's own word or a rotation of it. */
static bool is_clock_beside_lanes(const struct signal *signal, const struct layout *layout) {
    const struct clock_slip slip = clock_slip_of(&signal->habits);
    if (!slip.seen || group_has(&layout->choice.lanes, signal)) {
        return false;
    }

    const bool has_word_width = signal->bits == LVDS_WORD_BITS || signal->bits_unsure;
    return signal->role == ROLE_CLOCK || (has_word_width && !slip.inverted);
}

static void find_clocks_beside_lanes(struct capture *capture, const struct signals *signals,
                                     struct layout *layout) {
    struct group named = {.count = 0};
    struct group others = {.count = 0};
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        if (is_clock_beside_lanes(signal, layout)) {
            group_add(signal->role == ROLE_CLOCK ? &named : &others, signal);
        }
    }

    struct group *clocks = named.count > 0 ? &named : &others;
    sort_by_numbers(clocks);
    const size_t links = layout->fields.count > PF_LVDS_MAX_LANES ? 2 : 1;
    for (size_t i = 0; i < clocks->count && i < links; i++) {
        const struct signal *clock = clocks->members[i];
        const struct field whole = {.column = clock->column, .bits = LONE_WORD_BITS};
        add_clock(capture, layout, whole, &clock->habits);
    }
}

bool lay_out_lvds(struct capture *capture, const struct table *table, const struct signals *signals,
                  struct layout *layout) {
    struct field_survey survey;
    if (!survey_fields(table, layout, &survey)) {
        return false;
    }

    if (has_clock_lanes(capture, signals, layout, &survey)) {
        take_out_clocks(capture, layout, &survey);
    } else {
        find_clocks_beside_lanes(capture, signals, layout);
    }

    layout->lanes = layout->fields.count;
    layout->is_flat_list = layout->lanes == 1;
    if (!layout->is_flat_list && !is_lvds_lane_count(layout->lanes)) {
        const struct phrase reason =
            phrase_of("a row has %zu words of 7 bits, which are no link's lanes", layout->lanes);
        return refuse_columns(capture, table, reason.text);
    }

    if (layout->lanes <= PF_LVDS_MAX_LANES) {
        capture->clock_slip[1] = (struct clock_slip){.seen = false};
    }
    return true;
}
