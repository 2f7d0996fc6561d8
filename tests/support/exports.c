#include "support/exports.h"

struct phrase modeline_of(const pf_timing *t) {
    struct phrase line;
    snprintf(line.text, sizeof line.text, "%u.%03u %u %u %u %u %u %u %u %u %chsync %cvsync",
             t->pixel_clock_khz / 1000, t->pixel_clock_khz % 1000, t->hactive,
             t->hactive + t->hfront, t->hactive + t->hfront + t->hsync, pf_timing_htotal(t),
             t->vactive, t->vactive + t->vfront, t->vactive + t->vfront + t->vsync,
             pf_timing_vtotal(t), (t->flags & PF_HSYNC_POSITIVE) != 0 ? '+' : '-',
             (t->flags & PF_VSYNC_POSITIVE) != 0 ? '+' : '-');
    return line;
}

pf_timing random_timing(uint64_t *seed) {
    pf_timing t = {0};
    const struct {
        uint32_t *figure;
        uint32_t usual, largest;
    } ranges[] = {
        {&t.hactive, 4095, PF_MAX_ACTIVE}, {&t.hfront, 1023, 32768},
        {&t.hsync, 1023, PF_MAX_SYNC},     {&t.hback, 2049, 50000},
        {&t.vactive, 4095, PF_MAX_ACTIVE}, {&t.vfront, 63, 32768},
        {&t.vsync, 63, PF_MAX_SYNC},       {&t.vback, 3969, 50000},
    };
    for (size_t i = 0; i < COUNT(ranges); i++) {
        *ranges[i].figure = 1 + random_below(seed, ranges[i].usual);
    }
    t.pixel_clock_khz = 10 * (1000 + random_below(seed, 64536));
    t.flags = random_below(seed, 4);

    const uint32_t outlier = random_below(seed, 20);
    if (outlier < COUNT(ranges)) {
        *ranges[outlier].figure = 1 + random_below(seed, ranges[outlier].largest);
    } else if (outlier < COUNT(ranges) + 3) {
        t.pixel_clock_khz = 1000 + random_below(seed, 2000000);
    }
    return t;
}
