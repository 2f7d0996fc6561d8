/* The hex dump parser alone, so that all of a run goes to text. */
#include "description/edid_text.h"
#include "fuzz.h"
#include "io/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t edid[MAX_EDID_SIZE];
    char *text = text_from_bytes("input", data, size);
    size_t edid_size = 0;
    if (text != NULL && parse_edid_text("input", text, edid, &edid_size)) {
        require(edid_size >= 128 && edid_size <= MAX_EDID_SIZE);
    }
    free(text);
    return 0;
}
