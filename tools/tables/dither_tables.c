/* The recipes of the built-in dither modes. A released mode keeps its bits, so neither a recipe nor
 * the search may change in a way that alters its table. */
#include "anneal.h"
#include "emit.h"
#include "generators.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct recipe recipes[] = {
    /* name, side, cycle, levels, stages, moves a stage, first temperature */
    {"fine", 16, 8, 256, 340, 240000, 1LL << 39},
    {"frc", 16, 8, 4, 330, 80000, 1LL << 32},
    {"hifrc", 16, 16, 8, 330, 80000, 1LL << 33},
    {"spatial", 32, 1, 256, 380, 150000, 1LL << 38},
};

static void emit_table(const struct recipe *recipe, threshold_planes planes) {
    static unsigned values[MAX_CYCLE * CHANNELS * MAX_PIXELS];
    size_t count = 0;
    for (int frame = 0; frame < recipe->cycle; frame++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int pixel = 0; pixel < recipe->side * recipe->side; pixel++) {
                values[count++] = (unsigned)planes[frame][channel][pixel];
            }
        }
    }
    char text[128];
    snprintf(text, sizeof text, "The thresholds of `%s`, by frame, channel, y and x.",
             recipe->name);
    emit_begin(text);
    snprintf(text, sizeof text, "uint8_t %s_thresholds[%d * %d * %d * %d]", recipe->name,
             recipe->cycle, CHANNELS, recipe->side, recipe->side);
    const bool one_digit = recipe->levels <= 10;
    emit_array(text, values, count, one_digit ? 32 : 16, one_digit ? "%u" : "%3u");
}

bool generate_dither_table(const char *name) {
    static threshold_planes planes;
    for (size_t i = 0; i < sizeof recipes / sizeof *recipes; i++) {
        if (strcmp(recipes[i].name, name) != 0) {
            continue;
        }
        if (!anneal(&recipes[i], planes)) {
            fprintf(stderr, "%s: the search ended out of balance; give it more moves\n", name);
            exit(1);
        }
        emit_table(&recipes[i], planes);
        return true;
    }
    return false;
}
