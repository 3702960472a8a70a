// SPDX-License-Identifier: GPL-3.0-or-later
// The slope limiters, by the names that users type. Their formulas are in limiters-inl.H.
#pragma once

#include <map>
#include <string>
#include <variant>

namespace sphereNumerics
{
namespace limiters
{

struct BarthJespersen
{
    static constexpr const char* name = "BarthJespersen";
};

struct Minmod
{
    static constexpr const char* name = "minmod";
};

struct Venkatakrishnan
{
    static constexpr const char* name = "Venkatakrishnan";
};

struct None
{
    static constexpr const char* name = "none";
};

//- From a user's library: the share of a slope that is kept, as a function of r
struct Added
{
    const char* name = nullptr;
    double (*share)(double r) = nullptr;
};

//- The first is the default. One that has no formula does not compile.
using Any = std::variant<BarthJespersen, Minmod, Venkatakrishnan, None, Added>;

template<class... Each>
std::map<std::string, Any> byName(const std::variant<Each...>& /*list*/)
{
    std::map<std::string, Any> all;
    const auto add = [&](auto one)
    {
        if (one.name) all.emplace(one.name, one);
    };
    (add(Each()), ...);
    return all;
}

} // namespace limiters

using Limiter = limiters::Any;

inline std::map<std::string, Limiter> limitersByName()
{
    return limiters::byName(Limiter());
}

inline std::string nameOf(const Limiter& limiter)
{
    return std::visit([](auto one) { return one.name; }, limiter);
}

inline bool keepsBounds(const Limiter& limiter)
{
    return !std::holds_alternative<limiters::None>(limiter);
}

} // namespace sphereNumerics
