// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/RotationalWind.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"

#include <unsupported/Eigen/FFT>

#include <algorithm>

namespace sphereNumerics
{
namespace
{

using Complex = std::complex<double>;

//- The associated Legendre functions at one latitude, an order m at a time. Their squares have
//  the mean 1 over sin(lat).
class Legendre
{
    int degree_;
    std::vector<std::vector<double>> epsilon_;
    std::vector<double> values_;
    double sectoral_ = 1;

public:
    explicit Legendre(int degree) : degree_(degree), epsilon_(degree + 1), values_(degree + 2)
    {
        for (int m = 0; m <= degree; ++m)
        {
            for (int l = 0; l <= degree + 1; ++l)
            {
                epsilon_[m].push_back(l > m ? std::sqrt((l * l - m * m) / (4.0 * l * l - 1)) : 0);
            }
        }
    }

    //- m must count up from 0
    void compute(int m, double sine, double cosine)
    {
        sectoral_ = m == 0 ? 1 : sectoral_ * cosine * std::sqrt(1 + 0.5 / m);
        values_[m] = sectoral_;
        for (int l = m; l <= degree_; ++l)
        {
            values_[l + 1] = (sine * values_[l] - (l > m ? epsilon_[m][l] * values_[l - 1] : 0))
                             / epsilon_[m][l + 1];
        }
    }

    double value(int l) const { return values_[l]; }

    //- cos(lat) times the derivative with respect to lat
    double slope(int m, int l) const
    {
        return (l > m ? (l + 1) * epsilon_[m][l] * values_[l - 1] : 0)
               - l * epsilon_[m][l + 1] * values_[l + 1];
    }
};

int degreeFor(const Grid& grid)
{
    return std::clamp(std::max(grid.nRows(), grid.nColumns() / 2) - 1, 7,
                      RotationalWind::greatestDegree);
}

int powerOfTwoAbove(int n)
{
    int power = 1;
    while (power <= n)
        power *= 2;
    return power;
}

//- The coefficients of psi, by order and degree
using Spectrum = std::vector<std::vector<Complex>>;

//- Also gives the mean square of the wind
Spectrum analyse(const Grid& grid, const GridVectors& wind, int degree, double& meanSquare)
{
    const int nLons = powerOfTwoAbove(2 * degree + 1);
    const GaussRule& rule = gaussRule(degree + 2);
    Spectrum psi(degree + 1, std::vector<Complex>(degree + 1));
    Legendre P(degree);
    Eigen::FFT<double> fft;
    std::vector<double> east(nLons);
    std::vector<double> north(nLons);
    std::vector<Complex> eastWaves;
    std::vector<Complex> northWaves;
    meanSquare = 0;
    for (int j = 0; j < rule.size(); ++j)
    {
        const double lat = std::asin(rule.nodes[j]);
        for (int i = 0; i < nLons; ++i)
        {
            const double lon = 2 * pi * i / nLons;
            const Vec3 v{grid.interpolate(wind[0], lon, lat), grid.interpolate(wind[1], lon, lat),
                         grid.interpolate(wind[2], lon, lat)};
            const Frame frame(fromAngles(lon, lat));
            east[i] = dot(v, frame.east);
            north[i] = dot(v, frame.north);
            meanSquare += rule.weights[j] * (east[i] * east[i] + north[i] * north[i]) / nLons;
        }
        fft.fwd(eastWaves, east);
        fft.fwd(northWaves, north);
        const double weight = rule.weights[j] / (nLons * std::cos(lat));
        for (int m = 0; m <= degree; ++m)
        {
            P.compute(m, rule.nodes[j], std::cos(lat));
            const Complex u = weight * eastWaves[m];
            const Complex v = Complex(0, m * weight) * northWaves[m];
            for (int l = std::max(m, 1); l <= degree; ++l)
                psi[m][l] -= (u * P.slope(m, l) + v * P.value(l)) / (l * (l + 1.0));
        }
    }
    return psi;
}

std::vector<double> synthesise(const Spectrum& psi, const Grid& grid)
{
    const int degree = static_cast<int>(psi.size()) - 1;
    Legendre P(degree);
    Eigen::FFT<double> fft;
    std::vector<Complex> waves(grid.nColumns());
    std::vector<double> row;
    std::vector<double> values;
    for (const double lat : grid.lats)
    {
        for (int m = 0; m <= degree; ++m)
        {
            P.compute(m, std::sin(lat), std::cos(lat));
            Complex sum = 0;
            for (int l = m; l <= degree; ++l)
                sum += psi[m][l] * P.value(l);
            waves[m] = sum * std::polar<double>(grid.nColumns(), m * grid.lons.front());
        }
        fft.inv(row, waves);
        values.insert(values.end(), row.begin(), row.end());
    }
    return values;
}

//- At least twice as fine as the harmonics, so that interpolation adds little
Grid fineGrid(int degree)
{
    const int nColumns = powerOfTwoAbove(std::max(4 * degree, 128));
    return Grid::regular(nColumns, nColumns / 2);
}

} // namespace

GridVectors fromEastAndNorth(const Grid& grid, const std::vector<double>& east,
                             const std::vector<double>& north)
{
    GridVectors wind;
    for (const double lat : grid.lats)
    {
        for (const double lon : grid.lons)
        {
            const std::size_t i = wind[0].size();
            const double inward = north[i] * std::sin(lat);
            wind[0].push_back(-east[i] * std::sin(lon) - inward * std::cos(lon));
            wind[1].push_back(east[i] * std::cos(lon) - inward * std::sin(lon));
            wind[2].push_back(north[i] * std::cos(lat));
        }
    }
    return wind;
}

RotationalWind::RotationalWind(const Grid& grid, const GridVectors& wind)
    : grid_(fineGrid(degreeFor(grid)))
{
    const QuietFloatingPoint quiet;
    double total = 0;
    const Spectrum psi = analyse(grid, wind, degreeFor(grid), total);
    double kept = 0;
    for (std::size_t m = 0; m < psi.size(); ++m)
    {
        for (std::size_t l = m; l < psi.size(); ++l)
            kept += (m == 0 ? 1.0 : 2.0) * double(l * (l + 1)) * std::norm(psi[m][l]);
    }
    removedShare_ = total > 0 ? std::max(0.0, 1 - kept / total) : 0;
    psi_ = synthesise(psi, grid_);
}

} // namespace sphereNumerics
