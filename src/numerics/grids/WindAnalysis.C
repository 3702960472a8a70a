// SPDX-License-Identifier: GPL-3.0-or-later
// psi minimises the kinetic energy of the difference between its wind and the given one, (u, v):
//
//     the integral of ((u + dpsi/dlat)^2 + (v - (dpsi/dlon)/cos(lat))^2) cos(lat).
//
// psi is a sum of products of quintic splines, and u and v are interpolated. So each integral is a
// product of two along lines, and the equations for the splines' weights C are
//
//     K C M + N C L = R,
//
// where K and N are banded matrices for latitude, and M and L for longitude. The modes that make M and
// L diagonal are Fourier's round a whole turn, and else are computed. Each mode is one banded system.
#include "numerics/grids/WindAnalysis.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/Interval.H"
#include "numerics/core/gaussRule.H"
#include "numerics/grids/Piecewise.H"

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCore>
#include <unsupported/Eigen/FFT>

namespace sphereNumerics
{
namespace
{

using Splines = Piecewise<6>;
using Banded = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Table = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

enum Derivative
{
    ofValue,
    ofSlope
};

//- Over the splines' span: of each spline, times each other function, times a power of the cosine
template<int width>
Banded integrals(const Splines& splines, Derivative first, const Piecewise<width>& others,
                 Derivative second, int power = 0)
{
    std::vector<double> cuts = splines.breaks;
    for (const double x : others.breaks)
        cuts.push_back(
            std::clamp(splines.wrapped(x), splines.breaks.front(), splines.breaks.back()));
    std::sort(cuts.begin(), cuts.end());
    const GaussRule& rule = gaussRule(7);
    std::vector<Eigen::Triplet<double>> entries;
    for (std::size_t i = 1; i < cuts.size(); ++i)
    {
        const Interval part{cuts[i - 1], cuts[i]};
        if (part.width() < 1e-13) continue;
        Eigen::Matrix<double, 6, width> sums = Eigen::Matrix<double, 6, width>::Zero();
        for (int q = 0; q < rule.size(); ++q)
        {
            const double x = part.middle() + rule.nodes[q] * part.width() / 2;
            const auto a = first == ofSlope ? splines.slopeAt(x) : splines.at(x);
            const auto b = second == ofSlope ? others.slopeAt(x) : others.at(x);
            sums += rule.weights[q] * part.width() * std::pow(std::cos(x), power)
                    * a.values.matrix() * b.values.matrix().transpose();
        }
        const int row = splines.at(part.middle()).first;
        const int column = others.at(part.middle()).first;
        for (int k = 0; k < 6 * width; ++k)
        {
            if (sums(k) != 0)
                entries.emplace_back((row + k % 6) % splines.size, (column + k / 6) % others.size,
                                     sums(k));
        }
    }
    Banded result(splines.size, others.size);
    result.setFromTriplets(entries.begin(), entries.end());
    return result;
}

//- As many pieces as the grid has steps there, or twice that where it costs little
int piecesFor(const std::vector<double>& nodes, double span, int most)
{
    const double steps =
        std::ceil(span / (nodes.back() - nodes.front()) * double(nodes.size() - 1) - 1e-6);
    return static_cast<int>(
        std::min(std::max(steps, std::min(2 * steps, most / 2.0)), double(most)));
}

Splines alongParallels(const RegionalGrid& grid, const LonLatBox& wanted)
{
    if (grid.periodic)
    {
        // The Fourier transform is fast for such counts.
        int n = (piecesFor(grid.lons, 2 * pi, 1440) + 15) / 16 * 16;
        while (2048 * 81 * 25 % n != 0)
            n += 16;
        return Splines::splines(grid.lons.front(), grid.lons.front() + 2 * pi, n, true);
    }
    Interval span{grid.lons.front(), grid.lons.back()};
    const double middle =
        span.middle() + std::remainder(wanted.west + wanted.width / 2 - span.middle(), 2 * pi);
    span.include({middle - wanted.width / 2, middle + wanted.width / 2});
    return Splines::splines(span.low, span.high, piecesFor(grid.lons, span.width(), 512), false);
}

Splines alongMeridians(const RegionalGrid& grid, const LonLatBox& wanted)
{
    const auto end = [](double lat)
    { return std::abs(lat) > pi / 2 - 1e-6 ? std::copysign(pi / 2, lat) : lat; };
    const double south = end(std::min(grid.lats.front(), wanted.south));
    const double north = end(std::max(grid.lats.back(), wanted.north));
    return Splines::splines(south, north, piecesFor(grid.lats, north - south, 720), false);
}

//- One component's part of R, and of the kinetic energy
struct ComponentIntegrals
{
    RegionalGrid grid;
    Banded along;
    Banded across;

    //- A point's area is the product of these
    Eigen::VectorXd widths;
    Eigen::VectorXd heights;

    ComponentIntegrals(const Splines& lons, const Splines& lats, RegionalGrid points, bool east)
        : grid(std::move(points))
    {
        const auto columns = Piecewise<8>::interpolating(grid.lons, grid.periodic);
        const auto rows = Piecewise<8>::interpolating(grid.lats, false);
        along = integrals(lons, east ? ofValue : ofSlope, columns, ofValue);
        across = east ? -1 * integrals(lats, ofSlope, rows, ofValue, 1)
                      : 1 * integrals(lats, ofValue, rows, ofValue);

        // Splines sum to 1.
        widths = integrals(lons, ofValue, columns, ofValue).transpose()
                 * Eigen::VectorXd::Ones(lons.size);
        heights = integrals(lats, ofValue, rows, ofValue, 1).transpose()
                  * Eigen::VectorXd::Ones(lats.size);
    }

    //- Returns the integral of the square
    double addTo(Table& R, const std::vector<double>& values) const
    {
        const Eigen::Map<const Table> wind(values.data(), heights.size(), widths.size());
        Eigen::VectorXd row(widths.size());
        for (int j = 0; j < R.rows(); ++j)
        {
            row.setZero();
            for (Banded::InnerIterator part(across, j); part; ++part)
                row += part.value() * wind.row(part.col()).transpose();
            R.row(j).transpose().noalias() += along * row;
        }
        double sum = 0;
        for (int j = 0; j < wind.rows(); ++j)
            sum += heights[j] * wind.row(j).cwiseAbs2().dot(widths);
        return sum;
    }
};

//- The modes along a parallel. The first is constant.
class Modes
{
    //- Empty for Fourier's
    Eigen::MatrixXd shapes_;

    static Eigen::FFT<double> fourier()
    {
        return Eigen::FFT<double>({}, Eigen::FFT<double>::HalfSpectrum);
    }

public:
    //- The diagonals of M and L
    Eigen::ArrayXd masses;
    Eigen::ArrayXd stiffnesses;

    explicit Modes(const Splines& lons)
    {
        const Banded M = integrals(lons, ofValue, lons, ofValue);
        const Banded L = integrals(lons, ofSlope, lons, ofSlope);
        if (lons.periodic)
        {
            Table firstRows(2, lons.size);
            firstRows << Eigen::RowVectorXd(M.row(0)), Eigen::RowVectorXd(L.row(0));
            const Table spectra = split(firstRows).leftCols(lons.size / 2 + 1);
            masses = spectra.row(0);
            stiffnesses = spectra.row(1);
        }
        else
        {
            const Eigen::GeneralizedSelfAdjointEigenSolver<Eigen::MatrixXd> solver(L.toDense(),
                                                                                   M.toDense());
            shapes_ = solver.eigenvectors();
            stiffnesses = solver.eigenvalues();
            masses.setOnes(lons.size);
        }
        stiffnesses[0] = 0;
    }

    //- Each row in its modes. Fourier's have their real parts first, and then their imaginary ones.
    Table split(const Table& rows) const
    {
        if (shapes_.size() > 0) return rows * shapes_;
        Eigen::FFT<double> fft = fourier();
        Eigen::RowVectorXcd waves(rows.cols() / 2 + 1);
        Table result(rows.rows(), 2 * waves.size());
        for (int j = 0; j < rows.rows(); ++j)
        {
            fft.fwd(waves.data(), &rows(j, 0), rows.cols());
            result.row(j) << waves.real(), waves.imag();
        }
        return result;
    }

    Table join(const Table& modes) const
    {
        if (shapes_.size() > 0) return modes * shapes_.transpose();
        Eigen::FFT<double> fft = fourier();
        Eigen::RowVectorXcd waves(masses.size());
        Table result(modes.rows(), modes.cols() - 2);
        for (int j = 0; j < modes.rows(); ++j)
        {
            waves.real() = modes.row(j).head(waves.size());
            waves.imag() = modes.row(j).tail(waves.size());
            fft.inv(&result(j, 0), waves.data(), result.cols());
        }
        return result;
    }
};

//- The factors L D L^T of all modes' banded systems, side by side
class MeridianSystems
{
    static constexpr int band = 5;
    using Rows = Eigen::Array<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    //- Row i has 1/D(i), and then L(i, i - 1) and so on
    std::array<Rows, band + 1> factors_;

public:
    MeridianSystems(const Splines& lats, const Modes& modes)
    {
        const Banded K = integrals(lats, ofSlope, lats, ofSlope, 1);
        const Banded N = integrals(lats, ofValue, lats, ofValue, -1);
        const Eigen::Index nModes = modes.masses.size();
        factors_.fill(Rows::Zero(lats.size, nModes));

        // L times D, for the row at hand
        Rows scaled(band + 1, nModes);
        for (int i = 0; i < lats.size; ++i)
        {
            const int reach = std::min(i, band);
            for (int back = reach; back >= 0; --back)
            {
                scaled.row(back) =
                    (K.coeff(i, i - back) * modes.masses + N.coeff(i, i - back) * modes.stiffnesses)
                        .transpose();
                for (int further = back + 1; further <= reach; ++further)
                    scaled.row(back) -=
                        scaled.row(further) * factors_[further - back].row(i - back);
                if (back > 0) factors_[back].row(i) = scaled.row(back) * factors_[0].row(i - back);
            }
            factors_[0].row(i) = scaled.row(0).inverse();

            // A weight is held at 0: one of the constant mode's, and all others' at a pole.
            if (i == lats.size / 2) factors_[0](i, 0) = 0;
            if ((i == 0 && lats.breaks.front() < 1e-9 - pi / 2)
                || (i == lats.size - 1 && lats.breaks.back() > pi / 2 - 1e-9))
                factors_[0].row(i).tail(nModes - 1) = 0;
        }
    }

    void solve(Table& modes) const
    {
        const Eigen::Index n = factors_[0].cols();
        const int nRows = static_cast<int>(modes.rows());
        const auto x = [&](int i, Eigen::Index first)
        { return modes.row(i).segment(first, n).array(); };
        for (int i = 0; i < nRows; ++i)
        {
            for (Eigen::Index first = 0; first < modes.cols(); first += n)
            {
                for (int back = 1; back <= std::min(i, band); ++back)
                    x(i, first) -= factors_[back].row(i) * x(i - back, first);
            }
        }
        for (int i = nRows - 1; i >= 0; --i)
        {
            for (Eigen::Index first = 0; first < modes.cols(); first += n)
            {
                x(i, first) *= factors_[0].row(i);
                for (int on = 1; on <= std::min(nRows - 1 - i, band); ++on)
                    x(i, first) -= factors_[on].row(i + on) * x(i + on, first);
            }
        }
    }
};

} // namespace

struct WindAnalysis::Equations
{
    Surface::Functions lons;
    Surface::Functions lats;
    ComponentIntegrals east;
    ComponentIntegrals north;
    Modes modes{*lons};
    MeridianSystems systems{*lats, modes};

    Equations(const RegionalGrid& u, const RegionalGrid& v, const LonLatBox& wanted)
        : lons(std::make_shared<Splines>(alongParallels(u, wanted))),
          lats(std::make_shared<Splines>(alongMeridians(u, wanted))), east(*lons, *lats, u, true),
          north(*lons, *lats, v, false)
    {
    }
};

WindAnalysis::WindAnalysis(const RegionalGrid& east, const RegionalGrid& north,
                           const LonLatBox& wanted)
{
    const QuietFloatingPoint quiet;
    equations_ = std::make_shared<Equations>(east, north, wanted);
}

bool WindAnalysis::suits(const RegionalGrid& east, const RegionalGrid& north) const
{
    return equations_->east.grid == east && equations_->north.grid == north;
}

AnalysedWind WindAnalysis::operator()(const std::vector<double>& east,
                                      const std::vector<double>& north) const
{
    const QuietFloatingPoint quiet;
    const Equations& e = *equations_;
    Table R = Table::Zero(e.lats->size, e.lons->size);
    double total = e.east.addTo(R, east);
    total += e.north.addTo(R, north);
    Table modes = e.modes.split(R);
    e.systems.solve(modes);
    const Table C = e.modes.join(modes);
    return {{e.lons, e.lats, C.data()},
            total > 0 ? std::max(0.0, 1 - C.cwiseProduct(R).sum() / total) : 0};
}

} // namespace sphereNumerics
