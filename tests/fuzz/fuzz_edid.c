/* An EDID, binary or pasted as hex. */
#include "description/edid_file.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static struct screen_description screen;
    screen.mode_count = 0;
    const struct edid_request request = {.ignore_checksum = true};
    if (read_edid_bytes("input", data, size, &request, &screen)) {
        require(screen.mode_count == screen.edid.mode_count && screen.mode_count > 0);
        for (const char *at = screen.name; *at != '\0'; at++) {
            require(*at >= ' ' && *at <= '~');
        }
    }
    return 0;
}
