// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/grids/Piecewise.H"

namespace sphereNumerics
{
namespace
{

template<int width>
using Polynomial = Eigen::Array<double, 1, width>;

//- p(s) times the line that is 0 at one s, and 1 at another
template<int width>
Polynomial<width> timesLine(const Polynomial<width>& p, double zero, double one)
{
    Polynomial<width> result = -zero * p;
    result.template tail<width - 1>() += p.template head<width - 1>();
    return result / (one - zero);
}

} // namespace

template<int width>
Piecewise<width> Piecewise<width>::interpolating(const std::vector<double>& nodes, bool periodic)
{
    const int n = static_cast<int>(nodes.size());
    const auto index = [=](int i) { return (i % n + n) % n; };
    const auto node = [&](int i) { return nodes[index(i)] + 2 * pi * std::floor(double(i) / n); };
    Piecewise result;
    result.size = n;
    result.periodic = periodic;
    result.breaks = nodes;
    if (periodic) result.breaks.push_back(node(n));
    result.density_ =
        double(result.breaks.size() - 1) / (result.breaks.back() - result.breaks.front());
    result.pieces_.reserve(n);
    std::array<double, width> known{};
    for (int i = 0; i < (periodic ? n : n - 1); ++i)
    {
        const bool centred = periodic || (i + 1 >= width / 2 && i + width / 2 < n);
        const int count = centred ? width : std::min(n, 6);
        const int first = centred ? i + 1 - width / 2 : std::clamp(i + 1 - count / 2, 0, n - count);
        Piece piece{index(first), 1 / (node(i + 1) - node(i)), Polynomials::Zero()};
        const auto place = [&](int k) { return (node(first + k) - node(i)) * piece.perLength; };

        // Most grids are even, and then most pieces are alike.
        bool alike = !result.pieces_.empty();
        for (int k = 0; k < width && alike; ++k)
            alike = std::abs((k < count ? place(k) : 0) - known[k]) < 1e-11;
        if (alike) piece.powers = result.pieces_.back().powers;
        for (int k = 0; k < width && !alike; ++k)
            known[k] = k < count ? place(k) : 0;
        for (int k = 0; k < count && !alike; ++k)
        {
            piece.powers(k, 0) = 1;
            for (int other = 0; other < count; ++other)
            {
                if (other != k)
                    piece.powers.row(k) =
                        timesLine<width>(piece.powers.row(k), place(other), place(k));
            }
        }
        result.pieces_.push_back(piece);
    }
    return result;
}

//- By the recursion of Cox and de Boor, each degree from the one below
template<int width>
Piecewise<width> Piecewise<width>::splines(double from, double to, int nPieces, bool periodic)
{
    Piecewise result;
    result.size = nPieces + (periodic ? 0 : width - 1);
    result.periodic = periodic;
    result.density_ = nPieces / (to - from);
    for (int i = 0; i <= nPieces; ++i)
        result.breaks.push_back(from + (to - from) * i / nPieces);
    for (int i = 0; i < nPieces; ++i)
    {
        const auto knot = [&](int k) { return periodic ? k : std::clamp(k, -i, nPieces - i); };
        Polynomials lower = Polynomials::Zero();
        lower(0, 0) = 1;
        for (int degree = 1; degree < width; ++degree)
        {
            Polynomials higher = Polynomials::Zero();
            for (int k = 0; k < degree; ++k)
            {
                higher.row(k) += timesLine<width>(lower.row(k), knot(k + 1), knot(k + 1 - degree));
                higher.row(k + 1) +=
                    timesLine<width>(lower.row(k), knot(k + 1 - degree), knot(k + 1));
            }
            lower = higher;
        }
        result.pieces_.push_back({i, nPieces / (to - from), lower});
    }
    return result;
}

template<int width>
typename Piecewise<width>::At Piecewise<width>::slopeAt(double x) const
{
    const auto [piece, s] = locate(x);
    Values sum = Values::Zero();
    for (int power = width - 1; power > 0; --power)
        sum = s * sum + power * piece->powers.col(power);
    return {piece->first, piece->perLength * sum};
}

template class Piecewise<6>;
template class Piecewise<8>;

} // namespace sphereNumerics
