// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/wind/missingValues.H"

#include <cmath>
#include <utility>

namespace Foam::sphere
{
namespace
{

using sphereNumerics::Interval;

//- Whether the share of a line that belongs to a point reaches well into a span
bool reachesInto(const std::vector<double>& angles, std::size_t i, const Interval& span)
{
    const double below = i > 0 ? angles[i] - angles[i - 1] : HUGE_VAL;
    const double above = i + 1 < angles.size() ? angles[i + 1] - angles[i] : HUGE_VAL;
    return angles[i] + 0.45 * above > span.low && angles[i] - 0.45 * below < span.high;
}

//- Keep some points of a line. False unless they come within two steps of a span's ends.
bool cut(std::vector<double>& angles, std::vector<std::ptrdiff_t>& positions, const Interval& kept,
         const Interval& span)
{
    if (!(kept.high > kept.low)) return false;
    const auto first = static_cast<std::ptrdiff_t>(kept.low);
    const auto end = static_cast<std::ptrdiff_t>(kept.high) + 1;
    angles = std::vector(angles.begin() + first, angles.begin() + end);
    positions = std::vector(positions.begin() + first, positions.begin() + end);
    return 3 * angles[0] - 2 * angles[1] <= span.low
           && 3 * angles.back() - 2 * angles.rbegin()[1] >= span.high;
}

} // namespace

void spreadOut(std::vector<double>& values, int nColumns, int nLayers)
{
    const int n = static_cast<int>(values.size());
    for (bool changed = true; nLayers-- > 0 && std::exchange(changed, false);)
    {
        const std::vector<double> before = values;
        for (int i = 0; i < n; ++i)
        {
            if (!std::isnan(before[i])) continue;
            double sum = 0;
            int count = 0;
            for (const int j : {i % nColumns > 0 ? i - 1 : i, (i + 1) % nColumns > 0 ? i + 1 : i,
                                i - nColumns, i + nColumns})
            {
                if (j < 0 || j >= n || std::isnan(before[j])) continue;
                sum += before[j];
                ++count;
            }
            if (count > 0) values[i] = sum / count;
            changed = changed || count > 0;
        }
    }
}

bool cutToValues(Raster::Window& window, std::vector<double>& values,
                 const sphereNumerics::LonLatBox& box)
{
    sphereNumerics::RegionalGrid& grid = window.grid;
    const std::size_t nGiven = grid.lons.size();
    Interval columns;
    Interval rows;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (std::isnan(values[i])) continue;
        const std::size_t row = i / nGiven;
        columns.include(double(i % nGiven));
        rows.include(double(row));
    }
    const Interval lons{box.west, box.west + box.width};
    const Interval lats{box.south, box.north};
    if (grid.periodic) columns = {0, double(nGiven - 1)};
    if (!cut(grid.lats, window.rows, rows, lats)
        || !(grid.periodic || cut(grid.lons, window.columns, columns, lons)))
        return false;

    std::vector<double> kept;
    for (std::size_t j = 0; j < grid.lats.size(); ++j)
    {
        for (std::size_t i = 0; i < grid.lons.size(); ++i)
        {
            kept.push_back(
                values[(std::size_t(rows.low) + j) * nGiven + std::size_t(columns.low) + i]);
            if (std::isnan(kept.back()) && reachesInto(grid.lats, j, lats)
                && (grid.periodic || reachesInto(grid.lons, i, lons)))
                return false;
        }
    }
    values = std::move(kept);
    spreadOut(values, static_cast<int>(grid.lons.size()));
    return true;
}

} // namespace Foam::sphere
