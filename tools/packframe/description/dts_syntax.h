/* Device-tree source as a stream of nodes and properties. It need not be a whole tree. */
#ifndef DESCRIPTION_DTS_SYNTAX_H
#define DESCRIPTION_DTS_SYNTAX_H

#include <stdbool.h>
#include <stdint.h>

#define DTS_NAME_SIZE 64
#define DTS_MAX_DEPTH 64
#define DTS_MAX_CELLS 3 /* as in <min typical max> */

enum dts_event {
    DTS_NODE,
    DTS_PROPERTY,
    DTS_NODE_END,
    DTS_END,
    DTS_FAILED /* and reported */
};

struct dts_reader {
    const char *file;
    const char *at;
    unsigned line;

    /* Of the latest event. */
    char name[DTS_NAME_SIZE];
    char label[DTS_NAME_SIZE];
    char text[DTS_NAME_SIZE]; /* a property's first string or reference */
    uint64_t cells[DTS_MAX_CELLS];
    unsigned cell_count; /* of all, also those that are not kept */
    bool has_expression; /* a macro or a sum, which only the compiler can work out */
};

enum dts_event dts_next(struct dts_reader *reader);

#endif
