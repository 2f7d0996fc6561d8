/* A capture may begin and end anywhere. Whatever it holds must come out right, and nothing else. */
#include "support/decoding.h"

#define FRAMES 3U
#define MAX_ROWS 64U
#define ALL_FIGURES 0xFFFU
#define HORIZONTAL_FIGURES 0x03FU

/* A whole stream, and where its pixels are. */
struct source {
    pf_config config;
    struct stream stream;
    uint8_t *pixels;
    size_t clock_size, clocks;

    /* By row of the stream and x: the first and last clock that bring bits of the pixel or, on
     * eDP, of those beside it on the other lanes. */
    size_t rows;
    size_t *first_clocks, *last_clocks;
    size_t row_starts[MAX_ROWS]; /* DE's rise or BE */
};

struct capture {
    const struct source *source;
    size_t from, to;
    bool hinted;

    size_t pixels;              /* delivered, each in its right place */
    size_t first_row, last_row; /* of the open picture, in the stream */
    uint32_t rows, cut_rows;
    uint32_t whole_pictures;
    pf_stream_facts facts;
};

#define require(capture, condition)                                                                \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_at((capture), #condition);                                                        \
        }                                                                                          \
    } while (0)

static void fail_at(const struct capture *capture, const char *what) {
    const pf_config *config = &capture->source->config;
    fail_msg("%s: link %u, LVDS flags %u, %u lanes, %u bpc, stage %u, eDP flags %u, width %u, "
             "clocks %zu to %zu, hinted %d",
             what, config->link, config->lvds_flags, config->edp_lanes, config->edp_bpc,
             config->edp_stage, config->edp_flags, config->timing.hactive, capture->from,
             capture->to, capture->hinted);
}

static bool is_edp(const struct source *source) {
    return source->config.link == PF_LINK_EDP;
}

static uint32_t bits_of(const struct source *source) {
    return is_edp(source) ? source->config.edp_bpc : 6;
}

/* Smooth, since with no hint and no MSA the depth is told by that, and no two pixels alike. */
static uint8_t *slopes(const pf_timing *timing) {
    uint8_t *pixels = allocate((size_t)3 * timing->hactive * timing->vactive);
    uint8_t *pixel = pixels;
    for (uint32_t y = 0; y < timing->vactive; y++) {
        for (uint32_t x = 0; x < timing->hactive; x++, pixel += 3) {
            pixel[0] = (uint8_t)(20 + x + 16 * y);
            pixel[1] = (uint8_t)(230 - x);
            pixel[2] = (uint8_t)(150 - x / 2 + 4 * y);
        }
    }
    return pixels;
}

static void place_lvds_pixels(struct source *source) {
    const pf_timing *timing = &source->config.timing;
    const size_t links = source->config.link == PF_LINK_LVDS_DUAL ? 2 : 1;
    for (size_t row = 0; row < source->rows; row++) {
        const size_t line = row / timing->vactive * pf_timing_vtotal(timing) + timing->vsync +
                            timing->vback + row % timing->vactive;
        source->row_starts[row] =
            (line * pf_timing_htotal(timing) + timing->hsync + timing->hback) / links;
        for (size_t x = 0; x < timing->hactive; x++) {
            source->first_clocks[row * timing->hactive + x] = source->row_starts[row] + x / links;
            source->last_clocks[row * timing->hactive + x] = source->row_starts[row] + x / links;
        }
    }
}

/* The times of a line's first `count` pixel symbols, in a framed stream. */
static void find_pixel_symbols(const struct stream *framed, size_t be, size_t *times,
                               size_t count) {
    bool in_stuffing = false;
    for (size_t time = be + 1, found = 0; found < count; time++) {
        const uint32_t symbol = symbol_at(framed, time, 0);
        if (symbol >= PF_EDP_K) {
            in_stuffing = symbol == PF_EDP_FS;
        } else if (!in_stuffing) {
            times[found++] = time;
        }
    }
}

static void place_edp_pixels(struct source *source) {
    pf_config config = source->config;
    const size_t lag = config.edp_stage == PF_EDP_STAGE_FRAMED ? 0 : 2 * (config.edp_lanes - 1);
    config.edp_stage = PF_EDP_STAGE_FRAMED;
    const struct stream framed = pack_frames(&config, source->pixels, FRAMES);

    const size_t width = config.timing.hactive;
    const size_t bpp = (size_t)3 * config.edp_bpc;
    const size_t symbols = (((width - 1) / config.edp_lanes + 1) * bpp + 7) / 8;
    size_t *times = allocate(symbols * sizeof *times);
    for (size_t row = 0; row < source->rows; row++) {
        source->row_starts[row] = find_symbol(&framed, PF_EDP_BE, row);
        find_pixel_symbols(&framed, source->row_starts[row], times, symbols);
        for (size_t x = 0; x < width; x++) {
            const size_t first_bit = x / config.edp_lanes * bpp;
            source->first_clocks[row * width + x] = times[first_bit / 8];
            source->last_clocks[row * width + x] = times[(first_bit + bpp - 1) / 8] + lag;
        }
    }
    free(times);
    free(framed.bytes);
}

static struct source make_source(pf_config config) {
    config.dither = PF_DITHER_TRUNCATE;
    struct source source = {.config = config,
                            .pixels = slopes(&config.timing),
                            .rows = (size_t)FRAMES * config.timing.vactive};
    source.stream = pack_frames(&config, source.pixels, FRAMES);
    source.clock_size = source.stream.lanes * (is_edp(&source) ? 2 : 1);
    source.clocks = source.stream.size / source.clock_size;

    source.first_clocks = allocate(source.rows * config.timing.hactive * sizeof(size_t));
    source.last_clocks = allocate(source.rows * config.timing.hactive * sizeof(size_t));
    if (is_edp(&source)) {
        place_edp_pixels(&source);
    } else {
        place_lvds_pixels(&source);
    }
    return source;
}

static void free_source(const struct source *source) {
    free(source->stream.bytes);
    free(source->pixels);
    free(source->first_clocks);
    free(source->last_clocks);
}

/* The first row that ends at or after `clock`. */
static size_t row_at(const struct source *source, size_t clock) {
    const size_t width = source->config.timing.hactive;
    size_t row = 0;
    while (row < source->rows && source->first_clocks[row * width + width - 1] < clock) {
        row++;
    }
    return row;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct capture *capture = context;
    const struct source *source = capture->source;
    const pf_timing *timing = &source->config.timing;
    const size_t index = row_at(source, capture->from + (size_t)row->offset);
    require(capture, index < source->rows && row->y == capture->rows);
    require(capture, row->bits == bits_of(source));
    require(capture,
            row->flags != 0 ? row->width <= timing->hactive : row->width == timing->hactive);

    /* The rows of a picture are neighbours in one frame. */
    if (row->y == 0) {
        capture->first_row = index;
    }
    require(capture, index == capture->first_row + row->y);
    require(capture, index / timing->vactive == capture->first_row / timing->vactive);
    capture->last_row = index;
    capture->rows++;
    capture->cut_rows += row->flags != 0;

    size_t x = row->flags == PF_ROW_CUT_AT_START ? timing->hactive - row->width : 0;
    if (row->flags == (PF_ROW_CUT_AT_START | PF_ROW_CUT_AT_END)) {
        while (source->first_clocks[index * timing->hactive + x] < capture->from) {
            x++;
        }
    }
    const uint8_t *sent = source->pixels + 3 * (index % timing->vactive * timing->hactive + x);
    for (size_t i = 0; i < (size_t)3 * row->width; i++) {
        require(capture, row->rgb[i] == sent[i] >> (8 - row->bits));
    }
    capture->pixels += row->width;
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct capture *capture = context;
    const struct source *source = capture->source;
    const uint32_t height = source->config.timing.vactive;
    const bool has_top = capture->first_row % height == 0;
    const bool has_bottom = capture->last_row % height == height - 1;
    const bool saw_top = (picture->flags & PF_PICTURE_SAW_TOP) != 0;
    const bool saw_bottom = (picture->flags & PF_PICTURE_SAW_BOTTOM) != 0;

    require(capture, picture->height == capture->rows);
    require(capture, has_top || !saw_top);
    require(capture, has_bottom || !saw_bottom);
    require(capture, !picture->whole || (capture->rows == height && capture->cut_rows == 0));

    /* An edge with two more lines beyond it cannot be missed, unless one row is all there is. */
    const size_t line = source->row_starts[1] - source->row_starts[0];
    if (capture->rows - capture->cut_rows >= 3) {
        const size_t top = source->row_starts[capture->first_row];
        const size_t bottom = source->row_starts[capture->last_row];
        require(capture, saw_top || !has_top || top < capture->from + 2 * line);
        require(capture, saw_bottom || !has_bottom || bottom + 3 * line > capture->to);
    }

    capture->whole_pictures += picture->whole;
    capture->rows = 0;
    capture->cut_rows = 0;
}

static void on_fault(void *context, const pf_fault *fault) {
    fail_at(context, fault->text);
}

static void check_figures(const struct capture *capture) {
    const pf_timing *sent = &capture->source->config.timing;
    const pf_timing *found = &capture->facts.timing;
    const uint32_t figures[][3] = {
        {PF_SHOWN_HACTIVE, found->hactive, sent->hactive},
        {PF_SHOWN_HTOTAL, pf_timing_htotal(found), pf_timing_htotal(sent)},
        {PF_SHOWN_HFRONT, found->hfront, sent->hfront},
        {PF_SHOWN_HSYNC, found->hsync, sent->hsync},
        {PF_SHOWN_HBACK, found->hback, sent->hback},
        {PF_SHOWN_HPOLARITY, found->flags & PF_HSYNC_POSITIVE, sent->flags & PF_HSYNC_POSITIVE},
        {PF_SHOWN_VACTIVE, found->vactive, sent->vactive},
        {PF_SHOWN_VTOTAL, pf_timing_vtotal(found), pf_timing_vtotal(sent)},
        {PF_SHOWN_VFRONT, found->vfront, sent->vfront},
        {PF_SHOWN_VSYNC, found->vsync, sent->vsync},
        {PF_SHOWN_VBACK, found->vback, sent->vback},
        {PF_SHOWN_VPOLARITY, found->flags & PF_VSYNC_POSITIVE, sent->flags & PF_VSYNC_POSITIVE},
    };
    for (size_t i = 0; i < COUNT(figures); i++) {
        const bool is_shown = (capture->facts.shown & figures[i][0]) != 0;
        require(capture, !is_shown || figures[i][1] == figures[i][2]);
    }
    require(capture, (capture->facts.shown & capture->facts.suggested) == 0);
}

static void check_completeness(const struct capture *capture) {
    const struct source *source = capture->source;
    const uint32_t dead = capture->facts.flags & (PF_FOUND_DEAD_HS | PF_FOUND_DEAD_VS);
    const bool de_only = (source->config.lvds_flags & PF_LVDS_DE_ONLY) != 0;
    require(capture, de_only || dead == 0);

    if ((capture->facts.shown & PF_SHOWN_EDP_FRAMING) != 0) {
        const bool enhanced = (capture->facts.flags & PF_FOUND_ENHANCED_FRAMING) != 0;
        require(capture, enhanced == ((source->config.edp_flags & PF_EDP_DEFAULT_FRAMING) == 0));
    }

    /* Two frames show all that there is. */
    if (capture->to - capture->from > 2 * source->clocks / FRAMES) {
        const uint32_t without_syncs =
            PF_SHOWN_HACTIVE | PF_SHOWN_HTOTAL | PF_SHOWN_VACTIVE | PF_SHOWN_VTOTAL;
        require(capture,
                (capture->facts.shown & ALL_FIGURES) == (de_only ? without_syncs : ALL_FIGURES));
        require(capture, !de_only || dead == (PF_FOUND_DEAD_HS | PF_FOUND_DEAD_VS));
        require(capture, capture->whole_pictures >= 1);
    }
}

/* Whether an eDP row whose BS the capture lacks is sure to have both a key and a place. */
static bool must_deliver_opening_row(const struct capture *capture, size_t row) {
    const struct source *source = capture->source;
    const size_t line = source->row_starts[1] - source->row_starts[0];
    const size_t width = source->config.timing.hactive;
    const size_t row_end = source->last_clocks[row * width + width - 1];
    const size_t next_header = 32; /* with a run of dummies */
    if (capture->from + next_header < source->row_starts[row]) {
        return true;
    }
    if (capture->hinted) {
        return capture->to > row_end + next_header;
    }

    /* The width comes from the next row, or else from the next MSA. */
    const uint32_t height = source->config.timing.vactive;
    const size_t lines = row % height == height - 1 ? source->config.timing.vfront : 1;
    return capture->to > row_end + lines * line + 3 * next_header;
}

static size_t pixels_due(const struct capture *capture) {
    const struct source *source = capture->source;
    const size_t width = source->config.timing.hactive;
    const size_t line = source->row_starts[1] - source->row_starts[0];

    size_t due = 0;
    for (size_t row = 0; row < source->rows; row++) {
        size_t held = 0;
        for (size_t i = row * width; i < (row + 1) * width; i++) {
            held +=
                source->first_clocks[i] >= capture->from && source->last_clocks[i] < capture->to;
        }

        if (is_edp(source) && held > 0) {
            const bool lacks_bs =
                source->last_clocks[row * width + width - 1] < capture->from + line + 8;
            const bool guesses_depth =
                !capture->hinted && held < (size_t)16 * source->config.edp_lanes;
            if ((lacks_bs && !must_deliver_opening_row(capture, row)) || guesses_depth) {
                continue;
            }
        }
        due += held;
    }
    return due;
}

static struct capture decode_cut(const struct source *source, size_t from, size_t to, bool hinted) {
    static uint8_t workspace[256 << 10];
    struct capture capture = {.source = source,
                              .from = from,
                              .to = to,
                              .hinted = hinted,
                              .facts.size = sizeof capture.facts};
    const pf_decoder_setup setup = {.size = sizeof setup,
                                    .flags = PF_DECODE_CUT_ROWS,
                                    .edp_line_symbols = 8192,
                                    .context = &capture,
                                    .on_row = on_row,
                                    .on_picture = on_picture,
                                    .on_fault = on_fault};
    const pf_config hints = hinted ? source->config : without_hints(source->config);

    pf_decoder *decoder = NULL;
    assert_ok(pf_decoder_init(&decoder, &hints, &setup, workspace, sizeof workspace));
    assert_ok(pf_decode(decoder, source->stream.bytes + from * source->clock_size,
                        (to - from) * source->clock_size));
    assert_ok(pf_decode_end(decoder));
    assert_ok(pf_decoder_get_facts(decoder, &capture.facts));

    require(&capture, capture.rows == 0);
    require(&capture, capture.pixels >= pixels_due(&capture));
    check_figures(&capture);
    check_completeness(&capture);
    return capture;
}

static void check_cut(const struct source *source, size_t from, size_t to) {
    (void)decode_cut(source, from, to, true);
    (void)decode_cut(source, from, to, false);
}

/* Every clock of a frame as the start, each of one and a half as the end, and a sample of both. */
static void check_all_cuts(pf_config config) {
    const struct source source = make_source(config);
    const size_t frame = source.clocks / FRAMES;
    for (size_t cut = 0; cut < frame; cut++) {
        check_cut(&source, cut, cut + 2 * frame + 1);
    }
    for (size_t cut = 0; cut < 3 * frame / 2; cut++) {
        check_cut(&source, 0, cut);
    }

    uint64_t seed = 12;
    for (size_t round = 0; round < 1000; round++) {
        const size_t from = random_below(&seed, (uint32_t)frame);
        const size_t longest = round % 2 == 0 ? frame / 3 : 2 * frame;
        check_cut(&source, from, from + random_below(&seed, (uint32_t)longest));
    }
    free_source(&source);
}

/* 70 32 36 42 48 8 9 11 14 -hsync +vsync */
static const pf_timing narrow_blanking = {70000, 32, 4, 6, 6, 8, 1, 2, 3, PF_VSYNC_POSITIVE};

static void every_cut_of_lvds(void **state) {
    (void)state;
    const pf_timing timings[] = {
        narrow_blanking,
        {70000, 8, 6, 4, 10, 4, 3, 2, 2, PF_HSYNC_POSITIVE}, /* more blanking than picture */
        {70000, 12, 0, 2, 0, 4, 0, 1, 0, 0},                 /* no porches */
    };
    for (size_t i = 0; i < COUNT(timings); i++) {
        for (uint32_t variant = 0; variant < 4; variant++) {
            pf_config config = small_lvds(variant % 2 == 0 ? PF_LINK_LVDS : PF_LINK_LVDS_DUAL);
            config.timing = timings[i];
            config.lvds_flags = variant / 2 == 0 ? 0 : PF_LVDS_DE_ONLY;
            check_all_cuts(config);
        }
    }
}

static void every_cut_of_edp(void **state) {
    (void)state;
    uint32_t variant = 0;
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        for (uint32_t stage = 0; stage <= PF_EDP_STAGE_FRAMED; stage++, variant++) {
            pf_config config = small_edp(lanes);
            config.timing = (pf_timing){
                50300 * lanes,    26 * lanes, 4 * lanes, 4 * lanes, 6 * lanes, 3, 1, 1, 1,
                PF_VSYNC_POSITIVE};
            config.edp_stage = stage;
            config.edp_tu = 32;
            config.edp_bpc = variant % 2 == 0 ? 6 : 8;
            config.edp_flags = variant % 4; /* both framings and both seeds */
            check_all_cuts(config);
        }
    }
}

/* Lines of real panels, in captures of the sizes that an ILA holds. */
static void ila_captures_of_real_lines(void **state) {
    (void)state;
    static const struct {
        uint32_t lanes, bpc;
        pf_timing timing;
    } links[] = {
        {1, 6, {69300, 1366, 48, 32, 14, 4, 1, 1, 1, 0}},
        {2, 8, {138500, 1920, 48, 32, 80, 4, 1, 1, 1, 0}},
        {4, 8, {241500, 2560, 48, 32, 80, 4, 1, 1, 1, 0}},
    };
    uint64_t seed = 3;
    for (size_t i = 0; i < COUNT(links); i++) {
        pf_config config = small_edp(links[i].lanes);
        config.timing = links[i].timing;
        config.edp_bpc = links[i].bpc;
        config.edp_stage = PF_EDP_STAGE_10B;
        const struct source source = make_source(config);

        for (size_t round = 0; round < 300; round++) {
            const size_t from = random_below(&seed, (uint32_t)(source.clocks / FRAMES));
            check_cut(&source, from, from + ((size_t)1024 << round % 3));
        }
        free_source(&source);
    }
}

static void a_row_keeps_its_place_when_the_lanes_do_not_divide_the_width(void **state) {
    (void)state;
    for (uint32_t width = 97; width < 112; width++) {
        pf_config config = small_edp(4);
        config.timing.hactive = width;
        const struct source source = make_source(config);
        const size_t start = source.row_starts[2];
        for (size_t from = start; from < source.last_clocks[3 * width - 1]; from += 7) {
            (void)decode_cut(&source, from, start + 1500, true);
        }
        free_source(&source);
    }
}

static void one_frame_only_suggests_its_vertical_total(void **state) {
    (void)state;
    pf_config config = small_lvds(PF_LINK_LVDS);
    config.timing = narrow_blanking;
    const struct source source = make_source(config);

    const pf_stream_facts frame = decode_cut(&source, 0, (size_t)14 * 48, false).facts;
    assert_int_equal(frame.suggested, PF_SHOWN_VTOTAL | PF_SHOWN_VSYNC | PF_SHOWN_VFRONT);
    assert_int_equal(frame.shown, ALL_FIGURES & ~frame.suggested);
    assert_memory_equal(&frame.timing.hactive, &narrow_blanking.hactive,
                        sizeof(pf_timing) - sizeof(uint32_t));

    /* One more line suggests nothing, and three more hold all of the next pulse. */
    assert_int_equal(decode_cut(&source, 0, (size_t)15 * 48, false).facts.suggested, 0);
    const pf_stream_facts longer = decode_cut(&source, 0, (size_t)17 * 48, false).facts;
    assert_int_equal(longer.shown, ALL_FIGURES);
    assert_int_equal(pf_timing_vtotal(&longer.timing), 14);

    assert_int_equal(decode_cut(&source, 300, 400, false).facts.shown, HORIZONTAL_FIGURES);
    free_source(&source);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cut_of_lvds),
        cmocka_unit_test(one_frame_only_suggests_its_vertical_total),
        cmocka_unit_test(every_cut_of_edp),
        cmocka_unit_test(ila_captures_of_real_lines),
        cmocka_unit_test(a_row_keeps_its_place_when_the_lanes_do_not_divide_the_width),
    };
    return RUN_TESTS(tests);
}
