// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>
#include <tuple>

namespace sphereNumerics
{

constexpr double pi = 3.14159265358979323846;

struct Vec3
{
    double x = 0;
    double y = 0;
    double z = 0;
};

inline Vec3 operator+(const Vec3& a, const Vec3& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Vec3 operator-(const Vec3& a, const Vec3& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Vec3 operator*(double s, const Vec3& a)
{
    return {s * a.x, s * a.y, s * a.z};
}

//- An order that no numbering affects
inline bool operator<(const Vec3& a, const Vec3& b)
{
    return std::tie(a.z, a.y, a.x) < std::tie(b.z, b.y, b.x);
}

inline double dot(const Vec3& a, const Vec3& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Vec3 cross(const Vec3& a, const Vec3& b)
{
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline double length(const Vec3& a)
{
    return std::sqrt(dot(a, a));
}

inline Vec3 unit(const Vec3& a)
{
    const double size = length(a);
    return {a.x / size, a.y / size, a.z / size};
}

inline double angleBetween(const Vec3& a, const Vec3& b)
{
    return std::atan2(length(cross(a, b - a)), dot(a, b));
}

//- From 0 to 2 pi; 0 at the poles
inline double longitude(const Vec3& p)
{
    if (p.x == 0 && p.y == 0) return 0;
    const double angle = std::atan2(p.y, p.x);
    return angle < 0 ? angle + 2 * pi : angle;
}

inline double latitude(const Vec3& p)
{
    return std::atan2(p.z, std::sqrt(p.x * p.x + p.y * p.y));
}

inline Vec3 fromAngles(double lon, double lat)
{
    const double ring = std::abs(lat) >= pi / 2 ? 0 : std::cos(lat);
    return {ring * std::cos(lon), ring * std::sin(lon), std::sin(lat)};
}

//- Right-handed axes at a point of the unit sphere. At a pole, those of longitude 0.
struct Frame
{
    Vec3 east;
    Vec3 north;
    Vec3 up;

    explicit Frame(const Vec3& direction) : up(unit(direction))
    {
        const bool pole = up.x * up.x + up.y * up.y < 1e-28;
        east = pole ? Vec3{0, 1, 0} : unit({-up.y, up.x, 0});
        north = cross(up, east);
    }
};

} // namespace sphereNumerics
