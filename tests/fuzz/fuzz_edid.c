/* An EDID, binary or pasted as hex. */
#include "fuzz.h"
#include "setup/edid_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static struct timing_source source;
    source.mode_count = 0;
    if (read_edid_bytes("input", data, size, true, &source)) {
        require(source.mode_count == source.edid.mode_count && source.mode_count > 0);
        for (const char *at = source.name; *at != '\0'; at++) {
            require(*at >= ' ' && *at <= '~');
        }
    }
    return 0;
}
