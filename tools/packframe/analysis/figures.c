#include "analysis/figures.h"

#include "report/timing.h"

uint32_t figure_value(const pf_timing *timing, uint32_t figure) {
    switch (figure) {
    case PF_SHOWN_HACTIVE:
        return timing->hactive;
    case PF_SHOWN_HTOTAL:
        return pf_timing_htotal(timing);
    case PF_SHOWN_HFRONT:
        return timing->hfront;
    case PF_SHOWN_HSYNC:
        return timing->hsync;
    case PF_SHOWN_HBACK:
        return timing->hback;
    case PF_SHOWN_HPOLARITY:
        return hsync_is_positive(timing);
    case PF_SHOWN_VACTIVE:
        return timing->vactive;
    case PF_SHOWN_VTOTAL:
        return pf_timing_vtotal(timing);
    case PF_SHOWN_VFRONT:
        return timing->vfront;
    case PF_SHOWN_VSYNC:
        return timing->vsync;
    case PF_SHOWN_VBACK:
        return timing->vback;
    case PF_SHOWN_VPOLARITY:
        return vsync_is_positive(timing);
    default:
        return 0;
    }
}

uint32_t differing_figures(const pf_timing *a, const pf_timing *b, uint32_t figures) {
    uint32_t differing = 0;
    for (uint32_t figure = 1; figure <= PF_SHOWN_VPOLARITY; figure <<= 1) {
        if (figure_value(a, figure) != figure_value(b, figure)) {
            differing |= figure;
        }
    }
    return differing & figures;
}
