// SPDX-License-Identifier: GPL-3.0-or-later
// Hides whether Catch2 is version 2 or 3.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <string>

inline auto near(double value, double tolerance)
{
    return Catch::Matchers::WithinAbs(value, tolerance);
}

inline auto says(const std::string& words)
{
#if __has_include(<catch2/catch_all.hpp>)
    return Catch::Matchers::ContainsSubstring(words);
#else
    return Catch::Matchers::Contains(words);
#endif
}
