// SPDX-License-Identifier: GPL-3.0-or-later
// Include before any Highway header. Every target costs build time, so the kernels are built for
// AVX-512, AVX2 (NEON on Arm) and plain scalar code only.
#pragma once

#include <hwy/detect_compiler_arch.h>

#define HWY_DISABLED_TARGETS                                                                       \
    (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
