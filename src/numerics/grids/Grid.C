// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/Grid.H"

#include <algorithm>
#include <array>

namespace sphereNumerics
{
namespace
{

constexpr int width = 6;
using Nodes = std::array<double, width>;

Nodes lagrangeWeights(const Nodes& nodes, double x)
{
    Nodes weights{};
    for (int i = 0; i < width; ++i)
    {
        double above = 1;
        double below = 1;
        for (int j = 0; j < width; ++j)
        {
            above *= j == i ? 1 : x - nodes[j];
            below *= j == i ? 1 : nodes[i] - nodes[j];
        }
        weights[i] = above / below;
    }
    return weights;
}

int countUpTo(const std::vector<double>& values, double x)
{
    return static_cast<int>(std::upper_bound(values.begin(), values.end(), x) - values.begin());
}

//- Interpolation along any row, at one longitude
struct AlongRow
{
    std::array<int, width> columns{};
    Nodes weights{};

    AlongRow(const std::vector<double>& lons, double lon)
    {
        const int n = static_cast<int>(lons.size());
        lon -= 2 * pi * std::floor((lon - lons.front()) / (2 * pi));
        Nodes nodes{};
        for (int k = 0, i = countUpTo(lons, lon) - width / 2; k < width; ++k, ++i)
        {
            const int turns = (i + width * n) / n - width;
            columns[k] = i - turns * n;
            nodes[k] = lons[columns[k]] + 2 * pi * turns;
        }
        weights = lagrangeWeights(nodes, lon);
    }

    double operator()(const double* row) const
    {
        double sum = 0;
        for (int k = 0; k < width; ++k)
            sum += weights[k] * row[columns[k]];
        return sum;
    }
};

} // namespace

Grid::Grid(std::vector<double> longitudes, std::vector<double> latitudes)
    : lons(std::move(longitudes)),
      lats(std::move(latitudes)), lonEdges{(lons.back() - 2 * pi + lons.front()) / 2}, latEdges{-pi
                                                                                                / 2}
{
    for (int i = 1; i < nColumns(); ++i)
        lonEdges.push_back((lons[i - 1] + lons[i]) / 2);
    lonEdges.push_back(lonEdges.front() + 2 * pi);
    for (int j = 1; j < nRows(); ++j)
        latEdges.push_back((lats[j - 1] + lats[j]) / 2);
    latEdges.push_back(pi / 2);
}

Grid Grid::ofBoxes(std::vector<double> lonEdges, std::vector<double> latEdges)
{
    const auto middles = [](const std::vector<double>& edges)
    {
        std::vector<double> result;
        for (std::size_t i = 1; i < edges.size(); ++i)
            result.push_back((edges[i - 1] + edges[i]) / 2);
        return result;
    };
    Grid grid(middles(lonEdges), middles(latEdges));
    grid.lonEdges = std::move(lonEdges);
    grid.latEdges = std::move(latEdges);
    return grid;
}

Grid Grid::regular(int nColumns, int nRows)
{
    std::vector<double> lons(nColumns);
    std::vector<double> lats(nRows);
    for (int i = 0; i < nColumns; ++i)
        lons[i] = (i + 0.5) * 2 * pi / nColumns;
    for (int j = 0; j < nRows; ++j)
        lats[j] = (j + 0.5 - nRows / 2.0) * pi / nRows;
    return {lons, lats};
}

double Grid::interpolate(const std::vector<double>& values, double lon, double lat,
                         bool component) const
{
    const int first = countUpTo(lats, lat) - width / 2;
    const AlongRow near(lons, lon);
    const AlongRow far = first < 0 || first + width > nRows() ? AlongRow(lons, lon + pi) : near;

    // A row on a pole is not met again beyond it.
    const int southSkip = lats.front() < 1e-6 - pi / 2 ? 1 : 0;
    const int northSkip = lats.back() > pi / 2 - 1e-6 ? 1 : 0;
    Nodes nodes{};
    Nodes found{};
    for (int k = 0, j = first; k < width; ++k, ++j)
    {
        const bool beyond = j < 0 || j >= nRows();
        const int row = j < 0 ? southSkip - j - 1 : (beyond ? 2 * nRows() - j - 1 - northSkip : j);
        nodes[k] = beyond ? (j < 0 ? -pi : pi) - lats[row] : lats[row];
        found[k] = (beyond && component ? -1 : 1) * (beyond ? far : near)(&values[index(0, row)]);
    }
    const Nodes weights = lagrangeWeights(nodes, lat);
    double sum = 0;
    for (int k = 0; k < width; ++k)
        sum += weights[k] * found[k];
    return sum;
}

void Grid::mendPoleRows(std::vector<double>& component) const
{
    constexpr int nNear = width / 2;
    for (const bool south : {true, false})
    {
        const int pole = south ? 0 : nRows() - 1;
        if (std::abs(lats[pole]) < pi / 2 - 1e-6 || nRows() <= nNear) continue;

        // The rows round the pole are all that the interpolation reads.
        const int first = south ? 1 : pole - nNear;
        const Grid cap(lons, {lats.begin() + first, lats.begin() + first + nNear});
        const double* const round = &component[index(0, first)];
        const std::vector<double> values(round, round + cap.size());
        std::vector<double> expected;
        double size = 0;
        double miss = 0;
        for (int i = 0; i < nColumns(); ++i)
        {
            expected.push_back(cap.interpolate(values, lons[i], lats[pole], true));
            size += expected[i] * expected[i];
            miss += std::pow(component[index(i, pole)] - expected[i], 2);
        }
        if (std::isnan(miss) || miss > 1e-4 * size)
            std::copy(expected.begin(), expected.end(), &component[index(0, pole)]);
    }
}

} // namespace sphereNumerics
