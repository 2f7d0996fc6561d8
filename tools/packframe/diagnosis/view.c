#include "diagnosis/view.h"

#include <stdlib.h>
#include <string.h>

/* Either way. */
#define MOST_PIXELS_MOVED 16U
#define MOST_PIXELS_MOVED_IF_FLOATING 8U /* where each is tried on every line */
#define MOST_LINES_MOVED 8U

/* A floating sample has every view tried on every line. This pays for that with two mistakes on
 * dual LVDS at 1080 lines. */
#define EFFORT_FOR_PLACING ((int64_t)96 << 20)

static const uint8_t colour_orders[][3] = {{0, 1, 2}, {2, 1, 0}, {1, 0, 2},
                                           {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};

#define COLOUR_ORDERS (sizeof colour_orders / sizeof *colour_orders)
#define FLIPS 4U /* none, mirrored, upside down, both */

/* What was seen comes first, then what was stated, and last the picture's own size. */
static uint32_t screen_height(const struct diagnosis_request *request, const struct sample *sample,
                              uint32_t height) {
    const uint32_t candidates[] = {sample->height, height, request->screen_height,
                                   request->picture_height};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        if (candidates[i] >= sample->least_height) {
            return candidates[i];
        }
    }
    return sample->least_height;
}

bool backdrop_open(struct backdrop *backdrop, const struct diagnosis_request *request,
                   const struct sample *sample, uint32_t width, uint32_t height) {
    *backdrop = (struct backdrop){.coding = request->coding, .sample = sample};
    height = screen_height(request, sample, height);
    if (sample->count == 0 || width > PF_MAX_ACTIVE || height > PF_MAX_ACTIVE) {
        return true;
    }

    const struct picture *picture = request->show(request->context, width, height);
    backdrop->picture = picture;
    if (picture == NULL) {
        return true;
    }

    backdrop->changes = calloc(height, sizeof *backdrop->changes);
    if (backdrop->changes == NULL) {
        return failure("out of memory");
    }
    for (uint32_t y = 1; y < height; y++) {
        const bool differs = memcmp(picture_row(picture, y), picture_row(picture, y - 1),
                                    picture_stride(picture)) != 0;
        backdrop->changes[y] = backdrop->changes[y - 1] + differs;
    }

    const size_t pixel_size = size_of_pixels(picture->format, 1);
    for (uint32_t y = 0; y < height && !backdrop->varies_along_rows; y++) {
        const uint8_t *row = picture_row(picture, y);
        backdrop->varies_along_rows =
            memcmp(row, row + pixel_size, picture_stride(picture) - pixel_size) != 0;
    }
    return true;
}

void backdrop_close(struct backdrop *backdrop) {
    free(backdrop->changes);
    *backdrop = (struct backdrop){0};
}

/* Takes the next digit of a variant's number. A kind that the view has skips the first choice,
 * which is no mistake; one that it lacks has no other. */
static uint32_t take_choice(uint32_t *number, bool is_mistaken, uint32_t choices) {
    if (!is_mistaken) {
        return 0;
    }
    const uint32_t choice = 1 + *number % (choices - 1);
    *number /= choices - 1;
    return choice;
}

/* False past the last variant. A move shows only where the picture varies, and a vertical one only
 * against vertical blanking. */
static bool set_variant(struct view *view) {
    const struct backdrop *backdrop = view->backdrop;
    const bool floating = backdrop->sample->floating;
    const bool rows_differ = backdrop->changes[backdrop->picture->height - 1] != 0;
    const uint32_t most_pixels = floating ? MOST_PIXELS_MOVED_IF_FLOATING : MOST_PIXELS_MOVED;
    const uint32_t moves_x = backdrop->varies_along_rows ? 2 * most_pixels + 1 : 1;
    const uint32_t moves_y = rows_differ && !floating ? 2 * MOST_LINES_MOVED + 1 : 1;
    if ((view->kinds & KIND(SHIFT)) != 0 && moves_x * moves_y == 1) {
        return false;
    }

    uint32_t number = view->variant;

    const uint32_t order = take_choice(&number, view->kinds & KIND(COLOUR_ORDER), COLOUR_ORDERS);
    memcpy(view->colours, colour_orders[order], sizeof view->colours);

    const uint32_t flip = take_choice(&number, view->kinds & KIND(FLIP), FLIPS);
    view->mirrored = (flip & 1) != 0;
    view->upside_down = (flip & 2) != 0;

    const uint32_t move = take_choice(&number, view->kinds & KIND(SHIFT), moves_x * moves_y);
    view->shift_x = outwards(move % moves_x);
    view->shift_y = outwards(move / moves_x);
    return number == 0;
}

/* Whether the sample meets the same rows of the picture as it did one line higher. */
static bool repeats_placement(const struct view *view, int32_t rows) {
    const int32_t height = (int32_t)view->backdrop->picture->height;
    const int32_t top = view->upside_down ? height - rows - view->placement : view->placement - 1;
    return view->backdrop->changes[top + rows] == view->backdrop->changes[top];
}

static bool next_placement(struct view *view) {
    const struct sample *sample = view->backdrop->sample;
    if (!sample->floating) {
        return false;
    }

    const int32_t rows = (int32_t)sample->least_height;
    while (view->placement + rows < (int32_t)view->backdrop->picture->height) {
        view->placement++;
        if (!repeats_placement(view, rows)) {
            return true;
        }
    }
    return false;
}

bool next_view(struct view *view, struct search *search) {
    if (view->backdrop->sample->floating && !search->has_effort_for_placing) {
        search->effort += EFFORT_FOR_PLACING;
        search->has_effort_for_placing = true;
    }
    if (search->effort < 0) {
        return false;
    }
    if (!view->started) {
        view->started = true;
        return set_variant(view);
    }
    if (next_placement(view)) {
        return true;
    }

    view->placement = 0;
    view->variant++;
    return set_variant(view);
}

int32_t view_screen_y(const struct view *view, size_t row) {
    const int32_t y = view->backdrop->sample->rows[row].y;
    return y < 0 ? (int32_t)view->backdrop->picture->height + y : y + view->placement;
}

bool view_origin(const struct view *view, size_t row, int32_t x, int32_t *from_x, int32_t *from_y) {
    const int32_t width = (int32_t)view->backdrop->picture->width;
    const int32_t height = (int32_t)view->backdrop->picture->height;
    const int32_t moved_x = x - view->shift_x;
    const int32_t moved_y = view_screen_y(view, row) - view->shift_y;
    if (moved_x < 0 || moved_x >= width || moved_y < 0 || moved_y >= height) {
        return false;
    }

    *from_x = view->mirrored ? width - 1 - moved_x : moved_x;
    *from_y = view->upside_down ? height - 1 - moved_y : moved_y;
    return true;
}

bool view_expects(const struct view *view, size_t row, int32_t x, uint32_t bits,
                  struct code_range ranges[3]) {
    int32_t from_x = 0;
    int32_t from_y = 0;
    if (!view_origin(view, row, x, &from_x, &from_y)) {
        return false;
    }

    const struct picture *picture = view->backdrop->picture;
    const uint8_t *pixel = pixel_at(picture, (size_t)from_x, (size_t)from_y);
    const struct coding coding = coding_at(&view->backdrop->coding, bits);
    for (size_t colour = 0; colour < 3; colour++) {
        const size_t channel = view->colours[colour];
        ranges[colour] =
            range_of_level(&coding, channel, level_at(pixel, picture->format, channel));
    }
    return true;
}

uint32_t view_on_link(const struct view *view, uint32_t code, uint32_t bits) {
    return (view->kinds & KIND(BIT_ORDER)) != 0 ? reversed_bits(code, bits) : code;
}

static struct phrase describe_colour_order(const uint8_t colours[3]) {
    for (size_t kept = 0; kept < 3; kept++) {
        if (colours[kept] == kept) {
            return phrase_of("%s and %s are swapped", colour_name(kept == 0 ? 1 : 0),
                             colour_name(kept == 2 ? 1 : 2));
        }
    }
    return phrase_of("the colours are in the order %s, %s, %s", colour_name(colours[0]),
                     colour_name(colours[1]), colour_name(colours[2]));
}

static struct phrase describe_shift(const struct view *view) {
    const unsigned pixels = (unsigned)abs(view->shift_x);
    const unsigned lines = (unsigned)abs(view->shift_y);
    const struct phrase sideways = phrase_of("%u pixel%s to the %s", pixels, plural_s(pixels),
                                             view->shift_x > 0 ? "right" : "left");
    const struct phrase vertically =
        phrase_of("%u line%s %s", lines, plural_s(lines), view->shift_y > 0 ? "down" : "up");

    if (lines == 0) {
        return phrase_of("the picture is moved %s: the data comes %s the start of the line",
                         sideways.text, view->shift_x > 0 ? "after" : "before");
    }
    if (pixels == 0) {
        return phrase_of("the picture is moved %s", vertically.text);
    }
    return phrase_of("the picture is moved %s and %s", sideways.text, vertically.text);
}

static struct phrase describe_flip(const struct view *view) {
    if (view->mirrored && view->upside_down) {
        return phrase_of("the picture is turned by 180 degrees");
    }
    return phrase_of("the picture is %s",
                     view->mirrored ? "mirrored left to right" : "upside down");
}

void describe_view(const struct view *view, struct explanation *explanation) {
    if ((view->kinds & KIND(COLOUR_ORDER)) != 0) {
        explanation_add(explanation, MISTAKE_COLOUR_ORDER, describe_colour_order(view->colours));
    }
    if ((view->kinds & KIND(BIT_ORDER)) != 0) {
        explanation_add(explanation, MISTAKE_BIT_ORDER,
                        phrase_of("each colour has its bits reversed, MSB for LSB"));
    }
    if ((view->kinds & KIND(SHIFT)) != 0) {
        explanation_add(explanation, MISTAKE_SHIFT, describe_shift(view));
    }
    if ((view->kinds & KIND(FLIP)) != 0) {
        explanation_add(explanation, MISTAKE_FLIP, describe_flip(view));
    }
    if ((view->kinds & KIND(LAST_PIXEL)) != 0) {
        explanation_add(explanation, MISTAKE_LAST_PIXEL,
                        phrase_of("only the last pixel of a line is wrong: look at where DE falls, "
                                  "or at the last transfer unit and its padding"));
    }
}
