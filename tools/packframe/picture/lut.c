#include "picture/lut.h"

#include "io/input.h"
#include "io/report.h"
#include "io/text.h"
#include "picture/curve_text.h"

#include <math.h>
#include <stdlib.h>

#define INPUTS 256U
#define MAX_FILE_MIB 16U

/* Fractions of white may overshoot a little, and no table of whole levels ends this low. */
#define LARGEST_FRACTION 2.0

/* A table of 16-bit levels that stays below this is more likely one of fewer bits. */
#define DIM_LEVEL 16384.0

static uint16_t level_of(double fraction) {
    return (uint16_t)lround(UINT16_MAX * fmin(fmax(fraction, 0), 1));
}

void lut_from_gamma(double gamma, pf_lut *lut) {
    for (size_t channel = 0; channel < 3; channel++) {
        for (size_t value = 0; value < INPUTS; value++) {
            lut->levels[channel][value] = level_of(pow((double)value / UINT8_MAX, gamma));
        }
    }
}

struct extent {
    double least, most;
};

static struct extent extent_of(const struct curve *curve) {
    struct extent extent = {INFINITY, -INFINITY};
    for (size_t row = 0; row < curve->row_count; row++) {
        for (size_t channel = 0; channel < 3; channel++) {
            extent.least = fmin(extent.least, curve->rows[row][channel]);
            extent.most = fmax(extent.most, curve->rows[row][channel]);
        }
    }
    return extent;
}

/* Plain rows do not say which number is white. */
static double guess_full_scale(const char *name, double most) {
    static const double usual_tops[] = {255, 1023, 4095, 16383};

    if (most < LARGEST_FRACTION) {
        return 1;
    }
    if (most >= DIM_LEVEL) {
        return UINT16_MAX;
    }

    double full_scale = UINT16_MAX;
    for (size_t i = 0; i < sizeof usual_tops / sizeof *usual_tops; i++) {
        if (most == usual_tops[i]) {
            full_scale = most;
        }
    }
    warning("%s: its largest number is %g, and white is assumed to be %g; choose with --lut-white",
            name, most, full_scale);
    return full_scale;
}

/* A .cube may overshoot by design. Among plain rows, such a number is a mistake or another scale.
 */
static bool check_extent(const char *name, const struct curve *curve, struct extent extent,
                         double full_scale) {
    if (extent.least >= 0 && extent.most <= full_scale) {
        return true;
    }

    const bool is_whole_levels = curve->is_cube && extent.most >= UINT8_MAX * full_scale;
    if (!curve->is_cube || is_whole_levels) {
        return failure(
            "%s has numbers from %g to %g, outside 0 to %g; --lut-white says which is white", name,
            extent.least, extent.most, full_scale);
    }
    warning("%s has numbers from %g to %g, which are clipped to 0 to %g", name, extent.least,
            extent.most, full_scale);
    return true;
}

/* On the straight line between two rows; beyond the domain, the row at its end. */
static double curve_at(const struct curve *curve, size_t channel, double input) {
    const double first = curve->first_input[channel];
    const double share = (input - first) / (curve->last_input[channel] - first);
    const double last_row = (double)(curve->row_count - 1);
    const double position = fmin(fmax(share, 0), 1) * last_row;

    const size_t below = (size_t)fmin(position, last_row - 1);
    const double weight = position - (double)below;
    return (1 - weight) * curve->rows[below][channel] + weight * curve->rows[below + 1][channel];
}

static bool lut_from_curve(const char *name, const struct curve *curve, double full_scale,
                           pf_lut *lut) {
    const struct extent extent = extent_of(curve);
    if (full_scale == 0) {
        full_scale = curve->is_cube ? 1 : guess_full_scale(name, extent.most);
    }
    if (!check_extent(name, curve, extent, full_scale)) {
        return false;
    }

    for (size_t channel = 0; channel < 3; channel++) {
        for (size_t value = 0; value < INPUTS; value++) {
            const double output = curve_at(curve, channel, (double)value / UINT8_MAX);
            lut->levels[channel][value] = level_of(output / full_scale);
        }
    }

    notice("%s: read as %s%zu rows in which white is %g%s", name,
           curve->is_cube ? "a 1D .cube of " : "", curve->row_count, full_scale,
           curve->row_count != INPUTS ? ", and interpolated to 256" : "");
    return true;
}

bool parse_lut(const char *name, char *text, uint32_t full_scale, pf_lut *lut) {
    struct curve curve;
    bool parsed = parse_curve(name, text, &curve);
    if (parsed) {
        parsed = lut_from_curve(name, &curve, full_scale, lut);
    }
    free(curve.rows);
    return parsed;
}

bool read_lut_file(const char *path, uint32_t full_scale, pf_lut *lut) {
    size_t size = 0;
    uint8_t *bytes = read_file_up_to(path, MAX_FILE_MIB, &size);
    if (bytes == NULL) {
        return false;
    }

    const char *name = input_name(path);
    char *text = text_from_bytes(name, bytes, size);
    free(bytes);
    if (text == NULL) {
        return false;
    }

    const bool parsed = parse_lut(name, text, full_scale, lut);
    free(text);
    return parsed;
}
