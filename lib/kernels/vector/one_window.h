/* The window operations of deep_tier.h, for a tier whose shuffle reaches a whole vector. The
 * includer defines vec_load_window. */
#ifndef PF_KERNELS_VECTOR_ONE_WINDOW_H
#define PF_KERNELS_VECTOR_ONE_WINDOW_H

#define WINDOW VEC
#define vec_load_windows(first, second) vec_load_window(first)
#define vec_splat_windows(first, second) vec_splat(first)
#define vec32_unzip_windows vec32_unzip
#define vec16_widen(bytes, out) vec_zip(bytes, vec_splat(0), out)

#endif
