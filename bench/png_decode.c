/* The least that packing a PNG can cost: libpng's decode, then a plain write of as many bytes.
 * Usage: png_decode IN.png OUT BYTES */
#include <fcntl.h>
#include <png.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv) {
    static const char zeros[256 << 10];
    FILE *file = argc == 4 ? fopen(argv[1], "rb") : NULL;
    if (file == NULL) {
        return 2;
    }
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_read_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
    fclose(file);

    const int out = open(argv[2], O_WRONLY | O_CREAT | O_TRUNC, 0666);
    for (size_t left = strtoull(argv[3], NULL, 10); left > 0;) {
        const ssize_t written = write(out, zeros, left < sizeof zeros ? left : sizeof zeros);
        if (written < 0) {
            return 1;
        }
        left -= (size_t)written;
    }
    return close(out) != 0;
}
