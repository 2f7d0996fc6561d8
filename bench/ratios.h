/* Tables of one workload's time over another's, from the same run. */
#ifndef RATIOS_H
#define RATIOS_H

#include "workload.h"

#define TIER_COUNT 16 /* room for every pf_isa */

struct ratio {
    const struct workload *timed, *against; /* NULL where there is no figure */
    const struct workload *or_if_faster;    /* NULL, or a rival to `against` */
    double scale;
};

struct ratio_row {
    char label[160];
    const char *heading;
    struct ratio by_tier[TIER_COUNT]; /* PF_ISA_AUTO holds a figure that belongs to no tier */
    const char *chart_label;          /* or NULL */
};

/* Later rows go under this heading. */
void begin_table(const char *heading);
struct ratio_row *add_row(const char *format, ...) PRINTF_LIKE(1);

/* 0 unless both have run. */
double ratio_value(struct ratio ratio);

/* As Markdown, on standard output. */
void print_tables(void);

/* Bars for the rows that have a chart label, as SVG. */
bool write_chart(const char *path);

#endif
