#include "analysis/measurement_output.h"

#include "dither/analysis_output.h"
#include "dither/field.h"
#include "io/phrase.h"
#include "report/json_known.h"

#include <inttypes.h>
#include <math.h>

#define MAX_NOTES 8

struct notes {
    struct {
        struct phrase text;
        bool is_guess;
    } items[MAX_NOTES];
    size_t count;
};

static void add_note(struct notes *notes, bool is_guess, struct phrase text) {
    notes->items[notes->count].text = text;
    notes->items[notes->count++].is_guess = is_guess;
}

static void note_cycle(const struct measurement *measurement, struct notes *notes) {
    const struct dither_outline *outline = &measurement->outline;
    const uint32_t cycle = outline->cycle.length;
    if (measurement->is_partial) {
        add_note(notes, true,
                 phrase_of("there is no whole frame, so the first line is taken for an even one"));
    }

    if (outline->cycle.state == PERIOD_UNKNOWN) {
        add_note(notes, false,
                 phrase_of("too few frames to show a cycle, which DC bias and the scores need: "
                           "capture two cycles, or one and give --cycle"));
    } else if (outline->cycle.state == PERIOD_NONE) {
        add_note(
            notes, false,
            phrase_of("the frames do not repeat within %u, and DC bias needs a cycle", MAX_PERIOD));
    } else if (outline->cycle.state == PERIOD_GUESSED) {
        add_note(notes, true,
                 phrase_of("the cycle is taken to be %u, but %" PRIu64
                           " frames are too few to be sure",
                           cycle, outline->frames));
    }
    if (cycle != 0 && isnan(measurement->figures.dc_bias)) {
        add_note(notes, false, phrase_of("DC bias needs an odd cycle twice over"));
    }
}

static void note_tile(const struct measurement *measurement, struct notes *notes) {
    const struct dither_outline *outline = &measurement->outline;
    const struct period *tile = outline->tile;
    if (tile[AXIS_X].state == PERIOD_GUESSED || tile[AXIS_Y].state == PERIOD_GUESSED) {
        add_note(notes, true,
                 phrase_of("only one side of the tile shows twice, so it is taken to be square"));
    }

    if (outline->scene.is_ramp && isnan(measurement->figures.imbalance[0])) {
        add_note(notes, false,
                 phrase_of("no step holds a whole tile, so the levels are rough; for flicker and "
                           "imbalance, capture a flat field or fewer steps"));
    } else if (!tile_is_settled(outline)) {
        add_note(notes, false,
                 phrase_of("the picture is too small to show the tile, and part of a tile may "
                           "flicker or beat where the whole does not"));
    }
}

static void note_scene(const struct dither_outline *outline, struct notes *notes) {
    const struct scene *scene = &outline->scene;
    const bool is_plain = outline->tile[AXIS_X].length == 1 && outline->tile[AXIS_Y].length == 1 &&
                          outline->cycle.length == 1;
    if (is_plain) {
        add_note(notes, false,
                 phrase_of(scene->is_ramp ? "nothing is dithered"
                                          : "nothing is dithered at this level; try the next"));
    } else if (outline->cycle.length == 1 && outline->frames > 1) {
        add_note(notes, false,
                 phrase_of("every frame is the same: the dither is spatial, or frozen"));
    }

    if (!scene->has_steps) {
        add_note(notes, false,
                 phrase_of("the dither hides the ramp's steps; name the picture with --against"));
    } else if (!scene->has_colours) {
        add_note(notes, false, phrase_of("the level error and the error score need --against"));
    }
}

static struct notes notes_on(const struct measurement *measurement) {
    struct notes notes = {0};
    note_cycle(measurement, &notes);
    note_tile(measurement, &notes);
    note_scene(&measurement->outline, &notes);
    return notes;
}

static struct phrase describe_period(struct period period) {
    if (period.length != 0) {
        return phrase_of("%u", period.length);
    }
    return phrase_of(period.state == PERIOD_NONE ? "none" : "unknown");
}

static void print_outline(const struct measurement *measurement) {
    const struct dither_outline *outline = &measurement->outline;
    const struct scene *scene = &outline->scene;
    printf("picture               %s", scene_name(scene));
    if (scene->is_ramp && scene->has_steps) {
        printf(" of %u steps", scene->band_count);
    }
    printf(", %ux%u, %u bits, %" PRIu64 " frame%s\n", measurement->width, measurement->height,
           outline->bits, outline->frames, plural_s(outline->frames));

    printf("cycle                 %s\n", describe_period(outline->cycle).text);
    if (outline->tile[AXIS_X].length != 0 && outline->tile[AXIS_Y].length != 0) {
        printf("tile                  %ux%u\n", outline->tile[AXIS_X].length,
               outline->tile[AXIS_Y].length);
    } else {
        printf("tile                  width %s, height %s\n",
               describe_period(outline->tile[AXIS_X]).text,
               describe_period(outline->tile[AXIS_Y]).text);
    }
}

void print_measurement(const struct measurement *measurement) {
    print_outline(measurement);

    const double *means = measurement->means;
    const double steps = steps_per_code(measurement->outline.bits);
    printf("mean R, G, B          %.4f %.4f %.4f code, or %.2f %.2f %.2f of 255\n", means[0],
           means[1], means[2], means[0] * steps, means[1] * steps, means[2] * steps);
    print_analysis(&measurement->figures);

    const struct notes notes = notes_on(measurement);
    for (size_t i = 0; i < notes.count; i++) {
        printf("%s: %s\n", notes.items[i].is_guess ? "guess" : "note", notes.items[i].text.text);
    }
}

static void append_note(cJSON *array, const char *text, bool is_guess) {
    cJSON *note = json_append(array);
    json_add_text(note, "text", text);
    cJSON_AddBoolToObject(note, "guess", is_guess);
}

static void add_picture(cJSON *root, const struct measurement *measurement) {
    static const char *const channel_keys[3] = {"red", "green", "blue"};
    const struct dither_outline *outline = &measurement->outline;
    const struct scene *scene = &outline->scene;

    cJSON *picture = cJSON_AddObjectToObject(root, "picture");
    json_add_text(picture, "kind", scene->is_ramp ? "ramp" : "flat");
    cJSON_AddBoolToObject(picture, "vertical", scene->axis == AXIS_Y);
    json_add_if_known(picture, "steps", scene->has_steps ? scene->band_count : 0, 0);
    json_add_number(picture, "width", measurement->width);
    json_add_number(picture, "height", measurement->height);
    json_add_number(picture, "bits", outline->bits);
    json_add_number(picture, "frames", outline->frames);

    cJSON *mean = cJSON_AddObjectToObject(root, "mean");
    for (size_t channel = 0; channel < 3; channel++) {
        json_add_number(mean, channel_keys[channel], measurement->means[channel]);
    }
}

bool print_measurement_json(const struct measurement *measurement, const struct capture *capture) {
    const struct dither_outline *outline = &measurement->outline;
    cJSON *root = json_begin();
    json_add_text(root, "capture", capture->name);
    add_picture(root, measurement);

    /* A table's keys, of which a capture shows neither name nor fraction bits. */
    cJSON_AddNullToObject(root, "dither");
    json_add_if_known(root, "width", outline->tile[AXIS_X].length, 0);
    json_add_if_known(root, "height", outline->tile[AXIS_Y].length, 0);
    json_add_if_known(root, "cycle", outline->cycle.length, 0);
    cJSON_AddNullToObject(root, "fraction_bits");
    json_add_analysis(root, &measurement->figures);

    cJSON *array = cJSON_AddArrayToObject(root, "notes");
    for (size_t i = 0; i < capture->remark_count; i++) {
        append_note(array, capture->remarks[i].text, capture->remarks[i].is_guess);
    }
    if (capture->mapping_assumed) {
        const char *mapping = pf_lvds_mapping_name(capture->config.lvds_mapping);
        append_note(array, phrase_of("the mapping is taken to be %s", mapping).text, true);
    }
    const struct notes notes = notes_on(measurement);
    for (size_t i = 0; i < notes.count; i++) {
        append_note(array, notes.items[i].text.text, notes.items[i].is_guess);
    }
    return json_print(root);
}
