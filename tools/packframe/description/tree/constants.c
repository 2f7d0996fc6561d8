#include "description/tree/constants.h"

#include "description/tree/characters.h"

static const struct {
    const char *name;
    uint32_t value;
} constants[] = {
    {"MEDIA_BUS_FMT_RGB666_1X18", BUS_RGB666},
    {"MEDIA_BUS_FMT_RGB888_1X24", BUS_RGB888},
    {"MEDIA_BUS_FMT_RGB666_1X24_CPADHI", BUS_RGB666_PADDED},
    {"MEDIA_BUS_FMT_RGB101010_1X30", BUS_RGB101010},
    {"MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", BUS_JEIDA_18},
    {"MEDIA_BUS_FMT_RGB666_1X7X3_JEIDA", BUS_JEIDA_18}, /* Rockchip's own */
    {"MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", BUS_VESA_24},
    {"MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", BUS_JEIDA_24},
    {"MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG", BUS_VESA_30},
    {"MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA", BUS_JEIDA_30},
    {"SCREEN_RGB", SCREEN_RGB},
    {"SCREEN_LVDS", SCREEN_LVDS},
    {"SCREEN_DUAL_LVDS", SCREEN_DUAL_LVDS},
    {"SCREEN_MCU", SCREEN_MCU},
    {"SCREEN_TVOUT", SCREEN_TVOUT},
    {"SCREEN_HDMI", SCREEN_HDMI},
    {"SCREEN_MIPI", SCREEN_MIPI},
    {"SCREEN_DUAL_MIPI", SCREEN_DUAL_MIPI},
    {"SCREEN_EDP", SCREEN_EDP},
    {"SCREEN_LVDS_10BIT", SCREEN_LVDS_10BIT},
    {"SCREEN_DUAL_LVDS_10BIT", SCREEN_DUAL_LVDS_10BIT},
    {"SCREEN_DP", SCREEN_DP},
    {"OUT_P888", OUT_P888},
    {"OUT_P666", OUT_P666},
    {"OUT_P101010", OUT_P101010},
    {"OUT_D888_P666", OUT_D888_P666},
    {"LVDS_8BIT_1", LVDS_8BIT_1},
    {"LVDS_8BIT_2", LVDS_8BIT_2},
    {"LVDS_8BIT_3", LVDS_8BIT_3},
    {"LVDS_6BIT", LVDS_6BIT},
    {"LVDS_10BIT_1", LVDS_10BIT_1},
    {"LVDS_10BIT_2", LVDS_10BIT_2},
    {"LVDS_OUTPUT_RGB", LVDS_OUTPUT_RGB},
    {"LVDS_OUTPUT_SINGLE", LVDS_OUTPUT_SINGLE},
    {"LVDS_OUTPUT_DUAL", LVDS_OUTPUT_DUAL},
    {"LVDS_FORMAT_VESA", LVDS_FORMAT_VESA},
    {"LVDS_FORMAT_JEIDA", LVDS_FORMAT_JEIDA},
};

bool find_constant(const char *name, size_t length, uint32_t *value) {
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++) {
        if (span_is(name, length, constants[i].name)) {
            *value = constants[i].value;
            return true;
        }
    }
    return false;
}
