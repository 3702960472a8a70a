// SPDX-License-Identifier: GPL-3.0-or-later
// Between two neighbouring points, psi should change by what flows across the line that joins them:
//
//     d(psi) = v cos(lat) d(lon) - u d(lat).
//
// Least squares, with each line weighted by the area that it stands for over its length squared,
// minimises the kinetic energy of the difference. A wind without divergence is kept as it is.
#include "numerics/grids/RegionalWind.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <array>

namespace sphereNumerics
{
namespace
{

//- Lagrange's weights of the nodes round a place
struct Stencil
{
    int size;
    std::array<int, 6> indices{};
    std::array<double, 6> weights{};

    Stencil(const std::vector<double>& nodes, double x, bool periodic)
        : size(std::min(6, static_cast<int>(nodes.size())))
    {
        const int n = static_cast<int>(nodes.size());
        int first =
            static_cast<int>(std::upper_bound(nodes.begin(), nodes.end(), x) - nodes.begin())
            - size / 2;
        if (!periodic) first = std::clamp(first, 0, n - size);
        std::array<double, 6> places{};
        for (int k = 0; k < size; ++k)
        {
            const int turns = (first + k + n) / n - 1;
            indices[k] = first + k - turns * n;
            places[k] = nodes[indices[k]] + 2 * pi * turns;
        }
        for (int k = 0; k < size; ++k)
        {
            double above = 1;
            double below = 1;
            for (int j = 0; j < size; ++j)
            {
                above *= j == k ? 1 : x - places[j];
                below *= j == k ? 1 : places[k] - places[j];
            }
            weights[k] = above / below;
        }
    }
};

} // namespace

double RegionalGrid::interpolate(const std::vector<double>& values, double lon, double lat) const
{
    const double middle = (lons.front() + lons.back()) / 2;
    const Stencil along(lons, middle + std::remainder(lon - middle, 2 * pi), periodic);
    const Stencil across(lats, lat, false);
    double sum = 0;
    for (int j = 0; j < across.size; ++j)
    {
        const double* const row = &values[across.indices[j] * lons.size()];
        for (int i = 0; i < along.size; ++i)
            sum += across.weights[j] * along.weights[i] * row[along.indices[i]];
    }
    return sum;
}

struct RegionalAnalysis::Equations
{
    struct Line
    {
        int from;
        int to;

        //- The line's middle, and the way from there to its end
        double lon;
        double lat;
        double eastward;
        double northward;

        double weight;
    };

    std::vector<Line> lines;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> solver;

    explicit Equations(const RegionalGrid& grid)
    {
        const int nx = static_cast<int>(grid.lons.size());
        const int ny = static_cast<int>(grid.lats.size());
        const auto lon = [&](int i)
        {
            if (!grid.periodic) return grid.lons[std::clamp(i, 0, nx - 1)];
            return grid.lons[(i + nx) % nx] + 2 * pi * (i < 0 ? -1 : i / nx);
        };
        const auto lat = [&](int j) { return grid.lats[std::clamp(j, 0, ny - 1)]; };
        for (int j = 0; j < ny; ++j)
        {
            for (int i = 0; i < nx; ++i)
            {
                // Along a pole, where a line has no length, its weight is just very large.
                const double dx = lon(i + 1) - lon(i);
                const double dy = lat(j + 1) - lat(j);
                const double ring = std::max(std::cos(lat(j)), 1e-8);
                if (dx > 0)
                {
                    lines.push_back({j * nx + i, j * nx + (i + 1) % nx, lon(i) + dx / 2, lat(j),
                                     dx / 2, 0, (lat(j + 1) - lat(j - 1)) / (2 * ring * dx)});
                }
                if (dy > 0)
                {
                    lines.push_back(
                        {j * nx + i, (j + 1) * nx + i, lon(i), lat(j) + dy / 2, 0, dy / 2,
                         (lon(i + 1) - lon(i - 1)) * std::cos(lat(j) + dy / 2) / (2 * dy)});
                }
            }
        }

        // psi is 0 at the first point.
        std::vector<Eigen::Triplet<double>> entries{{0, 0, 1}};
        for (const Line& line : lines)
        {
            entries.emplace_back(line.from, line.from, line.weight);
            entries.emplace_back(line.to, line.to, line.weight);
            entries.emplace_back(std::max(line.from, line.to), std::min(line.from, line.to),
                                 -line.weight);
        }
        Eigen::SparseMatrix<double> matrix(nx * ny, nx * ny);
        matrix.setFromTriplets(entries.begin(), entries.end());
        solver.compute(matrix);
    }
};

RegionalAnalysis::RegionalAnalysis(RegionalGrid grid) : grid_(std::move(grid))
{
    const QuietFloatingPoint quiet;
    equations_ = std::make_shared<Equations>(grid_);
}

AnalysedWind RegionalAnalysis::operator()(const Component& east, const Component& north) const
{
    const QuietFloatingPoint quiet;
    const GaussRule& rule = gaussRule(2);
    Eigen::VectorXd pull = Eigen::VectorXd::Zero(equations_->solver.rows());
    double total = 0;
    for (const Equations::Line& line : equations_->lines)
    {
        double rise = 0;
        for (const double s : rule.nodes)
        {
            const double lon = line.lon + s * line.eastward;
            const double lat = line.lat + s * line.northward;
            rise += line.eastward > 0 ? north(lon, lat) * std::cos(lat) * line.eastward
                                      : -east(lon, lat) * line.northward;
        }
        pull[line.to] += line.weight * rise;
        pull[line.from] -= line.weight * rise;
        total += line.weight * rise * rise;
    }
    const Eigen::VectorXd psi = equations_->solver.solve(pull);
    const std::vector<double> values(psi.begin(), psi.end());
    return {[grid = grid_, values](const Vec3& p)
            { return grid.interpolate(values, longitude(p), latitude(p)); },
            total > 0 ? std::max(0.0, 1 - psi.dot(pull) / total) : 0};
}

} // namespace sphereNumerics
