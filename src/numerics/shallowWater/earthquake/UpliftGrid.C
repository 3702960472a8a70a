// SPDX-License-Identifier: GPL-3.0-or-later
// A cell is cut along the grid's lines into boxes, in each of which the displacement is bilinear, so
// that its mean is its value at the centroid. That is exact on a web. Other cells cover the boxes at
// their sides only in part, so those are made small.
#include "numerics/shallowWater/earthquake/UpliftGrid.H"
#include "numerics/grids/Overlaps.H"
#include "numerics/mesh/locate.H"

#include <map>
#include <optional>

namespace sphereNumerics::shallowWater
{
namespace
{

//- The ends of `whole`, the ends of equal parts of `span`, and the lines that lie in that span
//  when they are moved by any number of turns
std::vector<double> cutsOf(const Interval& whole, const Interval& span, int nParts,
                           const std::vector<double>& lines)
{
    std::vector<double> cuts{whole.low, whole.high};
    for (int i = 0; i <= nParts; ++i)
        cuts.push_back(std::clamp(span.at(double(i) / nParts), whole.low, whole.high));
    for (int turn = static_cast<int>(std::ceil((span.low - lines.back()) / (2 * pi)));
         lines.front() + 2 * pi * turn < span.high; ++turn)
    {
        const double shift = 2 * pi * turn;
        for (auto line = std::upper_bound(lines.begin(), lines.end(), span.low - shift);
             line != lines.end() && *line + shift < span.high; ++line)
            cuts.push_back(*line + shift);
    }
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(
        std::unique(cuts.begin(), cuts.end(), [](double a, double b) { return b - a < 1e-13; }),
        cuts.end());
    return cuts;
}

//- The last line before x, and the fraction of the way from there to the next
std::optional<std::pair<std::size_t, double>> between(const std::vector<double>& lines, double x)
{
    if (x < lines.front() || x >= lines.back()) return std::nullopt;
    const std::size_t i = std::upper_bound(lines.begin(), lines.end(), x) - lines.begin() - 1;
    return std::pair(i, (x - lines[i]) / (lines[i + 1] - lines[i]));
}

//- What each of the grid's points counts in a cell's mean
std::map<std::size_t, double> weightsOf(const UpliftGrid& grid, const OrderedMesh& mesh, int cell)
{
    const LonLatBox extent{grid.lons.front(), grid.lons.back() - grid.lons.front(),
                           grid.lats.front(), grid.lats.back()};
    const LonLatBox box = boxRound(mesh, cell);
    if (!box.overlaps(extent)) return {};

    const int nParts = mesh.graticule() ? 1 : 12;
    const Interval lons{box.west, box.west + box.width};
    const Grid boxes =
        Grid::ofBoxes(cutsOf({lons.middle() - pi, lons.middle() + pi}, lons, nParts, grid.lons),
                      cutsOf({-pi / 2, pi / 2}, {box.south, box.north}, nParts, grid.lats));
    std::vector<Overlaps::Overlap> found;
    Overlaps(mesh, boxes).find(cell, {{0, boxes.nColumns()}, {0, boxes.nRows()}}, found);

    std::map<std::size_t, double> weights;
    for (const auto& [column, row, area] : found)
    {
        const double half = (boxes.latEdges[row + 1] - boxes.latEdges[row]) / 2;
        const double middle = boxes.latEdges[row] + half;
        const auto x = between(grid.lons, extent.west + extent.eastOfWest(boxes.lons[column]));
        const auto y = between(grid.lats, middle - std::tan(middle) * (1 - half / std::tan(half)));
        if (!x || !y) continue;
        for (const int j : {0, 1})
        {
            const std::size_t first = (grid.lats.size() - 1 - y->first - j) * grid.lons.size();
            const double share = area / mesh.area(cell) * (j == 1 ? y->second : 1 - y->second);
            weights[first + x->first] += share * (1 - x->second);
            weights[first + x->first + 1] += share * x->second;
        }
    }
    return weights;
}

} // namespace

std::vector<BottomMotion::Shift> UpliftGrid::shifts(const OrderedMesh& mesh, double now) const
{
    const auto gain = [&](std::size_t frame, std::size_t point)
    {
        const std::size_t k = frame * nPoints() + point;
        return values[k] - (frame > 0 ? values[k - nPoints()] : 0);
    };
    std::vector<BottomMotion::Shift> result;
    std::vector<std::size_t> frames;
    for (std::size_t frame = 0; frame < times.size(); ++frame)
    {
        const double start = times[frame > 0 ? frame - 1 : 0];
        Slip slip{start, times[frame] - start};
        for (std::size_t k = 0; k < nPoints(); ++k)
        {
            const double height = gain(frame, k);
            const double phase = 311 * lons[k % lons.size()] + 571 * lats[k / lons.size()];
            slip.checksum += std::abs(height) * (2 + std::sin(height > 0 ? phase : phase + 1));
        }
        if (slip.checksum == 0) continue;
        result.push_back({slip});
        frames.push_back(frame);
    }
    if (result.empty() || result.back().shareBy(now) == 1) return result;

    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const std::map<std::size_t, double> weights = weightsOf(*this, mesh, cell);
        for (std::size_t i = 0; i < result.size() && !weights.empty(); ++i)
        {
            if (result[i].shareBy(now) == 1) continue;
            double mean = 0;
            for (const auto& [point, weight] : weights)
                mean += weight * gain(frames[i], point);
            if (mean != 0) result[i].cells.emplace_back(cell, mean);
        }
    }
    return result;
}

} // namespace sphereNumerics::shallowWater
