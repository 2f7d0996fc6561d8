#include "fuzz.h"
#include "stream/pfs.h"

static void read_file(uint8_t *bytes, size_t size) {
    FILE *file = fmemopen(bytes, size, "rb");
    require(file != NULL);
    struct pfs_header header;
    struct pfs_totals totals;
    int64_t start = 0;
    if (pfs_read(file, "input", &header, &start, &totals)) {
        require((uint64_t)start + totals.bytes < size && pf_config_check(&header.config) == PF_OK);
    }
    free((void *)header.table.thresholds);
    fclose(file);
}

static void mend_checksum(uint8_t *bytes, size_t covered) {
    const uint32_t checksum = pfs_checksum(0, bytes, covered);
    for (size_t i = 0; i < 4; i++) {
        bytes[covered + i] = (uint8_t)(checksum >> 8 * i);
    }
}

/* Each input is read again with its header's checksums put right, to reach what they guard. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    uint8_t *bytes = malloc(size + 1);
    require(bytes != NULL);
    if (size > 0) {
        read_file(memcpy(bytes, data, size), size);
    }
    const size_t header_size = size >= 20 ? bytes[12] | (size_t)bytes[13] << 8 : 0;
    if (header_size >= 24 && header_size <= size) {
        mend_checksum(bytes, 16);
        mend_checksum(bytes, header_size - 4);
        read_file(bytes, size);
    }
    free(bytes);
    return 0;
}
