#include "capture/readers.h"
#include "fuzz.h"
#include "stream/pfs_layout.h"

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

/* On to the link's own words, if the header says that they are regrouped. */
static void read_as_capture(uint8_t *bytes, size_t size) {
    struct capture capture = {.name = "input", .file = fmemopen(bytes, size, "rb")};
    require(capture.file != NULL);
    (void)read_pfs_capture(&capture);
    capture_close(&capture);
}

static void mend_checksum(uint8_t *bytes, size_t covered) {
    put_little_endian(bytes + covered, pfs_checksum(0, bytes, covered), CHECKSUM_SIZE);
}

/* Each input is read again with its header's checksums put right, to reach what they guard. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }

    uint8_t *bytes = malloc(size);
    require(bytes != NULL);
    memcpy(bytes, data, size);
    read_file(bytes, size);

    const size_t header_size =
        size >= PREFACE_SIZE ? (size_t)get_little_endian(bytes + HEADER_SIZE_AT, FIELD_SIZE) : 0;
    if (header_size >= PREFACE_SIZE + CHECKSUM_SIZE && header_size <= size) {
        mend_checksum(bytes, PREFACE_CHECKSUM_AT);
        mend_checksum(bytes, header_size - CHECKSUM_SIZE);
        read_file(bytes, size);
        read_as_capture(bytes, size);
    }
    free(bytes);
    return 0;
}
