/* The pfs container: a header, the raw stream, a trailer. docs/formats.md has the layout. */
#ifndef STREAM_PFS_H
#define STREAM_PFS_H

#include "io/output.h"
#include "setup/edp_patterns.h"

#include <packframe/packframe.h>

#define PFS_MAGIC "\x89PFS\r\n\x1A\n"
#define PFS_MAGIC_SIZE 8
#define PFS_NAME_SIZE 64
#define PFS_PREAMBLE_PATTERNS 5 /* TPS1, TPS2, idle, TPS3 and TPS4 */
#define PFS_80_BIT_FIELDS 3

struct pfs_header {
    pf_config config; /* dither_table and lut are NULL, or once read point at the members below */
    char name[PFS_NAME_SIZE];
    uint32_t preamble_symbols[PFS_PREAMBLE_PATTERNS]; /* ahead of the video, by pf_edp_pattern */
    pf_dither_table table;
    pf_lut lut;
    uint32_t has_lut; /* as the file says; a writer goes by config.lut */

    /* A stream of one pattern alone; test_symbols is 0 for any other. */
    uint32_t test_symbols, test_pattern;
    uint32_t test_bits[PFS_80_BIT_FIELDS];
};

struct pfs_totals {
    uint64_t bytes, frames;
    uint32_t checksum;
};

struct test_pattern pfs_test_pattern(const struct pfs_header *header);
void pfs_set_test_pattern(struct pfs_header *header, const struct test_pattern *test,
                          uint32_t symbols);

uint32_t pfs_checksum(uint32_t checksum, const void *bytes, size_t size);

/* The checksum of two runs of bytes, one after the other. */
uint32_t pfs_join_checksums(uint32_t first, uint32_t second, uint64_t second_size);

void pfs_write_header(struct output *output, const struct pfs_header *header);
void pfs_write_trailer(struct output *output, const struct pfs_totals *totals);

/* Checks a whole seekable file, and says whether it is cut, damaged or too new. *start gets the
 * stream's offset. The caller frees header->table.thresholds either way. */
bool pfs_read(FILE *file, const char *name, struct pfs_header *header, int64_t *start,
              struct pfs_totals *totals);

#endif
