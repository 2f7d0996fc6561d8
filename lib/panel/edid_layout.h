/* Where things are in an EDID's blocks. */
#ifndef PF_PANEL_EDID_LAYOUT_H
#define PF_PANEL_EDID_LAYOUT_H

#include <packframe/edid.h>

/* Bytes of block 0. */
enum {
    PF_EDID_MANUFACTURER = 8,
    PF_EDID_PRODUCT = 10,
    PF_EDID_VERSION = 18,
    PF_EDID_REVISION = 19,
    PF_EDID_VIDEO_INPUT = 20,
    PF_EDID_WIDTH_CM = 21,
    PF_EDID_HEIGHT_CM = 22,
    PF_EDID_DESCRIPTORS = 54,
    PF_EDID_EXTENSION_COUNT = 126,
    PF_EDID_CHECKSUM = 127 /* of every block */
};

#define PF_EDID_DESCRIPTOR_COUNT 4U /* in block 0 */
#define PF_EDID_DESCRIPTOR_SIZE 18U

/* A descriptor opens with its pixel clock; with a clock of 0 it holds something else. */
static inline bool pf_edid_is_timing(const uint8_t *descriptor) {
    return descriptor[0] != 0 || descriptor[1] != 0;
}

#endif
