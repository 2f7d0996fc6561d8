/* The built-in dither modes. PF_NO_DITHER_* leaves a mode's table out of flash. */
#include "../core/memory.h"

#include <packframe/dither.h>

#define TABLE(side, cycle, channels, fraction_bits, thresholds)                                    \
    { sizeof(pf_dither_table), side, side, cycle, channels, fraction_bits, thresholds }

#ifdef PF_NO_DITHER_FINE
#define fine_thresholds NULL
#else
#include "tables/fine.h"
#endif
#ifdef PF_NO_DITHER_FRC
#define frc_thresholds NULL
#else
#include "tables/frc.h"
#endif
#ifdef PF_NO_DITHER_HIFRC
#define hifrc_thresholds NULL
#else
#include "tables/hifrc.h"
#endif
#ifdef PF_NO_DITHER_SPATIAL
#define spatial_thresholds NULL
#else
#include "tables/spatial.h"
#endif

/* As wide as the narrowest vector, which spares the kernels repeating it. */
static const uint8_t zero_thresholds[16] = {0};

static const struct {
    const char *name;
    pf_dither_table table;
} modes[] = {
    [PF_DITHER_FINE] = {"fine", TABLE(16, 8, 3, 8, fine_thresholds)},
    [PF_DITHER_FRC] = {"frc", TABLE(16, 8, 3, 2, frc_thresholds)},
    [PF_DITHER_HIFRC] = {"hifrc", TABLE(16, 16, 3, 3, hifrc_thresholds)},
    [PF_DITHER_SPATIAL] = {"spatial", TABLE(32, 1, 3, 8, spatial_thresholds)},
    [PF_DITHER_TRUNCATE] = {"truncate", {sizeof(pf_dither_table), 16, 1, 1, 1, 2, zero_thresholds}},
};

const char *pf_dither_mode_name(pf_dither_mode mode) {
    return (size_t)mode < PF_COUNT(modes) ? modes[mode].name : NULL;
}

const pf_dither_table *pf_dither_mode_table(pf_dither_mode mode) {
    if ((size_t)mode >= PF_COUNT(modes) || modes[mode].table.thresholds == NULL) {
        return NULL;
    }
    return &modes[mode].table;
}
