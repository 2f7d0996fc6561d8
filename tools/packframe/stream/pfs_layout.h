/* Where things are in a pfs file, for its writer and its reader. docs/formats.md is the same. */
#ifndef STREAM_PFS_LAYOUT_H
#define STREAM_PFS_LAYOUT_H

#include "stream/little_endian.h"
#include "stream/pfs.h"

#define FORMAT_VERSION 1U
#define END_MAGIC "\211END"
#define END_MAGIC_SIZE 4
#define FIELD_COUNT 32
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
    FIXED_SIZE = NAME_AT + PFS_NAME_SIZE /* any thresholds follow, then a checksum */
};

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

uint32_t pfs_header_checksum(const uint8_t fixed[FIXED_SIZE], const uint8_t *thresholds,
                             size_t count);

#endif
