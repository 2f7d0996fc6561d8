/* A LUT as text: a .cube or plain rows. */
#include "fuzz.h"
#include "io/text.h"
#include "picture/lut.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_from_bytes("input", data, size);
    if (text != NULL) {
        pf_lut lut;
        (void)parse_lut("input", text, size % 4 == 0 ? 1023 : 0, &lut);
    }
    free(text);
    return 0;
}
