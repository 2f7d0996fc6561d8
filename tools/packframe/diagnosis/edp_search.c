/* The search on eDP: for each number of lanes, each order of the columns and each depth, the wiring
 * follows from the evidence, and views of the picture are tried for the mistakes left over. */
#include "diagnosis/edp_advice.h"
#include "diagnosis/edp_evidence.h"
#include "diagnosis/lane_causes.h"
#include "diagnosis/match.h"

#include <stdlib.h>
#include <string.h>

#define SKEW 2 /* symbols per lane */

struct attempt {
    struct search *search;
    const struct edp_evidence *evidence;
    uint32_t lanes;
    uint32_t order[PF_EDP_MAX_LANES]; /* each column's lane */
    size_t depth;                     /* by edp_depth_at */
    struct explanation wiring;

    struct backdrop backdrop;
    struct observation observation;
};

static uint32_t columns_held(const struct attempt *attempt) {
    return attempt->evidence->columns.shape.lanes;
}

static bool has_msa(const struct attempt *attempt) {
    return attempt->evidence->has_msa && attempt->lanes == columns_held(attempt);
}

/* A mistake is where the wiring differs from the one that was stated. */
static void describe_lanes(struct attempt *attempt) {
    const struct edp_evidence *evidence = attempt->evidence;
    const pf_link_shape *shape = &evidence->columns.shape;
    const pf_config *stated = &attempt->search->request->capture->config;

    /* Without a line that every lane shows, how they lag is unknown. */
    struct lane_fate fates[PF_EDP_MAX_LANES];
    for (uint32_t column = 0; column < shape->lanes; column++) {
        fates[column] = evidence->columns.fates[column];
        fates[column].lane = stated_column(stated, attempt->order[column]);
        fates[column].inverted =
            evidence->inverted[column] != has_column(stated->edp_inverted, column);
        if (!evidence->knows_polarity) {
            fates[column].inverted = false;
        }
        if (!evidence->lines.knows_lags) {
            fates[column].lane = column;
        } else {
            const int32_t due = evidence->scrambled ? SKEW * (int32_t)attempt->order[column] : 0;
            fates[column].offset +=
                (evidence->lines.lags[column] - due) * (int32_t)shape->word_bits;
        }
    }
    describe_fates(fates, shape, &attempt->wiring);
    advise_on_board(stated, evidence->inverted, attempt->order, attempt->lanes, &attempt->wiring);

    if (is_mirrored(evidence->columns.order)) {
        explanation_add(
            &attempt->wiring, MISTAKE_MIRRORED,
            phrase_of("the codes are mirrored: each word has its bits in reverse order"));
    }
}

static struct phrase describe_missing_lanes(const struct attempt *attempt) {
    const uint32_t columns = columns_held(attempt);
    if (columns > 1 || !attempt->search->uses_picture) {
        return phrase_of("the capture has only %u lane%s of a link that has more", columns,
                         plural_s(columns));
    }

    const uint32_t lane = attempt->order[0];
    return phrase_of("one lane of %u: only lane %u, with x = %u, %u, %u..., is here",
                     attempt->lanes, lane, lane, lane + attempt->lanes, lane + 2 * attempt->lanes);
}

/* With no picture, the pixels are taken to be as the MSA says. */
static void describe_depth(struct attempt *attempt) {
    const uint32_t stated = attempt->search->request->edp_bits;
    const uint32_t declared = has_msa(attempt) ? attempt->evidence->msa.bits : 0;
    const uint32_t found = attempt->search->uses_picture ? edp_depth_at(attempt->depth) : declared;

    if (found != 0 && stated != 0 && found != stated) {
        explanation_add(
            &attempt->wiring, MISTAKE_MAPPING,
            phrase_of("another depth: the pixels are %u bpp, not %u", 3 * found, 3 * stated));
    } else if (found != 0 && declared != 0 && found != declared) {
        explanation_add(&attempt->wiring, MISTAKE_MAPPING,
                        phrase_of("another depth: the pixels are %u bpp, but MISC0 says %u",
                                  3 * found, 3 * declared));
    }
}

static void describe_wiring(struct attempt *attempt) {
    attempt->wiring.kinds = 0;
    describe_lanes(attempt);
    if (attempt->lanes > columns_held(attempt)) {
        explanation_add(&attempt->wiring, MISTAKE_MISSING_LANES, describe_missing_lanes(attempt));
    }
    describe_depth(attempt);

    const uint32_t stated = attempt->search->request->edp_seed;
    const uint32_t seed = attempt->evidence->seed;
    if (stated != 0 && seed != 0 && seed != stated) {
        explanation_add(&attempt->wiring, MISTAKE_SEED,
                        phrase_of("the scrambler has the other seed, %04X: the stream is %s ASSR",
                                  seed, seed == PF_EDP_SEED_ASSR ? "with" : "without"));
    }
}

static uint32_t padded_width(const struct attempt *attempt) {
    return (uint32_t)attempt->evidence->rows[attempt->depth].pixels * attempt->lanes;
}

/* Lanes are padded to one length, which leaves the last few pixels in doubt. 0 if no width that was
 * stated comes to that length. */
static uint32_t stated_width(const struct attempt *attempt) {
    const struct diagnosis_request *request = attempt->search->request;
    const uint32_t padded = padded_width(attempt);
    const uint32_t candidates[] = {has_msa(attempt) ? attempt->evidence->msa.timing.hactive : 0,
                                   request->screen_width, request->picture_width};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        if (candidates[i] <= padded && candidates[i] + attempt->lanes > padded) {
            return candidates[i];
        }
    }
    return 0;
}

/* 0 if the attempt is not worth the effort: 30 bpp is tried only where something points to it. */
static uint32_t screen_width(const struct attempt *attempt) {
    const uint32_t stated = stated_width(attempt);
    if (stated != 0) {
        return stated;
    }

    const bool was_read_as_deep = attempt->search->request->coding.bits == DEEP_LINK_BITS;
    if (edp_depth_at(attempt->depth) == DEEP_LINK_BITS && !was_read_as_deep) {
        return 0;
    }
    return padded_width(attempt);
}

static void observe(struct attempt *attempt) {
    const struct lane_rows *rows = &attempt->evidence->rows[attempt->depth];
    struct observation *observation = &attempt->observation;
    const uint32_t bits = edp_depth_at(attempt->depth);
    observation_clear(observation, bits, attempt->lanes);

    const uint16_t all_bits = (uint16_t)top_code(bits);
    struct observed_pixel pixel = {.known = {all_bits, all_bits, all_bits}};
    for (size_t i = 0; i < columns_held(attempt) * observation->rows; i++) {
        const uint32_t column = (uint32_t)(i / observation->rows);
        const size_t row = i % observation->rows;
        if (!rows->usable[column][row]) {
            continue;
        }

        const uint16_t *rgb = lane_row(rows, column, row);
        for (uint32_t x = attempt->order[column]; x < observation->width;
             x += attempt->lanes, rgb += 3) {
            memcpy(pixel.rgb, rgb, sizeof pixel.rgb);
            observation_set(observation, row, (int32_t)x, pixel);
        }
    }
}

static void try_views(struct attempt *attempt) {
    struct search *search = attempt->search;
    const kind_set all = PIXEL_KINDS & ~attempt->wiring.kinds;
    const unsigned left = search->size - count_bits(attempt->wiring.kinds);
    for (kind_set kinds = NO_SUBSET_YET; next_subset(all, left, &kinds);) {
        struct view view = {.backdrop = &attempt->backdrop, .kinds = kinds};
        bool explained = search_has(search, attempt->wiring.kinds | kinds);
        while (!explained && next_view(&view, search)) {
            explained = offer_if_matching(search, &view, &attempt->observation, &attempt->wiring);
        }
    }
}

static bool open_screen(struct attempt *attempt) {
    const struct sample *sample = &attempt->evidence->lines.sample;
    const uint32_t width = screen_width(attempt);
    const uint32_t height = has_msa(attempt) ? attempt->evidence->msa.timing.vactive : 0;
    if (width == 0) {
        return true;
    }

    if (!backdrop_open(&attempt->backdrop, attempt->search->request, sample, width, height)) {
        return false;
    }
    if (attempt->backdrop.picture == NULL) {
        return true;
    }
    return observation_create(&attempt->observation, width, sample->count);
}

/* The screen is made only once some order is within the size of the search. */
static bool try_orders(struct attempt *attempt) {
    const uint32_t orders = attempt->evidence->lines.knows_lags ? MAX_LANE_ORDERS : 1;
    bool has_screen = false;
    for (uint32_t index = 0; index < orders; index++) {
        if (!nth_lane_order(index, columns_held(attempt), attempt->lanes, attempt->order)) {
            continue;
        }
        if (has_msa(attempt) && !attempt->evidence->msa_allows[index]) {
            continue;
        }

        describe_wiring(attempt);
        if (!attempt->search->uses_picture) {
            search_offer(attempt->search, &attempt->wiring);
            continue;
        }
        if (count_bits(attempt->wiring.kinds) > attempt->search->size) {
            continue;
        }

        if (!has_screen && !open_screen(attempt)) {
            return false;
        }
        has_screen = true;
        if (attempt->backdrop.picture != NULL) {
            observe(attempt);
            try_views(attempt);
        }
    }
    return true;
}

static bool search_edp(void *state, struct search *search) {
    const struct edp_evidence *evidence = state;
    if (!evidence->columns.readable) {
        return true;
    }

    uint32_t least = evidence->least_lanes;
    if (search->request->lanes_lacking && least == evidence->columns.shape.lanes) {
        least *= 2;
    }
    const size_t depths = search->uses_picture ? EDP_DEPTHS : 1;

    for (size_t depth = 0; depth < depths; depth++) {
        /* A whole MSA shows that no lane is missing; without one, only the picture can. */
        const size_t width = evidence->rows[depth].pixels * least;
        const bool may_have_more = !evidence->has_msa && may_lack_lanes(search, width);
        const uint32_t most =
            may_have_more || search->request->lanes_lacking ? PF_EDP_MAX_LANES : least;

        for (uint32_t lanes = least; lanes <= most; lanes *= 2) {
            struct attempt attempt = {
                .search = search, .evidence = evidence, .lanes = lanes, .depth = depth};
            const bool tried = try_orders(&attempt);
            backdrop_close(&attempt.backdrop);
            observation_free(&attempt.observation);
            if (!tried) {
                return false;
            }
        }
    }
    return true;
}

static void close_edp(void *state) {
    edp_evidence_free(state);
    free(state);
}

static void *open_edp(const struct diagnosis_request *request) {
    struct edp_evidence *evidence = calloc(1, sizeof *evidence);
    if (evidence == NULL) {
        failure("out of memory");
        return NULL;
    }
    if (!gather_edp_evidence(evidence, request)) {
        close_edp(evidence);
        return NULL;
    }
    return evidence;
}

const struct link_diagnosis edp_diagnosis = {
    .open = open_edp, .search = search_edp, .close = close_edp};
