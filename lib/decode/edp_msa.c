#include "edp_receiver.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define GROUP_SIZE ((size_t)PF_EDP_MSA_GROUP_SIZE)
#define SYNC_WIDTH 0x7FFFU

struct msa {
    uint8_t groups[4][GROUP_SIZE];
};

static uint32_t field(const struct msa *msa, size_t group, size_t at, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | msa->groups[group][at + i];
    }
    return value;
}

/* False if the figures contradict each other, in which case the porches take what is left. */
static bool read_axis(const struct msa *msa, size_t at, size_t sync_group, uint32_t *active,
                      uint32_t *front, uint32_t *sync, uint32_t *back) {
    const uint32_t total = field(msa, 0, at, 2);
    const uint32_t start = field(msa, 1, at, 2);
    *active = field(msa, 2, at, 2);
    *sync = field(msa, sync_group, 7, 2) & SYNC_WIDTH;
    *back = start > *sync ? start - *sync : 0;
    const uint32_t used = *sync + *back + *active;
    *front = total > used ? total - used : 0;
    return start >= *sync && total >= used && *active != 0 && *active <= PF_MAX_ACTIVE;
}

static bool timings_equal(const pf_timing *a, const pf_timing *b) {
    return a->hactive == b->hactive && a->hfront == b->hfront && a->hsync == b->hsync &&
           a->hback == b->hback && a->vactive == b->vactive && a->vfront == b->vfront &&
           a->vsync == b->vsync && a->vback == b->vback && a->flags == b->flags;
}

static const char *first_problem(const struct pf_edp_receiver *edp, const struct msa *msa,
                                 const pf_timing *timing) {
    const pf_stream_facts *facts = &edp->shared->facts;
    const uint64_t mvid = field(msa, 0, 0, 3);
    const uint64_t nvid = field(msa, 3, 3, 3);
    if (field(msa, 1, 0, 3) != mvid || field(msa, 2, 0, 3) != mvid || field(msa, 3, 0, 3) != mvid) {
        return "the MSA's copies of Mvid differ";
    }
    if (mvid == 0 || nvid == 0) {
        return "Mvid or Nvid is 0";
    }
    if ((field(msa, 3, 6, 1) & ~0x21U) != 0 || field(msa, 3, 7, 2) != 0 ||
        field(msa, 2, 7, 2) != 0) {
        return "MISC0, MISC1 or a reserved byte is not that of 18 or 24 bpp RGB";
    }
    if ((facts->flags & PF_FOUND_MSA) != 0 && !timings_equal(timing, &facts->timing)) {
        return "the MSA's timing changes";
    }
    const struct pf_clock_ratio ratio = pf_edp_clock_ratio(edp);
    const uint64_t due = ratio.exact ? nvid * ratio.pixels / ratio.symbols : mvid;
    return mvid == due || mvid == due + 1
               ? NULL
               : "Mvid/Nvid is not the pixel clock over the symbol clock";
}

void pf_edp_read_msa(struct pf_edp_receiver *edp, const struct pf_edp_line *line, size_t at,
                     size_t end) {
    const size_t size = GROUP_SIZE * 4 / line->lane_count;
    edp->msa_count++;
    if (end - at != size || end == line->length || line->lanes[0][end] != PF_EDP_SE) {
        pf_edp_report(edp, line, PF_RULE_MSA, 0, at, "symbols from SS SS to SE", end - at, size);
        if (end - at < size) {
            return;
        }
    }
    struct msa msa;
    for (size_t group = 0; group < 4; group++) {
        const uint16_t *symbols =
            line->lanes[group % line->lane_count] + at + group / line->lane_count * GROUP_SIZE;
        for (size_t i = 0; i < GROUP_SIZE; i++) {
            msa.groups[group][i] = (uint8_t)symbols[i];
        }
    }
    pf_timing timing = {.flags = (field(&msa, 0, 7, 2) <= SYNC_WIDTH ? PF_HSYNC_POSITIVE : 0) |
                                 (field(&msa, 1, 7, 2) <= SYNC_WIDTH ? PF_VSYNC_POSITIVE : 0)};
    const bool across =
        read_axis(&msa, 3, 0, &timing.hactive, &timing.hfront, &timing.hsync, &timing.hback);
    const bool down =
        read_axis(&msa, 5, 1, &timing.vactive, &timing.vfront, &timing.vsync, &timing.vback);
    const char *problem = across && down ? first_problem(edp, &msa, &timing)
                                         : "the MSA's sync, start and size do not fit its total";
    if (problem != NULL) {
        pf_edp_report(edp, line, PF_RULE_MSA, PF_ANY_LANE, at, problem, 0, 0);
    }
    pf_stream_facts *facts = &edp->shared->facts;
    const uint32_t misc0 = field(&msa, 3, 6, 1);
    facts->flags = (facts->flags & ~PF_FOUND_SYNCHRONOUS) | PF_FOUND_MSA |
                   ((misc0 & 1) != 0 ? PF_FOUND_SYNCHRONOUS : 0);
    facts->timing = timing;
    facts->bits = misc0 >> 5 == 0 ? 6 : 8;
    facts->edp_mvid = field(&msa, 0, 0, 3);
    facts->edp_nvid = field(&msa, 3, 3, 3);
}

struct pf_clock_ratio pf_edp_clock_ratio(const struct pf_edp_receiver *edp) {
    const pf_config *config = &edp->shared->config;
    const pf_stream_facts *facts = &edp->shared->facts;
    if (config->timing.pixel_clock_khz != 0 && config->edp_rate_mbps != 0) {
        return (struct pf_clock_ratio){config->timing.pixel_clock_khz,
                                       100ULL * config->edp_rate_mbps, true};
    }
    return (struct pf_clock_ratio){facts->edp_nvid != 0 ? facts->edp_mvid : 0, facts->edp_nvid,
                                   false};
}

#endif
