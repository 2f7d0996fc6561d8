#include "capture/regrouped/regrouped_table.h"

#include "capture/headerless.h"
#include "capture/regrouped/evidence.h"
#include "capture/regrouped/regrouped_layout.h"
#include "capture/regrouped/restoring.h"
#include "capture/regrouped/table_words.h"

struct table_reading {
    struct capture *capture;
    const struct table *table;
    const struct signals *signals;
    struct layout layout; /* its fields have the clock lanes among them, until they are set apart */
    struct grouped_words words;
    enum link_family family;
};

static bool holds_symbols(const struct table_reading *reading) {
    const struct word_shape *shape = &reading->layout.choice.shape;
    const uint32_t stated_bits = reading->words.form.bits;
    return shape->kind == WORDS_BYTES || (stated_bits != 0 && shape->word_bits > stated_bits);
}

/* Leaves *passes alone if the columns cannot be such a link. */
static bool test_family(const struct table_reading *reading, enum link_family family,
                        struct word_form form, bool *passes) {
    struct capture supposed;
    if (*passes ||
        !suppose_link(reading->capture, family, form, reading->layout.fields.count, &supposed)) {
        return true;
    }

    struct grouped_words words = reading->words;
    words.form = form;
    return test_for_picture(&supposed, &words, passes);
}

/* Four columns may be either link. */
static bool tell_family_by_words(struct table_reading *reading) {
    const struct word_form form = reading->words.form;
    bool is_edp = false;
    if (!test_family(reading, FAMILY_EDP, form, &is_edp)) {
        return false;
    }

    bool is_either = is_edp;
    if (!test_family(reading, FAMILY_LVDS, with_clock_lane(form), &is_either) ||
        !test_family(reading, FAMILY_LVDS, form, &is_either)) {
        return false;
    }
    if (!is_either) {
        return usage_failure("%s has four lanes that do not show their link, if they are those of "
                             "%s; give --link lvds or --link edp, or --panel",
                             reading->capture->name, describe_word_form(form).text);
    }

    reading->family = is_edp ? FAMILY_EDP : FAMILY_LVDS;
    return true;
}

static bool find_family(struct table_reading *reading) {
    const struct capture *capture = reading->capture;
    const size_t columns = reading->layout.fields.count;

    uint32_t link = 0;
    if (find_named_link(capture, &link)) {
        reading->family = link_family_of(link);
    } else if (has_clock_lane(reading->words.form) || !is_edp_lane_count(columns)) {
        reading->family = FAMILY_LVDS;
    } else if (holds_symbols(reading) || !is_lvds_lane_count(columns)) {
        reading->family = FAMILY_EDP;
    } else if (capture->request.first_option[FAMILY_LVDS] == NULL) {
        return tell_family_by_words(reading);
    }
    return true;
}

static bool look_for_clock_lanes(struct table_reading *reading) {
    struct capture *capture = reading->capture;
    const size_t columns = reading->layout.fields.count;
    const struct word_form clocked = with_clock_lane(reading->words.form);
    const bool lanes_are_stated = four_lanes_are_stated(capture) && is_lvds_lane_count(columns);

    struct capture supposed;
    if (has_clock_lane(reading->words.form) || lanes_are_stated ||
        !suppose_link(capture, FAMILY_LVDS, clocked, columns, &supposed)) {
        return true;
    }

    bool has_clocks = false;
    if (!test_for_clock_lanes(&supposed, &reading->words, &has_clocks)) {
        return false;
    }
    if (has_clocks) {
        reading->words.form = clocked;
        capture_guessed(capture, "each link's lanes are followed by its clock; took --clock-lane");
    }
    return true;
}

static void set_clocks_apart(struct layout *layout, size_t lanes_per_link) {
    const struct fields all = layout->fields;
    layout->fields.count = 0;
    for (size_t i = 0; i < all.count; i++) {
        if (i % (lanes_per_link + 1) == lanes_per_link) {
            layout->clocks[layout->clock_count++] = all.items[i];
        } else {
            layout->fields.items[layout->fields.count++] = all.items[i];
        }
    }
}

static bool count_lvds_lanes(struct table_reading *reading) {
    struct layout *layout = &reading->layout;
    if (layout->fields.count == 1) {
        return true;
    }
    if (!look_for_clock_lanes(reading)) {
        return false;
    }

    const bool has_clocks = has_clock_lane(reading->words.form);
    struct capture supposed;
    if (!suppose_link(reading->capture, FAMILY_LVDS, reading->words.form, layout->fields.count,
                      &supposed)) {
        const struct phrase reason =
            phrase_of("a row has %zu words, which are no LVDS link's lanes %s --clock-lane",
                      layout->fields.count, has_clocks ? "with" : "without");
        return refuse_columns(reading->capture, reading->table, reason.text);
    }

    if (has_clocks) {
        set_clocks_apart(layout, supposed.lanes);
    }
    return true;
}

static bool settle_table_link(struct table_reading *reading) {
    struct capture *capture = reading->capture;
    struct layout *layout = &reading->layout;
    if (!find_family(reading)) {
        return false;
    }

    const bool is_lvds = reading->family == FAMILY_LVDS;
    if (is_lvds && !count_lvds_lanes(reading)) {
        return false;
    }

    /* A probe holds one lane, and a test bench's lone column may hold each in turn. */
    const struct signal *first = layout->choice.lanes.members[0];
    layout->lanes = layout->fields.count;
    const bool may_be_list = is_lvds || first->name == NULL || first->bits_unsure;
    layout->is_flat_list = layout->lanes == 1 && may_be_list && !capture->form_is_recognised;

    const struct row_layout row = {
        .words = (unsigned)layout->lanes,
        .word_bits = is_lvds ? LVDS_WORD_BITS : CODE_BITS,
        .is_one_lane = !layout->is_flat_list,
    };
    if (!settle_link(capture, row)) {
        return false;
    }

    if (holds_symbols(reading) && !capture->request.edp.has_stage) {
        capture->config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    }
    return true;
}

static bool read_copied_words(struct table_reading *reading) {
    struct capture *capture = reading->capture;
    reading->words.form = capture->request.words;
    if (!settle_table_link(reading)) {
        return false;
    }

    struct layout *layout = &reading->layout;
    layout->choice.shape.kind = reading->family == FAMILY_LVDS ? WORDS_LVDS : WORDS_EDP;
    announce_layout(capture, reading->table, reading->signals, layout);

    if (!capture->form_is_recognised && !doubt_bit_order(capture, &reading->words)) {
        return false;
    }
    return read_grouped_words(capture, &reading->words);
}

bool read_regrouped_table(struct capture *capture, const struct table *table,
                          struct signals *signals) {
    struct table_reading reading = {
        .capture = capture, .table = table, .signals = signals, .family = FAMILY_LVDS};
    if (!lay_out_regrouped(capture, table, signals, &reading.layout)) {
        return false;
    }

    bool done =
        copy_table_words(capture, table, &reading.layout.fields, UINT64_MAX, &reading.words);
    if (done) {
        done = read_copied_words(&reading);
    }
    close_table_words(&reading.words);
    return done;
}
