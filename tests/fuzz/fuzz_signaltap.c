/* A SignalTap export. */
#include "text_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_text_capture(&signaltap_dialect, data, size);
}
