/* The search on LVDS: for each slot that may be DE, each way to read its lane, each set of mistakes
 * and each view of the picture, the other lanes are fitted and the pixels compared. */
#include "diagnosis/lane_causes.h"
#include "diagnosis/lvds_attempt.h"
#include "diagnosis/lvds_fit.h"
#include "diagnosis/lvds_observe.h"
#include "diagnosis/match.h"

#include <stdlib.h>

#define LANE_KINDS                                                                                 \
    (KIND(INVERTED) | KIND(SLIP) | KIND(MIRRORED) | KIND(LANE_ORDER) | KIND(LANE_DELAY) |          \
     KIND(STUCK_BIT))

/* Longer than a row of any panel that LVDS drives. */
#define CLOCKS_WITHOUT_BLANKING 4096

struct lvds_state {
    struct lvds_survey
        surveys[2]; /* the second with the other number of lanes, if that is unsure */
    size_t survey_count;
};

/* Fits the lanes for fit.view. True if that gave an explanation. */
static bool try_view(struct lvds_attempt *attempt) {
    if (!fit_lanes(&attempt->fit)) {
        return false;
    }

    struct explanation wiring;
    describe_lvds_wiring(attempt, &wiring);
    if (wiring.kinds != attempt->wire_kinds) {
        return false;
    }
    if (attempt->fit.view == NULL) {
        search_offer(attempt->search, &wiring);
        return true;
    }

    observe_lvds(&attempt->fit, &attempt->observation);
    return offer_if_matching(attempt->search, attempt->fit.view, &attempt->observation, &wiring);
}

static void try_views(struct lvds_attempt *attempt) {
    struct search *search = attempt->search;
    const unsigned left = search->size - count_bits(attempt->wire_kinds);
    if (!search->uses_picture) {
        attempt->fit.view = NULL;
        if (left == 0) {
            (void)try_view(attempt);
        }
        return;
    }

    const kind_set all = PIXEL_KINDS & ~attempt->wire_kinds;
    for (kind_set kinds = NO_SUBSET_YET; next_subset(all, left, &kinds);) {
        struct view view = {.backdrop = &attempt->backdrop, .kinds = kinds};
        attempt->fit.view = &view;
        bool explained = search_has(search, attempt->wire_kinds | kinds);
        while (!explained && next_view(&view, search)) {
            explained = try_view(attempt);
        }
        attempt->fit.view = NULL;
    }
}

static bool is_mapping_to_try(const struct lvds_attempt *attempt, pf_lvds_mapping mapping) {
    const uint32_t lanes = attempt->survey->shape.lanes;
    const bool is_mistaken = (attempt->wire_kinds & KIND(MAPPING)) != 0;
    if (has_other_lanes(attempt)) {
        return is_mistaken && pf_lvds_mapping_lanes(mapping) == lanes;
    }

    /* Three lanes of jeida-24 are jeida-18, so they are no mistake of their own. */
    const bool is_stated_one = mapping == attempt->search->request->capture->config.lvds_mapping;
    return is_mistaken ? !is_stated_one && !(mapping == PF_LVDS_JEIDA_24 && lanes == 3)
                       : is_stated_one;
}

static void try_mappings_and_channels(struct lvds_attempt *attempt) {
    struct lvds_fit *fit = &attempt->fit;
    const bool is_swapped = (attempt->wire_kinds & KIND(LINKS_SWAPPED)) != 0;
    const bool is_half = fit->channels > attempt->survey->shape.links;

    for (fit->mapping = 0; pf_lvds_mapping_name(fit->mapping) != NULL; fit->mapping++) {
        if (!is_mapping_to_try(attempt, fit->mapping)) {
            continue;
        }

        pf_config config = attempt->search->request->capture->config;
        config.lvds_mapping = fit->mapping;
        fit->colour_bits = pf_config_link_bits(&config);

        fit->first_channel =
            fit->channels == 2 && is_swapped != board_has(attempt, PF_LVDS_SWAP_LINKS);
        try_views(attempt);
        if (is_half) {
            fit->first_channel ^= 1;
            try_views(attempt);
        }
    }
}

static void try_wire_kinds(struct lvds_attempt *attempt) {
    const struct search *search = attempt->search;
    kind_set required = kinds_of_control(attempt);
    kind_set allowed = LANE_KINDS | (search->uses_picture ? KIND(MAPPING) : 0);
    if (attempt->fit.channels > attempt->survey->shape.links) {
        required |= KIND(MISSING_LANES);
    } else if (attempt->fit.channels == 2) {
        allowed |= KIND(MISSING_LANES) | (search->uses_picture ? KIND(LINKS_SWAPPED) : 0);
    }
    allowed &= ~required & ~KIND(MIRRORED);

    for (unsigned more = 0; count_bits(required) + more <= search->size; more++) {
        for (kind_set kinds = NO_SUBSET_YET; next_subset(allowed, more, &kinds);) {
            attempt->wire_kinds = required | kinds;
            attempt->fit.freedom = attempt->wire_kinds;
            try_mappings_and_channels(attempt);
        }
    }
}

/* Sets way number `index` of reading the raster's column as the control lane. False past the last.
 */
static bool set_control(struct lvds_attempt *attempt, size_t index) {
    const struct word_order *order = word_order_at(index / 2);
    if (order == NULL) {
        return false;
    }

    const struct raster *raster = attempt->words.raster;
    const int32_t last_slot = (int32_t)LVDS_SLOTS - 1;
    const int32_t seen_at =
        order->captured_mirrored ? last_slot - (int32_t)raster->slot : (int32_t)raster->slot;
    const int32_t offset = seen_at - (order->sent_mirrored ? last_slot : 0);
    attempt->fit.control = (struct route){
        .order = order,
        .column = raster->column,
        .offset = order->wraps ? floor_remainder(offset, (int32_t)LVDS_SLOTS) : offset,
        .inverted = index % 2 != 0};
    return true;
}

static bool is_control_to_try(struct lvds_attempt *attempt) {
    if (count_bits(kinds_of_control(attempt)) > attempt->search->size) {
        return false;
    }

    /* A white area pulses like DE too, but is no rival to a control lane that keeps every rule. */
    if (attempt->search->request->keeps_rules && kinds_of_control(attempt) != 0) {
        return false;
    }

    /* With no picture, an inverted lane whose DE is inverted back is just white in blanking. */
    const bool cancels = attempt->fit.control.inverted && de_is_mistaken(attempt);
    if (cancels && !attempt->search->uses_picture) {
        return false;
    }
    return control_lane_fits(&attempt->fit);
}

/* Garbage can read as a few black pixels, which any picture's margin would match. */
static bool is_plausible_width(const struct lvds_attempt *attempt, uint32_t width) {
    const struct diagnosis_request *request = attempt->search->request;
    return kinds_of_control(attempt) == 0 || width == request->screen_width ||
           2 * width >= request->picture_width;
}

static bool open_screen(struct lvds_attempt *attempt) {
    const struct raster *raster = attempt->words.raster;
    const uint32_t width = raster->width * attempt->fit.channels;
    if (!backdrop_open(&attempt->backdrop, attempt->search->request, &raster->sample, width, 0)) {
        return false;
    }
    if (attempt->backdrop.picture == NULL) {
        return true;
    }
    return observation_create(&attempt->observation, width, raster->sample.count);
}

/* The screen is made only once some way of reading the control lane has held up. */
static bool try_controls(struct lvds_attempt *attempt) {
    const uint32_t width = attempt->words.raster->width * attempt->fit.channels;
    bool has_screen = false;
    for (size_t index = 0; set_control(attempt, index); index++) {
        if (!is_control_to_try(attempt)) {
            continue;
        }
        if (!attempt->search->uses_picture) {
            try_wire_kinds(attempt);
            continue;
        }
        if (!is_plausible_width(attempt, width)) {
            continue;
        }

        if (!has_screen && !open_screen(attempt)) {
            return false;
        }
        has_screen = true;
        if (attempt->backdrop.picture != NULL) {
            try_wire_kinds(attempt);
        }
    }
    return true;
}

/* One link may be all there is, or half of two. Only a picture or the user can say that it is half.
 */
static bool try_channel_counts(struct lvds_attempt *attempt) {
    const struct search *search = attempt->search;
    const bool is_lacking = search->request->lanes_lacking;
    const uint32_t least = is_lacking ? 2 : attempt->survey->shape.links;
    const uint32_t most =
        search->size > 0 && may_lack_lanes(search, attempt->words.raster->width) ? 2 : least;

    for (uint32_t channels = least; channels <= most; channels++) {
        attempt->fit.channels = channels;
        const bool tried = try_controls(attempt);
        backdrop_close(&attempt->backdrop);
        observation_free(&attempt->observation);
        if (!tried) {
            return false;
        }
    }
    return true;
}

static bool try_loaded_words(struct lvds_attempt *attempt) {
    const size_t clocks = attempt->words.raster->sample.count * attempt->words.span;
    attempt->fit = (struct lvds_fit){.search = attempt->search,
                                     .words = &attempt->words,
                                     .expected = calloc(2 * clocks, sizeof(struct expected_words))};
    if (attempt->fit.expected == NULL) {
        return failure("out of memory");
    }

    const bool tried = attempt->words.probe_count == 0 || try_channel_counts(attempt);
    free(attempt->fit.expected);
    return tried;
}

static bool try_raster(struct search *search, const struct lvds_survey *survey,
                       const struct raster *raster) {
    struct lvds_attempt attempt = {.search = search, .survey = survey};
    bool tried = lvds_words_load(&attempt.words, search->request->capture, survey, raster);
    if (tried) {
        tried = try_loaded_words(&attempt);
    }
    lvds_words_free(&attempt.words);
    return tried;
}

/* With every control lane dead there is no raster to go by, but that is evidence too. */
static void try_dead_control_lane(struct search *search, const struct lvds_survey *survey) {
    const uint32_t lanes = survey->shape.lanes;
    struct lane_fate fates[PF_MAX_BUFFERS] = {0};
    bool others_move = false;
    for (uint32_t column = 0; column < survey->shape.links * lanes; column++) {
        const uint32_t word = survey->first_words[column];
        const bool is_control = column % lanes == LVDS_CONTROL_LANE;
        const bool is_dead = survey->is_constant[column] && (word == 0 || word == LVDS_WORD_MASK);
        if (is_control && !is_dead) {
            return;
        }
        fates[column] =
            (struct lane_fate){.lane = column % lanes, .stuck = is_control, .stuck_word = word};
        others_move |= !survey->is_constant[column];
    }

    /* A short capture may lie inside one row of a picture whose blue does not change. */
    const uint32_t width = search->request->picture_width;
    const int64_t longest_row = width != 0 ? 2 * (int64_t)width : CLOCKS_WITHOUT_BLANKING;
    if (others_move && survey->end - survey->first > longest_row) {
        struct explanation explanation = {0};
        describe_fates(fates, &survey->shape, &explanation);
        search_offer(search, &explanation);
    }
}

static bool search_lvds(void *context, struct search *search) {
    const struct lvds_state *state = context;
    for (size_t i = 0; i < state->survey_count; i++) {
        const struct lvds_survey *survey = &state->surveys[i];
        for (size_t raster = 0; raster < survey->raster_count; raster++) {
            if (!try_raster(search, survey, &survey->rasters[raster])) {
                return false;
            }
        }
    }

    if (!search->uses_picture && search->found_count == 0) {
        try_dead_control_lane(search, &state->surveys[0]);
    }
    return true;
}

static void *open_lvds(const struct diagnosis_request *request) {
    struct lvds_state *state = malloc(sizeof *state);
    if (state == NULL) {
        failure("out of memory");
        return NULL;
    }

    const uint32_t lanes = request->capture->lanes;
    const uint32_t other_lanes = lanes == 3 ? 4 : 3;
    state->survey_count = request->lanes_unsure ? 2 : 1;
    for (size_t i = 0; i < state->survey_count; i++) {
        if (!survey_lvds(request, i == 0 ? lanes : other_lanes, &state->surveys[i])) {
            free(state);
            return NULL;
        }
    }
    return state;
}

const struct link_diagnosis lvds_diagnosis = {
    .open = open_lvds, .search = search_lvds, .close = free};
