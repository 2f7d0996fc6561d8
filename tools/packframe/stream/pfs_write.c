#include "stream/pfs_layout.h"

#include "dither/thresholds.h"
#include "io/words.h"

#include <string.h>

static void put_32(uint8_t *bytes, uint32_t value) {
    put_little_endian(bytes, value, sizeof value);
}

static void put_64(uint8_t *bytes, uint64_t value) {
    put_little_endian(bytes, value, sizeof value);
}

void pfs_write_header(struct output *output, const struct pfs_header *header) {
    struct pfs_header copy = *header;
    const pf_dither_table *custom = header->config.dither_table;
    copy.table = custom != NULL ? *custom : (pf_dither_table){0};
    const size_t count = threshold_count(&copy.table);

    uint8_t fixed[FIXED_SIZE] = PFS_MAGIC;
    put_32(fixed + VERSION_AT, FORMAT_VERSION);
    put_32(fixed + HEADER_SIZE_AT, (uint32_t)(FIXED_SIZE + count + CHECKSUM_SIZE));
    put_32(fixed + PREFACE_CHECKSUM_AT, pfs_checksum(0, fixed, PREFACE_CHECKSUM_AT));

    const struct pfs_fields fields = pfs_list_fields(&copy);
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        put_32(fixed + FIELDS_AT + i * FIELD_SIZE, *fields.at[i]);
    }
    memcpy(fixed + NAME_AT, header->name, bounded_length(header->name, PFS_NAME_SIZE - 1));

    uint8_t checksum[CHECKSUM_SIZE];
    put_32(checksum, pfs_header_checksum(fixed, copy.table.thresholds, count));

    output_write(output, fixed, sizeof fixed);
    output_write(output, copy.table.thresholds, count);
    output_write(output, checksum, sizeof checksum);
}

void pfs_write_trailer(struct output *output, const struct pfs_totals *totals) {
    uint8_t bytes[TRAILER_SIZE] = END_MAGIC;
    put_64(bytes + STREAM_BYTES_AT, totals->bytes);
    put_64(bytes + FRAMES_AT, totals->frames);
    put_32(bytes + STREAM_CHECKSUM_AT, totals->checksum);
    put_32(bytes + TRAILER_CHECKSUM_AT, pfs_checksum(0, bytes, TRAILER_CHECKSUM_AT));
    output_write(output, bytes, sizeof bytes);
}
