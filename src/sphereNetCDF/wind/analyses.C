// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/wind/analyses.H"
#include "numerics/grids/remapping.H"
#include "sphereFoam/input/reading.H"

namespace Foam::sphere
{
namespace
{

nm::AnalysedWind overTheGlobe(const nm::Grid& grid, const nm::GridVectors& vectors)
{
    const auto wind = std::make_shared<nm::RotationalWind>(grid, vectors);
    return {[wind](const nm::Vec3& p) { return wind->streamFunction(p); }, wind->removedShare()};
}

//- On the east component's grid; the other may be staggered
nm::GridVectors combine(const WindComponent& east, const WindComponent& north, std::size_t record)
{
    const nm::Grid& grid = east.variable->grid();
    const nm::Grid& other = north.variable->grid();
    const std::vector<double> eastward = east.variable->component(record, east.toMetresPerSecond);
    const std::vector<double> stored = north.variable->component(record, north.toMetresPerSecond);
    if (grid.lons == other.lons && grid.lats == other.lats)
        return nm::fromEastAndNorth(grid, eastward, stored);

    std::vector<double> moved;
    for (const double lat : grid.lats)
    {
        for (const double lon : grid.lons)
            moved.push_back(other.interpolate(stored, lon, lat, true));
    }
    return nm::fromEastAndNorth(grid, eastward, moved);
}

//- With at most 512 points each way, since the cost of the analysis grows faster than their number
nm::RegionalGrid thinned(nm::RegionalGrid grid)
{
    for (std::vector<double>* angles : {&grid.lons, &grid.lats})
    {
        const std::size_t n = angles->size();
        const std::size_t kept = std::min<std::size_t>(n, 512);
        for (std::size_t i = 0; i < kept; ++i)
            (*angles)[i] = (*angles)[i * (n - 1) / (kept - 1)];
        angles->resize(kept);
    }
    return grid;
}

//- Give each NaN the mean of its neighbours that have values, layer by layer
void spreadOut(std::vector<double>& values, int nColumns)
{
    const int n = static_cast<int>(values.size());
    for (bool changed = true; std::exchange(changed, false);)
    {
        const std::vector<double> before = values;
        for (int i = 0; i < n; ++i)
        {
            double sum = 0;
            int count = 0;
            for (const int j : {i % nColumns > 0 ? i - 1 : i, (i + 1) % nColumns > 0 ? i + 1 : i,
                                i - nColumns, i + nColumns})
            {
                if (!std::isnan(before[i]) || j < 0 || j >= n || std::isnan(before[j])) continue;
                sum += before[j];
                ++count;
            }
            if (count > 0) values[i] = sum / count;
            changed = changed || count > 0;
        }
    }
}

} // namespace

WindAnalysis analysisOf(const Domain& domain, const WindComponent& east, const WindComponent& north)
{
    using Window = sphereNetCDF::GriddedVariable::Window;
    std::optional<Window> u;
    std::optional<Window> v;
    if (domain.rim().exists())
    {
        const nm::LonLatBox box = nm::LonLatBox::round(domain.ordered().polygons(), domain.ranks());
        u = east.variable->windowRound(box);
        v = north.variable->windowRound(box);
    }
    if (!u || !v)
    {
        return {[=](std::size_t record)
                { return overTheGlobe(east.variable->grid(), combine(east, north, record)); },
                [=](std::size_t record)
                {
                    east.variable->requireValues(record);
                    north.variable->requireValues(record);
                }};
    }

    const auto read = [](const WindComponent& c, const Window& window, std::size_t record)
    {
        return [&grid = window.grid,
                values = c.variable->component(window, record, c.toMetresPerSecond)](
                   double lon, double lat) { return grid.interpolate(values, lon, lat); };
    };
    return {[=, analysis = nm::RegionalAnalysis(thinned(u->grid))](std::size_t record)
            { return analysis(read(east, *u, record), read(north, *v, record)); },
            [=](std::size_t record)
            {
                read(east, *u, record);
                read(north, *v, record);
            }};
}

nm::AnalysedWind analyseField(const Domain& domain, const vectorField& U)
{
    // Boxes of about a cell and a half smooth the cells' steps away.
    const nm::OrderedMesh& ordered = domain.ordered();
    const scalar nCells = returnReduce(U.size(), sumOp<label>());
    constexpr int most = nm::RotationalWind::greatestDegree + 1;
    nm::LonLatBox frame;
    int nRows = std::clamp(static_cast<int>(std::sqrt(nCells / 3)), 4, most);
    int nColumns = 2 * nRows;
    if (domain.rim().exists())
    {
        frame = nm::LonLatBox::round(ordered.polygons(), domain.ranks());
        const double side = std::sqrt(1.5 * frame.area() / nCells);
        nRows = std::clamp(static_cast<int>((frame.north - frame.south) / side), 2, most);
        nColumns = std::clamp(static_cast<int>(frame.area() / (frame.north - frame.south) / side),
                              4, most);
    }
    const nm::BoxAverages toBoxes(ordered, domain.ranks(), frame, nColumns, nRows);
    const nm::Grid boxes = nm::Grid::ofBoxes(toBoxes.lonEdges, toBoxes.latEdges);
    nm::GridVectors wind;
    for (direction i = 0; i < 3; ++i)
    {
        wind[i] = toBoxes(domain.fromCells(U.component(i)()));
        spreadOut(wind[i], nColumns);
    }
    if (!domain.rim().exists()) return overTheGlobe(boxes, wind);

    const nm::RegionalGrid centres{boxes.lons, boxes.lats, frame.wholeTurn()};
    const auto along = [&](nm::Vec3 nm::Frame::*axis)
    {
        return [&, axis](double lon, double lat)
        {
            const nm::Vec3 v{centres.interpolate(wind[0], lon, lat),
                             centres.interpolate(wind[1], lon, lat),
                             centres.interpolate(wind[2], lon, lat)};
            return nm::dot(v, nm::Frame(nm::fromAngles(lon, lat)).*axis);
        };
    };
    return nm::RegionalAnalysis(centres)(along(&nm::Frame::east), along(&nm::Frame::north));
}

} // namespace Foam::sphere
