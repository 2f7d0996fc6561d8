/* Runs the library's decoder over one line of an eDP capture, with any columns as its lanes. */
#ifndef DIAGNOSIS_EDP_TRIAL_H
#define DIAGNOSIS_EDP_TRIAL_H

#include "diagnosis/edp_lines.h"

struct edp_bench {
    const struct edp_columns *columns;
    const struct edp_lines *lines;
    size_t length; /* symbols fed per lane: a line, and the start of the next */
    uint16_t *symbols;
    uint8_t *stream;
    void *workspace;
    size_t workspace_size;
};

struct edp_trial {
    int64_t start;
    uint32_t lanes;
    uint32_t columns[PF_EDP_MAX_LANES]; /* of each lane; one column may stand in for several */
    bool inverted[PF_EDP_MAX_LANES];    /* by column */
    uint32_t bits;                      /* per colour */
    uint16_t *rgb;                      /* gets lane 0's pixels; or NULL */
    size_t capacity;                    /* of that, in pixels */

    size_t pixels;     /* per lane; 0 if the line gave no row */
    bool header_holds; /* a key fits, and the VB-ID copies agree */
    bool msa_holds;
    pf_stream_facts facts;
};

/* False once a failure is reported. Close the bench either way. */
bool edp_bench_open(struct edp_bench *bench, const struct edp_columns *columns,
                    const struct edp_lines *lines);
void edp_bench_close(struct edp_bench *bench);

/* A trial of one column in the place of every lane, which reads it whatever the others hold. */
struct edp_trial trial_of_column(int64_t start, uint32_t column, uint32_t lanes, bool inverted);

/* False once a failure is reported. */
bool run_edp_trial(const struct edp_bench *bench, struct edp_trial *trial);

#endif
