/* A capture as text. Every row must be as wide as the first. */
#include "capture/hex_reader.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FILE *file = size > 0 ? fmemopen((void *)data, size, "rb") : NULL;
    if (file != NULL) {
        struct hex_reader reader;
        struct hex_row row;
        hex_reader_init(&reader, file, "input");
        while (hex_next_row(&reader, &row) == HEX_ROW) {
            require(row.count >= 1 && row.count <= MAX_COLUMNS && row.count == reader.columns);
        }
        fclose(file);
    }
    return 0;
}
