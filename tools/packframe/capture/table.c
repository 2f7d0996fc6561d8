#include "capture/table.h"

#include "capture/columns/joined_table.h"
#include "capture/columns/layout.h"
#include "capture/regrouped/recognition.h"
#include "capture/regrouped/regrouped_table.h"
#include "capture/serial/serial_capture.h"

#include <stdlib.h>

/* A lone word keeps its spare bits, so that the decoder can say what is wrong with it. */
static void cut_into_fields(struct layout *layout) {
    const struct choice *choice = &layout->choice;
    const struct word_shape *shape = &choice->shape;
    const bool is_lone = shape->words_per_signal == 1 && shape->kind != WORDS_BYTES;
    const unsigned word_bits = is_lone ? LONE_WORD_BITS : shape->word_bits;

    for (size_t i = 0; i < choice->lanes.count; i++) {
        for (unsigned word = 0; word < shape->words_per_signal; word++) {
            layout->fields.items[layout->fields.count++] = (struct field){
                .column = choice->lanes.members[i]->column,
                .offset = word * word_bits,
                .bits = word_bits,
                .column_bits = shape->words_per_signal * word_bits,
            };
        }
    }
}

/* Without one lane that was exported as text, the others may still pass for a link. */
static bool check_no_lane_is_text(const struct capture *capture, const struct table *table,
                                  const struct choice *choice) {
    const struct signal *lane = choice->lanes.members[0];
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *column = &table->columns[i];
        if (column->is_text && column->bits == lane->bits &&
            are_one_family(column->name, lane->name)) {
            return failure("%s: %s holds text; export it as hex", capture->name, column->name);
        }
    }
    return true;
}

/* Whether the table is nothing but 7-bit words, with each link's clock after its lanes. */
static bool has_clock_lanes_as_pack_writes_them(const struct table *table,
                                                const struct layout *layout) {
    const size_t links = layout->lanes > PF_LVDS_MAX_LANES ? 2 : 1;
    if (layout->clock_count != links || table->column_count != layout->lanes + links) {
        return false;
    }

    for (size_t link = 0; link < links; link++) {
        const size_t column = (link + 1) * table->column_count / links - 1;
        const struct table_column *clock = &table->columns[column];
        if (layout->clocks[link].column != column || clock->name != NULL ||
            clock->bits != BYTE_BITS) {
            return false;
        }
    }
    return true;
}

static bool read_words(struct capture *capture, const struct table *table,
                       struct signals *signals) {
    struct layout layout = {.lanes = 0};
    if (!choose_lanes(capture, table, signals, &layout.choice)) {
        suggest_word_bits(capture, signals);
        return false;
    }
    if (!signals->requested && !check_no_lane_is_text(capture, table, &layout.choice)) {
        return false;
    }

    cut_into_fields(&layout);
    const bool laid_out = layout.choice.shape.kind == WORDS_LVDS
                              ? lay_out_lvds(capture, table, signals, &layout)
                              : lay_out_edp(capture, table, signals, &layout);
    if (!laid_out) {
        suggest_word_bits(capture, signals);
        return false;
    }

    /* That reader checks every clock word, where this one needs only most of them. */
    if (!signals->requested && has_clock_lanes_as_pack_writes_them(table, &layout)) {
        capture->request.words = with_clock_lane(capture->request.words);
        return read_regrouped_table(capture, table, signals);
    }

    announce_layout(capture, table, signals, &layout);
    return spool_layout(capture, table, &layout);
}

static bool read_wires(struct capture *capture, const struct table *base,
                       const struct signals *signals) {
    if (!read_serial_table(capture, base)) {
        suggest_word_bits(capture, signals);
        return false;
    }
    return true;
}

static bool read_signals(struct capture *capture, const struct table *base,
                         const struct table *table, struct signals *signals) {
    if (!survey_signals(capture, table, signals)) {
        return false;
    }
    if (!is_regrouped(capture->request.words) && !recognise_word_form(capture, table, signals)) {
        return false;
    }

    const struct word_form form = capture->request.words;
    if (are_all_wires(signals) && form.bits != 1) {
        return read_wires(capture, base, signals);
    }
    if (is_regrouped(form)) {
        return read_regrouped_table(capture, table, signals);
    }
    return read_words(capture, table, signals);
}

static bool read_joined_table(struct capture *capture, const struct table *base,
                              const struct table *table) {
    struct signals signals;
    bool done = list_signals(capture, table, &signals);
    if (done) {
        done = read_signals(capture, base, table, &signals);
    }
    free(signals.items);
    return done;
}

bool read_table_capture(struct capture *capture, const struct table *table) {
    if (table->column_count > TABLE_MAX_COLUMNS) {
        return failure("%s has more than %d columns", capture->name, TABLE_MAX_COLUMNS);
    }
    if (table->is_serial) {
        return read_serial_table(capture, table);
    }

    struct joined_table *joined = join_wires(table);
    if (joined == NULL) {
        return false;
    }

    const bool done = read_joined_table(capture, table, joined_table_view(joined));
    joined_table_free(joined);
    return done;
}
