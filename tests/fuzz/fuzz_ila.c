/* A Vivado ILA export. */
#include "text_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_text_capture(&vivado_dialect, data, size);
}
