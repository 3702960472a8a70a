// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/WindAnalysis.H"
#include "support/catch.H"

#include <random>

using namespace sphereNumerics;

namespace
{

//- psi = sin(a . p), and the divergent part has the potential cos(b . p)
struct KnownWind
{
    Vec3 a;
    Vec3 b;

    GridValues component(const RegionalGrid& grid, Vec3 Frame::*axis) const
    {
        GridValues result{grid, {}};
        for (const double lat : grid.lats)
        {
            for (const double lon : grid.lons)
            {
                const Vec3 p = fromAngles(lon, lat);
                result.values.push_back(dot(
                    std::cos(dot(a, p)) * cross(p, a) - std::sin(dot(b, p)) * b, Frame(p).*axis));
            }
        }
        return result;
    }

    double error(const AnalysedWind& found, const LonLatBox& box) const
    {
        const auto miss = [&](double lon, double lat)
        { return found.streamFunction(lon, lat) - std::sin(dot(a, fromAngles(lon, lat))); };
        double greatest = 0;
        for (int i = 0; i <= 23; ++i)
        {
            for (int j = 0; j <= 17; ++j)
                greatest =
                    std::max(greatest, std::abs(miss(box.west + box.width * i / 23,
                                                     box.south + (box.north - box.south) * j / 17)
                                                - miss(box.west, box.south)));
        }
        return greatest;
    }
};

std::vector<double> unevenPoints(double from, double to, int n, std::mt19937& random)
{
    std::uniform_real_distribution<double> place(0.4, 0.6);
    std::vector<double> points(n);
    for (int i = 0; i < n; ++i)
        points[i] = from + (to - from) * (i + place(random)) / n;
    return points;
}

} // namespace

TEST_CASE("A wind's stream function is found on staggered, uneven grids, whatever its divergence")
{
    std::mt19937 random(29);
    std::uniform_real_distribution<double> part(-2, 2);
    for (int trial = 0; trial < 3; ++trial)
    {
        const KnownWind wind{{part(random), part(random), part(random)},
                             {part(random), part(random), part(random)}};
        const auto global = [&](Vec3 Frame::*axis)
        {
            const double start = part(random);
            GridValues values = wind.component({unevenPoints(start, start + 2 * pi, 70, random),
                                                unevenPoints(-pi / 2, pi / 2, 37, random), true},
                                               axis);
            values.continueOverPoles(-1);
            return values;
        };
        const GridValues east = global(&Frame::east);
        const GridValues north = global(&Frame::north);
        const AnalysedWind found =
            WindAnalysis(east.grid, north.grid, {})(east.values, north.values);
        CHECK(wind.error(found, {}) < 1e-6);
        CHECK((found.removedShare > 0.01 && found.removedShare < 0.99));
    }
}

TEST_CASE("In a region, a wind without divergence is kept, up to a pole and beyond the last points")
{
    std::mt19937 random(92);
    const KnownWind wind{{2, -1, 1.5}, {}};
    for (const bool cap : {false, true})
    {
        const LonLatBox box{5, cap ? 2 * pi : 2, 0.2, cap ? pi / 2 : 1.3};
        const RegionalGrid grid{unevenPoints(box.west, box.west + box.width, 90, random),
                                unevenPoints(box.south, box.north, 30, random), cap};
        const AnalysedWind found = WindAnalysis(grid, grid, box)(
            wind.component(grid, &Frame::east).values, wind.component(grid, &Frame::north).values);
        CHECK(wind.error(found, box) < 1e-6);
        CHECK(found.removedShare < 1e-6);
    }
}
