/* A VCD, all the way to its raw words. */
#include "capture/vcd/vcd_capture.h"
#include "text_capture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct capture capture;
    if (open_fuzzed_capture(&capture, data, size)) {
        close_fuzzed_capture(&capture, read_vcd_capture(&capture));
    }
    return 0;
}
