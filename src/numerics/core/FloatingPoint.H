// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cfenv>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace sphereNumerics
{

//- While it lives, nothing traps and denormal numbers count as zero.
//  Vector code evaluates both sides of a user's `c ? a : b`, so it must not trap; callers check
//  the results instead, and can then name the entry at fault.
class QuietFloatingPoint
{
    std::fenv_t saved_{};

public:
    QuietFloatingPoint()
    {
        std::feholdexcept(&saved_);
#if defined(__SSE2__)
        constexpr unsigned flushToZero = 0x8000;
        constexpr unsigned denormalsAreZero = 0x0040;
        _mm_setcsr(_mm_getcsr() | flushToZero | denormalsAreZero);
#endif
    }

    ~QuietFloatingPoint()
    {
        std::fesetenv(&saved_);
    }

    QuietFloatingPoint(const QuietFloatingPoint&) = delete;
    QuietFloatingPoint& operator=(const QuietFloatingPoint&) = delete;
};

} // namespace sphereNumerics
