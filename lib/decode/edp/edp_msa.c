#include "edp_msa.h"

#include "../../core/memory.h"
#include "../../core/numbers.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define MISC0_DEPTH_BITS (7U << PF_MISC0_DEPTH_SHIFT)
#define ALL_FIGURES (2 * PF_SHOWN_VPOLARITY - 1)

/* The figures of one direction. */
struct axis {
    uint32_t total, start, active;
    uint32_t sync; /* with PF_MSA_SYNC_NEGATIVE */
};

struct msa {
    uint32_t mvid[PF_EDP_MSA_GROUPS]; /* each group opens with a copy */
    uint32_t nvid;
    struct axis horizontal, vertical;
    uint32_t misc0;
    uint32_t unused; /* MISC1 and the reserved bytes, ORed */
};

struct pf_clock_ratio pf_edp_clock_ratio(const struct pf_receiver *receiver) {
    const pf_config *config = &receiver->config;
    if (config->timing.pixel_clock_khz != 0 && config->edp_rate_mbps != 0) {
        return (struct pf_clock_ratio){.pixels = config->timing.pixel_clock_khz,
                                       .symbols = pf_edp_symbol_clock_khz(config->edp_rate_mbps)};
    }

    const pf_stream_facts *facts = &receiver->facts;
    if (facts->edp_nvid == 0) {
        return (struct pf_clock_ratio){0};
    }

    /* Any Mvid is rounded, and an asynchronous one is measured as well. */
    const uint32_t jitter = pf_found(receiver, PF_FOUND_SYNCHRONOUS) ? 0 : PF_EDP_MVID_JITTER;
    return (struct pf_clock_ratio){
        .pixels = facts->edp_mvid, .symbols = facts->edp_nvid, .doubt = 1 + jitter};
}

bool pf_edp_contradicts_msa(const struct pf_edp_line *line, pf_rule rule) {
    if (!pf_found(line->receiver, PF_FOUND_MSA) || line->msa->is_confirmed) {
        return true;
    }
    const bool is_first = (line->msa->contradicted >> rule & 1) == 0;
    line->msa->contradicted |= 1U << rule;
    return is_first;
}

/* The next `size` symbols as a number, high byte first. */
static uint32_t take(const uint16_t **symbols, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | (**symbols & 0xFFU);
        ++*symbols;
    }
    return value;
}

static struct msa parse(const struct pf_edp_line *line, size_t at) {
    struct msa msa;
    const uint16_t *groups[PF_EDP_MSA_GROUPS];
    for (size_t group = 0; group < PF_EDP_MSA_GROUPS; group++) {
        const size_t turn = group / line->lane_count;
        groups[group] = line->lanes[group % line->lane_count] + at + turn * PF_EDP_MSA_GROUP_SIZE;
        msa.mvid[group] = take(&groups[group], 3);
    }

    msa.horizontal.total = take(&groups[0], 2);
    msa.vertical.total = take(&groups[0], 2);
    msa.horizontal.sync = take(&groups[0], 2);

    msa.horizontal.start = take(&groups[1], 2);
    msa.vertical.start = take(&groups[1], 2);
    msa.vertical.sync = take(&groups[1], 2);

    msa.horizontal.active = take(&groups[2], 2);
    msa.vertical.active = take(&groups[2], 2);
    msa.unused = take(&groups[2], 2);

    msa.nvid = take(&groups[3], 3);
    msa.misc0 = take(&groups[3], 1);
    msa.unused |= take(&groups[3], 2);
    return msa;
}

static uint32_t sync_width(const struct axis *axis) {
    return axis->sync & ~PF_MSA_SYNC_NEGATIVE;
}

static bool adds_up(const struct axis *axis) {
    const bool has_size = axis->active != 0 && axis->active <= PF_MAX_ACTIVE;
    return has_size && axis->start >= sync_width(axis) && axis->total >= axis->start + axis->active;
}

/* Where the figures do not add up, the porches take what is left. */
static uint32_t back_porch(const struct axis *axis) {
    return (uint32_t)pf_rest(axis->start, sync_width(axis));
}

static uint32_t front_porch(const struct axis *axis) {
    return (uint32_t)pf_rest(axis->total, sync_width(axis) + back_porch(axis) + axis->active);
}

static pf_timing timing_of(const struct msa *msa) {
    pf_timing timing = {.hactive = msa->horizontal.active,
                        .hfront = front_porch(&msa->horizontal),
                        .hsync = sync_width(&msa->horizontal),
                        .hback = back_porch(&msa->horizontal),
                        .vactive = msa->vertical.active,
                        .vfront = front_porch(&msa->vertical),
                        .vsync = sync_width(&msa->vertical),
                        .vback = back_porch(&msa->vertical)};

    if ((msa->horizontal.sync & PF_MSA_SYNC_NEGATIVE) == 0) {
        timing.flags |= PF_HSYNC_POSITIVE;
    }
    if ((msa->vertical.sync & PF_MSA_SYNC_NEGATIVE) == 0) {
        timing.flags |= PF_VSYNC_POSITIVE;
    }
    return timing;
}

static bool timings_equal(const pf_timing *a, const pf_timing *b) {
    return a->hactive == b->hactive && a->hfront == b->hfront && a->hsync == b->hsync &&
           a->hback == b->hback && a->vactive == b->vactive && a->vfront == b->vfront &&
           a->vsync == b->vsync && a->vback == b->vback && a->flags == b->flags;
}

static bool is_synchronous(const struct msa *msa) {
    return (msa->misc0 & PF_MISC0_SYNCHRONOUS) != 0;
}

/* 0 for a reserved code. */
static uint32_t bits_in_misc0(const struct msa *msa) {
    static const uint8_t depths[8] = {6, 8, 10, 12, 16};
    return depths[msa->misc0 >> PF_MISC0_DEPTH_SHIFT];
}

static uint32_t bits_of(const struct msa *msa) {
    return bits_in_misc0(msa) != 0 ? bits_in_misc0(msa) : 8;
}

/* The first copy, unless two others outvote it. */
static uint32_t mvid_of(const struct msa *msa) {
    return msa->mvid[1] == msa->mvid[2] ? msa->mvid[1] : msa->mvid[0];
}

/* Where the caller has given both clocks, Mvid may be their ratio rounded either way. */
static bool fits_clocks(const struct msa *msa, struct pf_clock_ratio ratio) {
    if (ratio.pixels == 0 || ratio.doubt != 0) {
        return true;
    }
    const uint64_t rounded_down = msa->nvid * ratio.pixels / ratio.symbols;
    const uint64_t jitter = is_synchronous(msa) ? 0 : PF_EDP_MVID_JITTER;
    return mvid_of(msa) + jitter >= rounded_down && mvid_of(msa) <= rounded_down + 1 + jitter;
}

/* This and the next two return NULL if there is none. */
static const char *problem_of_depth(const struct pf_receiver *receiver, const struct msa *msa) {
    switch (bits_in_misc0(msa)) {
    case 0:
        return "MISC0's depth is a reserved code";
    case 10:
        return pf_wants_deep_rows(receiver) ? NULL
                                            : "MISC0 says 30 bpp, which needs PF_DECODE_DEEP";
    case 12:
        return "MISC0 says 36 bpp (12 bits per colour), which is not supported";
    case 16:
        return "MISC0 says 48 bpp (16 bits per colour), which is not supported";
    default:
        return NULL;
    }
}

static const char *problem_in_itself(const struct pf_receiver *receiver, const struct msa *msa) {
    if (!adds_up(&msa->horizontal) || !adds_up(&msa->vertical)) {
        return "the MSA's sync, start and size do not fit its total";
    }
    for (size_t group = 1; group < PF_EDP_MSA_GROUPS; group++) {
        if (msa->mvid[group] != msa->mvid[0]) {
            return "the MSA's copies of Mvid differ";
        }
    }
    if (msa->mvid[0] == 0 || msa->nvid == 0) {
        return "Mvid or Nvid is 0";
    }
    if ((msa->misc0 & ~(MISC0_DEPTH_BITS | PF_MISC0_SYNCHRONOUS)) != 0 || msa->unused != 0) {
        return "MISC0, MISC1 or a reserved byte is not that of plain RGB";
    }
    return problem_of_depth(receiver, msa);
}

static const char *problem_of_change(const struct pf_receiver *receiver, const struct msa *msa,
                                     const pf_timing *timing) {
    const pf_stream_facts *facts = &receiver->facts;
    if (!timings_equal(timing, &facts->timing)) {
        return "the MSA's timing changes";
    }
    if (msa->nvid != facts->edp_nvid || bits_of(msa) != facts->bits ||
        is_synchronous(msa) != pf_found(receiver, PF_FOUND_SYNCHRONOUS)) {
        return "the MSA's Nvid or MISC0 changes";
    }

    const uint32_t spread = is_synchronous(msa) ? 0 : PF_EDP_MVID_SPREAD;
    if (mvid_of(msa) + spread < facts->edp_mvid || mvid_of(msa) > facts->edp_mvid + spread) {
        return "the MSA's Mvid changes";
    }
    return NULL;
}

static void take_into_facts(struct pf_receiver *receiver, const struct msa *msa,
                            const pf_timing *timing) {
    pf_set_found(receiver, PF_FOUND_MSA, true);
    pf_set_found(receiver, PF_FOUND_SYNCHRONOUS, is_synchronous(msa));
    receiver->facts.timing = *timing;
    receiver->facts.shown |= ALL_FIGURES;
    receiver->facts.bits = bits_of(msa);
    receiver->facts.edp_mvid = mvid_of(msa);
    receiver->facts.edp_nvid = msa->nvid;
}

/* One wrong bit changes one of the MSA's figures; a new mode changes several, or the depth. */
static bool is_new_mode(const struct pf_receiver *receiver, const struct msa *msa,
                        const pf_timing *timing) {
    const pf_stream_facts *facts = &receiver->facts;
    const pf_timing *old = &facts->timing;
    const bool changes[] = {
        timing->hactive != old->hactive,
        timing->vactive != old->vactive,
        pf_timing_htotal(timing) != pf_timing_htotal(old),
        pf_timing_vtotal(timing) != pf_timing_vtotal(old),
        mvid_of(msa) != facts->edp_mvid,
    };
    size_t count = 0;
    for (size_t i = 0; i < PF_COUNT(changes); i++) {
        count += changes[i];
    }
    return problem_in_itself(receiver, msa) == NULL && (count > 1 || bits_of(msa) != facts->bits);
}

/* An MSA with a problem is taken all the same, as by a panel, unless it looks like a damaged copy
 * of a better one that is in force. */
static void weigh(const struct pf_edp_line *line, const struct msa *msa, const pf_timing *timing,
                  bool has_problem) {
    struct pf_edp_msa_history *history = line->msa;
    const bool repeats = timings_equal(timing, &history->timing) && msa->nvid == history->nvid &&
                         msa->misc0 == history->misc0;
    history->timing = *timing;
    history->nvid = msa->nvid;
    history->misc0 = msa->misc0;

    const bool has_better = history->is_sound && history->contradicted == 0;
    if (has_problem && has_better && !repeats && !is_new_mode(line->receiver, msa, timing)) {
        return;
    }

    take_into_facts(line->receiver, msa, timing);
    history->is_sound = problem_in_itself(line->receiver, msa) == NULL;
    history->is_confirmed = repeats;
    history->contradicted = 0;
}

void pf_edp_read_msa(const struct pf_edp_line *line, size_t at, size_t end) {
    const size_t length = pf_edp_msa_length(line->lane_count);
    if (end - at != length || !pf_edp_has_at(line, end, PF_EDP_SE)) {
        pf_edp_report_figure(line, PF_RULE_MSA, 0, at, "symbols from SS SS to SE", end - at,
                             length);
    }
    if (end - at < length) {
        return;
    }

    struct pf_receiver *receiver = line->receiver;
    const struct msa msa = parse(line, at);
    const pf_timing timing = timing_of(&msa);
    const char *problem = problem_in_itself(receiver, &msa);
    if (problem == NULL && line->msa->is_sound) {
        problem = problem_of_change(receiver, &msa, &timing);
    }
    if (problem == NULL && !fits_clocks(&msa, pf_edp_clock_ratio(receiver))) {
        problem = "Mvid/Nvid is not the pixel clock over the symbol clock";
    }

    if (problem != NULL) {
        pf_edp_report(line, PF_RULE_MSA, PF_ANY_LANE, at, problem);
    }
    weigh(line, &msa, &timing, problem != NULL);
}

#endif
