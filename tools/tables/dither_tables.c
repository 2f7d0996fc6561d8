/* The recipes of the built-in dither modes. A released mode keeps its bits, so neither a recipe nor
 * the search may change in a way that alters its table. */
#include "anneal.h"
#include "emit.h"
#include "generators.h"

#include <stdio.h>
#include <string.h>

static const struct recipe recipes[] = {
    /* name, side, cycle, levels, stages, moves per stage, first temperature */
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

    char description[128];
    snprintf(description, sizeof description, "The thresholds of `%s`, by frame, channel, y and x.",
             recipe->name);
    emit_begin(description);

    char declaration[128];
    snprintf(declaration, sizeof declaration, "uint8_t %s_thresholds[%d * %d * %d * %d]",
             recipe->name, recipe->cycle, CHANNELS, recipe->side, recipe->side);
    emit_array(declaration, values, count, recipe->levels <= 10 ? SINGLE_DIGITS : DECIMAL_BYTES);
}

const struct recipe *find_dither_recipe(const char *name) {
    for (size_t i = 0; i < sizeof recipes / sizeof *recipes; i++) {
        if (strcmp(recipes[i].name, name) == 0) {
            return &recipes[i];
        }
    }
    return NULL;
}

bool generate_dither_table(const struct recipe *recipe) {
    static threshold_planes planes;
    if (!anneal(recipe, planes)) {
        fprintf(stderr, "%s: the search ended out of balance; give it more moves\n", recipe->name);
        return false;
    }

    emit_table(recipe, planes);
    return true;
}
