/* The numbers that the kernels' and U-Boot's binding headers name, as far as a link needs them. */
#ifndef DESCRIPTION_TREE_CONSTANTS_H
#define DESCRIPTION_TREE_CONSTANTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* bus-format: Linux's media-bus-format.h. */
enum {
    BUS_RGB666 = 0x1009,
    BUS_RGB888 = 0x100A,
    BUS_JEIDA_18 = 0x1010,
    BUS_VESA_24 = 0x1011,
    BUS_JEIDA_24 = 0x1012,
    BUS_RGB666_PADDED = 0x1015,
    BUS_RGB101010 = 0x1018,
    BUS_VESA_30 = 0x1026,
    BUS_JEIDA_30 = 0x1027
};

/* screen-type, out-face and lvds-format: Rockchip's rk_fb.h. */
enum {
    SCREEN_RGB = 1,
    SCREEN_LVDS = 2,
    SCREEN_DUAL_LVDS = 3,
    SCREEN_MCU = 4,
    SCREEN_TVOUT = 5,
    SCREEN_HDMI = 6,
    SCREEN_MIPI = 7,
    SCREEN_DUAL_MIPI = 8,
    SCREEN_EDP = 9,
    SCREEN_LVDS_10BIT = 11,
    SCREEN_DUAL_LVDS_10BIT = 12,
    SCREEN_DP = 13
};
enum {
    OUT_P888 = 0,
    OUT_P666 = 1,
    OUT_P101010 = 15,
    OUT_D888_P666 = 0x21
};
enum {
    LVDS_8BIT_1,
    LVDS_8BIT_2,
    LVDS_8BIT_3,
    LVDS_6BIT,
    LVDS_10BIT_1,
    LVDS_10BIT_2
};

/* rockchip,output and rockchip,data-mapping, which U-Boot's driver takes as numbers. */
enum {
    LVDS_OUTPUT_RGB,
    LVDS_OUTPUT_SINGLE,
    LVDS_OUTPUT_DUAL
};
enum {
    LVDS_FORMAT_VESA,
    LVDS_FORMAT_JEIDA
};

/* The name is the first `length` characters. */
bool find_constant(const char *name, size_t length, uint32_t *value);

#endif
