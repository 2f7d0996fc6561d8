/* Compiled device trees and overlays. */
#include "description/device_tree.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static struct screen_description screen;
    screen.mode_count = 0;

    if (is_compiled_tree(data, size) && parse_compiled_tree("input", data, size, &screen)) {
        require(screen.mode_count > 0 && screen.mode_count <= MAX_MODES);
    }
    return 0;
}
