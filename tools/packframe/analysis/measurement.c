/* Each step needs the result of the one before, so each reads the capture again: all of it for the
 * cycle, and one cycle for the picture, the tile and the figures. */
#include "analysis/measurement.h"

#include "analysis/frames.h"
#include "dither/gauge_reading.h"

#include <string.h>

static void add_to_cycle_search(void *search, const struct picture *frame) {
    cycle_search_add_frame(search, frame);
}

/* A pfs file names its dither, but may hold a moving picture. */
static uint32_t cycle_in_header(const struct capture *capture, const struct cycle_search *search) {
    if (!capture->has_header) {
        return 0;
    }

    const pf_dither_table *table = pf_config_dither_table(&capture->header.config);
    const uint32_t cycle = table != NULL ? table->cycle : 1;
    return cycle_holds(search, cycle) ? cycle : 0;
}

static bool find_cycle(struct frame_source *source, const struct capture *capture, uint32_t stated,
                       struct dither_outline *outline) {
    struct cycle_search search = {0};
    if (!frame_source_open(source, capture, add_to_cycle_search, &search)) {
        return false;
    }
    if (stated != 0 && !cycle_holds(&search, stated)) {
        return failure("--cycle: the frames of %s do not repeat after %u", capture->name, stated);
    }

    outline->bits = source->bits;
    outline->frames = source->frames;
    outline->cycle =
        cycle_search_result(&search, stated != 0 ? stated : cycle_in_header(capture, &search));
    return true;
}

static bool replay(struct frame_source *source, const struct dither_outline *outline,
                   frame_visitor *visit, void *context) {
    const uint64_t count = outline->cycle.length != 0 ? outline->cycle.length : outline->frames;
    return frame_source_replay(source, count, visit, context);
}

static void add_to_profile(void *profile, const struct picture *frame) {
    profile_add_frame(profile, frame);
}

static bool read_profile(struct frame_source *source, struct profile *profile,
                         struct measurement *measurement) {
    struct dither_outline *outline = &measurement->outline;
    if (!profile_create(profile, source->width, source->height)) {
        return false;
    }
    if (!replay(source, outline, add_to_profile, profile)) {
        return false;
    }

    for (size_t channel = 0; channel < 3; channel++) {
        measurement->means[channel] = profile_mean(profile, AXIS_X, channel, 0, source->width);
    }
    return scene_from_capture(&outline->scene, profile, outline->bits, source->capture->name);
}

static bool find_scene(struct frame_source *source, struct measurement *measurement) {
    struct profile profile;
    const bool found = read_profile(source, &profile, measurement);
    profile_free(&profile);
    return found;
}

/* A ramp may be too shallow to show in a capture, but what does show must have been sent. */
static bool may_show(const struct scene *sent, const struct scene *seen) {
    for (size_t channel = 0; channel < 3; channel++) {
        const int direction = seen->directions[channel];
        if (direction != 0 &&
            (direction != sent->directions[channel] || seen->axis != sent->axis)) {
            return false;
        }
    }
    return true;
}

/* Puts the scene that was sent in the place of the one that was seen. */
static bool adopt_reference(const struct frame_source *source, const struct reference *reference,
                            struct showing *showing, struct scene *scene) {
    const char *name = source->capture->name;
    if (!reference_show(reference, source->width, source->height, showing)) {
        return false;
    }

    const struct scene seen = *scene;
    scene_free(scene);
    if (!scene_from_picture(scene, showing->picture, reference->name)) {
        return false;
    }
    if (!may_show(scene, &seen)) {
        return failure("%s shows %s, unlike %s", name, scene_name(&seen), reference->name);
    }
    if (source->is_partial && scene->is_ramp && scene->axis == AXIS_Y) {
        return failure("%s holds no whole frame, so its place in %s is unknown", name,
                       reference->name);
    }
    return true;
}

static bool use_reference(const struct frame_source *source,
                          const struct reference_request *request, struct scene *scene) {
    struct reference reference;
    struct showing showing = {0};
    bool used = false;
    if (reference_open(&reference, request, source->capture, source->bits)) {
        announce_source(&reference);
        used = adopt_reference(source, &reference, &showing, scene);
    }
    showing_free(&showing);
    reference_free(&reference);
    return used;
}

struct tiling {
    const struct scene *scene;
    struct tile_search search;
};

static void add_to_tile_search(void *context, const struct picture *frame) {
    struct tiling *tiling = context;
    tile_search_add_frame(&tiling->search, tiling->scene, frame);
}

static bool find_tile(struct frame_source *source, struct dither_outline *outline) {
    struct tiling tiling = {.scene = &outline->scene};
    if (!replay(source, outline, add_to_tile_search, &tiling)) {
        return false;
    }
    tile_search_result(&tiling.search, tiling.scene, outline->tile);
    return true;
}

static void add_to_gauge(void *gauge, const struct picture *frame) {
    gauge_add_frame(gauge, frame);
}

static bool take_figures(struct frame_source *source, struct gauge *gauge,
                         struct measurement *measurement) {
    if (!gauge_create(gauge, &measurement->outline)) {
        return false;
    }
    if (!replay(source, &measurement->outline, add_to_gauge, gauge)) {
        return false;
    }
    return gauge_read(gauge, &measurement->figures);
}

static bool measure(struct frame_source *source, const struct capture *capture,
                    const struct measurement_request *request, struct measurement *measurement) {
    struct dither_outline *outline = &measurement->outline;
    if (!find_cycle(source, capture, request->cycle, outline)) {
        return false;
    }
    measurement->width = source->width;
    measurement->height = source->height;
    measurement->is_partial = source->is_partial;

    if (!find_scene(source, measurement)) {
        return false;
    }
    if (request->reference.name != NULL &&
        !use_reference(source, &request->reference, &outline->scene)) {
        return false;
    }
    if (!find_tile(source, outline)) {
        return false;
    }

    struct gauge gauge;
    const bool taken = take_figures(source, &gauge, measurement);
    gauge_free(&gauge);
    return taken;
}

bool measure_capture(const struct capture *capture, const struct measurement_request *request,
                     struct measurement *measurement) {
    memset(measurement, 0, sizeof *measurement);

    struct frame_source source;
    const bool measured = measure(&source, capture, request, measurement);
    frame_source_close(&source);
    return measured;
}

void measurement_free(struct measurement *measurement) {
    scene_free(&measurement->outline.scene);
}
