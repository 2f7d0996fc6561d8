/* A stream to read, as raw words in a file that can be read again and again. Text and pipes are
 * copied to a temporary file, so memory does not grow with the stream. */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "description/description.h"
#include "io/report.h"
#include "setup/link.h"
#include "stream/pfs.h"

#define MAX_REMARKS 16
#define REMARK_SIZE 1024
#define MAX_FLAWS 3 /* two clock lanes and the padding */

/* What a reader took for what. */
struct remark {
    char text[REMARK_SIZE];
    bool is_guess;
};

/* What a column that holds an LVDS link's clock lane shows. */
struct clock_slip {
    bool seen;
    bool inverted;
    uint32_t bits; /* 0 to 6: each word starts so many bits late; 5 is also 2 bits early */
};

/* What a reader saw to be wrong in bits that the decoder does not get. */
struct flaw {
    const char *rule;
    struct phrase text;
};

struct capture {
    const char *name;
    FILE *file;
    int64_t start;
    uint64_t size;

    /* How to read it. */
    pf_config config; /* of the link's own words; whatever is unknown is 0 */
    uint32_t lanes;   /* per link, in the stream; the LVDS mapping to view it by may have others */
    uint32_t decoder_flags;
    bool mapping_assumed;
    const char *columns; /* the text of --columns, or NULL */
    uint32_t window;     /* of an ILA export, from 1; 0 if it must have only one */

    /* What reading it has shown. */
    bool lanes_unsure;      /* LVDS words with no rows: `lanes` is only what the mapping implies */
    uint32_t lanes_lacking; /* of the stated link; `config` is then the smaller link that is here */
    struct clock_slip clock_slip[2]; /* per link */
    uint32_t measured_clock_khz;     /* words per millisecond on one lane; 0 if it has no times */
    struct remark remarks[MAX_REMARKS];
    size_t remark_count;
    struct flaw flaws[MAX_FLAWS];
    size_t flaw_count;
    bool form_is_recognised; /* request.words is then not the user's */

    /* What it is said to be. */
    bool has_header;
    struct pfs_header header;
    bool has_screen; /* the user named a panel or a timing; else `screen` is all 0 */
    struct screen_description screen;
    struct link_request request;
};

/* The shape of its configuration, with the lanes that the stream really has. */
pf_link_shape capture_shape(const struct capture *capture);

/* Words and bytes in one clock. */
size_t capture_columns(const struct capture *capture);
size_t capture_clock_size(const struct capture *capture);

/* Keeps a remark and prints it: a finding as a notice, and a guess as a warning. */
void capture_remark(struct capture *capture, bool is_guess, const char *format, ...) PRINTF_LIKE(3);
#define capture_found(capture, ...) capture_remark(capture, false, __VA_ARGS__)
#define capture_guessed(capture, ...) capture_remark(capture, true, __VA_ARGS__)

/* Keeps a flaw, which `check` counts as a fault under that rule. Other commands warn of them. */
void capture_flaw(struct capture *capture, const char *rule, struct phrase text);
void warn_of_flaws(const struct capture *capture);

/* Such as "the clock lane" or "link 1's clock lane". */
struct phrase name_of_clock_lane(const struct capture *capture, uint32_t link);

void capture_close(struct capture *capture);

#endif
