/* The decoder, and the structs that it hands to callbacks. */
#include "check.h"

#define FRAMES 2

/* Every pixel is this, and PF_DITHER_TRUNCATE keeps the top six bits. */
static const uint8_t colour[3] = {0x10, 0x80, 0xFC};
static const uint8_t colour_codes[3] = {0x04, 0x20, 0x3F};

struct seen {
    uint32_t rows, pictures, faults;
    pf_fault fault;
};

static void on_row(void *context, const pf_decoded_row *row) {
    struct seen *seen = context;
    CHECK(row->size >= sizeof *row);
    CHECK(row->y == seen->rows % HEIGHT && row->width == WIDTH && row->bits == 6);
    CHECK(memcmp(row->rgb, colour_codes, sizeof colour_codes) == 0);
    seen->rows++;
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct seen *seen = context;
    CHECK(picture->size >= sizeof *picture);
    CHECK(picture->height == HEIGHT && picture->whole);
    seen->pictures++;
}

static void on_fault(void *context, const pf_fault *fault) {
    struct seen *seen = context;
    CHECK(fault->size >= sizeof *fault && fault->text != NULL);
    seen->fault = *fault;
    seen->faults++;
}

static uint8_t *pack_stream(const pf_config *config, size_t frame_size) {
    uint8_t pixels[HEIGHT * WIDTH][3];
    for (size_t i = 0; i < sizeof pixels / sizeof *pixels; i++) {
        memcpy(pixels[i], colour, sizeof colour);
    }

    pf_packer *packer = guarded_packer(config, PF_EDP_WORKSPACE_SIZE(1, EDP_LINE_SYMBOLS));
    uint8_t *stream = guarded(FRAMES * frame_size);
    for (size_t frame = 0; frame < FRAMES; frame++) {
        CHECK_OK(pf_pack_frame(packer, pixels, sizeof pixels / HEIGHT, stream + frame * frame_size,
                               frame_size, NULL));
    }
    return stream;
}

static const pf_stream_facts *decode(const pf_config *config, const uint8_t *stream, size_t size,
                                     struct seen *seen) {
    pf_decoder_setup *setup = GUARDED(pf_decoder_setup);
    setup->context = seen;
    setup->on_row = on_row;
    setup->on_picture = on_picture;
    setup->on_fault = on_fault;

    size_t workspace_size = 0;
    pf_decoder *decoder = NULL;
    CHECK_OK(pf_decoder_workspace_size(config, setup, &workspace_size));
    CHECK_OK(pf_decoder_init(&decoder, config, setup, guarded(workspace_size), workspace_size));
    CHECK_OK(pf_decode(decoder, stream, size));
    CHECK_OK(pf_decode_end(decoder));
    CHECK(seen->rows == FRAMES * HEIGHT && seen->pictures == FRAMES);

    pf_stream_facts *facts = GUARDED(pf_stream_facts);
    CHECK_OK(pf_decoder_get_facts(decoder, facts));
    CHECK(facts->size == sizeof *facts && facts->bits == 6);
    CHECK(pf_timing_htotal(&facts->timing) == HTOTAL && pf_timing_vtotal(&facts->timing) == VTOTAL);
    return facts;
}

static void check_lvds_with_a_fault(void) {
    const size_t frame_size = VTOTAL * PF_LVDS_LINE_SIZE(3, HTOTAL);
    pf_config *config = tiny_config(PF_LINK_LVDS);
    config->dither = PF_DITHER_TRUNCATE;
    uint8_t *stream = pack_stream(config, frame_size);

    /* A colour bit on lane 1, three clocks into the second frame. */
    stream[frame_size + PF_LVDS_LINE_SIZE(3, 3) + 1] = 0x01;

    struct seen seen = {0};
    decode(config, stream, FRAMES * frame_size, &seen);
    CHECK(seen.faults == 1 && seen.fault.rule == PF_RULE_BLANKING);
    CHECK(seen.fault.offset == VTOTAL * HTOTAL + 3);
    CHECK(seen.fault.frame == 1 && seen.fault.line == 0 && seen.fault.lane == 1);
}

static void check_edp(void) {
    const size_t frame_size = VTOTAL * PF_EDP_LINE_SIZE(1, EDP_LINE_SYMBOLS);
    pf_config *config = tiny_config(PF_LINK_EDP);
    config->dither = PF_DITHER_TRUNCATE;
    const uint8_t *stream = pack_stream(config, frame_size);

    struct seen seen = {0};
    const pf_stream_facts *facts = decode(config, stream, FRAMES * frame_size, &seen);
    CHECK(seen.faults == 0);
    CHECK(facts->flags == (PF_FOUND_MSA | PF_FOUND_ENHANCED_FRAMING | PF_FOUND_SCRAMBLING));
    CHECK(facts->edp_seed == PF_EDP_SEED);
    CHECK(facts->edp_mvid == 0x2000 && facts->edp_nvid == 0x8000);
}

void check_decoding(void) {
    check_lvds_with_a_fault();
    check_edp();
}
