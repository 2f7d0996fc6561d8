#include "analysis/usual_mistakes.h"

#include "analysis/link_analysis.h"

/* An LVDS word starts this many bits after the rising edge of its clock. */
#define CLOCK_EDGE_SLOTS 2U

/* The links that a mistake is on. */
struct place {
    uint32_t first_link, last_link;
    const char *text;
};

static void invert_lane(struct mistake *mistake, const struct place *place, uint32_t lane) {
    struct rewiring *rewiring = &mistake->rewiring;
    for (uint32_t link = place->first_link; link <= place->last_link; link++) {
        rewiring->inverted |= (uint8_t)(1U << (link * rewiring->shape.lanes + lane));
    }
}

static void swap_lanes(struct mistake *mistake, const struct place *place, uint32_t a, uint32_t b) {
    struct rewiring *rewiring = &mistake->rewiring;
    for (uint32_t link = place->first_link; link <= place->last_link; link++) {
        const uint32_t first_column = link * rewiring->shape.lanes;
        rewiring->from_column[first_column + a] = (uint8_t)(first_column + b);
        rewiring->from_column[first_column + b] = (uint8_t)(first_column + a);
    }
}

static void add_lane_mistakes_at(struct mistake_list *list, const struct place *place,
                                 uint32_t lanes) {
    for (uint32_t a = 0; a < lanes; a++) {
        struct mistake *mistake =
            add_mistake(list, "lane %u is inverted%s: its P and N are swapped", a, place->text);
        invert_lane(mistake, place, a);

        for (uint32_t b = a + 1; b < lanes; b++) {
            mistake = add_mistake(list, "lanes %u and %u are swapped%s", a, b, place->text);
            swap_lanes(mistake, place, a, b);
        }
    }

    if (lanes > 1) {
        struct mistake *mistake =
            add_mistake(list, "every lane is inverted%s: P and N are swapped", place->text);
        for (uint32_t lane = 0; lane < lanes; lane++) {
            invert_lane(mistake, place, lane);
        }
    }
}

static void add_lane_mistakes(struct mistake_list *list, const pf_link_shape *shape) {
    const struct place all = {0, shape->links - 1, shape->links == 2 ? " on both links" : ""};
    if (shape->links == 2) {
        add_lane_mistakes_at(list, &(struct place){0, 0, " on link 0"}, shape->lanes);
        add_lane_mistakes_at(list, &(struct place){1, 1, " on link 1"}, shape->lanes);
    }
    add_lane_mistakes_at(list, &all, shape->lanes);

    /* With fewer lanes, reverse order is one of the swaps above. */
    if (shape->lanes == 4) {
        struct mistake *mistake = add_mistake(list, "the lanes are swapped into reverse order");
        swap_lanes(mistake, &all, 0, 3);
        swap_lanes(mistake, &all, 1, 2);
    }
}

static void add_rotation(struct mistake_list *list, const pf_link_shape *shape, uint32_t late,
                         bool spans_words) {
    const uint32_t early = shape->word_bits - late;
    const char *hint = "";
    if ((shape->flags & PF_SHAPE_CLOCK_LANE) != 0 &&
        (late == CLOCK_EDGE_SLOTS || early == CLOCK_EDGE_SLOTS)) {
        hint = "; a word starts two bits after the clock's rising edge";
    }

    struct mistake *mistake = add_mistake(
        list, "the slots are rotated: words are %u late, or %u early%s", late, early, hint);
    mistake->rewiring.rotation = late;
    mistake->rewiring.spans_words = spans_words;
}

static void add_slot_mistakes(struct mistake_list *list, const pf_link_shape *shape) {
    struct mistake *mistake =
        add_mistake(list, "the slots are mirrored: each word goes out last bit first");
    mistake->rewiring.mirrored = true;

    for (uint32_t late = 1; late < shape->word_bits; late++) {
        add_rotation(list, shape, late, true);
        add_rotation(list, shape, late, false);
    }
}

void list_usual_mistakes(const struct capture *capture, const struct pass *seen,
                         struct mistake_list *list) {
    const struct link_analysis *link = link_analysis_of(capture);
    const pf_link_shape shape = capture_shape(capture);
    mistake_list_init(list, capture);

    link->add_format_mistakes(list, capture, seen);
    add_mistake(list, "red and blue are swapped")->swap_red_blue = true;
    add_lane_mistakes(list, &shape);
    if (link->add_signal_mistakes != NULL) {
        link->add_signal_mistakes(list);
    }

    /* A byte and its K flag have not been through a serialiser. */
    if ((shape.flags & PF_SHAPE_K_FLAG) == 0) {
        add_slot_mistakes(list, &shape);
    }
}
