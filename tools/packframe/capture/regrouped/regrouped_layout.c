#include "capture/regrouped/regrouped_layout.h"

#include "capture/columns/cells.h"

/* Text that leaves out leading zeros gives a dark lane a single digit. */
static void widen_dark_columns(struct signals *signals, unsigned word_bits) {
    unsigned widest = 0;
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        if (signal->bits_unsure && has_room_for_just(signal->bits, true, word_bits)) {
            widest = signal->bits;
        }
    }

    for (size_t i = 0; i < signals->count; i++) {
        struct signal *signal = &signals->items[i];
        if (signal->bits_unsure && signal->bits < widest && !any_bit(signal->used) &&
            signal->role != ROLE_K_FLAGS) {
            signal->bits = widest;
        }
    }
}

/* Any signal may have one bit, so there is no choosing among them by their values. A lone
 * vector has a bit of each lane. */
static bool choose_wires(const struct capture *capture, const struct table *table,
                         const struct signals *signals, struct choice *choice) {
    *choice = (struct choice){.shape = {WORDS_REGROUPED, 1, 1, false}};
    struct group *lanes = &choice->lanes;
    const struct clues clues = gather_clues(capture, signals);

    const struct signal *only = signals->items;
    if (signals->count == 1 && !only->bits_unsure && is_regrouped_lane_count(only->bits, &clues)) {
        group_add(lanes, only);
        choice->shape.words_per_signal = only->bits;
        return true;
    }

    bool is_one_family = true;
    bool has_names = false;
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        const bool is_wire =
            signal->bits == 1 || (signal->bits_unsure && bits_in_use(signal->used) <= 1);
        if (is_wire && (signals->requested || signal->role != ROLE_CLOCK)) {
            group_add(lanes, signal);
            is_one_family &= are_one_family(lanes->members[0]->name, signal->name);
            has_names |= signal->name != NULL;
        }
    }

    const bool has_all = !signals->requested || lanes->count == signals->count;
    if (!has_all || lanes->overflowed || !is_regrouped_lane_count(lanes->count, &clues)) {
        return refuse_columns(capture, table, "its columns are no link's lanes of one bit each");
    }
    if (signals->requested || !has_names) {
        return true;
    }

    if (is_one_family) {
        sort_by_numbers(lanes);
    }
    choice->is_guess = !is_one_family;
    return true;
}

static void add_fields(struct fields *fields, const struct signal *signal,
                       const struct word_shape *shape) {
    for (unsigned word = 0; word < shape->words_per_signal; word++) {
        fields->items[fields->count++] = (struct field){
            .column = signal->column,
            .offset = word * shape->word_bits,
            .bits = shape->word_bits,
            .column_bits = shape->words_per_signal * shape->word_bits,
        };
    }
}

/* Flags are paired with bytes, and a word then takes those of its own. */
static bool lay_out_bytes(const struct capture *capture, const struct table *table,
                          const struct signals *signals, struct layout *layout) {
    struct word_shape *shape = &layout->choice.shape;
    struct fields *fields = &layout->fields;
    for (size_t i = 0; i < layout->choice.lanes.count; i++) {
        add_fields(fields, layout->choice.lanes.members[i], shape);
    }
    if (!attach_k_flags(capture, table, signals, layout)) {
        return false;
    }

    shape->word_bits = capture->request.words.bits;
    const unsigned bytes = shape->word_bits / BYTE_BITS;
    shape->words_per_signal /= bytes;
    fields->count /= bytes;
    for (size_t i = 0; i < fields->count; i++) {
        fields->items[i] = fields->items[i * bytes];
        fields->items[i].bits = shape->word_bits;
    }
    return true;
}

/* Those among the chosen signals, or else beside them. */
static struct group find_named_clocks(const struct signals *signals, const struct choice *choice) {
    struct group among = {.count = 0};
    struct group beside = {.count = 0};
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        if (signal->role != ROLE_CLOCK ||
            !has_room_for_just(signal->bits, signal->bits_unsure, choice->shape.word_bits)) {
            continue;
        }
        group_add(group_has(&choice->lanes, signal) ? &among : &beside, signal);
    }

    struct group *clocks = among.count > 0 ? &among : &beside;
    if (!signals->requested) {
        sort_by_numbers(clocks);
    }
    return *clocks;
}

/* One clock lane may serve both links. */
static void insert_clocks(const struct group *clocks, unsigned word_bits, struct fields *fields) {
    const struct fields data = *fields;
    const size_t links = data.count > PF_LVDS_MAX_LANES ? 2 : 1;
    const size_t lanes = data.count / links;
    const struct word_shape lone = {WORDS_REGROUPED, word_bits, 1, false};

    fields->count = 0;
    for (size_t link = 0; link < links; link++) {
        for (size_t lane = 0; lane < lanes; lane++) {
            fields->items[fields->count++] = data.items[link * lanes + lane];
        }
        add_fields(fields, clocks->members[link < clocks->count ? link : 0], &lone);
    }
}

/* A clock lane that no name marks is told by its place. */
static void lay_out_words(const struct capture *capture, const struct signals *signals,
                          struct layout *layout) {
    const struct choice *choice = &layout->choice;
    struct group clocks = {.count = 0};
    if (has_clock_lane(capture->request.words)) {
        clocks = find_named_clocks(signals, choice);
    }

    size_t data_words = 0;
    for (size_t i = 0; i < choice->lanes.count; i++) {
        if (!group_has(&clocks, choice->lanes.members[i])) {
            data_words += choice->shape.words_per_signal;
        }
    }
    if (!is_lvds_lane_count(data_words)) {
        clocks.count = 0;
    }

    for (size_t i = 0; i < choice->lanes.count; i++) {
        if (!group_has(&clocks, choice->lanes.members[i])) {
            add_fields(&layout->fields, choice->lanes.members[i], &choice->shape);
        }
    }
    if (clocks.count > 0) {
        insert_clocks(&clocks, choice->shape.word_bits, &layout->fields);
    }
}

bool lay_out_regrouped(const struct capture *capture, const struct table *table,
                       struct signals *signals, struct layout *layout) {
    const uint32_t word_bits = capture->request.words.bits;
    widen_dark_columns(signals, word_bits);

    const bool chosen = word_bits == 1 ? choose_wires(capture, table, signals, &layout->choice)
                                       : choose_lanes(capture, table, signals, &layout->choice);
    if (!chosen) {
        return false;
    }

    if (layout->choice.shape.kind == WORDS_BYTES) {
        return lay_out_bytes(capture, table, signals, layout);
    }
    lay_out_words(capture, signals, layout);
    return true;
}
