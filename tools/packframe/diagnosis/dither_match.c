#include "diagnosis/dither_match.h"

#define EFFORT_OF_DITHERING 8

/* One way in which a dither may have been applied. */
struct trial {
    struct coder coder;
    uint32_t first_frame;
    uint32_t frame_step; /* 0 if frozen */
    uint32_t extra_rows; /* equal rows of the picture leave a floating sample's place open */

    /* Whether it came before the picture was moved, and before its colours were mixed up. */
    bool before_move, before_colour_order;
};

/* False if the pixel says nothing. */
static bool dithered_pixel(const struct trial *trial, const struct view *view, struct probe probe,
                           uint32_t codes[3]) {
    int32_t from_x = 0;
    int32_t from_y = 0;
    if (!view_origin(view, probe.row, probe.x, &from_x, &from_y)) {
        return false;
    }

    const struct picture *picture = view->backdrop->picture;
    const uint8_t *original = pixel_at(picture, (size_t)from_x, (size_t)from_y);
    uint8_t values[3 * sizeof(uint16_t)];
    for (size_t colour = 0; colour < 3; colour++) {
        const size_t channel = trial->before_colour_order ? colour : view->colours[colour];
        put_value(values, picture->format, colour, value_at(original, picture->format, channel));
    }

    const int32_t x = trial->before_move ? from_x : probe.x;
    const int32_t y = trial->before_move ? from_y : view_screen_y(view, probe.row);
    const pf_rect place = {(uint32_t)x, (uint32_t)y + trial->extra_rows, 1, 1};
    const uint32_t frame =
        trial->first_frame + trial->frame_step * view->backdrop->sample->rows[probe.row].frame;
    uint8_t dithered[3 * sizeof(uint16_t)];
    coder_run(&trial->coder, place, frame, values, dithered);

    for (size_t colour = 0; colour < 3; colour++) {
        const size_t channel = trial->before_colour_order ? view->colours[colour] : colour;
        codes[colour] = value_at(dithered, format_for_bits(trial->coder.coding.bits), channel);
    }
    return true;
}

static bool pixel_differs(const struct trial *trial, const struct view *view,
                          const struct observation *observation, struct probe probe) {
    const bool is_last = (uint32_t)probe.x == observation->width - 1;
    uint32_t codes[3];
    if (is_last || !dithered_pixel(trial, view, probe, codes)) {
        return false;
    }

    const struct observed_pixel *pixel = observed_at(observation, probe.row, probe.x);
    const uint32_t channel = (uint32_t)probe.x % observation->channels;
    for (size_t colour = 0; colour < 3; colour++) {
        uint32_t compared = pixel->known[colour];
        if ((view->kinds & KIND(STUCK_BIT)) != 0) {
            compared &= ~(uint32_t)(observation->steady[0][channel][colour] |
                                    observation->steady[1][channel][colour]);
        }
        const uint32_t expected = view_on_link(view, codes[colour], observation->bits);
        if (((expected ^ pixel->rgb[colour]) & compared) != 0) {
            return true;
        }
    }
    return false;
}

static bool trial_fits(struct search *search, const struct trial *trial, const struct view *view,
                       const struct observation *observation) {
    const uint32_t allowance = stray_allowance(observation->known_pixels);
    uint32_t wrong = 0;
    for (size_t i = 0; i < observation->width * observation->rows && wrong <= allowance; i++) {
        search->effort -= EFFORT_OF_DITHERING;
        wrong += pixel_differs(trial, view, observation, observation->probes[i]);
    }
    return wrong <= allowance;
}

static bool some_phase_fits(struct search *search, struct trial *trial,
                            const pf_dither_table *table, const struct view *view,
                            const struct observation *observation) {
    const uint32_t rows = view->backdrop->sample->floating ? table->height : 1;
    for (trial->extra_rows = 0; trial->extra_rows < rows; trial->extra_rows++) {
        for (trial->first_frame = 0; trial->first_frame < table->cycle; trial->first_frame++) {
            if (trial_fits(search, trial, view, observation)) {
                return true;
            }
        }
    }
    return false;
}

static bool table_fits(struct search *search, const pf_dither_table *table, uint32_t frame_step,
                       const struct view *view, const struct observation *observation) {
    /* The reference tier has the least to set up for a row of one pixel. */
    struct trial trial = {.frame_step = frame_step};
    const struct coding coding = coding_at(&view->backdrop->coding, observation->bits);
    if (coder_init(&trial.coder, table, &coding, PF_ISA_SCALAR) != PF_OK) {
        return false;
    }

    const bool is_moved = (view->kinds & (KIND(SHIFT) | KIND(FLIP))) != 0;
    const bool is_mixed = (view->kinds & KIND(COLOUR_ORDER)) != 0;
    for (int before_move = 0; before_move <= is_moved; before_move++) {
        for (int before_order = 0; before_order <= is_mixed; before_order++) {
            trial.before_move = before_move;
            trial.before_colour_order = before_order;
            if (some_phase_fits(search, &trial, table, view, observation)) {
                return true;
            }
        }
    }
    return false;
}

static struct dither_match known_dither(struct phrase text) {
    return (struct dither_match){.is_known = true, .text = text};
}

struct dither_match match_dither(struct search *search, const struct view *view,
                                 const struct observation *observation) {
    const pf_dither_table *stated = search->request->dither;
    if (table_fits(search, stated, 1, view, observation)) {
        return (struct dither_match){.as_stated = true};
    }

    if (table_fits(search, pf_dither_mode_table(PF_DITHER_TRUNCATE), 1, view, observation)) {
        return known_dither(
            phrase_of("there is no dither: the values are cut to %u bits", observation->bits));
    }
    if (table_fits(search, stated, 0, view, observation)) {
        return known_dither(phrase_of("the dither is frozen: its frame number does not advance"));
    }
    for (uint32_t step = 2; step < stated->cycle; step++) {
        if (table_fits(search, stated, step, view, observation)) {
            return known_dither(
                phrase_of("the dither's frame number advances by %u per frame, not by 1", step));
        }
    }

    for (pf_dither_mode mode = 0; pf_dither_mode_name(mode) != NULL; mode++) {
        if (table_fits(search, pf_dither_mode_table(mode), 1, view, observation)) {
            return known_dither(
                phrase_of("the dither is another mode: %s", pf_dither_mode_name(mode)));
        }
    }
    return (struct dither_match){
        .text = phrase_of("the pixels are right but for their dither, which is neither the one "
                          "stated nor a built-in mode")};
}
