#include "ratios.h"

#include "io/output.h"
#include "kernels/tiers.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#define MAX_ROWS 256

static struct ratio_row rows[MAX_ROWS];
static size_t row_count;
static const char *open_heading;

void begin_table(const char *heading) {
    open_heading = heading;
}

struct ratio_row *add_row(const char *format, ...) {
    if (row_count == MAX_ROWS) {
        abort();
    }
    struct ratio_row *row = &rows[row_count++];
    va_list values;
    va_start(values, format);
    vsnprintf(row->label, sizeof row->label, format, values);
    va_end(values);
    row->heading = open_heading;
    return row;
}

double ratio_value(struct ratio ratio) {
    if (ratio.timed == NULL || ratio.against == NULL || ratio.against->best_seconds == 0) {
        return 0;
    }

    double baseline = ratio.against->best_seconds;
    if (ratio.or_if_faster != NULL && ratio.or_if_faster->best_seconds != 0) {
        baseline = fmin(baseline, ratio.or_if_faster->best_seconds);
    }
    return ratio.scale * ratio.timed->best_seconds / baseline;
}

static bool is_by_tier(const struct ratio_row *row) {
    return row->by_tier[PF_ISA_AUTO].timed == NULL;
}

/* The tiers that run here, slowest first, or PF_ISA_AUTO alone. Returns how many. */
static size_t list_columns(const struct ratio_row *row, pf_isa columns[TIER_COUNT]) {
    if (!is_by_tier(row)) {
        columns[0] = PF_ISA_AUTO;
        return 1;
    }

    size_t count = 0;
    for (size_t rank = 0; pf_tier_at(rank) != PF_ISA_AUTO; rank++) {
        if (pf_isa_available(pf_tier_at(rank))) {
            columns[count++] = pf_tier_at(rank);
        }
    }
    return count;
}

static void print_heading(const struct ratio_row *row) {
    pf_isa columns[TIER_COUNT];
    const size_t count = list_columns(row, columns);

    printf("\n| %s |", row->heading);
    for (size_t i = 0; i < count; i++) {
        printf(" %s |", columns[i] == PF_ISA_AUTO ? "ratio" : pf_isa_name(columns[i]));
    }

    printf("\n|---|");
    for (size_t i = 0; i < count; i++) {
        fputs("--:|", stdout);
    }
    putchar('\n');
}

static void print_row(const struct ratio_row *row) {
    pf_isa columns[TIER_COUNT];
    const size_t count = list_columns(row, columns);

    printf("| %s |", row->label);
    for (size_t i = 0; i < count; i++) {
        const double value = ratio_value(row->by_tier[columns[i]]);
        if (value != 0) {
            printf(" %.*f", value < 10 ? 2 : 1, value);
        }
        fputs(" |", stdout);
    }
    putchar('\n');
}

static double best_value(const struct ratio_row *row) {
    return ratio_value(row->by_tier[is_by_tier(row) ? pf_isa_best() : PF_ISA_AUTO]);
}

void print_tables(void) {
    const char *heading = NULL;
    for (const struct ratio_row *row = rows; row < rows + row_count; row++) {
        bool has_figure = false;
        for (pf_isa isa = PF_ISA_AUTO; isa < TIER_COUNT; isa++) {
            has_figure |= ratio_value(row->by_tier[isa]) != 0;
        }
        if (!has_figure) {
            continue;
        }
        if (row->heading != heading) {
            print_heading(row);
            heading = row->heading;
        }
        print_row(row);
    }
}

#define LABEL_WIDTH 270
#define PIXELS_PER_DOUBLING 52.0
#define BAR_PITCH 26

bool write_chart(const char *path) {
    int bars = 0;
    for (const struct ratio_row *row = rows; row < rows + row_count; row++) {
        bars += row->chart_label != NULL && best_value(row) != 0;
    }
    struct output svg;
    if (!output_open(&svg, path, OUTPUT_TEXT)) {
        return false;
    }
    output_printf(&svg,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"760\" height=\"%d\" "
                  "font-family=\"sans-serif\" font-size=\"13\">\n"
                  "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                  "<text x=\"12\" y=\"22\" font-weight=\"bold\">Time for a 1920x1080 frame, in "
                  "memcpys of its source (LVDS: output); %s, log scale</text>\n",
                  48 + BAR_PITCH * bars, pf_isa_name(pf_isa_best()));
    int y = 38;
    for (const struct ratio_row *row = rows; row < rows + row_count; row++) {
        const double value = best_value(row);
        if (row->chart_label == NULL || value == 0) {
            continue;
        }
        const double length = fmax(2, PIXELS_PER_DOUBLING * log2(2 * value));
        output_printf(&svg,
                      "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text><rect x=\"%d\" "
                      "y=\"%d\" width=\"%.0f\" height=\"18\" fill=\"%s\"/>"
                      "<text x=\"%.0f\" y=\"%d\">%.*f</text>\n",
                      LABEL_WIDTH - 8, y + 14, row->chart_label, LABEL_WIDTH, y, length,
                      is_by_tier(row) ? "#1f6feb" : "#9aa5b1", LABEL_WIDTH + length + 6, y + 14,
                      value < 10 ? 2 : 1, value);
        y += BAR_PITCH;
    }
    output_printf(&svg, "</svg>\n");
    return output_close(&svg, true);
}
