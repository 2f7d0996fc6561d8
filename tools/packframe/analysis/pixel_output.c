#include "analysis/pixel_output.h"

#include "cli/json.h"
#include "report/json_known.h"

#include <inttypes.h>

static void print_counts(const struct pixel_verdict *pixels) {
    const uint64_t compared = pixels->comparison.compared;
    if (pixels->outcome == PIXELS_MATCH) {
        printf("the pixels match: %" PRIu64 " compared", compared);
    } else if (pixels->outcome == PIXELS_DIFFER) {
        printf("the pixels differ: %" PRIu64 " of %" PRIu64 " compared", pixels->wrong, compared);
    } else {
        printf("the pixels cannot be judged: %" PRIu64 " compared%s", compared,
               compared > 0 ? ", which are only scraps" : "");
    }

    if (pixels->dither_outcome == DITHER_EXACT) {
        printf(", in the exact codes of the dither %s", pixels->dither_name);
    }
}

/* A search that found no place where most pixels fit has only picked the least bad. */
static bool is_placed(const struct pixel_verdict *pixels, const struct placement *part) {
    if (pixels->screen.height_source == SIDE_OPEN || pixels->outcome == PIXELS_TOO_FEW) {
        return false;
    }
    return part->anchor != ANCHOR_SEARCH || is_mostly_right(&pixels->comparison);
}

static void print_search(const struct pixel_verdict *pixels) {
    const struct comparison *comparison = &pixels->comparison;
    const struct placement *part = &comparison->parts[0];
    if (comparison->part_count == 0 || part->anchor != ANCHOR_SEARCH || !is_placed(pixels, part)) {
        return;
    }

    const struct phrase rows =
        part->rows == 1 ? phrase_of("row %u", part->top)
                        : phrase_of("rows %u to %u", part->top, part->top + part->rows - 1);
    if (part->choices > 1) {
        printf("; the capture fits several places, such as picture %s", rows.text);
    } else {
        printf("; the capture holds picture %s", rows.text);
    }
}

static const char *fitting_name(struct fitting fitting) {
    if (fitting.is_scaled) {
        return "scaled";
    }
    if (fitting.is_cropped) {
        return fitting.is_padded ? "cropped and padded" : "cropped";
    }
    return fitting.is_padded ? "padded" : NULL;
}

static void print_fitting(const struct pixel_verdict *pixels) {
    const char *how = fitting_name(fitting_of(pixels));
    if (how == NULL || pixels->comparison.compared == 0) {
        return;
    }

    const struct picture *original = &pixels->reference.original;
    const struct screen_choice *screen = &pixels->screen;
    printf("; the %ux%u picture is %s to ", original->width, original->height, how);
    if (screen->height_source == SIDE_KNOWN) {
        printf("%ux%u", screen->width, screen->height);
    } else {
        printf("a width of %u and an unknown height", screen->width);
    }
}

void print_pixel_summary(const struct pixel_verdict *pixels) {
    print_counts(pixels);
    print_search(pixels);
    print_fitting(pixels);
}

static void add_reference(cJSON *object, const struct pixel_verdict *pixels) {
    const struct reference *reference = &pixels->reference;
    json_add_text(object, "name", reference->name);
    json_add_text(object, "kind", reference->is_pattern ? "pattern" : "file");
    json_add_if_known(object, "width", reference->original.width, 0);
    json_add_if_known(object, "height", reference->original.height, 0);

    const struct fitting fitting = fitting_of(pixels);
    cJSON_AddBoolToObject(object, "scaled", fitting.is_scaled);
    cJSON_AddBoolToObject(object, "cropped", fitting.is_cropped);
    cJSON_AddBoolToObject(object, "padded", fitting.is_padded);
    cJSON_AddBoolToObject(object, "screen_assumed", pixels->screen.height_source != SIDE_KNOWN);
}

static void add_part(cJSON *object, const struct pixel_verdict *pixels,
                     const struct placement *part) {
    static const char *const anchors[] = {
        [ANCHOR_TOP] = "top", [ANCHOR_BOTTOM] = "bottom", [ANCHOR_SEARCH] = "search"};

    json_add_number(object, "frame", part->frame);
    json_add_if_known(object, "first_row", is_placed(pixels, part) ? part->top : UINT32_MAX,
                      UINT32_MAX);
    json_add_number(object, "rows", part->rows);
    json_add_text(object, "placed_by", anchors[part->anchor]);
    cJSON_AddBoolToObject(object, "several_places", part->choices > 1);
}

static void add_dither(cJSON *object, const struct pixel_verdict *pixels) {
    const struct dither_check *dither = &pixels->comparison.dither;
    const bool is_exact = pixels->dither_outcome == DITHER_EXACT;
    json_add_text(object, "name", pixels->dither_name);
    if (pixels->dither_outcome == DITHER_NOT_CHECKED) {
        cJSON_AddNullToObject(object, "match");
    } else {
        cJSON_AddBoolToObject(object, "match", is_exact);
    }
    json_add_number(object, "wrong", pixels->dither_wrong);

    /* Rows that were placed by search may fit another phase at another place. */
    const struct comparison *comparison = &pixels->comparison;
    const bool has_place = pixels->screen.height_source != SIDE_OPEN &&
                           (comparison->part_count == 0 || comparison->parts[0].choices == 1);
    const bool has_phase = is_exact && has_place && count_best_phases(dither) == 1;
    json_add_if_known(object, "first_phase", has_phase ? best_phase(dither) : UINT32_MAX,
                      UINT32_MAX);
    cJSON_AddBoolToObject(object, "advance_shown", is_exact && dither->frozen_fits == 0);
}

void json_add_pixel_details(cJSON *object, const struct pixel_verdict *pixels) {
    if (pixels->outcome == PIXELS_TOO_FEW) {
        cJSON_AddNullToObject(object, "match");
    } else {
        cJSON_AddBoolToObject(object, "match", pixels->outcome == PIXELS_MATCH);
    }
    add_reference(cJSON_AddObjectToObject(object, "against"), pixels);

    cJSON *parts = cJSON_AddArrayToObject(object, "partial_frames");
    for (size_t i = 0; i < pixels->comparison.part_count; i++) {
        add_part(json_append(parts), pixels, &pixels->comparison.parts[i]);
    }

    if (pixels->dither_name != NULL) {
        add_dither(cJSON_AddObjectToObject(object, "dither"), pixels);
    }
}
