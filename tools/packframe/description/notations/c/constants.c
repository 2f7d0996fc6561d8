#include "description/notations/c/constants.h"

#include "description/notations/mode_flags.h"
#include "description/tree/constants.h"

static const struct {
    const char *name;
    uint32_t value;
} constants[] = {
    {"DRM_MODE_FLAG_PHSYNC", MODE_PHSYNC},
    {"DRM_MODE_FLAG_NHSYNC", MODE_NHSYNC},
    {"DRM_MODE_FLAG_PVSYNC", MODE_PVSYNC},
    {"DRM_MODE_FLAG_NVSYNC", MODE_NVSYNC},
    {"DRM_MODE_FLAG_INTERLACE", MODE_INTERLACE},
    {"DRM_MODE_FLAG_DBLSCAN", MODE_DBLSCAN},
    {"DRM_MODE_FLAG_CSYNC", MODE_CSYNC},
    {"DRM_MODE_FLAG_PCSYNC", MODE_PCSYNC},
    {"DRM_MODE_FLAG_NCSYNC", MODE_NCSYNC},
    {"DRM_MODE_FLAG_HSKEW", MODE_HSKEW},
    {"DRM_MODE_FLAG_DBLCLK", MODE_DBLCLK},
    {"DRM_MODE_FLAG_CLKDIV2", MODE_CLKDIV2},

    {"DISPLAY_FLAGS_HSYNC_LOW", DISPLAY_HSYNC_LOW},
    {"DISPLAY_FLAGS_HSYNC_HIGH", DISPLAY_HSYNC_HIGH},
    {"DISPLAY_FLAGS_VSYNC_LOW", DISPLAY_VSYNC_LOW},
    {"DISPLAY_FLAGS_VSYNC_HIGH", DISPLAY_VSYNC_HIGH},
    {"DISPLAY_FLAGS_DE_LOW", DISPLAY_DE_LOW},
    {"DISPLAY_FLAGS_INTERLACED", DISPLAY_INTERLACED},
    {"DISPLAY_FLAGS_DOUBLESCAN", DISPLAY_DOUBLESCAN},
    {"DISPLAY_FLAGS_DOUBLECLK", DISPLAY_DOUBLECLK},

    /* The usual DE, and the clock edges of a parallel bus, which no link here has. */
    {"DISPLAY_FLAGS_DE_HIGH", 1 << 5},
    {"DISPLAY_FLAGS_PIXDATA_POSEDGE", 1 << 6},
    {"DISPLAY_FLAGS_PIXDATA_NEGEDGE", 1 << 7},
    {"DISPLAY_FLAGS_SYNC_POSEDGE", 1 << 11},
    {"DISPLAY_FLAGS_SYNC_NEGEDGE", 1 << 12},

    {"FB_SYNC_HOR_HIGH_ACT", FB_HSYNC_HIGH},
    {"FB_SYNC_VERT_HIGH_ACT", FB_VSYNC_HIGH},
    {"FB_SYNC_EXT", FB_EXTERNAL_SYNC},
    {"FB_SYNC_COMP_HIGH_ACT", FB_CSYNC_HIGH},
    {"FB_SYNC_BROADCAST", FB_BROADCAST},
    {"FB_SYNC_ON_GREEN", FB_SYNC_ON_GREEN},
    {"FB_VMODE_NONINTERLACED", 0},
    {"FB_VMODE_INTERLACED", FB_INTERLACED},
    {"FB_VMODE_DOUBLE", FB_DOUBLE},
    {"FB_VMODE_ODD_FLD_FIRST", 4},
    {"FB_VMODE_YWRAP", 256},

    /* NXP's kernels and U-Boot's i.MX boards add these. */
    {"FB_SYNC_OE_LOW_ACT", 0x80000000},
    {"FB_SYNC_CLK_LAT_FALL", 0x40000000},
    {"FB_SYNC_DATA_INVERT", 0x20000000},
    {"FB_SYNC_CLK_IDLE_EN", 0x10000000},

    {"PF_HSYNC_POSITIVE", PF_HSYNC_POSITIVE},
    {"PF_VSYNC_POSITIVE", PF_VSYNC_POSITIVE},
    {"PF_LINK_LVDS", PF_LINK_LVDS},
    {"PF_LINK_LVDS_DUAL", PF_LINK_LVDS_DUAL},
    {"PF_LINK_EDP", PF_LINK_EDP},
    {"PF_LVDS_JEIDA_18", PF_LVDS_JEIDA_18},
    {"PF_LVDS_JEIDA_24", PF_LVDS_JEIDA_24},
    {"PF_LVDS_VESA_24", PF_LVDS_VESA_24},
    {"PF_LVDS_SWAP_LINKS", PF_LVDS_SWAP_LINKS},
    {"PF_LVDS_MIRROR", PF_LVDS_MIRROR},
    {"PF_LVDS_SWAP_RED_BLUE", PF_LVDS_SWAP_RED_BLUE},
    {"PF_LVDS_INVERT_DE", PF_LVDS_INVERT_DE},
    {"PF_LVDS_DE_ONLY", PF_LVDS_DE_ONLY},
    {"PF_EDP_RBR", PF_EDP_RBR},
    {"PF_EDP_HBR", PF_EDP_HBR},
    {"PF_EDP_HBR2", PF_EDP_HBR2},
    {"PF_EDP_HBR3", PF_EDP_HBR3},
};

bool find_c_constant(struct slice name, uint32_t *value) {
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (slice_is(name, constants[i].name)) {
            *value = constants[i].value;
            return true;
        }
    }
    return slice_starts_with(name, "MEDIA_BUS_FMT_") &&
           find_constant(name.start, name.length, value);
}
