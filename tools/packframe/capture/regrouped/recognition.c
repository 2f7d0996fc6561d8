#include "capture/regrouped/recognition.h"

#include "capture/columns/word_shape.h"
#include "capture/regrouped/evidence.h"
#include "capture/regrouped/table_words.h"

/* A way to read the words. */
struct reading {
    struct word_form form;
    enum link_family family;
    bool has_symbols;
};

struct search {
    const struct capture *capture;
    struct grouped_words words;
    const struct signal *first;
    size_t columns;

    struct reading found;
    size_t found_count;
};

static bool has_width_of_some_form(const struct signal *signal) {
    for (unsigned i = 0; pf_word_width(i) != 0; i++) {
        const struct word_form form = {.bits = pf_word_width(i)};
        if (has_room_for_just(signal->bits, signal->bits_unsure, form.bits) ||
            has_room_for_just(signal->bits, signal->bits_unsure, symbol_word_bits(form))) {
            return true;
        }
    }
    return false;
}

/* A narrow signal whose values are a link's own words is read as that. */
static bool may_be_regrouped(const struct signal *signal) {
    if (signal->bits == BYTE_BITS && fits_lvds_words(&signal->habits)) {
        return false;
    }
    if (signal->bits == LONE_WORD_BITS && fits_edp_words(&signal->habits)) {
        return false;
    }
    return has_width_of_some_form(signal);
}

static bool is_as_pack_writes_it(const struct table *table, const struct signals *signals) {
    if (signals->requested || signals->count != table->column_count ||
        signals->count > PF_WORDS_MAX_LANES) {
        return false;
    }

    bool any_regrouped = false;
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        if (signal->name != NULL || signal->bits != signals->items[0].bits) {
            return false;
        }
        any_regrouped |= may_be_regrouped(signal);
    }
    return any_regrouped;
}

static bool try_reading(struct search *search, struct reading reading) {
    struct capture supposed;
    if (!suppose_link(search->capture, reading.family, reading.form, search->columns, &supposed)) {
        return true;
    }

    const struct edp_request *edp = &search->capture->request.edp;
    if (edp->has_stage && (edp->stage != PF_EDP_STAGE_10B) != reading.has_symbols) {
        return true;
    }
    if (reading.has_symbols) {
        supposed.config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    }

    const unsigned bits = grouped_shape(&supposed, reading.form).word_bits;
    if (!has_room_for_just(search->first->bits, search->first->bits_unsure, bits)) {
        return true;
    }

    search->words.form = reading.form;
    bool passes = false;
    if (!test_for_picture(&supposed, &search->words, &passes)) {
        return false;
    }
    if (passes) {
        search->found = reading;
        search->found_count++;
    }
    return true;
}

static bool try_form(struct search *search, struct word_form form) {
    if (!try_reading(search, (struct reading){form, FAMILY_EDP, false})) {
        return false;
    }
    if (symbol_word_bits(form) != 0 &&
        !try_reading(search, (struct reading){form, FAMILY_EDP, true})) {
        return false;
    }

    /* Three lanes and a clock may pass for four lanes too. */
    const size_t found_before = search->found_count;
    if (!try_reading(search, (struct reading){with_clock_lane(form), FAMILY_LVDS, false})) {
        return false;
    }
    if (search->found_count > found_before) {
        return true;
    }
    return try_reading(search, (struct reading){form, FAMILY_LVDS, false});
}

static bool try_every_form(struct search *search) {
    for (unsigned i = 0; pf_word_width(i) != 0; i++) {
        const struct word_form form = {.bits = pf_word_width(i)};
        if (!try_form(search, form)) {
            return false;
        }
        if (form.bits > 1 && !try_form(search, in_other_order(form))) {
            return false;
        }
    }
    return true;
}

static bool search_table(const struct table *table, struct search *search) {
    const unsigned bits = search->first->bits;
    struct fields fields = {.count = search->columns};
    for (size_t i = 0; i < fields.count; i++) {
        fields.items[i] = (struct field){.column = i, .bits = bits, .column_bits = bits};
    }

    const uint64_t rows = EVIDENCE_CLOCKS * CODE_BITS / bits;
    bool done = copy_table_words(search->capture, table, &fields, rows, &search->words);
    if (done) {
        done = try_every_form(search);
    }
    close_table_words(&search->words);
    return done;
}

bool recognise_word_form(struct capture *capture, const struct table *table,
                         const struct signals *signals) {
    if (!is_as_pack_writes_it(table, signals)) {
        return true;
    }

    struct search search = {.capture = capture, .first = signals->items, .columns = signals->count};
    if (!search_table(table, &search)) {
        return false;
    }

    if (search.found_count == 1) {
        capture->request.words = search.found.form;
        capture->form_is_recognised = true;
        capture_found(capture, "its words are those of %s%s, the one form in which they decode",
                      describe_word_form(search.found.form).text,
                      search.found.has_symbols ? " with K flags" : "");
    } else if (search.first->bits > 1) {
        capture_found(capture,
                      "its words decode cleanly in %s form of --word-bits; if it was packed with "
                      "that option, give the same options here",
                      search.found_count == 0 ? "no" : "more than one");
    }
    return true;
}

void suggest_word_bits(const struct capture *capture, const struct signals *signals) {
    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        const bool is_stray_wire = signal->bits == 1 && !are_all_wires(signals);
        if (!is_stray_wire && may_be_regrouped(signal)) {
            failure("if a row of %s has a fixed number of each lane's bits, give that number with "
                    "--word-bits",
                    capture->name);
            return;
        }
    }
}
