/* The library's EDID parser, on base blocks that are put together here byte by byte. */
#include "support/streams.h"

enum {
    MAKER = 8,
    PRODUCT = 10,
    VERSION = 18,
    REVISION = 19,
    VIDEO_INPUT = 20,
    SIZE_CM = 21,
    TIMING = 54, /* the first descriptor */
    TIMING_SIZE_MM = 66,
    TEXT = 72, /* the second */
    EXTENSION_COUNT = 126,
    TEXT_START = 5,
    TEXT_SIZE = 13
};

static uint8_t block[PF_EDID_BLOCK_SIZE];
static pf_edid edid;

/* EDID 1.4 with one timing: 40 MHz, 800 + 256 pixels, 600 + 28 lines. It has no checksum. */
static int start_block(void **state) {
    (void)state;
    static const uint8_t timing[] = {0xA0, 0x0F, 0x20, 0x00, 0x31, 0x58,
                                     0x1C, 0x20, 0x28, 0x80, 0x14};
    memset(block, 0, sizeof block);
    memset(block + 1, 0xFF, 6); /* the header is 00, six FF, 00 */
    block[VERSION] = 1;
    block[REVISION] = 4;
    memcpy(block + TIMING, timing, sizeof timing);

    edid = (pf_edid){.size = sizeof edid};
    return 0;
}

static pf_status parse(void) {
    return pf_edid_parse(&edid, block, sizeof block, PF_EDID_IGNORE_CHECKSUMS);
}

/* Parses with one byte changed, and puts it back. */
static pf_status parse_with(size_t at, uint8_t value) {
    const uint8_t before = block[at];
    block[at] = value;
    const pf_status status = parse();
    block[at] = before;
    return status;
}

static void a_bad_block_names_its_cause(void **state) {
    (void)state;
    assert_int_equal(pf_edid_parse(&edid, block, sizeof block - 1, 0), PF_ERROR_EDID_SHORT);
    assert_int_equal(pf_edid_parse(&edid, block, sizeof block, 0), PF_ERROR_EDID_CHECKSUM);
    for (size_t at = 0; at < 8; at++) {
        assert_int_equal(parse_with(at, 0x01), PF_ERROR_EDID_HEADER);
    }
    assert_int_equal(parse_with(VERSION, 2), PF_ERROR_EDID_VERSION);

    /* With the low bytes of its width and height at 0, a timing has their high bits left to lose.
     */
    block[TIMING + 2] = block[TIMING + 5] = 0;
    assert_int_equal(parse_with(TIMING + 4, 0x01), PF_ERROR_EDID_NO_TIMING);
    assert_int_equal(parse_with(TIMING + 7, 0x00), PF_ERROR_EDID_NO_TIMING);

    assert_null(edid.blocks); /* no refusal wrote anything */
    assert_ok(parse());
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    pf_edid_mode mode = {.size = sizeof mode};
    assert_bad_argument(pf_edid_parse(NULL, block, sizeof block, 0));
    assert_bad_argument(pf_edid_parse(&edid, NULL, sizeof block, 0));
    assert_bad_argument(pf_edid_parse(&edid, block, sizeof block, 1U << 31));
    assert_int_equal(pf_edid_parse(&(pf_edid){0}, block, sizeof block, 0), PF_ERROR_STRUCT_SIZE);
    assert_bad_argument(pf_edid_get_mode(&edid, 0, &mode)); /* nothing was parsed */
    assert_null(pf_edid_find_panel(&edid));

    assert_ok(parse());
    assert_bad_argument(pf_edid_get_mode(NULL, 0, &mode));
    assert_bad_argument(pf_edid_get_mode(&edid, 0, NULL));
    assert_int_equal(pf_edid_get_mode(&edid, 0, &(pf_edid_mode){0}), PF_ERROR_STRUCT_SIZE);
}

static void the_maker_and_name_are_always_printable(void **state) {
    (void)state;
    /* Five bits per letter: 0, 26 and 27, of which only 26 is one. */
    block[MAKER] = 0x03;
    block[MAKER + 1] = 0x5B;
    block[TEXT + 3] = 0xFC; /* the product name's tag */
    static const uint8_t name[TEXT_SIZE] = {' ', ' ', 'A', ' ', 'B', ' ', 0x1B, '[', 'm'};
    memcpy(block + TEXT + TEXT_START, name, sizeof name);

    assert_ok(parse());
    assert_string_equal(edid.manufacturer, "?Z?");
    assert_string_equal(edid.name, "A B");
}

static void depth_comes_from_a_digital_input_of_edid_1_4(void **state) {
    (void)state;
    static const uint32_t depths[8] = {0, 6, 8, 10, 12, 14, 16, 0};
    for (uint32_t code = 0; code < COUNT(depths); code++) {
        assert_ok(parse_with(VIDEO_INPUT, (uint8_t)(0x80 | code << 4)));
        assert_int_equal(edid.bpc, depths[code]);
    }

    /* The same bits mean other things on an analogue input, and before 1.4. */
    assert_ok(parse_with(VIDEO_INPUT, 0x15));
    assert_true(edid.bpc == 0 && edid.interface_type == 0);
    block[REVISION] = 3;
    assert_ok(parse_with(VIDEO_INPUT, 0x95));
    assert_true(edid.bpc == 0 && edid.interface_type == 0);
}

/* A DisplayID 1 block with a progressive timing and then an interlaced, preferred one. */
static void displayids_preferred_timing_comes_first(void **state) {
    (void)state;
    enum {
        TIMING_SIZE = 20,
        DATA_SIZE = 2 * TIMING_SIZE,
        FLAGS = 3,
        WIDTH = 4
    };
    static const uint8_t start[] = {0x70, 0x12, 3 + DATA_SIZE, 0, 0, 0x03, 0, DATA_SIZE};
    uint8_t blocks[2][PF_EDID_BLOCK_SIZE] = {{0}};
    memcpy(blocks[0], block, TIMING); /* without its own timing */
    blocks[0][EXTENSION_COUNT] = 1;
    memcpy(blocks[1], start, sizeof start);

    /* DisplayID stores each figure less one. */
    uint8_t *first = blocks[1] + sizeof start;
    uint8_t *second = first + TIMING_SIZE;
    first[WIDTH] = 99;
    second[WIDTH] = 199;
    second[FLAGS] = 0x90;
    assert_ok(pf_edid_parse(&edid, blocks, sizeof blocks, PF_EDID_IGNORE_CHECKSUMS));

    pf_edid_mode mode = {.size = sizeof mode};
    assert_ok(pf_edid_get_mode(&edid, 0, &mode));
    assert_int_equal(mode.timing.hactive, 200);
    assert_int_equal(mode.flags,
                     PF_EDID_MODE_DISPLAYID | PF_EDID_MODE_PREFERRED | PF_EDID_MODE_INTERLACED);

    assert_ok(pf_edid_get_mode(&edid, 1, &mode));
    assert_int_equal(mode.timing.hactive, 100);
    assert_int_equal(mode.flags, PF_EDID_MODE_DISPLAYID);
}

/* Blanking, front porch and sync as stated; then front porch, sync and back porch as fitted. */
static const struct overrun {
    uint8_t blanking, front, sync;
    uint8_t fitted[3];
} overruns[] = {
    {12, 4, 5, {4, 5, 3}},   {12, 4, 8, {4, 8, 0}},   {12, 4, 9, {4, 8, 0}},
    {12, 11, 5, {11, 1, 0}}, {12, 12, 5, {11, 1, 0}}, {12, 15, 1, {11, 1, 0}},
    {1, 3, 3, {0, 1, 0}},
};

/* Both directions must be as `overrun` says. */
static void check_fitted(const struct overrun *overrun, const void *bytes, size_t size) {
    pf_edid_mode mode = {.size = sizeof mode};
    assert_ok(pf_edid_parse(&edid, bytes, size, PF_EDID_IGNORE_CHECKSUMS));
    assert_ok(pf_edid_get_mode(&edid, 0, &mode));

    const pf_timing *timing = &mode.timing;
    const uint32_t axes[2][5] = {
        {timing->hfront, timing->hsync, timing->hback, mode.hfront_cut, mode.hsync_cut},
        {timing->vfront, timing->vsync, timing->vback, mode.vfront_cut, mode.vsync_cut}};
    const uint8_t *fitted = overrun->fitted;
    const uint32_t expected[5] = {fitted[0], fitted[1], fitted[2],
                                  (uint32_t)overrun->front - fitted[0],
                                  (uint32_t)overrun->sync - fitted[1]};
    assert_memory_equal(axes[0], expected, sizeof expected);
    assert_memory_equal(axes[1], expected, sizeof expected);
}

static void check_detailed_timing(const struct overrun *overrun) {
    uint8_t *timing = block + TIMING;
    timing[3] = timing[6] = overrun->blanking;
    timing[4] &= 0xF0; /* the horizontal blanking's high bits */
    timing[8] = overrun->front;
    timing[9] = overrun->sync;
    timing[10] = (uint8_t)(overrun->front << 4 | overrun->sync);
    check_fitted(overrun, block, sizeof block);
}

static void a_negative_back_porch_leaves_a_sync(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT(overruns); i++) {
        check_detailed_timing(&overruns[i]);
    }

    /* No sync is made up, and none fits where there is no blanking. */
    check_detailed_timing(&(struct overrun){12, 15, 0, {12, 0, 0}});
    check_detailed_timing(&(struct overrun){0, 3, 3, {0, 0, 0}});
}

static void so_does_one_in_displayid(void **state) {
    (void)state;
    static const uint8_t start[] = {0x70, 0x12, 23, 0, 0, 0x03, 0, 20};
    uint8_t blocks[2][PF_EDID_BLOCK_SIZE] = {{0}};
    memcpy(blocks[0], block, TIMING);
    blocks[0][EXTENSION_COUNT] = 1;
    memcpy(blocks[1], start, sizeof start);

    uint8_t *timing = blocks[1] + sizeof start;
    for (size_t i = 0; i < COUNT(overruns); i++) {
        timing[6] = timing[14] = (uint8_t)(overruns[i].blanking - 1);
        timing[8] = timing[16] = (uint8_t)(overruns[i].front - 1);
        timing[10] = timing[18] = (uint8_t)(overruns[i].sync - 1);
        check_fitted(&overruns[i], blocks, sizeof blocks);
    }
}

static void a_mode_of_the_first_size_is_not_overrun(void **state) {
    (void)state;
    pf_edid_mode mode = {.size = offsetof(pf_edid_mode, hfront_cut), .hfront_cut = 77};
    assert_ok(parse());
    assert_ok(pf_edid_get_mode(&edid, 0, &mode));
    assert_int_equal(mode.timing.hactive, 800);
    assert_int_equal(mode.hfront_cut, 77);
}

static void a_product_code_alone_finds_no_panel(void **state) {
    (void)state;
    const pf_panel *panel = pf_panel_find("B 140-rtn_01.0");
    assert_ptr_equal(panel, pf_panel_at(0));
    block[PRODUCT] = (uint8_t)panel->edid_product;
    block[PRODUCT + 1] = (uint8_t)(panel->edid_product >> 8);

    assert_ok(parse());
    assert_int_equal(edid.product, panel->edid_product);
    assert_null(pf_edid_find_panel(&edid));
}

static void the_size_is_the_timings_if_it_agrees_with_the_blocks(void **state) {
    (void)state;
    static const struct {
        uint8_t centimetres[2], in_timing[3];
        uint32_t width_mm, height_mm;
    } cases[] = {
        {{34, 27}, {0x58, 0x0B, 0x11}, 344, 267},
        {{34, 19}, {16, 9, 0}, 340, 190},
        {{79, 0}, {16, 9, 0}, 0, 0}, /* an aspect ratio */
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        memcpy(block + SIZE_CM, cases[i].centimetres, 2);
        memcpy(block + TIMING_SIZE_MM, cases[i].in_timing, 3);
        assert_ok(parse());
        assert_int_equal(edid.width_mm, cases[i].width_mm);
        assert_int_equal(edid.height_mm, cases[i].height_mm);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_bad_block_names_its_cause, start_block),
        cmocka_unit_test_setup(bad_arguments_are_refused, start_block),
        cmocka_unit_test_setup(the_maker_and_name_are_always_printable, start_block),
        cmocka_unit_test_setup(depth_comes_from_a_digital_input_of_edid_1_4, start_block),
        cmocka_unit_test_setup(displayids_preferred_timing_comes_first, start_block),
        cmocka_unit_test_setup(a_negative_back_porch_leaves_a_sync, start_block),
        cmocka_unit_test_setup(so_does_one_in_displayid, start_block),
        cmocka_unit_test_setup(a_mode_of_the_first_size_is_not_overrun, start_block),
        cmocka_unit_test_setup(a_product_code_alone_finds_no_panel, start_block),
        cmocka_unit_test_setup(the_size_is_the_timings_if_it_agrees_with_the_blocks, start_block),
    };
    return RUN_TESTS(tests);
}
