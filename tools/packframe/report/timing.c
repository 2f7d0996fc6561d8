#include "report/timing.h"

#include "cli/json.h"

static struct phrase describe_axis(uint32_t front, uint32_t sync, uint32_t back, uint32_t total,
                                   bool positive) {
    return phrase_of("front %u, sync %u (%c), back %u, total %u", front, sync, positive ? '+' : '-',
                     back, total);
}

struct phrase describe_horizontal(const pf_timing *timing) {
    return describe_axis(timing->hfront, timing->hsync, timing->hback, pf_timing_htotal(timing),
                         hsync_is_positive(timing));
}

struct phrase describe_vertical(const pf_timing *timing) {
    return describe_axis(timing->vfront, timing->vsync, timing->vback, pf_timing_vtotal(timing),
                         vsync_is_positive(timing));
}

void json_add_timing(cJSON *object, const pf_timing *timing) {
    json_add_number(object, "pixel_clock_khz", timing->pixel_clock_khz);
    json_add_number(object, "hactive", timing->hactive);
    json_add_number(object, "hfront", timing->hfront);
    json_add_number(object, "hsync", timing->hsync);
    json_add_number(object, "hback", timing->hback);
    json_add_number(object, "vactive", timing->vactive);
    json_add_number(object, "vfront", timing->vfront);
    json_add_number(object, "vsync", timing->vsync);
    json_add_number(object, "vback", timing->vback);
    cJSON_AddBoolToObject(object, "hsync_positive", hsync_is_positive(timing));
    cJSON_AddBoolToObject(object, "vsync_positive", vsync_is_positive(timing));
}
