// SPDX-License-Identifier: GPL-3.0-or-later
// Include before any Highway header. Every target costs build time, so the kernels are built for
// these and no others. Highway's emulated vectors would take the place of its scalar code.
#pragma once

#define HWY_BROKEN_EMU128 1
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | HWY_SCALAR))
