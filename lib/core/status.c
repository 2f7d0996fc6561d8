#include "memory.h"

#include <packframe/base.h>

#define TEXT_OF(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT_OF(major) "." TEXT_OF(minor) "." TEXT_OF(patch)

/* The texts of a part that is left out would only take up flash. */
static const char *const status_texts[] = {
    [PF_OK] = "no error",
    [PF_ERROR_ARGUMENT] = "an argument is NULL or out of range",
    [PF_ERROR_STRUCT_SIZE] = "a struct's size is unset or too new",
    [PF_ERROR_NOT_BUILT] = "this build leaves the feature out",
    [PF_ERROR_ISA] = "this CPU or build lacks the instruction set",
    [PF_ERROR_WORKSPACE] = "the workspace is too small",
    [PF_ERROR_CAPACITY] = "the output buffer is too small",
    [PF_ERROR_STRIDE] = "a stride is shorter than its row",
    [PF_ERROR_ORDER] = "not allowed at this point of the stream",
    [PF_ERROR_LINK] = "this link has no such option or lane",
    [PF_ERROR_LAYOUT] = "the layout has more than one buffer",
    [PF_ERROR_DEPTH] = "the source or link depth is not on offer",
    [PF_ERROR_DITHER_TABLE] = "a dither table's shape or threshold is out of range",
    [PF_ERROR_TIMING_ZERO] = "the clock, an active size or a sync width is zero",
    [PF_ERROR_TIMING_RANGE] = "a timing figure is too large",
    [PF_ERROR_LVDS_ODD_WIDTH] = "two links cannot carry an odd active width",
    [PF_ERROR_LVDS_ODD_TIMING] = "two links cannot carry an odd porch or sync",
#ifndef PF_NO_EDP
    [PF_ERROR_EDP_LANES] = "eDP has 1, 2 or 4 lanes",
    [PF_ERROR_EDP_RATE] = "not an eDP link rate",
    [PF_ERROR_EDP_TU] = "a transfer unit is 32 to 64 symbols",
    [PF_ERROR_EDP_BANDWIDTH] = "the pixels do not fit the link",
    [PF_ERROR_EDP_BLANKING] = "blanking cannot hold the BS sequence",
    [PF_ERROR_EDP_MSA] = "a blank line cannot hold the MSA",
    [PF_ERROR_EDP_SLOW_CLOCK] = "the pixel clock is too slow for the link",
    [PF_ERROR_EDP_SYMBOL] = "not an 8b/10b symbol",
    [PF_ERROR_EDP_STAGE] = "inverted lanes and raw patterns need the stage 10b",
    [PF_ERROR_EDP_LANE_ORDER] = "the lane order must name each lane once",
#endif
#ifndef PF_NO_EDID
    [PF_ERROR_EDID_SHORT] = "the EDID is shorter than 128 bytes",
    [PF_ERROR_EDID_HEADER] = "the EDID header is wrong",
    [PF_ERROR_EDID_CHECKSUM] = "an EDID checksum is wrong",
    [PF_ERROR_EDID_VERSION] = "the EDID version is not 1.x",
    [PF_ERROR_EDID_NO_TIMING] = "the EDID has no such timing",
#endif
#ifndef PF_NO_WORDS
    [PF_ERROR_WORD_BITS] = "the word width is missing, or not on offer here",
#endif
};

const char *pf_status_text(pf_status status) {
    if ((size_t)status >= PF_COUNT(status_texts) || status_texts[status] == NULL) {
        return "unknown status";
    }
    return status_texts[status];
}

const char *pf_version(void) {
    return VERSION_TEXT(PF_VERSION_MAJOR, PF_VERSION_MINOR, PF_VERSION_PATCH);
}
