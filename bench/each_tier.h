/* One workload for each tier, and rows of ratios between two such sets. */
#ifndef EACH_TIER_H
#define EACH_TIER_H

#include "ratios.h"

struct tiers {
    const struct workload *of[TIER_COUNT];
};

/* Registers the workload as NAME/TIER for each tier that runs here. */
struct tiers on_each_tier(struct workload workload, const char *name);

/* The same workload under every tier. */
struct tiers everywhere(const struct workload *workload);

/* Fills the row with scale x timed / against, and returns it. */
struct ratio_row *compare(struct ratio_row *row, struct tiers timed, struct tiers against,
                          double scale);

#endif
