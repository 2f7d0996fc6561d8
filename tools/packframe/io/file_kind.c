#include "io/file_kind.h"

#include "io/path.h"

#include <string.h>

#define MAGIC(offset, bytes) offset, sizeof(bytes) - 1, bytes
#define CONVERT "convert it with: ffmpeg -i FILE picture.png"
#define PLAY                                                                                       \
    "pack it with: ffmpeg -i FILE -f rawvideo -pix_fmt rgb24 - | packframe - --input rgb24 "       \
    "--size WxH ..."

#define SIGROK_FILE                                                                                \
    { "a sigrok session", "convert it with: sigrok-cli -i FILE -O vcd -o capture.vcd" }
#define SIGNALTAP_FILE                                                                             \
    { "a SignalTap file", "open it in SignalTap, and use File > Export for a CSV" }
#define SALEAE_FILE                                                                                \
    { "a Saleae Logic capture", "export it as VCD, or as CSV with a row for every sample" }

/* A zip archive's first entry has the lengths of its name and its extra field, and then its name.
 */
#define ZIP_NAME_LENGTH_AT 26

/* The first match counts, so a longer magic comes before its own beginning. */
static const struct {
    size_t offset, length;
    const char *magic;
    struct file_kind kind;
} kinds[] = {
    {MAGIC(0, "\x89PNG\r\n\x1A\n"), {"a PNG picture", "pack it with: packframe FILE --panel NAME"}},
    {MAGIC(0, "\x89PNG"),
     {"a PNG whose line endings were converted", "copy it again in binary mode"}},
    {MAGIC(0, "\x89PFS"), {"a packframe stream", "read it with: packframe decode FILE"}},
    {MAGIC(0, "\xFF\xD8\xFF"), {"a JPEG picture", CONVERT}},
    {MAGIC(0, "GIF8"), {"a GIF picture", CONVERT}},
    {MAGIC(0, "BM"), {"a BMP picture", CONVERT}},
    {MAGIC(0, "II*\0"), {"a TIFF picture", CONVERT}},
    {MAGIC(0, "MM\0*"), {"a TIFF picture", CONVERT}},
    {MAGIC(0, "P5\n"), {"a PGM picture", CONVERT}},
    {MAGIC(0, "P6\n"), {"a PPM picture", CONVERT}},
    {MAGIC(0, "P3\n"), {"a PPM picture", CONVERT}},
    {MAGIC(0, "qoif"), {"a QOI picture", CONVERT}},
    {MAGIC(0, "8BPS"), {"a Photoshop picture", CONVERT}},
    {MAGIC(8, "WEBP"), {"a WebP picture", CONVERT}},
    {MAGIC(4, "ftypavif"), {"an AVIF picture", CONVERT}},
    {MAGIC(4, "ftyphei"), {"a HEIC picture", "convert it with: heif-convert FILE picture.png"}},
    {MAGIC(4, "ftyp"), {"an MP4 or QuickTime video", PLAY}},
    {MAGIC(8, "AVI "), {"an AVI video", PLAY}},
    {MAGIC(0, "\x1A\x45\xDF\xA3"), {"a Matroska or WebM video", PLAY}},
    {MAGIC(0, "<svg"), {"an SVG drawing", "convert it with: rsvg-convert FILE -o picture.png"}},
    {MAGIC(0, "<?xml"),
     {"an SVG or other XML file", "convert an SVG with: rsvg-convert FILE -o picture.png"}},
    {MAGIC(0, "%PDF"),
     {"a PDF document", "convert it with: pdftoppm -png -singlefile FILE picture"}},
    {MAGIC(0, "\3757zXZ"), {"an xz archive", "unpack it with: xz -dk FILE"}},
    {MAGIC(0, "\x1F\x8B"), {"a gzip archive", "unpack it with: gzip -dk FILE"}},
    {MAGIC(0, "\0\xFF\xFF\xFF\xFF\xFF\xFF\0"), {"an EDID", "give it with --edid"}},
    {MAGIC(0, "\xD0\x0D\xFE\xED"), {"a compiled device tree", "give it with --timing"}},
    {MAGIC(0, "$version"), {"a VCD waveform", "read it with: packframe decode FILE"}},
    {MAGIC(0, "$date"), {"a VCD waveform", "read it with: packframe decode FILE"}},
    {MAGIC(0, "<session "), SIGNALTAP_FILE},
    {MAGIC(0, "GHDLwave"), {"a GHDL waveform", "run the simulation with --vcd=capture.vcd"}},
    {MAGIC(0, "<SALEAE>"), SALEAE_FILE},
    {MAGIC(ZIP_NAME_LENGTH_AT, "\7\0\0\0version"), SIGROK_FILE},
    {MAGIC(0, "PK\3\4"), {"a zip archive", "unpack it with: unzip FILE"}},
};

/* Waveforms whose first bytes tell too little. */
static const struct {
    const char *extension;
    struct file_kind kind;
} kinds_by_extension[] = {
    {"sr", SIGROK_FILE},
    {"stp", SIGNALTAP_FILE},
    {"sal", SALEAE_FILE},
    {"logicdata", SALEAE_FILE},
    {"ila",
     {"a Vivado ILA archive", "export it in Vivado with: write_hw_ila_data -csv_file capture.csv "
                              "[read_hw_ila_data FILE]"}},
    {"wdb", {"a Vivado simulator waveform", "write a VCD with open_vcd and log_vcd"}},
    {"fst", {"an FST waveform", "convert it with: fst2vcd FILE > capture.vcd"}},
    {"wlf", {"a ModelSim or Questa waveform", "convert it with: wlf2vcd -o capture.vcd FILE"}},
    {"fsdb", {"an FSDB waveform", "convert it with: fsdb2vcd FILE -o capture.vcd"}},
    {"vpd", {"a VCS waveform", "convert it with: vpd2vcd FILE capture.vcd"}},
    {"dsl", {"a DSView session", "export it from DSView as VCD"}},
};

struct file_kind identify_by_extension(const char *path) {
    for (size_t i = 0; i < sizeof kinds_by_extension / sizeof *kinds_by_extension; i++) {
        if (path_has_extension(path, kinds_by_extension[i].extension)) {
            return kinds_by_extension[i].kind;
        }
    }
    return (struct file_kind){NULL, NULL};
}

struct file_kind identify_file(const uint8_t *start, size_t size) {
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (size >= kinds[i].offset + kinds[i].length &&
            memcmp(start + kinds[i].offset, kinds[i].magic, kinds[i].length) == 0) {
            return kinds[i].kind;
        }
    }
    return (struct file_kind){NULL, CONVERT};
}
