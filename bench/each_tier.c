#include "each_tier.h"

struct tiers on_each_tier(struct workload workload, const char *name) {
    struct tiers tiers = {{NULL}};
    for (pf_isa isa = PF_ISA_SCALAR; isa < TIER_COUNT; isa++) {
        workload.config.isa = isa;
        tiers.of[isa] =
            pf_isa_available(isa) ? add_workload(workload, "%s/%s", name, pf_isa_name(isa)) : NULL;
    }
    return tiers;
}

struct tiers everywhere(const struct workload *workload) {
    struct tiers tiers = {{NULL}};
    for (pf_isa isa = PF_ISA_SCALAR; isa < TIER_COUNT; isa++) {
        tiers.of[isa] = workload;
    }
    return tiers;
}

struct ratio_row *compare(struct ratio_row *row, struct tiers timed, struct tiers against,
                          double scale) {
    for (pf_isa isa = PF_ISA_SCALAR; isa < TIER_COUNT; isa++) {
        row->by_tier[isa] =
            (struct ratio){.timed = timed.of[isa], .against = against.of[isa], .scale = scale};
    }
    return row;
}
