/* The packer, in buffers that 1.0's macros have sized. */
#include "check.h"

#define STRIDE ((ptrdiff_t)3 * WIDTH)
#define LVDS_LINE PF_LVDS_LINE_SIZE(3, HTOTAL)
#define LVDS_FRAME (VTOTAL * LVDS_LINE)

static const uint8_t *white_picture(void) {
    return memset(guarded(HEIGHT * STRIDE), 0xFF, HEIGHT * STRIDE);
}

/* A frame is sync, back porch, picture, front porch, and so is a line. Both syncs are negative. */
static void check_white_lvds_frame(const uint8_t *words) {
    for (size_t line = 0; line < VTOTAL; line++) {
        for (size_t clock = 0; clock < HTOTAL; clock++, words += 3) {
            const bool active = (line == 2 || line == 3) && clock >= 16 && clock < 16 + WIDTH;
            const int syncs = (line >= 1 ? 0x20 : 0) | (clock >= 8 ? 0x10 : 0);
            const int colour = active ? 0x7F : 0;
            CHECK(words[0] == colour && words[1] == colour && words[2] == (colour | syncs));
        }
    }
}

static void check_lvds_frames(void) {
    pf_config *config = tiny_config(PF_LINK_LVDS);
    config->first_frame = 7;
    pf_sizes *sizes = GUARDED(pf_sizes);
    CHECK_OK(pf_get_sizes(config, sizes));
    CHECK(sizes->size == sizeof *sizes);
    CHECK(sizes->buffers == 1 && sizes->lanes == 3 && sizes->word_bytes == 1);
    CHECK(sizes->line_bytes == LVDS_LINE && sizes->frame_bytes == LVDS_FRAME);

    pf_packer *packer = guarded_packer(config, PF_LVDS_WORKSPACE_SIZE);
    const uint8_t *pixels = white_picture();
    CHECK(pf_packer_isa(packer) == pf_isa_best());

    size_t written = 0;
    void *out = guarded(LVDS_FRAME);
    CHECK_OK(pf_pack_frame(packer, pixels, STRIDE, out, LVDS_FRAME, &written));
    CHECK(written == LVDS_FRAME && pf_packer_frame(packer) == 8);
    check_white_lvds_frame(out);

    out = guarded(LVDS_FRAME);
    CHECK_OK(pf_pack_frame_split(packer, pixels, STRIDE, &out, LVDS_FRAME, NULL));
    check_white_lvds_frame(out);

    out = guarded(LVDS_FRAME);
    CHECK_OK(pf_pack_lvds_strip(packer, 0, 0, VTOTAL, pixels, STRIDE, &out, LVDS_FRAME, NULL));
    check_white_lvds_frame(out);
}

static void check_lvds_lines(void) {
    static const int32_t rows[VTOTAL] = {-1, -1, 0, 1, -1};
    pf_packer *packer = guarded_packer(tiny_config(PF_LINK_LVDS), PF_LVDS_WORKSPACE_SIZE);
    const uint8_t *pixels = white_picture();
    uint8_t *frame = guarded(LVDS_FRAME);

    for (uint32_t line = 0; line < VTOTAL; line++) {
        CHECK(pf_packer_line(packer) == line && pf_packer_row(packer) == rows[line]);
        void *out = frame + line * LVDS_LINE;
        CHECK_OK(pf_pack_line_split(packer, pixels, &out, LVDS_LINE, NULL));
    }
    check_white_lvds_frame(frame);
}

static void check_edp_edges(void) {
    const pf_config *config = tiny_config(PF_LINK_EDP);
    pf_packer *packer = guarded_packer(config, PF_EDP_WORKSPACE_SIZE(1, EDP_LINE_SYMBOLS));

    /* TPS1 is D10.2, whose code is 0x2AA. */
    size_t written = 0;
    void *out = guarded(4);
    CHECK_OK(pf_pack_edp_pattern(packer, PF_EDP_TPS1, 2, &out, 4, &written));
    CHECK(written == 4 && memcmp(out, "\xAA\x02\xAA\x02", 4) == 0);

    CHECK_OK(pf_pack_end(packer, &out, 4, &written));
    CHECK(written == 0);
    CHECK(pf_pack_end(packer, &out, 4, &written) == PF_ERROR_ORDER);
}

/* Packs a frame by lines. `workspace_size` and `line_size` are what the macros gave. */
static void check_bounds_suffice(const pf_config *config, size_t workspace_size, size_t line_size) {
    pf_packer *packer = guarded_packer(config, workspace_size);
    const void *row = guarded(config->timing.hactive * pf_pixel_size(config->pixel_format));
    void *out = guarded(line_size);

    for (uint32_t line = 0; line < VTOTAL; line++) {
        CHECK_OK(pf_pack_line(packer, row, out, line_size, NULL));
    }
    release_guarded();
}

static void check_lvds_bounds(void) {
    pf_config *config = tiny_config(PF_LINK_LVDS_DUAL);
    config->lvds_mapping = PF_LVDS_VESA_24;
    config->timing.hactive = PF_MAX_ACTIVE;
    const size_t line_size = PF_LVDS_LINE_SIZE(4, pf_timing_htotal(&config->timing));
    check_bounds_suffice(config, PF_LVDS_WORKSPACE_SIZE, line_size);
}

/* The macro knows nothing of the picture, so it is tightest where pixels fill the link. It stops
 * shrinking at lines of 512 symbols; these widths pass that point on every lane count. */
static void check_edp_bounds(uint32_t lanes) {
    const uint32_t full_clock_khz = lanes * 100 * PF_EDP_RBR / 3; /* three symbols per pixel */

    for (uint32_t width = 8 * lanes; width <= 256 * lanes; width++) {
        pf_config *config = tiny_config(PF_LINK_EDP);
        config->edp_lanes = lanes;
        config->edp_bpc = 8;
        config->timing.pixel_clock_khz = full_clock_khz;
        config->timing.hactive = width;

        const size_t symbols =
            PF_EDP_LINE_SYMBOLS(pf_timing_htotal(&config->timing), full_clock_khz, PF_EDP_RBR);
        check_bounds_suffice(config, PF_EDP_WORKSPACE_SIZE(lanes, symbols),
                             PF_EDP_LINE_SIZE(lanes, symbols));
    }
}

void check_packing(void) {
    check_lvds_frames();
    check_lvds_lines();
    check_edp_edges();

    check_lvds_bounds();
    for (uint32_t lanes = 1; lanes <= PF_EDP_MAX_LANES; lanes *= 2) {
        check_edp_bounds(lanes);
    }
}
