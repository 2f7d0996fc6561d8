/* Divides a row of eDP words among lanes. */
#include "capture/columns/lane_evidence.h"
#include "capture/columns/layout.h"
#include "setup/setup.h"

#include <stdlib.h>

/* 0 if neither --lanes nor a panel says. */
static size_t stated_lanes(const struct capture *capture) {
    if (capture->request.edp.lanes != 0) {
        return capture->request.edp.lanes;
    }

    pf_config config;
    config_from_description(&capture->screen, &config);
    return config.edp_lanes;
}

/* With one word per row, several stated lanes mean a flat list, as $writememh writes it. */
static void lay_out_lone_words(const struct word_sample *sample, size_t stated,
                               struct layout *layout) {
    const bool is_one_lane = evidence_for_lanes(sample, stated, stated) == EVIDENCE_AGAINST &&
                             evidence_for_lanes(sample, 1, 1) == EVIDENCE_FOR;
    layout->is_flat_list = !is_one_lane;
}

/* 0 if the words do not show it. */
static size_t count_lanes(const struct word_sample *sample, size_t words, size_t signals) {
    for (size_t lanes = PF_EDP_MAX_LANES; lanes >= signals; lanes /= 2) {
        if (lanes > words) {
            continue;
        }

        const enum evidence evidence = evidence_for_lanes(sample, words, lanes);
        if (evidence != EVIDENCE_AGAINST) {
            return evidence == EVIDENCE_FOR ? lanes : 0;
        }
    }
    return 0;
}

static bool lay_out_buses(const struct capture *capture, const struct word_sample *sample,
                          size_t stated, struct layout *layout) {
    const size_t words = layout->fields.count;
    const size_t signals = layout->choice.lanes.count;
    const bool stated_fits = stated >= signals && stated <= words;
    if (stated_fits && capture->request.edp.lanes != 0 &&
        evidence_for_lanes(sample, words, stated) != EVIDENCE_AGAINST) {
        layout->lanes = stated;
        return true;
    }

    layout->lanes = count_lanes(sample, words, signals);
    if (layout->lanes != 0) {
        return true;
    }

    if (!stated_fits && signals == 1) {
        return usage_failure("%s has %zu eDP words on one bus, and they do not show how many lanes "
                             "that is; give --lanes",
                             capture->name, words);
    }
    layout->lanes = stated_fits ? stated : signals;
    layout->choice.is_guess |= !stated_fits;
    return true;
}

static bool lay_out_by_sample(const struct capture *capture, const struct table *table,
                              const struct word_sample *sample, struct layout *layout) {
    if (layout->flags_are_guess && !flags_mark_k_symbols(sample)) {
        return refuse_columns(capture, table, "it has bytes, but no column looks like K flags");
    }

    const size_t stated = stated_lanes(capture);
    if (layout->fields.count == 1 && stated > 1) {
        lay_out_lone_words(sample, stated, layout);
    }
    if (layout->fields.count == layout->lanes || layout->lanes == PF_EDP_MAX_LANES) {
        return true;
    }
    return lay_out_buses(capture, sample, stated, layout);
}

bool lay_out_edp(struct capture *capture, const struct table *table, const struct signals *signals,
                 struct layout *layout) {
    const bool has_bytes = layout->choice.shape.kind == WORDS_BYTES;
    if (has_bytes && !attach_k_flags(capture, table, signals, layout)) {
        return false;
    }

    layout->lanes = layout->choice.lanes.count;
    const bool is_word_per_lane = layout->lanes > 1 && layout->lanes == layout->fields.count;
    if (is_word_per_lane && !layout->flags_are_guess) {
        return true;
    }

    struct word_sample sample;
    bool done = sample_words(table, &layout->fields, &sample);
    if (done) {
        done = lay_out_by_sample(capture, table, &sample, layout);
    }
    free(sample.words);
    return done;
}
