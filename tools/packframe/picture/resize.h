/* Resampling, by stb_image_resize if the build found its header. */
#ifndef PICTURE_RESIZE_H
#define PICTURE_RESIZE_H

#include "picture/picture.h"

/* Fills `to`, which has its own size and the format of `from`: one of bytes, or PF_RGB48_LE.
 * False once a failure is reported. */
bool resize_picture(const struct picture *from, struct picture *to);

#endif
