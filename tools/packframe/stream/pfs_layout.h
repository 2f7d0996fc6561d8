/* Where things are in a pfs file, for its writer and its reader. docs/formats.md is the same. */
#ifndef STREAM_PFS_LAYOUT_H
#define STREAM_PFS_LAYOUT_H

#include "stream/little_endian.h"
#include "stream/pfs.h"

#define FIRST_VERSION 1U
#define FORMAT_VERSION 2U
#define END_MAGIC "\211END"
#define END_MAGIC_SIZE 4
#define FIELD_COUNT 32
#define MAX_LATER_FIELDS 64
#define LUT_SIZE ((size_t)3 * 256 * sizeof(uint16_t))
#define FIELD_SIZE sizeof(uint32_t)
#define CHECKSUM_SIZE sizeof(uint32_t)

enum header_offset {
    /* The preface is the same in every version, so that a later one can be told from a damaged
     * one. */
    VERSION_AT = 8,
    HEADER_SIZE_AT = 12,
    PREFACE_CHECKSUM_AT = 16,
    PREFACE_SIZE = 20,

    FIELDS_AT = PREFACE_SIZE,
    NAME_AT = FIELDS_AT + FIELD_COUNT * FIELD_SIZE,

    /* In format 2 there follow a count of later fields, those fields and any LUT. In both there
     * follow any thresholds, and a checksum. */
    FIXED_SIZE = NAME_AT + PFS_NAME_SIZE
};

#define MAX_SIZE_BEFORE_THRESHOLDS (FIXED_SIZE + (1 + MAX_LATER_FIELDS) * FIELD_SIZE + LUT_SIZE)

enum trailer_offset {
    STREAM_BYTES_AT = 4,
    FRAMES_AT = 12,
    STREAM_CHECKSUM_AT = 20,
    TRAILER_CHECKSUM_AT = 24,
    TRAILER_SIZE = 28
};

/* The header's numbers, in the file's order. */
struct pfs_fields {
    uint32_t *at[FIELD_COUNT];
};

struct pfs_fields pfs_list_fields(struct pfs_header *header);

/* Those that format 2 adds. Each is 0 in a stream that has no use for it. */
struct pfs_later_fields {
    uint32_t *at[MAX_LATER_FIELDS + 1]; /* NULL after the last */
};

struct pfs_later_fields pfs_list_later_fields(struct pfs_header *header);

#endif
