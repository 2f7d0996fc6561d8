/* A table in text. Each program's export is a dialect, with its own header and its own framing. */
#ifndef CAPTURE_TEXT_TEXT_TABLE_H
#define CAPTURE_TEXT_TEXT_TABLE_H

#include "capture/text/spelling.h"

struct text_table;

enum row_fate {
    ROW_TAKEN,
    ROW_SKIPPED,
    ROW_UNKNOWN, /* it stands for a sample that was not stored */
    ROW_NONE,    /* there are no more */
    ROW_FAILED   /* and that is reported */
};

struct dialect {
    /* Whether a line near the start of a file shows that it is of this dialect; or NULL. */
    bool (*recognises)(const char *line);

    /* Reads from the first line on. Sets the delimiter and first_row_line, and adds the columns. */
    bool (*read_header)(struct text_table *text);

    /* Splits a line and says whether it is a row. It may leave the wrong number of parts. */
    enum row_fate (*split_row)(struct text_table *text);

    /* Settles what the header left open, from the columns' spellings. */
    void (*finish_columns)(struct text_table *text);
};

extern const struct dialect plain_dialect, vivado_dialect, signaltap_dialect, sigrok_dialect;

struct text_column {
    enum radix radix;
    struct spelling spelling;
    bool starts_binary; /* plain text: its first value looks like a binary word */
};

/* What a dialect remembers from row to row. All 0 at the start of a pass. */
struct row_state {
    uint64_t rows;
    uint32_t sample, sample_in_window, window;
    double time, shortest_step, longest_step;
};

struct text_table {
    struct table table;
    struct capture *capture;
    const struct dialect *dialect;
    struct lines lines;

    char delimiter;
    uint64_t first_row_line;
    bool starts_in_comment;       /* a block comment is open at the start of that line */
    bool holds_wires;             /* plain text: it has only single 0s and 1s, and maybe a time */
    struct table_column *columns; /* owns their names */
    struct text_column *text_columns;

    /* The pass under way. */
    const size_t *chosen;
    size_t chosen_count;
    struct row_state state;
    bool has_ended, warned_of_cut;
};

/* Reads the header, and enough rows to know the columns. NULL once a failure is reported. */
struct text_table *open_text_table(struct capture *capture, const struct dialect *dialect);
void close_text_table(struct text_table *text);

/* For dialects: makes a column for each part of the line last split. */
bool make_columns(struct text_table *text);

/* An empty name is none. A name's [n:0] sets the column's width, which is else 0. */
bool name_column(struct text_table *text, size_t index, struct span name);

/* These report a failure in the line last read, and return ROW_FAILED. */
enum row_fate refuse_row(const struct text_table *text, const char *format, ...) PRINTF_LIKE(2);
enum row_fate refuse_ragged_row(const struct text_table *text);

/* Gives a radix to each column of known width that has none. One whose digits prove nothing takes
 * that of another as wide. Announces any that is not hex. */
void infer_radixes(struct text_table *text);

#endif
