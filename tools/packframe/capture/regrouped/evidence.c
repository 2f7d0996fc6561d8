#include "capture/regrouped/evidence.h"

#include "capture/columns/word_shape.h"
#include "capture/headerless.h"
#include "capture/regrouped/restoring.h"
#include "capture/regrouped/trial.h"
#include "setup/edp_board.h"
#include "setup/pair_names.h"
#include "setup/setup.h"

#define LEAST_ROWS 2U
#define ROWS_PER_FAULT 4U

#define CLOCK_EVIDENCE_CLOCKS 4096U
#define LEAST_CLOCK_WORDS 32U
#define CLOCK_WORDS_PER_STRAY 32U

static bool suppose_edp(struct word_form form, size_t columns, struct capture *supposed) {
    pf_config *config = &supposed->config;
    config->link = PF_LINK_EDP;
    config->edp_lanes = (uint32_t)columns;
    config->edp_stage = PF_EDP_STAGE_10B;
    supposed->lanes = config->edp_lanes;
    if (has_clock_lane(form) || !is_edp_lane_count(columns)) {
        return false;
    }

    suppose_edp_board(&supposed->request, config);
    return true;
}

static bool suppose_lvds(struct word_form form, size_t columns, struct capture *supposed) {
    const size_t links = columns > PF_LVDS_MAX_LANES + 1 ? 2 : 1;
    const size_t lanes = has_clock_lane(form) ? columns - links : columns;
    if (!is_lvds_lane_count(lanes) || (lanes > PF_LVDS_MAX_LANES) != (links == 2)) {
        return false;
    }

    pf_config *config = &supposed->config;
    const struct lvds_request *request = &supposed->request.lvds;
    supposed->lanes = (uint32_t)(lanes / links);
    config->link = links == 2 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS;
    config->lvds_mapping =
        supposed->lanes == PF_LVDS_MAX_LANES ? PF_LVDS_VESA_24 : PF_LVDS_JEIDA_18;
    config->lvds_flags = (config->lvds_flags | request->flags) & ~PF_LVDS_SWAP_LINKS;

    /* A list that does not suit the link is refused later, if that link is chosen. */
    const pf_link_shape shape = pf_link_shape_of(config);
    if (supposed->request.inverted_pairs != NULL &&
        !parse_pair_list(supposed->request.inverted_pairs, &shape, &config->lvds_inverted)) {
        config->lvds_inverted = 0;
    }
    return true;
}

bool suppose_link(const struct capture *capture, enum link_family family, struct word_form form,
                  size_t columns, struct capture *supposed) {
    uint32_t named = 0;
    if (find_named_link(capture, &named) && link_family_of(named) != family) {
        return false;
    }

    *supposed = *capture;
    config_from_description(&capture->screen, &supposed->config);
    supposed->config.timing = (pf_timing){0};
    supposed->config.edp_bpc = 0;
    supposed->decoder_flags = 0;

    if (family == FAMILY_EDP) {
        return suppose_edp(form, columns, supposed);
    }
    return suppose_lvds(form, columns, supposed);
}

static bool has_steady_clocks(const struct capture *capture, const struct ungrouped *ungrouped) {
    for (uint32_t link = 0; link < capture_shape(capture).links; link++) {
        const struct clock_census *census = &ungrouped->censuses[link];
        const uint64_t strays = damage_of_census(census).words;
        if (census->total < LEAST_CLOCK_WORDS || strays > census->total / CLOCK_WORDS_PER_STRAY) {
            return false;
        }
    }
    return true;
}

bool test_for_picture(const struct capture *capture, const struct grouped_words *words,
                      bool *passes) {
    const struct grouped_words sample = first_clocks_of(capture, *words, EVIDENCE_CLOCKS);
    struct restored restored;
    if (!restore_words(capture, &sample, &restored)) {
        return false;
    }

    const struct capture view = view_of_ungrouped(capture, &restored.words, restored.words.clocks);
    struct decoding_trial trial;
    const bool tried = try_first_rows(&view, &trial);
    fclose(restored.words.file);

    const bool clocks_fit =
        !has_clock_lane(words->form) || has_steady_clocks(capture, &restored.words);
    *passes = clocks_fit && trial.rows >= LEAST_ROWS && trial.faults <= trial.rows / ROWS_PER_FAULT;
    return tried;
}

bool test_for_clock_lanes(const struct capture *capture, const struct grouped_words *words,
                          bool *passes) {
    struct grouped_words clocked = *words;
    clocked.form = with_clock_lane(words->form);
    const struct grouped_words sample = first_clocks_of(capture, clocked, CLOCK_EVIDENCE_CLOCKS);

    struct ungrouped ungrouped;
    if (!ungroup_words(capture, &sample, 0, &ungrouped)) {
        return false;
    }
    fclose(ungrouped.file);

    *passes = has_steady_clocks(capture, &ungrouped);
    return true;
}

bool doubt_bit_order(struct capture *capture, const struct grouped_words *words) {
    if (words->form.bits <= 1) {
        return true;
    }

    bool as_stated = false;
    if (!test_for_picture(capture, words, &as_stated)) {
        return false;
    }
    if (as_stated) {
        return true;
    }

    struct grouped_words reversed = *words;
    reversed.form = in_other_order(words->form);
    bool as_reversed = false;
    if (!test_for_picture(capture, &reversed, &as_reversed)) {
        return false;
    }

    if (as_reversed) {
        capture_guessed(capture,
                        "its words are read as stated, but they decode cleanly only %s --msb-first",
                        is_msb_first(reversed.form) ? "with" : "without");
    }
    return true;
}
