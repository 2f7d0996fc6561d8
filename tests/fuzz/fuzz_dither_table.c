/* A dither table as text. What parses must be a table that the library accepts. */
#include "dither/table_text.h"
#include "fuzz.h"
#include "io/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_from_bytes("input", data, size);
    pf_dither_table table = {0};
    if (text != NULL && parse_dither_table("input", text, &table)) {
        require(pf_dither_table_check(&table) == PF_OK);
    }

    free((void *)table.thresholds);
    free(text);
    return 0;
}
