/* Says which columns were taken for what. */
#include "capture/columns/layout.h"

#include <string.h>

#define NAMES_SIZE 640

struct names {
    char text[NAMES_SIZE];
    size_t count, left_out;
};

static void add_name(struct names *names, const struct table *table, size_t column) {
    const struct phrase label = label_of(table, column);
    const size_t used = strlen(names->text);
    if (used + strlen(label.text) + sizeof ", " > sizeof names->text) {
        names->left_out++;
        return;
    }

    snprintf(names->text + used, sizeof names->text - used, "%s%s", used > 0 ? ", " : "",
             label.text);
    names->count++;
}

static struct phrase and_more(const struct names *names) {
    if (names->left_out == 0) {
        return (struct phrase){""};
    }
    return phrase_of(" and %zu more", names->left_out);
}

static bool has_column(const struct field *fields, size_t count, size_t column) {
    for (size_t i = 0; i < count; i++) {
        if (fields[i].column == column || (fields[i].has_flag && fields[i].flag_column == column)) {
            return true;
        }
    }
    return false;
}

static struct names names_of_lanes(const struct table *table, const struct layout *layout) {
    struct names names = {.count = 0};
    const struct fields *fields = &layout->fields;
    for (size_t i = 0; i < fields->count; i++) {
        if (!has_column(fields->items, i, fields->items[i].column)) {
            add_name(&names, table, fields->items[i].column);
        }
    }
    return names;
}

static struct names names_passed_over(const struct table *table, const struct layout *layout) {
    struct names names = {.count = 0};
    for (size_t column = 0; column < table->column_count; column++) {
        const bool is_taken = has_column(layout->fields.items, layout->fields.count, column) ||
                              has_column(layout->clocks, layout->clock_count, column);
        if (!is_taken && !table->columns[column].is_part_of_bus) {
            add_name(&names, table, column);
        }
    }
    return names;
}

static struct phrase describe_lanes(const struct layout *layout) {
    const size_t lanes = layout->lanes;
    const bool is_lvds = layout->choice.shape.kind == WORDS_LVDS;
    const char *family = is_lvds ? "LVDS" : "eDP";
    if (layout->is_flat_list) {
        return phrase_of("the words of each %s lane in turn", family);
    }
    if (is_lvds && lanes > PF_LVDS_MAX_LANES) {
        return phrase_of("LVDS lanes 0 to %zu of link 0, then of link 1", lanes / 2 - 1);
    }
    if (lanes == 1) {
        return phrase_of("%s lane 0", family);
    }
    return phrase_of("%s lanes 0 %s %zu", family, lanes == 2 ? "and" : "to", lanes - 1);
}

static struct phrase describe_packing(const struct layout *layout) {
    const struct word_shape *shape = &layout->choice.shape;
    const size_t words_per_lane = layout->fields.count / layout->lanes;
    const unsigned lane_bits = (unsigned)words_per_lane * shape->word_bits;
    const unsigned lowest = layout->fields.items[0].offset;

    struct phrase lanes = {""};
    if (shape->words_per_signal > words_per_lane) {
        lanes = phrase_of(", lane 0 in bits %u:%u", lowest + lane_bits - 1, lowest);
    }
    if (words_per_lane == 1) {
        return lanes;
    }
    return phrase_of("%s, %zu words per lane with the first in bits %u:0", lanes.text,
                     words_per_lane, shape->word_bits - 1);
}

static void announce_flags(struct capture *capture, const struct table *table,
                           const struct layout *layout) {
    struct names names = {.count = 0};
    for (size_t i = 0; i < layout->flags.count; i++) {
        add_name(&names, table, layout->flags.members[i]->column);
    }

    capture_remark(capture, layout->flags_are_guess, "took %s%s for the K flags", names.text,
                   and_more(&names).text);
}

static void announce_clock(struct capture *capture, const struct table *table,
                           const struct layout *layout, size_t link) {
    const struct field *field = &layout->clocks[link];
    struct phrase place = {""};
    if (field->column_bits > field->bits) {
        place = phrase_of("bits %u:%u of ", field->offset + field->bits - 1, field->offset);
    }

    const struct clock_slip slip = capture->clock_slip[link];
    if (!slip.seen) {
        capture_found(capture, "took %s%s for the clock lane", place.text,
                      label_of(table, field->column).text);
        return;
    }
    capture_found(capture, "took %s%s for the clock lane, since it is always %s1100011%s",
                  place.text, label_of(table, field->column).text,
                  slip.bits != 0 ? "a rotation of " : "", slip.inverted ? ", inverted" : "");
}

static bool is_as_we_write_it(const struct table *table, const struct layout *layout) {
    const struct choice *choice = &layout->choice;
    return layout->fields.count == table->column_count && choice->shape.words_per_signal == 1 &&
           choice->lanes.members[0]->name == NULL && !choice->is_guess;
}

void announce_layout(struct capture *capture, const struct table *table,
                     const struct signals *signals, const struct layout *layout) {
    if (is_as_we_write_it(table, layout)) {
        return;
    }

    const struct names lanes = names_of_lanes(table, layout);
    const bool is_guess = layout->choice.is_guess;
    capture_remark(capture, is_guess, "took %s%s for %s%s%s", lanes.text, and_more(&lanes).text,
                   describe_lanes(layout).text, describe_packing(layout).text,
                   is_guess && !signals->requested ? "; --columns chooses others" : "");

    if (layout->flags.count > 0) {
        announce_flags(capture, table, layout);
    }
    for (size_t link = 0; link < layout->clock_count; link++) {
        announce_clock(capture, table, layout, link);
    }

    const struct names others = names_passed_over(table, layout);
    if (others.count > 0 && !signals->requested) {
        capture_found(capture, "passed over %s%s", others.text, and_more(&others).text);
    }
}
