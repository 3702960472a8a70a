// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/LonLatBox.H"

namespace sphereNumerics
{
namespace
{

constexpr double rounding = 1e-12;

bool polar(const Vec3& p)
{
    return p.x * p.x + p.y * p.y < 1e-24;
}

//- A longitude far from all the polygons, or NaN. Also finds their latitudes.
double findGap(const Polygons& polygons, const Ranks& ranks, Interval& lats)
{
    constexpr int nBins = 720;
    std::vector<double> used(nBins, 0);
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        double winding = 0;
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            const Vec3& a = polygons.vertices[polygons.corner(cell, k)];
            const Vec3& b = polygons.vertices[polygons.corner(cell, k + 1)];
            lats.include(latitude(a));
            if (polar(a) || polar(b)) continue;
            const double turn = std::remainder(longitude(b) - longitude(a), 2 * pi);
            const double from = (longitude(a) + std::min(turn, 0.0)) / (2 * pi) + 1;
            for (int i = int(from * nBins); i <= (from + std::abs(turn) / (2 * pi)) * nBins; ++i)
                used[i % nBins] = 1;
            winding += turn;
        }
        if (std::abs(winding) > 1.5 * pi) lats.include(std::copysign(pi / 2, winding));
    }
    ranks.maximise(used);
    lats = ranks.unite(lats);

    double middle = std::nan("");
    for (int i = 0, run = 0, longest = 0; i < 2 * nBins; ++i)
    {
        run = used[i % nBins] > 0 ? 0 : run + 1;
        if (run <= longest) continue;
        longest = run;
        middle = (i + 1 - run / 2.0) * 2 * pi / nBins;
    }
    return middle;
}

} // namespace

LonLatBox LonLatBox::round(const Vec3& centre, double radius)
{
    const double lat = latitude(centre);
    const double half =
        std::abs(lat) + radius > pi / 2 - 1e-9 ? pi : std::asin(std::sin(radius) / std::cos(lat));
    return {longitude(centre) - half, 2 * half, std::max(lat - radius, -pi / 2),
            std::min(lat + radius, pi / 2)};
}

LonLatBox LonLatBox::round(const Polygons& polygons, const Ranks& ranks)
{
    Interval lats;
    const double gap = findGap(polygons, ranks, lats);
    if (std::isnan(gap)) return {0, 2 * pi, lats.low, lats.high};
    Interval lons;
    for (const Vec3& p : polygons.vertices)
    {
        if (!polar(p)) lons.include(std::fmod(longitude(p) - gap + 6 * pi, 2 * pi));
    }
    lons = ranks.unite(lons);

    // From -180 degrees on, as a map of it would be labelled
    const double west = std::remainder(gap + lons.low, 2 * pi);
    return {west > pi - rounding ? -pi : west, lons.width(), lats.low, lats.high};
}

bool LonLatBox::contains(const Vec3& p) const
{
    const double along = eastOfWest(longitude(p));
    const double lat = latitude(p);
    return (polar(p) || (along > -rounding && along < width + rounding)) && lat > south - rounding
           && lat < north + rounding;
}

double LonLatBox::distanceTo(const Vec3& p) const
{
    const double lon = west + std::clamp(eastOfWest(longitude(p)), 0.0, width);
    const double foot = std::atan2(p.z, p.x * std::cos(lon) + p.y * std::sin(lon));
    const auto to = [&](double lat) { return angleBetween(p, fromAngles(lon, lat)); };
    return std::min({to(south), to(north), to(std::clamp(foot, south, north))});
}

double LonLatBox::sharedWidth(const LonLatBox& other) const
{
    const double start = other.west - west - 2 * pi * std::floor((other.west - west) / (2 * pi));
    double shared = 0;
    for (const double from : {start, start - 2 * pi})
        shared += std::max(0.0, std::min(width, from + other.width) - std::max(0.0, from));
    return shared > rounding ? shared : 0;
}

bool LonLatBox::overlaps(const LonLatBox& other) const
{
    return std::min(north, other.north) - std::max(south, other.south) > rounding
           && sharedWidth(other) > 0;
}

LonLatBox LonLatBox::widened(double times) const
{
    const double height = north - south;
    return {west - times * width, std::min((1 + 2 * times) * width, 2 * pi), south - times * height,
            north + times * height};
}

} // namespace sphereNumerics
