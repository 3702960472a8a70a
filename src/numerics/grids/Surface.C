// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/Surface.H"
#include "numerics/grids/Piecewise.H"

namespace sphereNumerics
{
namespace
{

bool isPole(double lat)
{
    return std::abs(lat) > pi / 2 - 1e-6;
}

Surface::Functions through(const std::vector<double>& nodes, bool periodic)
{
    return std::make_shared<Piecewise<6>>(Piecewise<6>::interpolating(nodes, periodic));
}

} // namespace

void GridValues::continueOverPoles(double sign)
{
    const auto along = Piecewise<6>::interpolating(grid.lons, true);
    const int n = along.size;
    const int nRows = static_cast<int>(grid.lats.size());
    GridValues longer{{grid.lons, {}, true}, {}};
    longer.values.reserve(values.size() + 8 * grid.lons.size());
    const auto addOpposite = [&](std::ptrdiff_t row, double pole)
    {
        if (row < 0 || row >= nRows || isPole(grid.lats[row])) return;
        longer.grid.lats.push_back(2 * pole - grid.lats[row]);
        for (const double lon : grid.lons)
        {
            const auto [first, weights] = along.at(lon + pi);
            double& sum = longer.values.emplace_back(0);
            for (int k = 0; k < 6; ++k)
                sum += sign * weights[k] * values[row * n + (first + k) % n];
        }
    };
    for (int row = 3; row >= 0; --row)
        addOpposite(row, -pi / 2);
    longer.grid.lats.insert(longer.grid.lats.end(), grid.lats.begin(), grid.lats.end());
    longer.values.insert(longer.values.end(), values.begin(), values.end());
    for (int row = nRows - 1; row >= nRows - 4; --row)
        addOpposite(row, pi / 2);
    *this = std::move(longer);
}

Surface::Surface(Functions lons, Functions lats, const double* weights)
    : lons_(std::move(lons)), lats_(std::move(lats)), stride_(lons_->size + 6)
{
    const int n = lons_->size;
    weights_.reserve(stride_ * (lats_->size + 6));
    for (int row = 0; row < lats_->size; ++row, weights += n)
    {
        weights_.insert(weights_.end(), weights, weights + n);
        for (int k = 0; k < 6; ++k)
            weights_.push_back(lons_->periodic ? weights[k % n] : 0);
    }
    weights_.resize(stride_ * (lats_->size + 6), 0);
}

Surface::Surface(const GridValues& given)
    : Surface(through(given.grid.lons, given.grid.periodic), through(given.grid.lats, false),
              given.values.data())
{
}

double Surface::operator()(double lon, double lat) const
{
    using Values = Piecewise<6>::Values;
    const auto [column, along] = lons_->at(lon);
    const auto [row, across] = lats_->at(lat);
    const double* const corner = &weights_[row * stride_ + column];
    Values sum = across[0] * Eigen::Map<const Values>(corner);
    for (int k = 1; k < 6; ++k)
        sum += across[k] * Eigen::Map<const Values>(corner + k * stride_);
    sum *= along;
    return (sum[0] + sum[1]) + (sum[2] + sum[3]) + (sum[4] + sum[5]);
}

void mendPoleRows(const RegionalGrid& grid, std::vector<double>& component)
{
    constexpr std::ptrdiff_t nNear = 3;
    const auto n = static_cast<std::ptrdiff_t>(grid.lons.size());
    const auto nRows = static_cast<std::ptrdiff_t>(grid.lats.size());
    for (const std::ptrdiff_t pole : {std::ptrdiff_t(0), nRows - 1})
    {
        if (!isPole(grid.lats[pole]) || nRows <= nNear) continue;
        const std::ptrdiff_t first = pole == 0 ? 1 : pole - nNear;
        GridValues cap{grid, {}};
        cap.grid.lats.assign(grid.lats.begin() + first, grid.lats.begin() + first + nNear);
        cap.values.assign(component.begin() + first * n, component.begin() + (first + nNear) * n);
        cap.continueOverPoles(-1);
        const Surface round(cap);
        std::vector<double> expected;
        double size = 0;
        double miss = 0;
        for (std::ptrdiff_t i = 0; i < n; ++i)
        {
            expected.push_back(round(grid.lons[i], grid.lats[pole]));
            size += expected[i] * expected[i];
            miss += std::pow(component[pole * n + i] - expected[i], 2);
        }
        if (std::isnan(miss) || miss > 1e-4 * size)
            std::copy(expected.begin(), expected.end(), &component[pole * n]);
    }
}

} // namespace sphereNumerics
