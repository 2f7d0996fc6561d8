#include "analysis/cut_rows.h"

#include "analysis/row_values.h"

struct gathering {
    struct collector *collector;
    uint32_t rows, widest, pixels, bits;
    bool has_whole_row;
    uint32_t rows_placed;
};

static void measure_row(void *context, const pf_decoded_row *row) {
    struct gathering *gathering = context;
    gathering->has_whole_row |= row->flags == 0;
    gathering->bits = row->bits;
    gathering->rows++;
    gathering->pixels += row->width;
    if (row->width > gathering->widest) {
        gathering->widest = row->width;
    }
}

static void place_row(void *context, const pf_decoded_row *row) {
    struct gathering *gathering = context;
    struct picture *open = &gathering->collector->open;
    if (gathering->rows_placed == open->height || row->width > open->width) {
        return; /* the file has changed since it was measured */
    }

    const size_t x = row->flags == PF_ROW_CUT_AT_START ? open->width - row->width : 0;
    uint8_t *out = picture_row(open, gathering->rows_placed++) + size_of_pixels(open->format, x);
    copy_row_values(row, row->width, gathering->bits, out);
}

bool collect_cut_rows(const struct capture *capture, const struct pass *pass,
                      struct collector *collector, uint32_t *pixels) {
    struct gathering gathering = {.collector = collector, .widest = pass->config.timing.hactive};
    struct pass again = *pass;
    again.setup.flags |= PF_DECODE_CUT_ROWS;
    again.setup.context = &gathering;
    again.setup.on_row = measure_row;
    again.setup.on_picture = NULL;
    again.setup.on_fault = NULL;
    if (!pass_run(&again, capture)) {
        return false;
    }

    if (gathering.has_whole_row || gathering.pixels == 0) {
        return true;
    }
    *pixels = gathering.pixels;

    collector->bits = gathering.bits;
    picture_free(&collector->open);
    if (!picture_create(&collector->open, "the picture", gathering.widest, gathering.rows,
                        format_for_bits(gathering.bits))) {
        return false;
    }
    again.setup.on_row = place_row;
    if (!pass_run(&again, capture)) {
        return false;
    }

    keep_picture(collector, gathering.rows);
    return true;
}
